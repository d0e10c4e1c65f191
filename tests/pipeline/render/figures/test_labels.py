import pytest

from pipeline.render.vocabulary import labels

TIMES = "\N{MULTIPLICATION SIGN}"


@pytest.mark.parametrize(
    ("column", "label"),
    [
        ("drift_ratio", "Storey drift (%)"),
        ("stiffness_kn_m", "Storey stiffness (kN/m)"),
        ("base_moment_knm", "Overturning moment (kN·m)"),
        ("roof_displacement_mm", "Roof displacement (mm)"),
        ("torsion_ratio", "Edge / mean displacement"),
    ],
)
def test_axes_carry_words_and_units(column, label):
    assert labels.axis_label(column) == label


@pytest.mark.parametrize(
    ("column", "value", "label"),
    [
        ("infill.pattern", "open_ground", "Open ground storey"),
        ("infill.pattern", "OFFF", "OFFF"),
        ("building.column_mm", "[300, 450]", f"300 {TIMES} 450"),
        ("building.column_mm", "[[500, 500], [300, 400]]", f"500 {TIMES} 500; 300 {TIMES} 400"),
        ("building.bays_x_m", "[4.5, 2, 4.5]", "4.5, 2, 4.5"),
        ("building.bays_x_m", "[3.5, 3.5, 3.5, 3.5]", f"4 {TIMES} 3.5"),
        ("variant", "as_built [1, ]", "as_built [1, ]"),
        ("infill.strut", "paulay_priestley", "Paulay and Priestley strut"),
        ("site.spectrum", "null", "Code spectrum"),
        ("analysis.cracked", True, "Yes"),
    ],
)
def test_values_read_as_an_engineer_writes_them(column, value, label):
    assert labels.value_label(column, value) == label


def test_values_stand_in_their_natural_order():
    assert labels.ordered("site_zone", ["V", "II", "IV", "III"]) == ["II", "III", "IV", "V"]
    assert labels.ordered("site_soil", ["soft", "hard", "medium"]) == ["hard", "medium", "soft"]
    assert labels.ordered("building_storeys", [10, 9, 100]) == [9, 10, 100]
    assert labels.ordered("variant", ["b", "a", "b"]) == ["b", "a"]


def test_an_author_keeps_the_capital_inside_a_sentence():
    assert labels.in_sentence(labels.value_label("infill.strut", "holmes")) == "Holmes strut"
