"""What IS 1893:1984 asks beyond the storey forces: projections, bearing pressure, load factors."""

from itertools import product

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.study.settings.conditions import Taken
from seiscore.codes.is1893 import provisions_1984 as provisions
from seiscore.codes.is1893.edition_1984 import BASIC_COEFFICIENTS, SOIL_FOUNDATION

TITLE = "Further provisions of IS 1893:1984"


def chapter(results: Results) -> Section | None:
    if not any(edition.further_provisions for edition in results.study.editions):
        return None
    said = "The curves of C and Sa/g of 1984 are approximate, unless tables are given for them."
    listed = "Its tables give projections, bearing pressure, load combinations, and I and K."
    return findings_section(TITLE, [said, listed], tables(results.study.taken))


def tables(taken: Taken) -> list[Table]:
    """Return the tables for the values that each setting takes, over a study or in one case."""
    return [
        _projections(list(taken("site.zone"))),
        _foundations(list(product(taken("site.foundation"), taken("site.soil")))),
        _combinations(),
        _factors(),
    ]


def _projections(zones: list[str]) -> Table:
    basic = [BASIC_COEFFICIENTS[zone] for zone in zones]
    columns = [
        Column("Zone", zones),
        Column("Basic coefficient", basic, 2),
        Column(
            "Parapets, tanks: horizontal", map(provisions.vertical_projection_coefficient, basic), 3
        ),
        Column("Balconies: vertical", map(provisions.horizontal_projection_coefficient, basic), 3),
    ]
    caption = "Force on a projection and its fixing, over its weight"
    return Table(caption, columns, "projections_1984", clause=provisions.CLAUSES["projections"])


def _foundations(pairs: list[tuple[str, str]]) -> Table:
    rises = [100 * provisions.bearing_pressure_rise(*pair) for pair in pairs]
    columns = [
        Column("Foundation", [foundation.replace("_", " ") for foundation, _ in pairs]),
        Column("Soil", [soil for _, soil in pairs]),
        Column("Soil-foundation factor", [SOIL_FOUNDATION[on][soil] for on, soil in pairs], 1),
        Column("Rise in bearing pressure (%)", rises, 0),
    ]
    caption = "Allowed rise in bearing pressure under earthquake loads"
    return Table(caption, columns, "foundations_1984", clause=provisions.CLAUSES["foundations"])


def _combinations() -> Table:
    listed = [("Limit state, concrete", each) for each in provisions.LIMIT_STATE_COMBINATIONS]
    listed += [("Plastic, steel", each) for each in provisions.PLASTIC_STEEL_COMBINATIONS]
    designs, factors = zip(*listed, strict=True)
    columns = [Column("Design", designs)]
    for load, values in zip(
        provisions.Combination._fields, zip(*factors, strict=True), strict=True
    ):
        columns.append(Column(load.capitalize(), [value or None for value in values], 1))
    note = (
        "The earthquake acts either way, along one direction at a time, and never with wind. In "
        f"working stress design, stresses may rise by {100 * provisions.WORKING_STRESS_RISE:.1f} %."
    )
    return Table(
        "Load combinations",
        columns,
        "combinations_1984",
        note,
        clause=provisions.CLAUSES["combinations"],
    )


def _factors() -> Table:
    settings = {"importance": provisions.IMPORTANCE, "performance": provisions.PERFORMANCE}
    listed = [
        (f"code.{key}={name}", *factor)
        for key, table in settings.items()
        for name, factor in table.items()
    ]
    names, values, uses = zip(*listed, strict=True)
    columns = [Column("Setting", names), Column("Factor", values, 1), Column("For", uses)]
    caption = "Importance and performance factors to choose from"
    return Table(caption, columns, "factors_1984", clause=provisions.CLAUSES["factors"])


def section(analysis: Analysis) -> Section | None:
    """Return the same tables for one case's calculation sheet."""
    if not analysis.code.edition.further_provisions:
        return None
    found = tables(lambda key: [analysis.values[key]])
    return Section(TITLE, [*found])
