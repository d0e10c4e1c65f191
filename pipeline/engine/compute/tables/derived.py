"""Columns that a figure may name although no table stores them."""

from dataclasses import dataclass

from pipeline.engine.compute.result_column import ResultColumn


@dataclass(frozen=True, kw_only=True)
class DerivedColumn(ResultColumn):
    """A column that is computed from others. `find` takes the `needs` of `table`, as Series."""

    table: str
    needs: tuple[str, ...]


_LETTERS = "An axis, where the infill patterns are letters such as `OFFF`"
_COLUMNS = (
    DerivedColumn(
        "base_shear_share",
        "Base shear over seismic weight",
        lambda shear, weight: shear / weight,
        "Base shear / weight",
        percent=True,
        table="summary",
        needs=("base_shear_kn", "seismic_weight_kn"),
    ),
    DerivedColumn(
        "unscaled_base_shear_kn",
        "Before it is scaled up to the static value",
        lambda shear, scale: shear / scale,
        "Base shear before scaling",
        table="summary",
        needs=("base_shear_kn", "scale_factor"),
    ),
    DerivedColumn(
        "open_storeys",
        _LETTERS,
        lambda letters: letters.str.count("O"),
        "Number of open storeys",
        dtype="int32",
        table="cases",
        needs=("infill_pattern",),
    ),
    DerivedColumn(
        "lowest_open_storey",
        _LETTERS,
        lambda letters: (letters.str.find("O") + 1).where(letters.str.contains("O")),
        dtype="int32",
        table="cases",
        needs=("infill_pattern",),
    ),
)
DERIVED = {column.name: column for column in _COLUMNS}
