"""A manuscript as a Word document, with captions and cross-references that Word renumbers."""

import io
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.shape import CT_Inline
from docx.shared import Emu, Mm

from pipeline.render.figures.draw import SavedFigure
from pipeline.render.findings.prose import Heading, Paragraph, Piece, Reference, Symbols
from pipeline.render.findings.table import Table
from pipeline.render.report.manuscript import Block, reference_to
from pipeline.render.report.word_styles import TEXT_WIDTH_MM, empty_chapter
from pipeline.render.report.word_tables import table_xml
from pipeline.render.report.word_text import BOLD, KEEP, Label, paragraph, run
from pipeline.render.vocabulary.text import one_line

TALLEST_FIGURE_MM = 210  # which leaves its caption room on the page
_RAISED = {
    "": "",
    "_": '<w:vertAlign w:val="subscript"/>',
    "^": '<w:vertAlign w:val="superscript"/>',
}


def word_bytes(title: str, blocks: Sequence[Block]) -> bytes:
    document, labels = empty_chapter(title), _labels(title, blocks)
    parts = []
    for block, following in zip_longest(blocks, blocks[1:]):
        if isinstance(block, Heading):
            parts.append(paragraph(run(block.text), f"Heading{block.level}"))
        elif isinstance(block, Paragraph):
            lead = run(f"{block.lead} ", BOLD) if block.lead else ""
            runs = "".join(each for piece in block.pieces for each in _runs(piece, labels))
            style = "ListBullet" if block.bullet else "BodyText"
            parts.append(
                paragraph(lead + runs, style, KEEP * isinstance(following, Table | SavedFigure))
            )
        elif isinstance(block, Table):
            parts.append(table_xml(block, labels[reference_to(block)]))
        else:
            parts.append(_figure(document, block, labels[reference_to(block)]))
    body = document.element.body
    written = parse_xml(f"<w:body {nsdecls('w')}>{''.join(parts)}</w:body>")
    body[:0] = written
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _labels(title: str, blocks: Sequence[Block]) -> dict[Reference, Label]:
    """Bookmarks go by the title too, so that two studies can be pasted into one thesis."""
    first = 100_000_000 + zlib.crc32(one_line(title).encode()) % 800_000 * 1000
    counts, labels = Counter[str](), dict[Reference, Label]()
    for block in blocks:
        if isinstance(block, Table | SavedFigure):
            reference = reference_to(block)
            counts[reference.kind] += 1
            labels[reference] = Label(reference.kind, counts[reference.kind], first + len(labels))
    return labels


def _runs(piece: Piece, labels: Mapping[Reference, Label]) -> Iterator[str]:
    if isinstance(piece, Reference):
        yield labels[piece].reference()
    elif isinstance(piece, Symbols):
        for place, text, italic in piece.spans():
            yield run(text, "<w:i/>" * italic + _RAISED[place])
    else:
        yield run(piece)


def _figure(document: Document, figure: SavedFigure, label: Label) -> str:
    """At the size for which it was drawn, unless that is larger than the page."""
    content = figure.paths["png"].read_bytes() if "png" in figure.paths else figure.preview
    link, image = document.part.get_or_add_image(io.BytesIO(content))
    scale = min(1, Mm(TEXT_WIDTH_MM) / image.width, Mm(TALLEST_FIGURE_MM) / image.height)
    size = (Emu(round(scale * side)) for side in (image.width, image.height))
    inline = CT_Inline.new_pic_inline(label.number, link, f"{figure.name}.png", *size)
    inline.docPr.set("descr", one_line(figure.caption))
    drawing = f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>"
    return paragraph(drawing, "Figure") + label.caption(figure.caption)
