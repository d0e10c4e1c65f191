"""Worked examples of the pushover: two targets, a cantilever that softens, and a portal."""

from collections.abc import Iterator

import numpy as np

from pipeline.api import analyse
from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import compose_study
from pipeline.validation.row import Row, ours, recomputed
from seiscore.arrays import GRAVITY, Floats
from seiscore.assessment import coefficient_method
from seiscore.assessment.capacity import CapacityCurve
from seiscore.assessment.hazard import Hazard
from seiscore.assessment.n2 import n2_target
from seiscore.assessment.sway import SwayMode
from seiscore.elements.hinges import Hinges
from seiscore.materials.backbone import Backbone
from seiscore.materials.peak_oriented import PeakOriented
from seiscore.solvers.pushover.pushover import push
from seiscore.solvers.pushover.result import PushoverResult

_ONE_BAY = "building.storeys=1 building.bays_y_m=[] infill.pattern=no_walls analysis.cracked=false"
# The cantilever is in kips and inches. Any consistent units serve: these suit a building.
_KIP_KN, _INCH_M = 100.0, 0.1


def rows() -> Iterator[Row]:
    yield from _n2()
    yield from _coefficients()
    yield from _cantilever()
    yield from _portal()


def _n2() -> Iterator[Row]:
    source = "Fajfar (2000): the N2 method on four storeys"
    mass, shape = np.array([87.0, 86, 86, 83]), np.array([0.28, 0.52, 0.76, 1.0])
    # The curve is the source's idealised one. N2 reads neither the period nor the stiffness.
    sway = SwayMode(mass, shape, np.nan, mass * shape / (mass @ shape), np.nan, walled=False)
    roof, shear = sway.participation * np.array([[0.0, 0.061, 0.4], [0.0, 830.0, 830.0]])

    def spectrum(period_s: Floats) -> Floats:
        return 2.5 * 0.6 / np.maximum(period_s, 0.6)

    found = [
        n2_target(CapacityCurve(roof, shear), sway, Hazard(spectrum, ground_g, 0.6, 2.5, np.nan))
        for ground_g in (0.6, 0.3, 0.15)
    ]
    note = "The data are from memory, as are its answers of 237, 119 and 59 mm."
    yield from recomputed(source, "Equivalent mass (t)", "217.44", [found[0].mass], note)
    yield from recomputed(source, "Participation factor", "1.336", [found[0].participation])
    yield from recomputed(source, "Period (s)", "0.794", [found[0].period])
    roofs = [1000 * each.roof for each in found]
    yield from recomputed(source, "Roof at 0.6, 0.3 and 0.15 g: {} (mm)", "237.3 118.7 59.3", roofs)


def _coefficients() -> Iterator[Row]:
    source, period, sa_g = "The coefficient method of ASCE 41, by hand", 0.6, 0.816
    # Three floors of 100 t, in a shape for which the mode moves the roof 1.35 times its own.
    mass, lower = np.full(3, 100.0), (2 - np.sqrt(4 - 4 * 2.7 * 0.35)) / (2 * 2.7)
    shape, strength, stiffness = np.array([lower, lower, 1.0]), 0.2 * 300 * GRAVITY, 30_000.0
    sway = SwayMode(mass, shape, period, shape / shape.sum(), stiffness, walled=False)
    curve = CapacityCurve(
        np.array([0.0, strength / stiffness, 0.3]), strength * np.array([0.0, 1, 1])
    )
    hazard = Hazard(lambda period_s: 1.36 / period_s, sa_g * period / 1.36, 0.55, 2.5, 60.0)
    found = coefficient_method.coefficient_target(curve, sway, hazard)
    yield from ours(source, "Strength ratio", "3.672", [found.strength_ratio])
    yield from ours(source, "C{}", "1.1237 1.0248", [found.c1, found.c2])
    yield from ours(source, "Target displacement (mm)", "113.5", [1000 * found.roof])


