import pkgutil
import sys
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"
NO_SHARED = "the reference files of ../shared are not beside the project"


def pytest_addoption(parser):
    parser.addoption(
        "--no-skips", action="store_true", help="fail what would be skipped, as .ci/run does"
    )


def pytest_collection_modifyitems(items):
    """Import every module before Hypothesis draws, so that any order of tests draws alike.

    It mixes into its examples the constants of whichever of our modules are imported by then.
    """
    if any(is_hypothesis_test(getattr(item, "obj", None)) for item in items):
        for top in ("seiscore", "pipeline"):
            for module in pkgutil.walk_packages(import_module(top).__path__, f"{top}."):
                if not module.name.endswith("__main__"):
                    import_module(module.name)


@pytest.fixture(scope="module", autouse=True)
def _forget_temporary_modules(tmp_path_factory):
    """Hypothesis would draw from the constants of a plugin that an earlier file of tests wrote."""
    yield
    temporary = str(tmp_path_factory.getbasetemp())
    for name, module in list(sys.modules.items()):
        if str(getattr(module, "__dict__", {}).get("__file__")).startswith(temporary):
            del sys.modules[name]


def refuse_skip(report, config):
    """Only the want of ../shared excuses a skip: its files are not ours to ship."""
    if report.skipped and config.getoption("--no-skips") and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2]
        if SHARED.is_dir() or NO_SHARED not in reason:
            report.outcome, report.longrepr = "failed", f"--no-skips: {reason}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return refuse_skip((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return refuse_skip((yield), collector.config)


@pytest.fixture
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the project."""
    if not SHARED.is_dir():
        pytest.skip(NO_SHARED)
    return SHARED


@pytest.fixture(scope="session")
def analysed():
    """One building's `Analysis`, from the groups of a study file."""
    from pipeline.engine.compute.case import analyse_case
    from pipeline.study.sweep.compose import study_from_overrides

    return lambda **groups: analyse_case(study_from_overrides(groups), 0)
