"""Every table and column, with those of the topics. It imports no kernel, so a plan is quick."""

from dataclasses import replace
from functools import cache

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables import cases, checks, derived, members, modes, storeys, summary
from pipeline.engine.compute.tables.table import ResultTable
from pipeline.study.sweep.study import Study
from pipeline.topics.registry import TOPICS

_COMMON = (cases.TABLE, summary.TABLE, storeys.TABLE, modes.TABLE, checks.TABLE, members.TABLE)


@cache
def all_tables() -> dict[str, ResultTable]:
    """Return the tables by name, each with the columns that other topics add to it."""
    tables = {t.name: t for t in (*_COMMON, *(t for topic in TOPICS for t in topic.tables()))}
    for topic in TOPICS:
        for name, added in topic.columns().items():
            tables[name] = replace(tables[name], columns=(*tables[name].columns, *added))
    return tables


def tables_of(study: Study) -> list[ResultTable]:
    """Return the tables that a study stores."""
    return [table for table in all_tables().values() if table.wanted(study)]


@cache
def all_columns() -> dict[str, ResultColumn]:
    """Return the columns by name.

    Where tables share a name, those that sum a case up count first, and then the earlier table.
    """
    first_last = sorted(all_tables().values(), key=lambda table: not table.settings)[::-1]
    return {each.name: each for table in first_last for each in table.columns} | derived.DERIVED
