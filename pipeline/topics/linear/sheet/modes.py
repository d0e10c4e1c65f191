"""Periods, mode shapes, participation factors and modal masses."""

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import (
    Block,
    Column,
    Paragraph,
    Section,
    Table,
    floor_table,
)
from seiscore.arrays import GRAVITY, Direction, Floats, Ints
from seiscore.solvers.modal.modes import MODAL_MASS, PARTICIPATION, Modes
from seiscore.working import Step, n, product, worked

MOST_SHOWN = 8
MOST_TERMS = 8
NO_MASS = 1e-9


def excited_modes(modes: Modes, direction: Direction) -> Ints:
    """Return the indices of the modes that ground motion along a direction excites."""
    return np.flatnonzero(modes.mass_ratio(direction)[0] > NO_MASS)


def leading_modes(modes: Modes, direction: Direction, among: Ints) -> Ints:
    """Return as many of these modes as fit across a page: those with most mass, in order."""
    return np.sort(among[np.argsort(-modes.mass_ratio(direction)[0, among])[:MOST_SHOWN]])


def shapes_and_factors(modes: Modes, direction: Direction, chosen: Ints) -> tuple[Floats, Floats]:
    """Return shapes (floor, mode), scaled to a peak of 1, and their factors P_k (mode,)."""
    shapes = modes.shapes[0, modes.system.dof_slice(direction)][:, chosen]
    size = shapes[np.abs(shapes).argmax(axis=0), np.arange(len(chosen))]
    return shapes / size, modes.participation[direction][0, chosen] * size


def section(analysis: Analysis) -> Section:
    lateral = analysis.structure.lateral
    text = "The modes solve (K − ω² M) φ = 0, and T = 2π / ω. "
    if lateral["x"].twists:
        text += (
            "Each floor moves along x and y and turns, and the modes are numbered together. Only "
            "the movement along the direction is printed, but Σ W φ² includes the other two."
        )
    elif len(lateral) == 1:
        text += "Each floor moves along x alone, and the modes are numbered from the longest."
    else:
        text += "Each direction has its own modes, numbered from its longest period."
    blocks: list[Block] = [Paragraph(text)]
    for direction in analysis.structure.building.directions:
        working = _direction(analysis, direction)
        if lateral[direction].modes_are_given:
            working.insert(0, Paragraph("These periods and shapes are given, not computed."))
        blocks.append(Section(f"Along {direction}", working))
    return Section("Modes", blocks)


def _direction(analysis: Analysis, direction: Direction) -> list[Block]:
    modes, weight = analysis.structure.modes[direction], analysis.structure.masses.weight[0]
    clause = analysis.code.edition.clause("modal_forces")
    chosen = excited_modes(modes, direction)
    shapes, factors = shapes_and_factors(modes, direction, chosen)
    mass, share = (
        modes.participation[direction][0, chosen] ** 2,
        modes.mass_ratio(direction)[0, chosen],
    )
    first, second = GRAVITY * mass / factors, GRAVITY * mass / factors**2
    shown = np.isin(chosen, leading_modes(modes, direction, chosen))
    main = int(share.argmax())
    sums = {"Σ W_i φ_ik": first[main], "Σ W_i φ_ik^2": second[main], "g": GRAVITY}
    terms = " + ".join(map(product, weight, shapes[:, main])) if len(weight) <= MOST_TERMS else ""
    columns = [
        Column("Mode k", chosen + 1),
        Column("ω_k (rad/s)", modes.omega[0, chosen], 3),
        Column("T_k (s)", modes.period[0, chosen], 4),
        Column("Σ W_i φ_{ik} (kN)", first, 1),
        Column("Σ W_i φ_{ik}^2 (kN)", second, 1),
        Column("P_k", factors, 4),
        Column("M_k (t)", mass, 2),
        Column("M_k / M (%)", 100 * share, 2),
        Column("Running sum (%)", 100 * share.cumsum(), 2),
    ]
    return [
        floor_table(
            f"Mode shapes along {direction}, each scaled to a largest value of 1",
            [
                Column(f"φ_{{i,{mode + 1}}}", shape, 4)
                for mode, shape in zip(chosen[shown], shapes.T[shown], strict=True)
            ],
            note=""
            if shown.all()
            else f"The {shown.sum()} modes with most mass, of {len(chosen)}.",
        ),
        Step(f"Mode k = {chosen[main] + 1}", "Σ W_i φ_{ik}", terms, f"{n(first[main])} kN"),
        worked(PARTICIPATION.but(clause=clause), factors[main], **sums),
        worked(MODAL_MASS.but(clause=clause), mass[main], **sums),
        Table(f"The modes that shaking along {direction} excites", columns, clause=clause),
    ]