def _pushed_cantilever(drop_slope: float, tip_in: float) -> PushoverResult:
    """Two like cantilevers, joined by a beam whose hinges have next to no strength."""
    sizes = (
        "building.storey_height_m=2.4 building.bays_x_m=[6] building.column_mm=[1800,1200] "
        "building.modulus_mpa=36000"
    )
    study = compose_study(["sweep=single", *_ONE_BAY.split(), *sizes.split()])
    structure = analyse_case(study, 0).structure
    (beam,), columns = map(structure.building.members.of_kind, ("beam", "column"))
    moment, residual = _KIP_KN * _INCH_M, 0.04 + 1440 / drop_slope
    laws = {  # plastic deformations, then strengths
        "moment_1_start": ([0, 0.04, residual], moment * np.array([1440, 1920, 480])),
        "shear_1": (_INCH_M * np.array([0, 0.4, 0.8]), _KIP_KN * np.array([70, 80, 90])),
    }
    pin = ([0, 1, 2], np.full(3, 1e-6 * moment))
    listed = [(column, action, law) for column in columns for action, law in laws.items()]
    listed += [(beam, f"moment_1_{end}", pin) for end in ("start", "end")]
    member, action, backbones = map(np.array, zip(*listed, strict=True))
    points = Backbone(
        backbones[:, :1], backbones[:, 1:], np.zeros(len(listed)), limits=np.array(np.inf)
    )
    hinges = Hinges.of(PeakOriented(points), member, action, failure=action)
    return push(structure, hinges, "x", 1, np.ones(1), tip_in * _INCH_M, p_delta=False)


def _cantilever() -> Iterator[Row]:
    source, rigidity = "SAP2000 verification 1-026: a cantilever with two hinges", 3600 * 5832.0
    slope = 0.1 * rigidity / 24
    curve = _pushed_cantilever(slope, 2.0)
    tip, load = curve.roof / _INCH_M, curve.shear / (2 * _KIP_KN)
    top = int(load.argmax())
    corners = [int(np.argmax(load > 59.99)), top, top + int(np.argmax(load[top:] < 20.01))]
    note = "Its data are second-hand. The strength falls at 0.1 E I / L."
    yield from recomputed(source, "Load {} (kip)", "60.00 80.00 20.00", load[corners], note)
    yield from recomputed(source, "Tip movement {} (in)", "0.0185 1.3847 1.7612", tip[corners])
    turns = [
        abs(_pushed_cantilever(slope, tip[at]).plastic[0]) + load[at] * 24**2 / (2 * rigidity)
        for at in corners
    ]
    yield from recomputed(source, "Tip rotation {} (rad)", "0.0008 0.0411 0.0567", turns)
    steep = _pushed_cantilever(100 * slope, 2.0)
    foot = steep.roof[(steep.shear < 20.01 * 2 * _KIP_KN) & (steep.roof > _INCH_M)][:1] / _INCH_M
    note = "A fall 100 times as steep snaps back to 1.3701 in. With the tip held, it is a drop."
    yield from recomputed(source, "Foot of the drop (in)", "1.3847", foot, note)


def _portal() -> Iterator[Row]:
    source = "A portal with fixed feet, in closed form"
    # E I is 20,000 and 40,000 kN m2. Thin, wide columns hardly shorten, as the closed form assumes.
    sizes = (
        "building.storey_height_m=3 building.bays_x_m=[6] building.modulus_mpa=50000 "
        "building.column_mm=[100,4800] building.beam_mm=[1200,200] analysis.methods=[pushover] "
        "analysis.shear_deformation=false nonlinear.hinges=bilinear nonlinear.hardening=0 "
        "nonlinear.column_moment_knm=100 nonlinear.beam_moment_knm=1000 nonlinear.gravity=false "
        "nonlinear.p_delta=false pushover.senses=positive"
    )
    curve = analyse(*_ONE_BAY.split(), *sizes.split()).table("capacity")
    shear, roof = (curve[name].to_numpy() for name in ("base_shear_kn", "roof_displacement_mm"))
    note = "The closed form leaves out the columns' shortening, which moves the first three."
    for quantity, reference, computed in (
        ("The feet yield (kN)", 350 / 3, shear[1]),
        ("The feet yield (mm)", 9.375, roof[1]),
        ("Collapse (mm)", 15.0, roof[np.argmax(shear > 133.33)]),
    ):
        yield Row(source, quantity, reference, float(computed), 5e-4, "ours", note)
    yield from ours(source, "Collapse, 4 Mp / h (kN)", "133.3333", [shear.max()])
