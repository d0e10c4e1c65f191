import numpy as np
import pytest

from pipeline.render.figures.kind import NothingToDraw

METHODS = {"methods": ["spectrum", "history"]}


@pytest.fixture(scope="module")
def elastic(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    for peak_g in (0.1, 0.3):
        np.savetxt(folder / f"{peak_g}.txt", peak_g * np.sin(np.arange(600) * np.pi / 30))
    return run(analysis=METHODS, history={"record": folder, "dt_s": 0.005, "units": "g"})


@pytest.fixture(scope="module")
def reduced(run):
    history = {"record": "artificial_1", "scaling": "spectrum"}
    return run("code.edition=2002", analysis=METHODS, history=history)


def test_records_are_drawn_in_g_under_their_names(elastic, figure):
    plot, _ = figure(elastic, kind="records")
    named = {ax.get_title(): ax.texts[0].get_text() for ax in plot.figure.axes}
    assert named == {"0.1.txt": "peak 0.10 g", "0.3.txt": "peak 0.30 g"}
    assert plot.figure.axes[1].lines[0].get_ydata().max() == pytest.approx(0.3)


def test_an_artificial_record_lies_on_the_elastic_spectrum_and_says_what_it_is(reduced, figure):
    plot, caption = figure(reduced, kind="record_spectra")
    period, code = plot.legend["IS 1893:2002, before I/R"].get_data()
    assert code.max() == pytest.approx(0.12 * 2.5)
    matched = (period >= 0.1) & (period <= 3)
    record = plot.legend["artificial_1"].get_ydata()
    np.testing.assert_allclose(record[matched], code[matched], rtol=0.15)
    assert "not earthquakes" in caption


def test_the_roof_history_peaks_where_the_summary_says_also_when_scaled(reduced, figure):
    plot, caption = figure(reduced, kind="roof_history", direction="y")
    stored = reduced.summary.query("method == 'history' and direction == 'y'").iloc[0]
    time, roof = plot.figure.axes[0].lines[0].get_data()
    assert stored.scale_factor > 1
    assert np.abs(roof).max() == pytest.approx(stored.roof_displacement_mm, rel=0.01)
    assert time[np.abs(roof).argmax()] == pytest.approx(stored.roof_displacement_time_s, abs=0.01)
    assert "artificial records are reduced by I/R" in caption


def test_elastic_peaks_stand_without_design_values_or_the_drift_limit(elastic, figure):
    plot, caption = figure(elastic, kind="peak_profiles")
    assert list(plot.legend) == ["Time history, mean", "Time history, envelope"]
    least = elastic.storeys.query("case_id == 0 and method == 'history' and direction == 'x'")
    for line, times in zip(plot.legend.values(), (2, 3), strict=True):
        np.testing.assert_allclose(line.get_xdata(), 100 * times * least.drift_ratio)
    assert "elastic" in caption


def test_reduced_peaks_stand_beside_the_spectrum_method(reduced, figure):
    plot, _ = figure(reduced, kind="peak_profiles", x="shear_kn")
    assert list(plot.legend) == ["Response spectrum", "Time history"]


@pytest.mark.parametrize("kind", ["records", "record_spectra", "roof_history", "peak_profiles"])
def test_a_study_without_records_has_nothing_to_draw(grid, figure, kind):
    with pytest.raises(NothingToDraw):
        figure(grid, kind=kind)


def test_results_by_record_are_those_of_the_history(elastic, figure):
    plot, _ = figure(elastic, kind="lines", x="history.record", y="base_shear_kn")
    weak, strong = plot.figure.axes[0].lines[0].get_ydata()
    assert strong == pytest.approx(3 * weak)
