"""The remedies and the objective that a sweep declares under `sweep.findings`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from pipeline.errors import InputError, either, shown, suggestion
from pipeline.render.queries.questions import REMEDIES_EXAMPLE, declared_finding
from pipeline.study.sweep.columns import SweptColumn
from pipeline.study.sweep.study import Study
from pipeline.topics.pushover.words import EARTHQUAKES, LEVELS, OBJECTIVES


@dataclass(frozen=True)
class Remedy:
    """A change to a building, and the swept setting that is its size.

    `variants` are those that try it. There are none when the size is an axis of its own.
    """

    name: str
    size: SweptColumn
    variants: tuple[str, ...] = ()


class Objective(NamedTuple):
    """A performance level, to be met at an earthquake."""

    level: str
    earthquake: str

    @property
    def words(self) -> str:
        return f"{LEVELS[self.level]} at the {self.earthquake.upper()}"


def declared_objective(study: Study) -> Objective | None:
    """Return what the remedies must reach in a pushover, if the sweep says."""
    if (found := declared_finding(study, "objective")) is None:
        return None
    known = {f"{a} at {b.upper()}": Objective(a, b) for a in OBJECTIVES for b in EARTHQUAKES}
    where = "sweep.findings.objective"
    if not isinstance(found, str) or found not in known:
        raise InputError(f"{where}: {shown(found)} is not an objective. Use {either(known)}.")
    if declared_finding(study, "remedies") is None:
        raise InputError(f"{where}: it judges remedies, and none is named. Add remedies.")
    if not study.uses("pushover"):
        raise InputError(f"{where}: it needs a pushover. Add pushover to analysis.methods.")
    return known[found]


def declared_remedies(study: Study) -> list[Remedy]:
    """Return the remedies that the sweep names, checked against its axes."""
    if (listed := declared_finding(study, "remedies")) is None:
        return []
    if not isinstance(listed, Mapping):
        found = shown(study.findings)
        raise InputError(f"sweep.findings: found {found}. Write {REMEDIES_EXAMPLE}.")
    swept = {column.key: column for column in study.columns}
    bundles = study.resolved["sweep"].get("variants", {})
    remedies = []
    for name, entry in listed.items():
        where = f"sweep.findings.remedies.{name}"
        named = isinstance(entry, Mapping) and set(entry) == {"size", "named"}
        key, start = (entry["size"], str(entry["named"])) if named else (entry, "")
        if not isinstance(key, str) or key not in study.settings:
            hint = suggestion(key, study.settings) or " Name the setting that is the remedy's size."
            raise InputError(f"{where}: {shown(key)} is not a setting.{hint}")
        if key not in swept:
            raise InputError(f"{where}: the sweep does not vary {key}. Give it sizes to try.")
        if swept[key].dtype not in ("int64", "double") or swept[key].sampled:
            raise InputError(f"{where}: {key} is not a list of single numbers. Name one that is.")
        variants = tuple(variant for variant, bundle in bundles.items() if key in bundle)
        variants = tuple(variant for variant in variants if variant.startswith(start))
        if named and not variants:
            raise InputError(
                f"{where}.named: no variant that sets {key} has a name that starts with {start!r}."
            )
        remedies.append(Remedy(name, swept[key], variants))
    return remedies
