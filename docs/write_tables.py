"""Rewrite docs/reference/tables.md from the definitions of the columns: `make tables`."""

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from textwrap import fill

from pipeline.engine.compute.all_tables import all_tables
from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.derived import DERIVED

PAGE = Path(__file__).parent / "reference/tables.md"
TYPES = {"double": "number", "int32": "integer", "bool": "true or false", "string": "text"}
HEAD = """\
<!-- Written by docs/write_tables.py from the columns' declarations. Edit those. -->
# The tables

Each table is a folder `NAME.parquet/` in the output folder.

```python
import pandas as pd

summary = pd.read_parquet("ch4/summary.parquet")  # or pipeline.load("ch4").summary
```

`pipeline.load` also puts the rows in case order and warns if the study is incomplete. Join tables
on `case_id`, which counts from 0 and is the same on every run of a study. Forces are as designed,
that is after scaling. A column's name ends in its unit. Ratios and shares are stored as fractions,
also where figures show them in per cent. An empty cell is a number that the model does not find.

{} also hold each swept setting, as
`group_key` (lists as text), and `variant`: the name of the variant, if the sweep has any.
"""
TAIL = """\
## Other files

`figures/`, `tables/` and `report.html` are described under [the report](report.md). `study.yaml`
holds every setting, and `study=` runs it again. `manifest.json` holds the format version, the
package versions and the hashes of the input files, and `inputs/` their copies.
"""


def section(title: str, meaning: str, columns: Iterable[ResultColumn]) -> str:
    """Neighbours of one meaning and type share a row."""
    lines = [f"## {title}", "", fill(meaning, 110, break_on_hyphens=False), ""]
    lines += ["| Column | Type | Shown as | Meaning |", "|---|---|---|---|"]
    for (text, dtype), group in groupby(columns, lambda each: (each.meaning, each.dtype)):
        like = list(group)
        names = ", ".join(f"`{each.name}`" for each in like)
        shown = "; ".join(f"{c.words} ({c.unit})" if c.unit else c.words for c in like)
        lines.append(f"| {names} | {TYPES[dtype]} | {shown} | {text} |")
    return "\n".join([*lines, ""])


def page() -> str:
    *first, last = (f"`{table.name}`" for table in all_tables().values() if table.settings)
    derived = "No table stores these, but [a figure](figures.md) may name them."
    return "\n".join(
        [
            HEAD.format(f"{', '.join(first)} and {last}"),
            *(section(table.name, table.meaning, table.columns) for table in all_tables().values()),
            section("Derived columns", derived, DERIVED.values()),
            TAIL,
        ]
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
