"""The tables that sum several cases up, made from the other tables once every shard is done."""

import pyarrow as pa

from pipeline.engine.compute.all_tables import tables_of
from pipeline.engine.compute.assemble import assemble
from pipeline.engine.compute.schemas import schemas
from pipeline.engine.compute.shard import key_columns
from pipeline.engine.compute.tables.table import Reader, Rows
from pipeline.engine.compute.values import Values
from pipeline.study.sweep.study import Study


def pooled_tables(study: Study, read: Reader) -> dict[str, pa.Table]:
    found = {}
    for table in tables_of(study):
        if table.pool:
            blocks = []
            if rows := table.pool(study, read):
                cases = study.space.cases(rows.columns["case_id"])
                keys = key_columns(Values(study, cases.case_id, cases.codes), 1, settings=True)
                if "variant" in study.pooled:
                    del keys["variant"]
                blocks.append(Rows(rows.shape, {**rows.columns, **keys}))
            found[table.name] = assemble(schemas(study)[table.name], blocks)
    return found
