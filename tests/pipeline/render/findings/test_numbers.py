import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.render.document.nodes import Column, Table
from pipeline.render.vocabulary.text import fixed, number, share


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1234.56, "1,235"),
        (5_180_628.964, "5,180,629"),
        (0.00400, "0.004"),
        (9.99996, "10"),
        (100.0, "100"),
        (-1e-12, "0"),
    ],
)
def test_a_number_has_four_figures_and_no_exponent(value, text):
    assert number(value) == text


@given(st.floats(1e-4, 1e12))
def test_a_number_reads_back_within_its_last_figure(value):
    assert float(number(value).replace(",", "")) == pytest.approx(value, rel=5.1e-4)


def test_no_change_has_no_sign():
    assert [fixed(v, 1, signed=True) for v in (0.04, -0.04, 2, -2)] == [
        "0.0",
        "0.0",
        "+2.0",
        "-2.0",
    ]


def test_a_share_is_all_or_none_only_when_it_is():
    shares = [share(part, 1000) for part in (0, 1, 500, 999, 1000)]
    assert shares == ["0 %", "under 1 %", "50 %", "over 99 %", "100 %"]


def test_a_thinned_table_keeps_its_ends_and_its_baseline_and_says_so():
    table = Table("", [Column("n", range(1000))], "long", marked=(7,)).thinned(5)
    assert [texts[0] for texts, _ in table.lines()] == ["0", "7", "250", "500", "749", "999"]
    assert table.note == "6 of 1,000 rows are printed; long.csv has them all."
