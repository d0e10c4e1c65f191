"""Every table and column, with those of the topics. It imports no kernel, so a plan is quick."""

from dataclasses import replace
from functools import lru_cache

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables import cases, checks, derived, members, modes, storeys, summary
from pipeline.engine.compute.tables.table import ResultTable
from pipeline.errors import InputError, either
from pipeline.study.settings import SETTINGS
from pipeline.study.settings.setting import column_name
from pipeline.study.sweep.study import Study
from pipeline.topics.interface import Topic
from pipeline.topics.registry import NAME_ADVICE, TOPICS, is_valid_name

_COMMON = (cases.TABLE, summary.TABLE, storeys.TABLE, modes.TABLE, checks.TABLE, members.TABLE)


def all_tables() -> dict[str, ResultTable]:
    """Return the tables by name, each with the columns that other topics add to it."""
    return _tables(*TOPICS)


def tables_of(study: Study) -> list[ResultTable]:
    """Return the tables that a study stores."""
    study.activate_plugins()
    return [table for table in all_tables().values() if table.wanted(study)]


def all_columns() -> dict[str, ResultColumn]:
    """Return the columns by name.

    Where tables share a name, those that sum a case up count first, and then the earlier table.
    """
    return _columns(*TOPICS)


@lru_cache(maxsize=1)
def _tables(*topics: Topic) -> dict[str, ResultTable]:
    tables: dict[str, ResultTable] = {}
    for table in (*_COMMON, *(table for topic in topics for table in topic.tables())):
        if table.name in tables or not is_valid_name(table.name):
            raise InputError(f"plugins: a table cannot be called {table.name!r}. {NAME_ADVICE}")
        tables[table.name] = table
    keys = {"case_id", "variant", "sample", *map(column_name, SETTINGS), *derived.DERIVED}
    for name, added in (pair for topic in topics for pair in topic.columns().items()):
        if name not in tables:
            raise InputError(f"plugins: there is no table {name!r}. Use {either(tables)}.")
        columns = list(tables[name].columns)
        for column in added:
            if column.name in {*keys, *(each.name for each in columns)} or not is_valid_name(
                column.name
            ):
                raise InputError(
                    f"plugins: a column of {name} cannot be called {column.name!r}. {NAME_ADVICE}"
                )
            columns.append(column)
        tables[name] = replace(tables[name], columns=tuple(columns))
    return tables


@lru_cache(maxsize=1)
def _columns(*topics: Topic) -> dict[str, ResultColumn]:
    first_last = sorted(_tables(*topics).values(), key=lambda table: not table.settings)[::-1]
    return {each.name: each for table in first_last for each in table.columns} | derived.DERIVED
