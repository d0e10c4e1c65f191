"""The `cases` table, which says whether each case was analysed, and if not, why.

Each column's `find` takes the pair (status, message).
"""

from operator import itemgetter

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.table import ResultTable

TABLE = ResultTable(
    "cases",
    "One row for each case. A case that is not `ok` has no rows in the other tables.",
    (
        ResultColumn(
            "status",
            "`ok`; `invalid` (it cannot exist); `failed` (it has no answer, such as a mechanism)",
            itemgetter(0),
            dtype="string",
        ),
        ResultColumn("message", "The reason", itemgetter(1), dtype="string"),
    ),
    lambda analysis, columns: None,  # a case that fails has no analysis, so the shard adds these
    settings=True,
)
