"""The chapter for Word, read back as a document and as LibreOffice sets it."""

import io
import re
import shutil
import subprocess
from pathlib import Path

import docx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pipeline
from pipeline.cli import main
from pipeline.render.document.nodes import Column, Paragraph, Section, Table
from pipeline.render.document.word import word_bytes
from pipeline.render.vocabulary.text import one_line

NAME = "</w:t> & \x07{ PAGE } $x_1$ \u0915"
SWEEP = {
    "name": NAME,
    "variants": {
        one_line(NAME): {"infill": {"pattern": "full"}},
        "B": {"infill": {"pattern": "bare"}},
    },
    "figures": [{"kind": "bars", "caption": NAME, "x": "variant", "y": "base_shear_kn"}],
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("word") / "study"
    overrides = ("executor=serial", "analysis.model=shear", "style.formats=[svg]")
    pipeline.run(*overrides, "style.width_mm=120", sweep=SWEEP, output={"dir": str(folder)})
    return folder


@pytest.fixture(scope="module")
def document(folder):
    return docx.Document(folder / "report.docx")


def reread(*blocks, title=""):
    return docx.Document(io.BytesIO(word_bytes(Section(title, blocks))))


def test_it_has_real_headings_and_keeps_names_as_text(document):
    headings = [(p.style.name, p.text) for p in document.paragraphs if "Head" in p.style.name]
    assert headings[0] == ("Heading 1", one_line(NAME))
    assert [text for style, text in headings if style == "Heading 2"] == [
        "Main findings",
        "Method",
        "Results in detail",
        "Appendix",
    ]
    codes = {code.split()[0] for code in document.element.xpath("//w:instrText/text()")}
    assert codes == {"SEQ", "REF"}


def test_captions_count_up_and_each_reference_shows_its_caption_s_number(document):
    marked = {}
    for caption in document.element.xpath("//w:p[w:bookmarkStart]"):
        (name,), (code,) = map(caption.xpath, ("*/@w:name", "*/w:instrText/text()"))
        marked[name] = caption.text.partition(".")[0]
        assert code.split()[:2] == ["SEQ", marked[name].split()[0]]
    for kind in ("Figure", "Table"):
        numbers = [int(text.split()[1]) for text in marked.values() if text.startswith(kind)]
        assert numbers == list(range(1, len(numbers) + 1)) != []
    references = document.element.xpath("//w:r[starts-with(w:instrText, ' REF')]")
    assert references
    for code in references:
        name = code.xpath("w:instrText/text()")[0].split()[1]
        assert code.getnext().getnext().text == marked[name]


def test_tables_hold_the_stored_results_under_headings_that_repeat(document, folder):
    repeating = document.element.xpath("//w:tbl/w:tr[1]/w:trPr/w:tblHeader")
    assert len(repeating) == len(document.tables)
    rows = ([[cell.text for cell in row.cells] for row in t.rows] for t in document.tables)
    top, *body = next(r for r in rows if r[0][:2] == ["Along", "Variant"] and "Period (s)" in r[0])
    stored = pipeline.load(folder).summary.query("method == 'spectrum'").sort_values("direction")
    periods = [float(row[top.index("Period (s)")]) for row in body]
    assert periods == pytest.approx(stored.period_s.tolist(), abs=5e-4)


def test_figures_are_as_wide_as_they_were_drawn_even_when_no_png_is_saved(document):
    assert {round(shape.width.mm) for shape in document.inline_shapes} == {120}


def test_a_wide_table_is_set_in_parts_that_lose_nothing():
    numbers = [Column(f"Result {i}", [1000.5 + i, -2.0], 1) for i in range(30)]
    tables = reread(Table("Wide", [Column("Name", ["a", "b"]), *numbers], "wide")).tables
    parts = [[cell.text for cell in table.rows[1].cells] for table in tables]
    assert len(parts) > 1
    assert {part[0] for part in parts} == {"a"}
    assert [text for part in parts for text in part[1:]] == [f"1,0{i:02}.5" for i in range(30)]
    assert all(149 < sum(c.width.mm for c in table.columns) < 150.1 for table in tables)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.text(st.characters() | st.sampled_from("<>&\"'\x00\x0b\ud800\uffff"), max_size=300))
def test_any_text_comes_back(text):
    table = Table(text, [Column(text, [text])], "t", note=text)
    document = reread(Paragraph([text]), table, title=text)
    wanted = one_line(text).replace(" %", "\xa0%")
    assert [p.text for p in document.paragraphs] == [wanted, wanted, f"Table 1. {wanted}", wanted]
    assert [row.cells[0].text for row in document.tables[0].rows] == [wanted, wanted]


def test_a_file_that_word_has_open_is_named_and_the_rest_is_written(
    folder, tmp_path, monkeypatch, caplog
):
    copy, write = Path(shutil.copytree(folder, tmp_path / "copy")), Path.write_bytes
    (copy / "report.html").unlink()

    def locked(path, content):
        if path.suffix == ".docx":
            raise PermissionError(13, "Permission denied", str(path))
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", locked)
    assert main(["task=report", f"output.dir={copy}"]) == 0
    assert "report.docx was not replaced, and still holds the earlier report" in caplog.text
    assert (copy / "report.html").exists()


def test_libreoffice_numbers_the_captions_as_they_were_cached(document, folder, tmp_path):
    if not (program := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed (Debian: libreoffice-writer)")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "txt:Text (encoded):UTF8"]
    subprocess.run([*command, folder / "report.docx"], cwd=tmp_path, check=True, timeout=300)
    labels = re.compile(r"^(?:Figure|Table) \d+\. ", re.MULTILINE)
    cached = labels.findall("\n".join(p.text for p in document.paragraphs))
    assert labels.findall((tmp_path / "report.txt").read_text(encoding="utf-8")) == cached != []
