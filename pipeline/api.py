"""The Python API. Its keywords are the groups of a study file."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipeline.engine.store.named_tables import NamedTables
from pipeline.errors import InputError
from pipeline.stages import check, early_report_pool, run_and_report, warn_of_failures
from pipeline.study.plugins import require_imported
from pipeline.study.settings.setting import plain
from pipeline.study.sweep.compose import study_from_overrides
from pipeline.study.sweep.overrides import parse_overrides

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.results import Results
    from pipeline.study.sweep.study import Study


@dataclass(frozen=True, repr=False)
class Tables(NamedTables):
    """The tables of one building, with the columns that a study's tables have."""

    frames: dict[str, pd.DataFrame]

    def __repr__(self) -> str:
        return f"<Tables of one building: {', '.join(self.frames)}>"

    def table(self, name: str) -> pd.DataFrame:
        """Return any table by name, such as "members" after output={"tables": ["members"]}."""
        if name not in self.frames:
            raise InputError(
                f"There is no table {name!r}. Ask for it in output.tables, or for its method in "
                "analysis.methods."
            )
        return self.frames[name]


def analyse(*overrides: str, **groups: Any) -> Tables:
    """Analyse one building in this process. Nothing is written.

        analyse(building={"storeys": 8}, site={"zone": "V"}).summary

    With an IDA the tables have a case for each record.
    Raises InputError for a bad setting, and for a building that cannot be analysed.
    """
    study = _study(overrides, groups)
    require_imported(study.plugins)
    if study.n_cases > 1 and any(
        len(study.levels[k]) > 1 for k in study.levels.keys() - study.pooled
    ):
        raise InputError(f"sweep: it makes {study.n_cases:,} cases. Use pipeline.run for a sweep.")
    import pyarrow as pa

    from pipeline.engine.compute.pooling import pooled_tables
    from pipeline.engine.compute.shard import compute_tables
    from pipeline.engine.execution.memory import require_memory_for
    from pipeline.engine.execution.time_steps import require_few_steps

    require_few_steps(study)
    require_memory_for(study, int(study.shard(0).case_id[0]))
    shards = [compute_tables(study, study.shard(each)) for each in range(study.n_shards)]
    tables = {name: pa.concat_tables(shard[name] for shard in shards) for name in shards[0]}
    for case in tables["cases"].to_pylist():
        if case["status"] != "ok":
            raise InputError(case["message"])
    frames = {name: table.to_pandas() for name, table in tables.items()}

    def read(name: str, columns: list[str]) -> pd.DataFrame:
        return frames[name][columns]

    frames |= {name: table.to_pandas() for name, table in pooled_tables(study, read).items()}
    warn_of_failures(study, read)
    return Tables(frames)


def run(*overrides: str, progress: bool = False, **groups: Any) -> Results:
    """Run a study as the command line does, and return its results.

    run("sweep=infill_patterns", "site.zone=V")
    run(study="my_study.yaml", output={"dir": "ch4", "report": False})
    run(sweep={"grid": {"building": {"storeys": range(3, 13)}}})
    """
    study = _study(overrides, groups)
    with early_report_pool(study) as pool:
        check(study)
        run_and_report(study, pool, progress)
    from pipeline.results import Results

    return Results(study.output_dir, study, warn=False)


def load(folder: str | Path) -> Results:
    """Return the results in a study's output folder, with a warning if they are incomplete."""
    from pipeline.results import Results

    return Results(Path(folder).expanduser())


def _study(overrides: tuple[str, ...], groups: dict[str, Any]) -> Study:
    for each in overrides:
        if not isinstance(each, str):
            raise InputError(
                f"Found a {type(each).__name__} as an argument. Give text such as 'site.zone=V', "
                "or groups by keyword, such as site={'zone': 'V'} or study=path."
            )
    typed, given = parse_overrides(overrides), plain(groups)
    for key in sorted(typed.keys() & given.keys()):
        raise InputError(f"{key}: it is given as text and as a keyword. Keep one.")
    study = study_from_overrides(given | typed)
    notes = list(study.notes)
    if "building.file" in study.inputs:
        from pipeline.render.findings.model_summary import model_summaries, remark_line

        for echo in model_summaries(study):
            notes += [f"{echo.name}: {remark_line(r)}" for r in echo.remarks if r.kind == "warning"]
    for note in notes:
        warnings.warn(note, stacklevel=3)
    return study
