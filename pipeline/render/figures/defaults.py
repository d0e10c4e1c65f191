"""Figures for a sweep that declares none, chosen from its axes."""

from collections.abc import Sequence
from typing import Any

from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.kind import all_kinds
from pipeline.render.figures.marks import is_numeric
from pipeline.render.figures.plotting import Entry, SweptAxes
from pipeline.render.queries.buildings import ida_only_columns, with_one_record
from pipeline.render.vocabulary.terms import MAIN_RESULTS

PROFILES = ["shear_kn", "displacement_mm", "drift_ratio"]
SIZES = ["ground_column_x_mm", "beam_depth_mm", "beam_width_mm"]
MAX_SERIES = 8
MAX_BARS = 24
MAX_PANELS = 6
MAX_CELLS = 60
MAX_AXES = 6


def default_figures(catalogue: Catalogue) -> list[Entry]:
    """Return entries as in `sweep.figures`: the common ones, then the topics' and the kinds'."""
    idle = ["analysis_methods", *ida_only_columns(catalogue.study)]
    axes = [name for name in _axes(catalogue) if name not in idle]
    few = [name for name in axes if _count(catalogue, name) <= MAX_SERIES]
    # Named things make better series than numbers do, which make a better x.
    few.sort(key=lambda n: (n not in ("variant", "infill_pattern"), _numeric(catalogue, n)))
    hue = few[0] if few else None
    sampled = [n for n, column in catalogue.swept.items() if column.sampled and n != "sample"]

    effects: dict[frozenset[str], Entry] = {}
    for name in axes[:MAX_AXES]:
        listed = [] if name == "variant" else _listed(catalogue, name)
        for entry in listed or [_effect(catalogue, name, few)]:
            # Bars of a by b say all that bars of b by a do.
            same = {name, entry["hue"]} if entry["kind"] == "bars" else {entry["name"]}
            effects.setdefault(frozenset(same), entry)
    figures = list(effects.values())
    if "building_storeys" in axes:
        figures += _against_height(catalogue, [name for name in few if name != "building_storeys"])
    if sampled:
        figures.append({"kind": "distribution", "name": "drift_distribution", "hue": hue})
        figures += [
            {"kind": "scatter", "name": f"drift_by_{name}", "x": name, "hue": hue}
            for name in sampled[:MAX_AXES]
        ]
    figures += _profiles(catalogue, hue)
    if axes:
        figures.append(_checks(catalogue, axes, few))
    for topic in catalogue.topics:
        figures += topic.default_figures(catalogue, SweptAxes(axes, few))
    for kind in all_kinds().values():
        figures += kind.suggest(with_one_record(catalogue.study)) if kind.suggest else []
    return figures


def _axes(catalogue: Catalogue) -> list[str]:
    """Return, for each axis of several values, the column that tells most of them apart."""
    best: dict[Any, str] = {}
    for name, column in catalogue.swept.items():
        rival = _count(catalogue, best[column.axis]) if column.axis in best else 1
        if len(column.values) > rival:
            best[column.axis] = name
    return list(best.values())


def _count(catalogue: Catalogue, name: str) -> int:
    return len(catalogue.values(name))


def _numeric(catalogue: Catalogue, name: str) -> bool:
    return is_numeric(name, catalogue.values(name))


def _listed(catalogue: Catalogue, name: str) -> list[Entry]:
    """Return a scatter for each column of a long table of unrelated cases."""
    axis = catalogue.swept[name].axis
    columns = [n for n, c in catalogue.swept.items() if c.axis == axis and len(c.values) > 1]
    if len(columns) < 2 or _count(catalogue, name) <= MAX_SERIES:
        return []
    numbers = [column for column in columns if _numeric(catalogue, column)]
    names = (c for c in columns if c not in numbers and _count(catalogue, c) <= MAX_SERIES)
    entry = {"kind": "scatter", "y": [*MAIN_RESULTS], "hue": next(names, None)}
    return [{**entry, "name": f"results_by_{x}", "x": x} for x in numbers[:MAX_AXES]]


def _effect(catalogue: Catalogue, name: str, few: Sequence[str]) -> Entry:
    """Return a figure of the main results against one axis."""
    count = _count(catalogue, name)
    hue = next((other for other in few if other != name), None)
    results = ["base_moment_knm", *MAIN_RESULTS[1:]] if catalogue.is_loading(name) else MAIN_RESULTS
    entry = {"name": f"results_by_{name}", "y": [*results]}
    if _numeric(catalogue, name):
        return {**entry, "kind": "lines", "x": name, "hue": hue}
    if count > MAX_BARS and name == "infill_pattern" and catalogue.patterns_are_letters:
        return {"kind": "pattern_ranking", "name": entry["name"]}
    if count > MAX_BARS:
        return {"kind": "distribution", "name": entry["name"], "x": [*results], "spread": name}
    crowded = hue is None or count * _count(catalogue, hue) > MAX_BARS
    return {**entry, "kind": "bars", "x": name, "hue": None if crowded else hue}


def results_along(catalogue: Catalogue, axes: SweptAxes, name: str, **entry: Any) -> list[Entry]:
    """Return a figure `name_by_AXIS` along each axis that lines or bars suit."""
    along = {axis: _effect(catalogue, axis, axes.few) for axis in axes.every[:MAX_AXES]}
    return [
        each | {"name": f"{name}_by_{axis}", **entry}
        for axis, each in along.items()
        if each["kind"] in ("lines", "bars")
    ]


def _against_height(catalogue: Catalogue, few: list[str]) -> list[Entry]:
    hue = next((name for name in few if not catalogue.is_loading(name)), None)
    figures = [{"kind": "periods", "name": "periods", "hue": hue, "panels": "direction"}]
    if "auto" in (*catalogue.values("building_column_mm"), *catalogue.values("building_beam_mm")):
        sizes = {"x": "building_storeys", "y": SIZES, "label": "Size"}
        return [*figures, {"kind": "overlay", "name": "member_sizes", **sizes}]
    return figures


def _profiles(catalogue: Catalogue, hue: str | None) -> list[Entry]:
    both_ways = {"x": PROFILES, "hue": hue or "method", "panels": "direction"}
    figures: list[Entry] = [{"kind": "profile", "name": "storey_profiles", **both_ways}]
    if hue and _count(catalogue, "method") > 1:
        figures.append(
            {"kind": "profile", "name": "drift_by_method", "hue": hue, "panels": "method"}
        )
    return figures


def _checks(catalogue: Catalogue, axes: list[str], few: list[str]) -> Entry:
    longest = max(axes, key=lambda name: _count(catalogue, name))
    others = (name for name in few if name != longest and _count(catalogue, name) <= MAX_PANELS)
    entry = {"kind": "check_map", "name": "checks", "x": longest, "panels": next(others, None)}
    if _count(catalogue, longest) <= MAX_CELLS or _numeric(catalogue, longest):
        return entry
    if longest == "infill_pattern" and catalogue.patterns_are_letters:
        return {**entry, "x": "open_storeys"}
    return {**entry, "x": "direction", "spread": longest}
