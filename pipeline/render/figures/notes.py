"""What a caption must add about a figure's rows, whatever its kind."""

import pandas as pd

from pipeline.render.figures.selection import RowSelection
from pipeline.render.queries.basis import basis_sentence, record_methods
from pipeline.render.vocabulary import labels
from seiscore.codes.is1893 import EDITIONS

MOVEMENTS = ("drift_ratio", "displacement_mm")


def note_buildings(selection: RowSelection, rows: pd.DataFrame) -> None:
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


def note_basis(selection: RowSelection, rows: pd.DataFrame) -> None:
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


def results_shown(selection: RowSelection) -> set[str]:
    axes = selection.catalogue.axes(selection.spec.table)
    return {*selection.spec.results, *(name for name in selection.spec.shown if name not in axes)}


def is_structure_only(selection: RowSelection) -> bool:
    results = results_shown(selection)
    return selection.structure_only or (
        bool(results) and "loading" not in map(labels.depends_on, results)
    )
