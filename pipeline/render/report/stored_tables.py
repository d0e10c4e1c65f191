"""The tables that a method stores for itself, as spreadsheets with their columns' own names."""

from pipeline.engine.compute.all_tables import all_tables
from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Table

# A workbook takes about a second for so many.
MOST_CELLS = 100_000


def stored_tables(results: Results) -> list[Table]:
    """Return those that are small enough. A larger one is left to its Parquet files."""
    found = []
    for name in (table.name for table in all_tables().values() if table.methods):
        types = results.manifest["tables"].get(name)
        if types and 0 < results.count(name) * len(types) <= MOST_CELLS:
            rows = results.table(name)
            rows = rows.astype({key: "Int64" for key, kind in types.items() if "int" in kind})
            columns = [Column(key, rows[key], figures=5, trusted=key == "sense") for key in types]
            found.append(Table(f"The stored table {name}", columns, name=name))
    return found
