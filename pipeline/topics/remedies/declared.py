"""`sweep.findings.remedies`: each remedy's name, and the setting that is its size."""

from collections.abc import Mapping
from dataclasses import dataclass

from pipeline.errors import InputError, shown, suggestion
from pipeline.render.queries.questions import REMEDIES_EXAMPLE, asked
from pipeline.study.sweep.columns import SweptColumn
from pipeline.study.sweep.study import Study


@dataclass(frozen=True)
class Remedy:
    """`variants` are those that set its size; none when the size is an axis of its own."""

    name: str
    size: SweptColumn
    variants: tuple[str, ...]


def declared_remedies(study: Study) -> list[Remedy]:
    """The remedies that the sweep names, checked against its axes."""
    if (listed := asked(study, "remedies")) is None:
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
