"""One case of a study, analysed again with all its working."""

from collections.abc import Iterator
from contextlib import contextmanager

import pandas as pd
import pyarrow as pa

from pipeline.engine.compute.all_tables import all_tables, tables_of
from pipeline.engine.compute.analysis import Analysis, analysis_of
from pipeline.engine.compute.assemble import assemble
from pipeline.engine.compute.building import build_buildings
from pipeline.engine.compute.loading import loading_of
from pipeline.engine.compute.schemas import own_fields
from pipeline.engine.compute.structure import structure_of
from pipeline.engine.compute.values import Values
from pipeline.errors import InputError
from pipeline.study.sweep.study import Study
from seiscore.faults import Invalid
from seiscore.model.description import Building


def analyse_case(study: Study, case_id: int) -> Analysis:
    """Return one case's analysis, as a batch of one."""
    cases = study.case(case_id)
    values = Values(study, cases.case_id, cases.codes)
    with _as_input_error(case_id):
        analysis = analysis_of(loading_of(values, structure_of(values)))
        _ = analysis.responses, analysis.checks  # so that a fault is raised here
    return analysis


def build_case(study: Study, case_id: int) -> Building:
    """Return one case's building, as a batch of one, without solving it."""
    cases = study.case(case_id)
    with _as_input_error(case_id):
        return build_buildings(Values(study, cases.case_id, cases.codes))


def run_nonlinear_methods(analysis: Analysis) -> None:
    """Run the nonlinear methods. They are slow, so `analyse_case` does not."""
    with _as_input_error(int(analysis.values.case_id[0])):
        _ = analysis.all_responses
        for table in tables_of(analysis.values.study):
            if table.methods:
                table.rows_of(analysis)


@contextmanager
def _as_input_error(case_id: int) -> Iterator[None]:
    try:
        yield
    except Invalid as fault:
        raise InputError(f"Case {case_id} is {fault.status}: {fault}") from None


def case_rows(analysis: Analysis, name: str) -> pd.DataFrame:
    """Return the rows that the case would store in a table, without its id and settings."""
    table = all_tables()[name]
    rows, schema = table.rows_of(analysis), pa.schema(own_fields(table, analysis.values.study))
    found: pd.DataFrame = assemble(schema, [rows] if rows else []).to_pandas()
    return found.astype(dict.fromkeys(found.select_dtypes("category"), object))
