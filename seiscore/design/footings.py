"""Isolated pads under the columns and walls that stand on the ground.

A pad has one thickness and reaches equally far from each face, so it turns with its column.
Inside, arrays are (batch, combination, footing) or (batch, plane, footing), in m and kN.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.codes.is456 import flexure, footings, shear, slabs
from seiscore.codes.is456.materials import bar_area_mm2, bearing_strength_mpa, development_length_mm
from seiscore.design.column_geometry import ColumnGeometry
from seiscore.design.combinations import Combinations, first_largest
from seiscore.design.designed import GroupDesign, ratio_if_exceeded, steel_mass_kg
from seiscore.design.effects import LoadEffects
from seiscore.design.options import FOOTING_BAR_MM, STRIP_MM, DesignOptions
from seiscore.design.places import Places, unit_directions
from seiscore.model.description import Building
from seiscore.model.joint_sizes import plan_directions
from seiscore.model.topology import NONE
from seiscore.pooled import Pooled, apply
from seiscore.solvers.linear.floors import FORCES

BALLAST_KN_M2 = 30.0
"""The pad and the soil on it, 1.5 m deep, which hold it down."""
LEAST_DEPTH_M = 0.3
STEP_M = 0.05
_STEPS = 256
_SAME_PLACE = 1e-9


@dataclass(frozen=True)
class _Loads:
    most: Floats  # (batch, combination, footing), downward
    least: Floats
    moment: Floats  # (batch, combination, plane, footing)


def design_footings(
    building: Building,
    geometry: ColumnGeometry,
    column_steel_mm2: Floats,
    effects: LoadEffects,
    strength: Combinations,
    service: Combinations,
    options: DesignOptions,
) -> GroupDesign:
    marks = geometry.grounded & geometry.lowest
    places, stem = geometry.places.chosen(marks), _stems(geometry)[..., marks]
    fck, fy = np.broadcast_to(geometry.fck_mpa, geometry.area.shape)[:, marks], options.fy_mpa
    cover = 1e-3 * options.footing_cover_mm[:, None]
    anchorage = 1e-3 * development_length_mm(FOOTING_BAR_MM, fck, fy)
    diagonals = _diagonal_loads(building, places, effects)
    working, factored = (_loads(places, effects, diagonals, c) for c in (service, strength))

    overhang, pressure_ratio = _plan_size(stem, anchorage + cover, working, service, options)
    size = stem + 2.0 * overhang[:, None]
    area = size.prod(axis=1)
    mean, tilt = _pressures(factored.most, factored.moment, size)
    face, edge = mean[:, :, None] + tilt * (stem / size)[:, None], mean[:, :, None] + tilt
    reach = overhang[:, None, None]
    moments = footings.face_moment_knm_m(face, edge, reach)
    moment = moments.max(axis=1)
    load = factored.most.max(axis=1)

    def effective_of(depth: Floats) -> Floats:
        return depth - cover - 1e-3 * FOOTING_BAR_MM

    def section(depth: Floats) -> tuple[Floats, dict[str, Floats]]:
        """Return the steel a metre each way, at the layers' mean depth, and the ratios."""
        effective = effective_of(depth)
        in_mm, grade = 1e3 * effective[:, None], fck[:, None]
        least = slabs.least_steel_ratio(fy) * STRIP_MM * 1e3 * depth[:, None]
        least = np.maximum(
            least, STRIP_MM * bar_area_mm2(FOOTING_BAR_MM) / slabs.bar_spacing_mm(in_mm)
        )
        steel = np.maximum(flexure.tension_steel_mm2(moment, STRIP_MM, in_mm, grade, fy), least)
        limit = flexure.limiting_moment_knm(STRIP_MM, in_mm, grade, fy)
        across = footings.one_way_shear_kn_m(face, edge, reach, effective[:, None, None])
        carried = shear.concrete_strength_mpa(0.1 * steel / in_mm, grade) * in_mm
        punching = footings.punching(load, area, stem[:, 0], stem[:, 1], effective)[1]
        sides = stem.min(axis=1) / stem.max(axis=1)
        return steel, {
            "bending": (moment / limit).max(axis=1),
            "shear": (across.max(axis=1) / carried).max(axis=1),
            "punching": punching / shear.punching_strength_mpa(sides, fck),
        }

    thinnest = np.maximum(LEAST_DEPTH_M, 2.0 * cover + STEP_M) + np.zeros_like(area)
    depth = _least_size(lambda d: np.max(list(section(d)[1].values()), axis=0) <= 1.0, thinnest)
    steel, ratios = section(depth)
    # What the concrete under the column cannot bear, the column's bars carry on into the pad.
    contact = geometry.area[:, marks]
    bearing = bearing_strength_mpa(fck, 1e6 * area / contact) * contact
    bearing += 0.67 * fy * column_steel_mm2[:, marks]
    return GroupDesign(
        places=replace(places, kind=np.full(len(places), "footing")),
        concrete_m3=area * depth,
        steel_kg=steel_mass_kg(steel.sum(axis=1) * area, options),
        ratios={
            "soil pressure": pressure_ratio,
            **ratios,
            "bearing": 1e3 * load / bearing,
            "development length": ratio_if_exceeded(anchorage / (overhang - cover)),
            "overlap": ratio_if_exceeded(_overlap(building, geometry, marks, size)),
        },
        combinations=strength.names,
        governing=first_largest(moments.max(axis=2)),
        values={
            "size_x_mm": 1e3 * size[:, 0],
            "size_y_mm": 1e3 * size[:, 1],
            "size_z_mm": 1e3 * depth,
            "fck_mpa": fck,
            "axial_kn": load,
            "moment_x_knm": moment[:, 0],
            "moment_y_knm": moment[:, 1],
            "steel_x_mm2_m": steel[:, 0],
            "steel_y_mm2_m": steel[:, 1],
            "steel_percent": 1e-4 * steel.max(axis=1) / depth,
            "spacing_mm": STRIP_MM * bar_area_mm2(FOOTING_BAR_MM) / steel.max(axis=1),
        },
        working={"d_mm": 1e3 * effective_of(depth), "stem_x_m": stem[:, 0], "stem_y_m": stem[:, 1]},
    )


