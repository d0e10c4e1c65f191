"""`capacity`, `events` and `pushover_storeys`: a push's curve, its landmarks and its drifts."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn, always
from pipeline.topics.pushover.tables.push_rows import push_table
from pipeline.topics.pushover.words import EARTHQUAKES

if TYPE_CHECKING:
    from pipeline.topics.pushover.pushes import Push
    from seiscore.assessment.capacity import CapacityCurve
    from seiscore.assessment.events import Event

_POSITIVE = "Positive in the sense of the push, from where gravity left the building"


def _thinned(push: Push) -> tuple[int, CapacityCurve]:
    corners = push.assessment.capacity.thinned()
    return len(corners.roof), corners


_CAPACITY = push_table(
    "capacity",
    "With a [pushover](pushover.md): one row for each case, `direction`, `sense` and `step`. The "
    "curve is straight between its steps, and a drop is two steps at one displacement. A curve of "
    "over 200 corners loses those that move it by under 0.05 % of its peak.",
    (
        ResultColumn(
            "step",
            "From 0, which is the origin",
            lambda c: np.arange(len(c.roof)),
            dtype="int32",
            never_null=always,
        ),
        ResultColumn("roof_displacement_mm", _POSITIVE, lambda c: 1000 * c.roof, never_null=always),
        ResultColumn("base_shear_kn", _POSITIVE, lambda c: c.shear, never_null=always),
    ),
    _thinned,
)


def _each(field: str, scale: int = 1) -> Callable[[tuple[Event, ...]], list[Any]]:
    return lambda events: [scale * getattr(event, field) for event in events]


_ON_CURVE = "Its place on the curve; at a drop, the top"
_EVENTS = push_table(
    "events",
    "With a [pushover](pushover.md): the few points of each curve that a figure marks, in order.",
    (
        ResultColumn(
            "event",
            "`yield`: the first hinge or strut to. `IO`, `LS` or `CP`: where the building passes "
            "it. `failure`: the first of each kind. `peak`, `ultimate` and `end`",
            _each("name"),
            dtype="string",
        ),
        ResultColumn(
            "failure",
            "The kind of that hinge, by what its failure is called",
            _each("failure"),
            "Kind of hinge",
            dtype="string",
        ),
        ResultColumn("roof_displacement_mm", _ON_CURVE, _each("roof", 1000)),
        ResultColumn("base_shear_kn", _ON_CURVE, _each("shear")),
        *(
            ResultColumn(name, "Where its member starts, from 1", _each(name), dtype="int32")
            for name in ("storey", "line_x", "line_y")
        ),
    ),
    lambda push: (len(push.events), push.events),
)


def _drifts(name: str, line: str, meaning: str, label: str) -> list[ResultColumn]:
    def at(earthquake: str) -> Callable[[Push], Any]:
        return lambda push: getattr(push.states[earthquake].drifts, line)

    finds = {each: (at(each), each.upper()) for each in EARTHQUAKES}
    finds["end"] = (lambda push: getattr(push.last_drifts, line), "the end")
    return [
        ResultColumn(f"{name}_{when}", meaning, find, f"{label} at {words}", percent=True)
        for when, (find, words) in finds.items()
    ]


_STOREYS = push_table(
    "pushover_storeys",
    "With a [pushover](pushover.md): one row for each case, `direction`, `sense` and `storey`. The "
    "drifts at a target are empty if the curve does not reach it.",
    (
        ResultColumn("storey", "From 1", lambda p: 1 + np.arange(len(p.pattern)), dtype="int32"),
        ResultColumn(
            "elevation_m", "Of the floor above it", lambda p: p.structure.building.elevation[0]
        ),
        ResultColumn(
            "force_share",
            "That floor's share of the base shear",
            lambda p: p.pattern,
            "Floor force / base shear",
            percent=True,
        ),
        *_drifts("drift_ratio", "centre", "At the centres of mass", "Storey drift"),
        *_drifts("edge_drift_ratio", "edge", "At the worse edge", "Drift at an edge"),
    ),
    lambda push: (len(push.pattern), push),
)

TABLES = (_CAPACITY, _EVENTS, _STOREYS)
