"""The columns that a study's figures may name, known before the study runs."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from pipeline.engine.compute.tables.derived import DERIVED
from pipeline.errors import typed
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.terms import VALUES
from pipeline.study.settings import SETTINGS
from pipeline.study.settings.setting import column_name, plain
from pipeline.topics.registry import IN_SUMMARY, topics_in

if TYPE_CHECKING:
    from pipeline.study.sweep.study import Study

# With the case, these tell the rows of a table apart.
KEYS = ("direction", "sense", "damage_state", "method", "check", "kind", "storey", "mode")


class Catalogue:
    """A study's swept settings, its fixed settings and the columns of its tables."""

    def __init__(self, study: Study) -> None:
        from pipeline.engine.compute.schemas import schemas  # pyarrow is slow to import

        self.study = study
        self.topics = [each for topic in topics_in(study) if (each := topic.plotting())]
        self.key_words = {k: v for each in self.topics for k, v in each.key_words(study).items()}
        self.swept = {column.name: column for column in study.columns}
        self.settings = {column_name(key): key for key in study.settings}
        self.fields = {
            table: {field.name: str(field.type) for field in schema}
            for table, schema in schemas(study).items()
        }
        for name, derived in DERIVED.items():
            if derived.table in self.fields and derived.table != "cases":
                self.fields[derived.table][name] = "double"
        patterns = self.values("infill_pattern")
        self.patterns_are_letters = all(re.fullmatch("[OF]+", str(pattern)) for pattern in patterns)
        self.counts = [name for name, derived in DERIVED.items() if derived.table == "cases"]

    def keys(self, table: str) -> list[str]:
        """Return the key columns of a table.

        In `checks`, `storey` is a result: the worst one, and `kind` follows from the check.
        """
        found = [key for key in KEYS if key in self.fields.get(table, {})]
        return [key for key in found if table != "checks" or key not in ("storey", "kind")]

    def results(self, table: str) -> list[str]:
        """Return the numeric columns of a table that are not settings."""
        return [
            name
            for name, kind in self.fields.get(table, {}).items()
            if re.match("u?int|float|double", kind) and name not in (*self.swept, "case_id")
        ]

    def axes(self, table: str) -> list[str]:
        """Return what a figure of this table can be split by.

        A fixed setting is an axis of one value.
        """
        return [*self.swept, *self.keys(table), *self.counts, *self.settings, "case_id"]

    def is_count(self, table: str, name: str) -> bool:
        return "int" in self.fields.get(table, {}).get(name, "")

    def is_fixed(self, name: str) -> bool:
        return name in self.settings and name not in self.swept

    def is_loading(self, name: str) -> bool:
        return name in self.settings and SETTINGS[self.settings[name]].stage == "loading"

    def values(self, name: str) -> list[Any]:
        """Return an axis's values, as stored and in order; none if only the rows can tell."""
        if name in self.swept:
            return list(self.swept[name].values)
        if name in self.settings:
            value = self.study.settings[self.settings[name]]
            return [typed(plain(value)) if isinstance(value, tuple) else value]
        if name in self.key_words:
            return list(self.key_words[name])
        if name == "method":
            lists = self.study.taken("analysis.methods")
            return labels.ordered(
                name, (m for methods in lists for m in methods if m in IN_SUMMARY)
            )
        return list(VALUES.get(name, ()))

    def usual_keys(self, table: str) -> dict[str, Any]:
        """Return where a table's keys, but for `method`, are held if a figure chooses no value."""
        usual: dict[str, Any] = {"direction": "x", "mode": 1}
        for topic in self.topics:
            usual |= topic.usual_keys(self.study, table, self.keys(table))
        return usual

    def variant_patterns(self) -> dict[str, str]:
        """Return the pattern whose look each variant takes, if nearly all differ in infill pattern.

        A variant whose pattern an earlier one has taken stands for itself.
        """
        variant, pattern = self.swept.get("variant"), self.swept.get("infill_pattern")
        if not variant or not pattern or variant.axis != pattern.axis or len(pattern.values) < 2:
            return {}
        axis = next(axis for axis in self.study.space.axes if "variant" in axis.codes)
        found: dict[str, str] = {}
        for name, code in zip(variant.values, axis.codes["infill.pattern"], strict=True):
            taken = pattern.values[code] in found.values()
            found[name] = f"variant {name}" if taken else pattern.values[code]
        return found if len(found) - len(pattern.values) <= 1 else {}

    def label(self, name: str) -> str | None:
        """Return a swept setting's own label."""
        return self.swept[name].label if name in self.swept else None

    def spelling(self, name: str) -> str:
        """Return a column as the user writes it: dotted if it is a setting."""
        return self.settings.get(name, name)
