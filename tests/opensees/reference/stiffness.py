"""ASCE 41's effective stiffness, as docs/reference/hinges.md states it."""

from dataclasses import replace

import numpy as np

from . import solver

UNLOADED = {"beam": 0.3, "column": 0.3, "wall": 0.35}


def _cracked(section, factor):
    return replace(
        section, inertia_1=factor * section.inertia_1, inertia_2=factor * section.inertia_2
    )


def take_asce41_stiffness(ops, frame, loaded, grid):
    """Crack the gross sections of `frame`. `loaded` is a copy of it, with the gravity loads."""
    for member in loaded.members:
        member.section = _cracked(member.section, UNLOADED.get(member.kind, 1.0))
    compression = -solver.gravity(ops, loaded).forces[:, 0].sum(axis=-1)
    for member, kn in zip(frame.members, compression, strict=True):
        factor = UNLOADED.get(member.kind, 1.0)
        if member.kind == "column":
            fck = grid.of_floor("building.fck_mpa", member.label[2] - 1)
            fc = 800 * fck * grid.settings["nonlinear.concrete_factor"]
            factor = np.interp(kn / (member.section.area * fc), [0.1, 0.5], [0.3, 0.7])
        member.section = _cracked(member.section, factor)
