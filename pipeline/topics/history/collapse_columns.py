"""The columns that say where and why a history collapsed, in `summary` and in `ida` alike."""

from typing import Literal, NamedTuple


class CollapseColumn(NamedTuple):
    """The column `collapse_FIELD`, which holds that field of a `Collapse`."""

    field: str
    meaning: str
    label: str
    dtype: Literal["int32", "string"] = "int32"

    @property
    def name(self) -> str:
        return f"collapse_{self.field}"


_LINES = "Where that member starts, from 1"
COLLAPSE_COLUMNS = (
    CollapseColumn(
        "storey",
        "The storey of the member that lost its support, or the one that reached "
        "`nonlinear.collapse_drift`; empty without a collapse",
        "Storey of collapse",
    ),
    CollapseColumn(
        "cause",
        "How that member failed, as `failure` in `hinges`; or else `drift` or `gravity`",
        "Cause of collapse",
        "string",
    ),
    CollapseColumn(
        "member",
        "That member, as in `members`. Its mirror images fail with it",
        "Member that collapsed",
    ),
    CollapseColumn("line_x", _LINES, "Line of x of the collapse"),
    CollapseColumn("line_y", _LINES, "Line of y of the collapse"),
)
