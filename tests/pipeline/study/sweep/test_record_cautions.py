"""What is said of a set of records before any is run."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pipeline.cli import main
from seiscore.records.copies import find_copies


def noise(seed, points=1500):
    return 0.1 * np.random.default_rng(seed).standard_normal(points)


def plan(folder, capsys, **records):
    for name, values in records.items():
        rows = "".join(f"{value:.4g}\n" for value in values)
        (folder / f"{name}.txt").write_text(f"dt = 0.02 s\nUnits: g\n{rows}", encoding="utf-8")
    assert main(["task=plan", "analysis.methods=[ida]", f"history.record={folder}"]) == 0
    return " ".join("".join(capsys.readouterr()).split())


@given(st.integers(0, 99), st.floats(0.01, 100), st.sampled_from([1, -1]), st.integers(0, 2000))
def test_a_copy_is_found_whatever_its_factor_and_the_calm_after_it(seed, factor, sign, calm):
    copy = np.pad(sign * factor * noise(seed), (0, calm))
    assert find_copies([0.02] * 3, [noise(seed), noise(seed + 1), copy]) == [[0, 2]]


def test_the_same_values_at_another_step_are_another_record():
    assert find_copies([0.02, 0.01], [noise(0), noise(0)]) == []


def test_long_records_with_one_offset_are_not_copies():
    assert find_copies([0.01] * 2, [noise(seed, 100_900) + 1 for seed in (0, 1)]) == []


def test_copies_are_named(tmp_path, capsys):
    said = plan(tmp_path, capsys, a=noise(0), b=noise(1), c=-2.5 * noise(0), d=noise(0))
    assert "more than once, but for its scale or sign: a.txt = c.txt = d.txt." in said


def test_a_record_in_the_wrong_unit_is_called_weak(tmp_path, capsys):
    weak = noise(1) * 0.3 / np.abs(noise(1)).max() / 981
    assert "when scaled up: b.txt (0.00031 g). Check" in plan(tmp_path, capsys, a=noise(0), b=weak)


def test_nothing_is_said_of_a_sound_set(tmp_path, capsys):
    assert "Note" not in plan(tmp_path, capsys, a=noise(0), b=noise(1))