def _stems(geometry: ColumnGeometry) -> Floats:
    """Return the sides (batch, plane, member) of the column or wall on each pad.

    A circle counts as the square within it: IS 456:2000, 34.2.2.
    """
    return 1e-3 * geometry.size * np.where(geometry.circular, np.sqrt(0.5), 1.0)


def _least_size(holds: Callable[[Floats], Bools], start: Floats) -> Floats:
    """Return the least size that passes `holds`, by bisection in whole steps from `start`.

    If none does, it is the largest that was tried.
    """
    low = np.ceil(start / STEP_M - 1e-9) - 1.0
    jump = _STEPS // 2
    while jump:
        low = low + jump * ~holds(STEP_M * (low + jump))
        jump //= 2
    return STEP_M * (low + 1.0)


def _pressures(load: Floats, moment: Floats, size: Floats) -> tuple[Floats, Floats]:
    """Return the mean pressure, and what each plane's moment adds at its edge."""
    area = size.prod(axis=1, keepdims=True)
    return load / area, 6.0 * moment / (area * size)[:, None]


def _plan_size(
    stem: Floats, least: Floats, loads: _Loads, service: Combinations, options: DesignOptions
) -> tuple[Floats, Floats]:
    """Return the least overhang with no overloaded soil or lifted corner, and its utilisation."""
    rise = 1.0 + options.bearing_rise * (service.reversible.sum(axis=1) > 0.0)
    allowed = options.bearing_kn_m2[:, None, None] * rise[:, None]
    ballast = BALLAST_KN_M2 * service.gravity[:, :1]

    def ratio(overhang: Floats) -> Floats:
        size = stem + 2.0 * overhang[:, None]
        mean, tilt = _pressures(footings.soil_load_kn(loads.most), loads.moment, size)
        corner = tilt.sum(axis=2)
        lowest = loads.least / size.prod(axis=1, keepdims=True)
        lifting = (corner - lowest.clip(max=0.0)) / (ballast + lowest.clip(min=0.0))
        return np.maximum((mean + corner) / allowed, lifting).max(axis=1)

    overhang = _least_size(lambda reach: ratio(reach) <= 1.0, least + np.zeros_like(stem[:, 0]))
    return overhang, ratio(overhang)


