"""The 3D view, used by clicking, against the stored tables of the same building."""

import numpy as np
import pytest

import pipeline

BAYS_M, HEIGHT_M = 5, 3
HINGE_WORDS = {"IO": "Yielded, within IO", "LS": "IO to LS", "CP": "LS to CP"}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Two storeys with the ground storey open, and a sheet."""
    return pipeline.run(
        "executor=serial",
        building={
            "storeys": 2,
            "bays_x_m": [BAYS_M] * 2,
            "bays_y_m": [BAYS_M],
            "storey_height_m": HEIGHT_M,
            "column_mm": 350,
        },
        infill={"pattern": "open_ground"},
        site={"zone": "V"},
        analysis={"methods": ["static", "pushover"]},
        pushover={"directions": ["x"], "senses": ["negative"]},
        style={"dpi": 50, "formats": ["png"]},
        sweep={"figures": [{"kind": "bars", "x": "direction", "y": "period_s"}]},
        output={"dir": tmp_path_factory.mktemp("viewer"), "tables": ["members", "hinges"]},
    )


@pytest.fixture(scope="module")
def reader(results, visit):
    with visit(results.folder / "cases" / "case_0.html", "#viewer", width=700) as reader:
        yield reader


def points_of(trace):
    points = np.array([trace[axis] for axis in "xyz"], float).T
    return points[~np.isnan(points[:, 0])]


def named(reader, name):
    return [trace for trace in reader.traces() if trace["name"] == name]


def column_points(reader):
    """(column, foot or middle or top, x y z)."""
    lines = [points_of(t).reshape(-1, 3, 3) for t in reader.traces() if t.get("mode") == "lines"]
    return next(each for each in lines if len(each) == 12 and np.ptp(each[0, :, 2]) > 1)


def test_the_building_has_its_infill_above_the_open_storey_and_turns(reader):
    reader.choose({"View": "The building"})
    (infill,) = map(points_of, named(reader, "Infill"))
    assert infill.min(axis=0).tolist() == [0, 0, HEIGHT_M]
    assert infill.max(axis=0).tolist() == [2 * BAYS_M, BAYS_M, 2 * HEIGHT_M]
    assert len(infill) == 4 * 6

    def eye():
        return reader.find(".plot").evaluate("plot => Object.values(plot.layout.scene.camera.eye)")

    before, box, mouse = eye(), reader.find(".plot").bounding_box(), reader.page.mouse
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 120, y, steps=3)
    mouse.up()
    turned = eye()
    assert turned != pytest.approx(before, abs=0.1)
    reader.click("Closer")
    assert np.hypot(*eye()[:2]) == pytest.approx(0.8 * np.hypot(*turned[:2]), rel=0.02)
    reader.click("Reset the view")
    assert eye() == pytest.approx(before)


def test_the_modes_are_the_stored_ones_and_swing(reader, results):
    reader.choose({"View": "Modes"})
    modes = results.modes
    labels = [f"Mode {each.mode}: {each.period_s:#.3g} s" for each in modes.itertuples()]
    assert reader.options("Mode") == labels
    grid = np.array([(x, y) for x in (0, BAYS_M, 2 * BAYS_M) for y in (0, BAYS_M)])

    def roof_movement():
        tops = column_points(reader)[:, 2]
        tops = tops[tops[:, 2] == 2 * HEIGHT_M, :2]
        rest = grid[np.linalg.norm(tops[:, None] - grid, axis=2).argmin(axis=1)]
        return rest - grid.mean(axis=0), tops - rest

    reader.choose({"Mode": labels[modes.mass_ratio_rz.argmax()]})
    arm, moved = roof_movement()
    assert np.abs(moved).max() > 0.1
    assert (arm * moved).sum(axis=1) == pytest.approx(0, abs=1e-3)  # it turns about its centre

    reader.choose({"Mode": labels[modes.mass_ratio_y.argmax()]})
    moved = roof_movement()[1]
    assert moved == pytest.approx(np.tile([0, moved[0, 1]], (6, 1)), abs=1e-3)
    first = str(reader.traces())
    reader.find(".play").click()
    for _ in range(200):
        if str(reader.traces()) != first:
            break
        reader.page.wait_for_timeout(50)
    assert str(reader.traces()) != first
    reader.click("Pause")


def test_each_member_has_the_colour_of_its_stored_force(reader, results):
    reader.choose({"View": "Member forces", "Load": "Equivalent static, along y"})
    members = results.table("members").query("direction == 'y' and kind != 'infill'")
    moments = members.set_index("member").filter(regex="^moment.*knm").abs().max(axis=1)
    seen = []
    for trace in (each for each in reader.traces() if each["name"].endswith("kN·m")):
        low, _, high, _ = trace["name"].split()
        own = [int(text.split("member ")[1].split(":")[0]) for text in trace["hovertext"][::4]]
        assert moments[own].between(float(low), float(high)).all()
        seen += own
    assert sorted(seen) == moments.index.tolist()
    assert f"The largest shown is {moments.max():.4g} kN·m (column" in reader.text(".said")
    reader.choose({"Members": "Beams"})
    beams = moments[members.query("kind == 'beam'").member]
    assert f"is {beams.max():.4g} kN·m (beam" in reader.text(".said")


def test_the_hinges_form_along_the_curve_as_the_tables_have_them(reader, results):
    reader.choose({"View": "Hinges in a push"})
    (push,) = results.performance.itertuples()
    assert f"Roof {push.target_mce_mm:.4g} mm" in reader.text(".said")
    assert f"base shear {push.base_shear_mce_kn:.4g} kN" in reader.text(".said")
    gain = int(reader.text(".said").split("magnified ")[1].split()[0])
    tops = column_points(reader)[:, 2]
    roof = tops[tops[:, 2] == 2 * HEIGHT_M, 0].mean() - BAYS_M
    assert roof == pytest.approx(-gain * push.target_mce_mm / 1000, rel=1e-4)

    hinges = results.table("hinges").query("action == 'moment' and level != 'elastic'")
    worst = hinges.level.map(list(HINGE_WORDS).index).groupby([hinges.member, hinges.end]).max()
    assert len(worst) >= 6
    for level, words in enumerate(HINGE_WORDS.values()):
        texts = [text for trace in named(reader, words) for text in trace["hovertext"]]
        shown = sorted(int(text.split("member ")[1].split(":")[0]) for text in texts)
        assert shown == [member for member, _ in worst.index[worst == level]]

    slider = reader.find(".stop input")
    slider.press("Home")
    reader.wait()
    assert "Roof 0 mm, base shear 0 kN" in reader.text(".said")
    assert not [words for words in HINGE_WORDS.values() if named(reader, words)]
    slider.press("End")
    reader.wait()
    assert f"Roof {push.end_displacement_mm:.4g} mm" in reader.text(".said")
    reader.click("DBE target")
    assert f"Roof {push.target_dbe_mm:.4g} mm" in reader.text(".said")


def test_a_slab_that_turns_inward_is_cut_into_triangles_that_cover_it(reader):
    script = reader.page.locator("#explorer script[type=module]").text_content()
    script = script[: script.index("// Starts each part")]
    plan = [(6, 0), (6, 2), (2, 2), (2, 4), (2, 6), (0, 6), (0, 0), (3, 0)]
    corners = [[x, y, 3] for x, y in plan]
    ears = reader.page.evaluate(f"face => {{{script}; return earsOf(face)}}", corners)
    areas = [np.linalg.det(np.diff(np.array(plan)[ear], axis=0)) / 2 for ear in ears]
    assert sum(map(abs, areas)) == pytest.approx(6 * 2 + 2 * 4)


def test_given_storeys_are_a_stick_that_is_drawn_flat_without_webgl(run, visit, page_of):
    results = run(building={"storeys": 3, "storey_stiffness_kn_m": [9e4, 8e4, 7e4]})
    with visit(page_of(results), "#viewer", width=360, webgl=False) as reader:
        assert "no WebGL" in reader.text(".alert")
        assert "floor masses on springs" in reader.text(".said")
        reader.choose({"View": "Member forces", "Load": "Equivalent static, along x"})
        shear = results.summary.query("direction == 'x' and method == 'static'").base_shear_kn
        assert f"The largest shown is {shear.item():.4g} kN (storey 1)" in reader.text(".said")
        assert reader.find(".plot .scatterlayer .js-line").count() >= 3
        reader.choose({"View": "Hinges in a push"})
        assert "Add pushover to analysis.methods" in reader.text(".alert")
