"""What a caption must add about a figure's rows, whatever its kind."""

from collections.abc import Iterable

import pandas as pd

from pipeline.engine.compute.all_tables import all_tables
from pipeline.render.figures.kind import NothingToDraw
from pipeline.render.figures.selection import Selection
from pipeline.render.findings.bars import different_bars
from pipeline.render.queries.basis import basis_sentence, record_methods
from pipeline.render.vocabulary import labels
from pipeline.study.settings.conditions import NONLINEAR_METHODS
from pipeline.topics.fragility.queries import MEASURE, is_mixed
from pipeline.topics.history import queries as runs
from pipeline.topics.pushover.queries import BOUND_FLAGS, PUSH, is_bound, pushes_in
from pipeline.topics.pushover.words import ANY_MARGIN, EARTHQUAKES
from seiscore.codes.is1893 import EDITIONS

MOVEMENTS = ("drift_ratio", "displacement_mm")
AT_A_TARGET = tuple(f"_{each}{unit}" for each in EARTHQUAKES for unit in ("", "_kn", "_mm"))
ON_OWN_INTENSITY = ("median_g", "median_lower_g", "median_upper_g")


def note_buildings(selection: Selection, rows: pd.DataFrame) -> None:
    """Say what differs between the buildings drawn, where their names do not."""
    several = [name for name in selection.spec.shown if name in rows and rows[name].nunique() > 1]
    sizes = [
        *selection.catalogue.values("building_column_mm"),
        *selection.catalogue.values("building_beam_mm"),
    ]
    if "auto" in sizes and {"building_storeys", "height_m"} & {*several}:
        selection.note("Members are sized for each height, in steps.")
    if "infill_pattern" in several and {"bare", "no_walls"} <= {*rows["infill_pattern"].unique()}:
        selection.note("The bare frame has the walls' weight but not their stiffness.")


def note_bars(selection: Selection, case_ids: Iterable[int]) -> None:
    """Say whether the buildings that are drawn after they yield have different bars."""
    if bars := different_bars(selection.results, case_ids):
        selection.note(str(bars))


def yielding_cases(table: str, rows: pd.DataFrame) -> pd.Series:
    """Return the case of each of a table's rows that comes from a nonlinear method."""
    if "method" in rows:
        return rows.loc[rows["method"].isin(NONLINEAR_METHODS), "case_id"]
    nonlinear = set(all_tables()[table].methods) & set(NONLINEAR_METHODS)
    return rows["case_id"] if nonlinear else rows["case_id"][:0]


def note_basis(selection: Selection, rows: pd.DataFrame) -> None:
    """Say in the caption when results are elastic, or not scaled to the static base shear."""
    if "method" not in rows or is_structure_only(selection):
        return
    driven = record_methods(selection.catalogue.study)
    if rows["method"].isin(driven).any():
        selection.note(basis_sentence(selection.catalogue.study))
    moves = any(name.endswith(MOVEMENTS) for name in selection.spec.results)
    if moves and "spectrum" not in driven and (rows["method"] == "spectrum").any():
        years = rows.get("code_edition", selection.catalogue.values("code_edition"))
        scaled = True in selection.catalogue.values("code_scale_to_static")
        for edition in (EDITIONS[year] for year in sorted({*years})):
            if scaled and edition.scaled == "forces":
                selection.note(
                    f"Under {edition.name} spectrum displacements and drifts are not scaled up."
                )


def note_pushes(selection: Selection, rows: pd.DataFrame) -> None:
    """Say which of the pushes drawn tell less than they seem to."""
    if "sense" not in rows:
        return
    pushes = pushes_in(selection.results).merge(rows[PUSH].drop_duplicates())
    results = selection.spec.results
    at_target = [name for name in results if name in rows and name.endswith(AT_A_TARGET)]
    if rows[at_target].isna().any(axis=None):
        selection.note("A curve that ends before a target has no value there.")
    if any(name.endswith("_margin") for name in results):
        selection.note(ANY_MARGIN)
    for name in (name for name in results if name in BOUND_FLAGS):
        if bounds := int(is_bound(pushes, name).sum()):
            selection.note(
                f"In {bounds:,} of the {len(pushes):,} pushes, which stopped first, the "
                f"{labels.in_sentence(labels.words(name))} is at least what is drawn."
            )
    if failed := (pushes["ended_by"] == "solver").sum():
        selection.note(f"Pushes that the solver could not finish: {failed:,}.")
    if short := pushes.loc[pushes["undesigned_members"] > 0, "case_id"].nunique():
        selection.note(f"Buildings with members that design could not make work: {short:,}.")


def note_runs(selection: Selection, rows: pd.DataFrame) -> None:
    """Say how many of the nonlinear histories drawn ended early."""
    if "method" not in rows or not (own := rows["method"] == runs.METHOD).any():
        return
    drawn = rows.loc[own, ["case_id", "direction"]].drop_duplicates()
    found = runs.runs_in(selection.results).merge(drawn)
    if count := found["collapsed"].sum():
        selection.note(
            f"Nonlinear histories that end in a collapse: {count:,} of {len(found):,}. Their peaks "
            "are those up to that time, and they have no residual drift."
        )
    if count := found["failed"].sum():
        selection.note(f"Histories that the solver could not finish are left out: {count:,}.")


def note_intensities(selection: Selection, rows: pd.DataFrame) -> None:
    """Refuse to set medians side by side that are on different intensities."""
    table = selection.spec.table
    on_own = [name for name in selection.spec.results if name in ON_OWN_INTENSITY]
    if on_own and "median_pga_g" in selection.catalogue.fields.get(table, ()):
        measures = selection.results.table(table, ["case_id", "direction", *MEASURE])
        if is_mixed(measures.merge(rows[["case_id", "direction"]].drop_duplicates())):
            raise NothingToDraw(
                f"its buildings' {on_own[0]} are on different intensities. Draw median_pga_g, or "
                "give ida.period_s"
            )


def results_shown(selection: Selection) -> set[str]:
    axes = selection.catalogue.axes(selection.spec.table)
    return {*selection.spec.results, *(name for name in selection.spec.shown if name not in axes)}


def is_structure_only(selection: Selection) -> bool:
    results = results_shown(selection)
    return selection.structure_only or (
        bool(results) and "loading" not in map(labels.depends_on, results)
    )