def _loads(
    places: Places, effects: LoadEffects, diagonals: Floats, combinations: Combinations
) -> _Loads:
    gravity, reversible = effects.force("axial", places)
    reversible[:, : len(effects.cases)] += diagonals
    tension, swing = combinations.apply(gravity, reversible)
    parts = (combinations.apply(*effects.force(f"moment_{p}_start", places)) for p in (1, 2))
    moment = np.stack([np.abs(steady) + turning for steady, turning in parts], axis=2)
    return _Loads(swing - tension, -swing - tension, moment)


def _diagonal_loads(building: Building, places: Places, effects: LoadEffects) -> Floats:
    """Return what struts and braces add to each footing's reversible load: (batch, case, footing).

    In a sway the diagonals on the two sides of a column pull and push, so their difference acts.
    """
    members, axial = building.members, effects.lateral[:, :, FORCES.index("axial")]
    feet, struts, pulls = members.start[places.index], [], []
    for kind in ("infill", "brace"):
        own = members.of_kind(kind)
        own = own[np.isin(members.start[own], feet[places.kind == "column"])]
        if len(own):
            sine = _sines(building, kind, own)
            struts.append(own)
            pulls.append(axial[..., own] * sine.dense[:, None])
    if not struts:
        return np.zeros((*axial.shape[:2], len(places)))
    own = np.concatenate(struts)
    meets = members.start[own, None] == feet
    towards = unit_directions(*plan_directions(building, own))
    # Along the first diagonal at each foot, and across it.
    first = towards[meets.argmax(axis=0)]
    shares = (towards @ axis.T * meets for axis in (first, first[:, ::-1] * [-1.0, 1.0]))
    along, across = (np.abs(np.concatenate(pulls, axis=-1) @ each) for each in shares)
    return along + across


def _sines(building: Building, kind: str, diagonals: Ints) -> Pooled:
    """Return the sines of their panels' slopes, or of their own if some are in no panel."""
    bays = building.infill if kind == "infill" else building.braces
    panel = building.members.whole[diagonals]
    if (panel == NONE).any():
        rise, length = building.offsets[2][diagonals], building.length[diagonals]
    else:
        rise, length = bays.height[panel], apply(np.hypot, bays.height, bays.span)[panel]
    sine: Pooled = rise / length
    return sine


def _overlap(building: Building, geometry: ColumnGeometry, marks: Bools, size: Floats) -> Floats:
    """Return how far a pad reaches, over half the distance to the nearest other foot of a post.

    A wall's pad starts from the wall's two ends.
    """
    posts, points = building.posts, building.points
    feet = posts.foot[posts.occupied & building.joints.grounded[posts.foot]]
    members, wall = building.members[geometry.places.index[marks]], geometry.wall[marks]
    own = np.column_stack([members.start, members.start])
    own[wall] = building.walls.panels.feet[members.whole[wall]]
    reach = size - 1e-3 * geometry.size[..., marks] * geometry.in_plane[:, marks]
    axes, worst = geometry.axes[:, marks, None], np.zeros(size[:, 0].shape)
    for edge in own.T[: 1 + wall.any()]:
        x, y = (at[feet].dense[:, None] - at[edge].dense[..., None] for at in (points.x, points.y))
        one, two = (
            np.abs(x * axes[plane, ..., 0] + y * axes[plane, ..., 1]) / reach[:, plane, :, None]
            for plane in (0, 1)
        )
        apart = np.maximum(one, two)
        room = apart.min(axis=2, where=apart > _SAME_PLACE, initial=np.inf)
        worst = np.maximum(worst, 1.0 / room)
    if building.has_strips:
        across = np.einsum("bpm,pm->bm", size, np.abs(geometry.axes[:, marks, 1]))
        worst = np.maximum(worst, across / building.floor_slabs.spans[1].dense[:, :1])
    return worst
