import os
import sys
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pipeline
from pipeline.cli import main
from pipeline.engine.compute.memory_use import SIZE_KEYS, building_bytes, upper_bound_bytes
from pipeline.engine.compute.shard import compute_tables
from pipeline.engine.execution import limits, local, pool
from pipeline.engine.execution.job import Job, open_job
from pipeline.engine.execution.memory import largest_case, require_memory
from pipeline.engine.execution.run import run_study
from pipeline.errors import InputError
from pipeline.study.sweep.compose import compose_study

GB = 2**30
MEMBERS = "output.tables=[members]"


def building(storeys, bays):
    return [f"building.storeys={storeys}", *(f"building.bays_{d}_m={[4] * bays}" for d in "xy")]


HUGE = [*building(100, 30), MEMBERS]


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Of 64 GB and no limits. Gives a function that writes its cgroup files."""
    monkeypatch.setattr(limits, "_machine_bytes", lambda: 64 * GB)
    monkeypatch.setattr(limits, "_OWN_GROUPS", tmp_path / "own")
    monkeypatch.setattr(limits, "_GROUPS", tmp_path)
    monkeypatch.setattr(limits, "_ulimit", list)
    for name in [name for name in os.environ if name.startswith("SLURM_")]:
        monkeypatch.delenv(name)

    def write(files):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{content}\n", encoding="ascii")

    return write


@pytest.fixture
def container(machine):
    machine({"own": "0::/", "memory.max": 6 * GB})


def least_gb():
    return min(limit.size for limit in limits.memory_limits()) / GB


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, 64),
        ({"own": "0::/", "memory.max": "max"}, 64),
        ({"own": "0::/", "memory.max": 3 * GB}, 3),
        ({"own": "0::/job/step", "job/memory.max": 2 * GB, "job/step/memory.max": "max"}, 2),
        ({"own": "0::/job", "other/memory.max": 2 * GB}, 64),
        ({"own": "4:memory:/job\n0::/", "memory/job/memory.limit_in_bytes": 5 * GB}, 5),
        ({"own": "4:cpu,memory:/unseen", "memory/memory.limit_in_bytes": 4 * GB}, 4),
    ],
)
def test_the_limit_of_a_cgroup_or_one_above_it(machine, files, expected):
    machine(files)
    assert least_gb() == expected


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"MEM_PER_NODE": "4096"}, 4),
        ({"MEM_PER_CPU": "1024", "CPUS_ON_NODE": "3"}, 3),
        ({"MEM_PER_NODE": "0"}, 64),
        ({"MEM_PER_NODE": "plenty"}, 64),
    ],
)
def test_the_limit_of_a_slurm_job(machine, monkeypatch, variables, expected):
    for name, value in variables.items():
        monkeypatch.setenv(f"SLURM_{name}", value)
    assert least_gb() == expected


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")
def test_a_ulimit_refuses_a_large_building_at_once(processes, folder):
    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (6 * GB, 6 * GB))

    run = processes.start("-m", "pipeline", *HUGE, f"output.dir={folder}", preexec_fn=cap)
    (line,) = run.communicate(timeout=120)[1].splitlines()
    assert run.returncode == 2
    assert "100 storeys and 30 x 30 bays, needs about" in line
    assert not folder.exists()


def test_every_task_refuses_alike_and_the_advice_holds(container, folder, capsys):
    said = set()
    for task in ("plan", "run", "case"):
        assert main([*HUGE, f"task={task}", f"output.dir={folder}"]) == 2
        said.add(capsys.readouterr().err.strip())
    for call in (pipeline.analyse, pipeline.run):
        with pytest.raises(InputError) as refusal:
            call(*HUGE, f"output.dir={folder}")
        said.add(str(refusal.value))
    (line,) = said
    assert "limited to 6.0 GB. Give it more, or leave members out of output.tables" in line
    assert not folder.exists()
    assert main([*building(100, 30), "task=plan"]) == 0


def test_the_largest_case_is_named_unless_it_is_excluded(container):
    sweep = [*HUGE[1:], "sweep.grid.building.storeys=[3,100,20]", "sweep.grid.site.zone=[III,V]"]
    with pytest.raises(InputError, match="Case 2, of 100 storeys"):
        require_memory(compose_study(sweep))
    rest = compose_study([*sweep, "sweep.exclude=[{building.storeys: 100}]"])
    require_memory(rest)
    assert largest_case(rest) == 4


def test_a_slurm_study_is_held_to_its_jobs_and_not_to_the_login_node(container):
    with pytest.raises(InputError, match=r"executor\.memory_gb"):
        require_memory(compose_study([*HUGE, "executor=slurm"]))
    require_memory(compose_study([*HUGE, "executor=slurm", "executor.memory_gb=16"]))


def test_a_clusters_worker_looks_at_its_own_memory(container, tmp_path):
    study = compose_study([*HUGE, "executor=cluster", "executor.address=127.0.0.1:8786"])
    require_memory(study)
    with pytest.raises(InputError, match=r"limited to 6\.0 GB"):
        open_job(*Job(study, tmp_path).publish())


def test_workers_share_the_limit(container, monkeypatch):
    monkeypatch.setattr("dask.system.CPU_COUNT", 64)
    assert [pool.local_workers(asked, 2 * GB) for asked in (1, 8)] == [1, 2]
    assert pool.local_workers(None, 0.6 * GB) <= 5


def test_workers_that_do_not_fit_are_not_dropped_in_silence(machine, compose, monkeypatch):
    machine({"own": "0::/", "memory.max": GB})
    monkeypatch.setattr(local, "_run_in_workers", None)
    with pytest.warns(UserWarning, match="room here for 1 of the 4"):
        assert run_study(compose("executor.workers=4"), progress=False).complete


def test_memory_that_runs_out_all_the_same_is_one_line(folder, monkeypatch, capsys):
    def run_out(*_):
        raise MemoryError

    monkeypatch.setattr(Job, "run", run_out)
    assert main([f"output.dir={folder}"]) == 2
    assert capsys.readouterr().err.startswith("The memory ran out.")


@pytest.mark.parametrize(
    "case",
    [
        [*building(30, 16), "infill.layout=three_sides"],
        [*building(20, 24)],
        [*building(40, 6), MEMBERS],
        [*building(30, 6), MEMBERS, "infill.layout=all"],
        [*building(20, 8), MEMBERS, "ground.slope_deg=40"],
        [*building(20, 8), MEMBERS, "infill.height_ratio=0.6", "infill.part_height_storeys=all"],
        [*building(40, 8), "design.enabled=true"],
        [*building(40, 12), MEMBERS, "analysis.model=shear"],
        [*building(60, 6), MEMBERS, "analysis.methods=[static]"],
        [*building(40, 6), MEMBERS, "analysis.methods=[history]", "history.record=artificial_1"],
        [*building(20, 8), "analysis.methods=[pushover]", "pushover.roof_drift=1e-4"],
    ],
    ids=lambda case: " ".join(case[3:]),
)
def test_the_estimate_is_near_the_traced_peak(case, monkeypatch):
    # Only a small frame fills the spare vector lanes, and the large ones are what matters here.
    monkeypatch.setattr("seiscore.solvers.linear.frame.condense.SHARED_WORK_BYTES", 0)
    small, study = (compose_study(each) for each in ([*building(4, 3), *case[3:]], case))
    compute_tables(small, small.shard(0))
    tracemalloc.start()
    try:
        tables = compute_tables(study, study.shard(0))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert tables["summary"].num_rows
    assert 0.9 < building_bytes(study.settings) / peak < 1.5


_bays = st.lists(st.sampled_from([3.0, 9.0]), min_size=1, max_size=40).map(tuple)
_LISTS = ("removed_columns", "sections", "line_loads", "roof_loads")
_cases = st.fixed_dictionaries(
    {
        "building.file": st.sampled_from([None, "tower.std"]),
        "building.storeys": st.integers(1, 100),
        "building.bays_x_m": _bays,
        "building.bays_y_m": _bays,
        "building.storey_height_m": st.sampled_from([2.5, 4.0, (3.0, 2.0)]),
        "building.plan": st.sampled_from(["rectangle", "L"]),
        "building.secondary_beams": st.integers(0, 2),
        "building.setback_storey": st.sampled_from([None, 2]),
        "building.balcony_m": st.sampled_from([0, 1]),
        **{f"building.{name}": st.just(()) for name in _LISTS},
        "ground.layout": st.sampled_from(["step_back", "split"]),
        "ground.cut_storeys": st.integers(1, 3),
        "ground.slope_deg": st.sampled_from([0, 10, 45]),
        "ground.direction": st.sampled_from("xy"),
        "ground.column_heights_m": st.none(),
        "infill.layout": st.sampled_from(["all", "perimeter", "three_sides"]),
        "infill.height_ratio": st.sampled_from([0.5, 1]),
        "infill.part_height_storeys": st.sampled_from(["all", "ground"]),
        "walls.position": st.sampled_from(["none", "middle"]),
        "braces.position": st.sampled_from(["none", "middle"]),
        "analysis.model": st.sampled_from(["frame", "shear"]),
        "analysis.methods": st.sampled_from([("static",), ("spectrum",), ("history",)]),
        "design.enabled": st.booleans(),
        "output.tables": st.sampled_from([(), ("members",)]),
    }
)


@settings(max_examples=200)
@given(st.lists(_cases, min_size=1, max_size=3))
def test_the_quick_bound_misses_no_case(cases):
    assert set(cases[0]) == set(SIZE_KEYS)
    assert upper_bound_bytes(lambda key: [case[key] for case in cases]) >= max(
        map(building_bytes, cases)
    )
