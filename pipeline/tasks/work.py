"""The tasks that analyse or write. Each imports its libraries when it starts."""

from pipeline.engine.store.layout import STUDY
from pipeline.engine.store.manifest import find_manifest, has_older_formulas
from pipeline.errors import InputError
from pipeline.render.document.terminal import say
from pipeline.render.vocabulary.text import counted
from pipeline.stages import check, early_report_pool, run_and_report
from pipeline.study.plugins import require_imported
from pipeline.study.sweep.study import Study


def run_and_print(study: Study) -> int:
    """Carry out task=run: analyse, write the report, and print the findings."""
    with early_report_pool(study) as pool:
        check(study)
        say(
            f"{study.name}: {counted(study.n_cases, 'case')}, "
            f"{counted(study.n_structures, 'distinct structure')}"
        )
        results = run_and_report(study, pool, progress=True)
    if results.count("summary") == 0:
        reason = next(results.batches("cases", ["message"]))["message"].iloc[0]
        many = f"None of the {study.n_cases:,} cases can be analysed. The first: "
        raise InputError(f"{many if study.n_cases > 1 else ''}{reason}")
    from pipeline.render.report.console import print_findings

    print_findings(results)
    return 0


def redraw(study: Study) -> int:
    """Carry out task=report: write the report again from the stored tables."""
    if find_manifest(study.output_dir) is None:
        raise InputError(
            f"output.dir: {study.output_dir} holds no results. Run the study first, or give the "
            "folder of a finished one as output.dir."
        )
    if not _stored_with_older_formulas(study):
        _require_same_study(study)
    study = study.but({"output.report": True})  # the run may have done without
    from pipeline.engine.execution.report_pool import report_pool
    from pipeline.engine.store.lock import folder_lock
    from pipeline.engine.store.results import Results
    from pipeline.render.report.console import print_findings
    from pipeline.render.report.write import write_report

    with folder_lock(study.output_dir), report_pool(study) as pool:
        results = Results(study.output_dir, study, warn=False)
        if results.has_every_case and not (
            results.complete or has_older_formulas(results.manifest)
        ):
            from pipeline.engine.execution.run import run_study

            require_imported(study.plugins)
            run_study(study, progress=False)  # only the pooled tables are left to make
        results = Results(study.output_dir, study)
        write_report(results, pool, progress=True)
    print_findings(results)
    return 0


def write_sheet(study: Study, case_id: int) -> int:
    """Carry out task=case: write one case's calculation sheet, script and models."""
    require_imported(study.plugins)
    _require_same_study(study)
    from pipeline.engine.execution.memory import require_memory_for
    from pipeline.engine.execution.time_steps import require_few_steps
    from pipeline.engine.store.lock import folder_lock
    from pipeline.render.sheet.write import write_case

    require_few_steps(study)
    require_memory_for(study, case_id)
    with folder_lock(study.output_dir):
        for path in write_case(study, case_id):
            say(str(path))
    if study.case_settings(case_id)["building.storey_stiffness_kn_m"] is not None:
        say("There is no STAAD or ETABS model, as the storeys are given by their stiffness.")
    return 0


def validate() -> int:
    """Carry out task=validate: print the worked examples beside our results."""
    from pipeline.validation.run import print_validation

    return 0 if print_validation() else 1


def _stored_with_older_formulas(study: Study) -> bool:
    """Return whether the folder holds this very study, as a release with other formulas ran it.

    Its id is then out of date, so its own settings and input files are compared.
    """
    from pipeline.engine.store.results import Results

    stored = find_manifest(study.output_dir)
    if stored is None or not has_older_formulas(stored):
        return False
    same_files = sorted(stored["input_hashes"].values()) == sorted(study.input_hashes.values())
    return same_files and Results(study.output_dir).study.id == study.id


def _require_same_study(study: Study) -> None:
    stored = find_manifest(study.output_dir)
    if stored is not None and stored["study_id"] != study.id:
        if _stored_with_older_formulas(study):
            raise InputError(
                f"output.dir: {study.output_dir} was analysed before seiscore's formulas last "
                "changed, so a new sheet would not match its tables. Give another output.dir, "
                f"with study={study.output_dir / STUDY}."
            )
        raise InputError(
            f"output.dir: {study.output_dir} holds study {stored['study_id']}, but these settings "
            f"and input files make study {study.id}. Give output.dir alone to use the stored "
            "settings. If an input file, a plugin or seiscore's formulas have changed, run the "
            "study again."
        )
