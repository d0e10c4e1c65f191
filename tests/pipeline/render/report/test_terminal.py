import io
from contextlib import redirect_stdout

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.render.document.nodes import Column, Table
from pipeline.render.document.terminal import say, table_lines, wrapped


def say_wrapped(text):
    print(*wrapped(text), sep="\n")


def say_table(table):
    print(*table_lines(table), sep="\n")


def printed(encoding, function, *arguments):
    console = io.TextIOWrapper(io.BytesIO(), encoding=encoding, newline="\n")
    with redirect_stdout(console):
        function(*arguments)
    console.seek(0)
    return console.read()


@pytest.mark.parametrize("encoding", ["ascii", "cp437", "cp1252", "utf-8"])
@given(text=st.text(st.characters()))
def test_any_text_prints_on_any_console(encoding, text):
    for function, argument in (
        (say_wrapped, text),
        (say_table, Table(text, [Column(text, [text, None])], note=text)),
    ):
        assert "\x1b" not in printed(encoding, function, argument)
    assert printed(encoding, say, text).count("\n") == 1


def test_units_are_spelled_out_where_the_console_lacks_them():
    assert printed("cp1252", say, "kN·m, kN/m², \u0915") == "kN.m, kN/m2, \\u0915\n"


def test_a_narrow_console_never_cuts_a_number(monkeypatch):
    monkeypatch.setenv("COLUMNS", "20")
    table = Table("T", [Column("Storey", [2, 1]), Column("Base shear (kN)", [123456.7, None])])
    assert printed("ascii", say_table, table).splitlines()[2:] == [
        "             Base",
        "            shear",
        "  Storey     (kN)",
        "  ------  -------",
        "       2  123,457",
        "       1        -",
    ]
