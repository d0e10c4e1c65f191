"""The functions of `seiscore.io`, as a notebook calls them."""

import subprocess
import sys

import numpy as np
import pytest

import pipeline
from seiscore import io
from seiscore.arrays import take
from seiscore.model.weights import taken_off_masses
from seiscore.seismic.structure import solve_structure
from seiscore.solvers.linear.floors import ModelOptions
from seiscore.solvers.linear.frame.model import frame_model

BUILDING = {
    "building": {"storeys": 3, "bays_x_m": [4, 5], "bays_y_m": [4], "plinth_m": 1.2},
    "infill": {"pattern": "open_ground"},
    "ground": {"support": "pinned"},
}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("write", "name"), [(io.write_staad, "a.std"), (io.write_etabs, "a.e2k")])
def test_a_written_building_is_read_back_with_its_periods(analysed, tmp_path, write, name):
    case = analysed(**BUILDING)
    write(tmp_path / name, case.structure, case.code)
    building = io.read_building(str(tmp_path / name))
    masses, options = (
        taken_off_masses(building),
        ModelOptions(1, 1, False, True, np.zeros(1), False, "none"),
    )
    again = solve_structure(building, masses, frame_model(building, masses, options))
    assert masses.weight == pytest.approx(case.structure.masses.weight)
    assert again.modes["x"].period == pytest.approx(case.structure.modes["x"].period, rel=1e-6)


def test_what_a_file_cannot_hold_is_a_warning(analysed, tmp_path):
    case = analysed(analysis={"model": "shear"})
    with pytest.warns(UserWarning, match="a.std: The case is a shear model"):
        io.write_staad(tmp_path / "a.std", case.structure, case.code)


@pytest.mark.parametrize("write", [io.write_staad, io.write_etabs, io.write_opensees])
def test_a_batch_of_several_is_refused(analysed, tmp_path, write):
    case = analysed()
    with pytest.raises(pipeline.InputError, match="this batch has 2"):
        write(tmp_path / "a", take(case.structure, np.array([0, 0])), case.code)
    assert not (tmp_path / "a").exists()


def test_the_script_is_python_that_holds_the_model(analysed, tmp_path):
    case = analysed(**BUILDING)
    io.write_opensees(tmp_path / "a.py", case.structure, case.code, "Three storeys")
    text = (tmp_path / "a.py").read_text(encoding="ascii")
    compile(text, "a.py", "exec")
    assert "TITLE = 'Three storeys'" in text
    assert text.count("    ('column', ") == 6 * 4


def test_a_record_is_read_without_the_pipeline(tmp_path):
    (tmp_path / "a.txt").write_text("0.1\n-0.3\n0.2\n", encoding="ascii")
    code = (
        "import sys, seiscore.io as io; record = io.read_record(sys.argv[1], 0.02, 'g');"
        "print(record.dt_s, record.acceleration_m_s2.min().round(4), 'pipeline' in sys.modules)"
    )
    said = subprocess.run(
        [sys.executable, "-c", code, tmp_path / "a.txt"], capture_output=True, text=True
    )
    assert said.stdout.split() == ["0.02", "-2.943", "False"], said.stderr


@pytest.mark.parametrize("read", [io.read_building, io.read_record])
def test_a_missing_file_is_the_pipelines_input_error(tmp_path, read):
    with pytest.raises(pipeline.InputError, match="no such file"):
        read(tmp_path / "none.std")
