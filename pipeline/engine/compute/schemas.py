"""The Arrow schema of each table of a study."""

import pyarrow as pa

from pipeline.engine.compute.all_tables import tables_of
from pipeline.engine.compute.tables.table import ResultTable
from pipeline.study.sweep.study import Study

TEXT = pa.dictionary(pa.int32(), pa.string())


def schemas(study: Study) -> dict[str, pa.Schema]:
    swept = {column.name: _field(column.name, column.dtype) for column in study.columns}
    swept.setdefault("variant", _field("variant", "string"))
    found = {}
    for table in tables_of(study):
        pooled = [c.name for c in study.columns if table.pool and c.key in study.pooled]
        own = [field for name, field in swept.items() if name not in {*pooled} - {"variant"}]
        keys = [_field("case_id", "int64", True), *(own if table.settings else ())]
        found[table.name] = pa.schema([*keys, *own_fields(table, study)])
    return found


def pooled_names(study: Study) -> list[str]:
    """Return the tables that no shard holds, since they sum up the cases of several."""
    return [table.name for table in tables_of(study) if table.pool]


def own_fields(table: ResultTable, study: Study) -> list[pa.Field]:
    return [_field(c.name, c.dtype, c.never_null(study)) for c in table.columns_in(study)]


def _field(name: str, dtype: str, never_null: bool = False) -> pa.Field:
    return pa.field(name, TEXT if dtype == "string" else pa.type_for_alias(dtype), not never_null)
