"""Tables for a thesis, set with booktabs, and a manuscript as a LaTeX document."""

from __future__ import annotations

import textwrap
from collections.abc import Container, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from pipeline.render.findings.prose import Heading, Paragraph, Piece, Reference
from pipeline.render.findings.table import Column, Table
from pipeline.render.report.latex_text import escape

if TYPE_CHECKING:
    from pipeline.render.figures.draw import SavedFigure
    from pipeline.render.report.manuscript import Block

MOST_LINES = 52  # what one page holds in type that can still be read
LONGEST_UNBROKEN = 34
FLOATS_A_PAGE_BREAK = 12  # LaTeX can keep only so many waiting
HEADINGS = ("section", "subsection", "subsubsection")
RAISED = {"_": r"\textsubscript", "^": r"\textsuperscript"}
PREAMBLE = r"""% Compile in this folder, twice: pdflatex report.tex
\documentclass[11pt,a4paper]{article}
\usepackage[margin=30mm]{geometry}
\ifdefined\Umathcode\else\usepackage[T1]{fontenc}\fi
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{array,booktabs,graphicx,longtable}
\graphicspath{{../figures/}}
\renewcommand{\topfraction}{0.95}
\renewcommand{\textfraction}{0.05}
\setlength{\emergencystretch}{3em}"""


def table_tex(table: Table) -> str:
    """A float for \\input. It needs the packages array, booktabs and graphicx."""
    table = table.thinned(max(int(MOST_LINES / _lines_a_row(table)), 2))
    body = [
        " & ".join(_cell(*pair, marked) for pair in zip(table.columns, texts, strict=True)) + r" \\"
        for texts, marked in table.lines()
    ]
    note = rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {escape(table.note)}}}"
    lines = [
        r"\begin{table}[htbp]",
        r"\centering\small\setlength{\tabcolsep}{4pt}",
        rf"\caption{{{escape(table.caption)}}}\label{{tab:{table.name}}}\smallskip",
        # Scaled down, never up, to the height and the width of the page.
        r"\resizebox*{!}{\ifdim\totalheight>.8\textheight.8\textheight\else\totalheight\fi}{%",
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
        rf"\begin{{tabular}}{{{''.join(map(_alignment, table.columns))}}}",
        r"\toprule",
        " & ".join(map(_heading, table.columns)) + r" \\",
        r"\midrule",
        *body,
        r"\bottomrule",
        r"\end{tabular}}}",
        *([note] if table.note else []),
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def document_tex(blocks: Sequence[Block], filed: Container[str]) -> str:
    """A whole document. It reads the tables that are `filed` from their own files."""
    lines, waiting = [PREAMBLE, r"\begin{document}"], 0
    for bullets, group in groupby(blocks, lambda each: isinstance(each, Paragraph) and each.bullet):
        lines += [r"\begin{itemize}"] * bullets
        for block in group:
            if waiting >= FLOATS_A_PAGE_BREAK or (waiting and _starts_a_section(block)):
                lines.append(r"\clearpage")
                waiting = 0
            lines.append(_block(block, filed))
            waiting += not isinstance(block, Heading | Paragraph)
        lines += [r"\end{itemize}"] * bullets
    return "\n".join([*lines, r"\end{document}", ""])


def _starts_a_section(block: Block) -> bool:
    return isinstance(block, Heading) and block.level < len(HEADINGS)


def _block(block: Block, filed: Container[str]) -> str:
    if isinstance(block, Heading):
        return rf"\{HEADINGS[block.level - 1]}*{{{escape(block.text)}}}"
    if isinstance(block, Paragraph):
        lead = rf"\textbf{{{escape(block.lead)}}} " if block.lead else ""
        text = lead + "".join(map(_piece, block.pieces))
        return rf"\item {text}" if block.bullet else f"{text}\n"
    if isinstance(block, Table):
        if block.name in filed:
            return rf"\input{{{block.name}.tex}}"
        return table_tex(block) if any(c.numeric for c in block.columns) else _long_table(block)
    return _figure(block)


def _piece(piece: Piece) -> str:
    if isinstance(piece, Reference):
        return rf"{piece.kind}~\ref{{{piece.kind[:3].lower()}:{piece.name}}}"
    if isinstance(piece, str):
        return escape(piece)
    spans = (
        (RAISED.get(place, r"\textit" * italic), escape(text))
        for place, text, italic in piece.spans()
    )
    return "".join(f"{command}{{{text}}}" if command else text for command, text in spans)


def _long_table(table: Table) -> str:
    """Of text, over as many pages as it needs."""
    sizes = [min(max(column.longest, 12), LONGEST_UNBROKEN) for column in table.columns]
    widths = (rf"\dimexpr{size / sum(sizes):.3f}\linewidth-2\tabcolsep" for size in sizes)
    columns = "".join(rf">{{\raggedright\arraybackslash}}p{{{width}}}" for width in widths)
    top = " & ".join(escape(column.heading) for column in table.columns)
    lines = [
        rf"{{\small\begin{{longtable}}{{{columns}}}",
        rf"\caption{{{escape(table.caption)}}}\label{{tab:{table.name}}}\\",
        *(rf"\toprule {top} \\ \midrule\{end}" for end in ("endfirsthead", "endhead")),
        r"\bottomrule\endfoot",
        *(" & ".join(map(escape, texts)) + r" \\" for texts, _ in table.lines()),
        r"\end{longtable}}",
    ]
    return "\n".join(lines)


def _figure(figure: SavedFigure) -> str:
    path = figure.paths.get("pdf") or figure.paths.get("png")
    if path is None:
        picture = r"\fbox{LaTeX cannot read SVG. Add pdf to style.formats.}"
    else:
        size = r"width=\linewidth,height=0.8\textheight,keepaspectratio"
        picture = rf"\includegraphics[{size}]{{{path.name}}}"
    caption = rf"\caption{{{escape(figure.caption)}}}\label{{fig:{figure.name}}}"
    return "\n".join([r"\begin{figure}[htbp]", r"\centering", picture, caption, r"\end{figure}"])


def _lines_a_row(table: Table) -> float:
    """On average, since long text is broken into lines."""
    rows = zip(*(column.cells for column in table.columns), strict=True)
    lines = [1 + max(len(str(cell)) for cell in row) // (LONGEST_UNBROKEN + 6) for row in rows]
    return sum(lines) / len(lines) if lines else 1


def _alignment(column: Column) -> str:
    if column.longest > LONGEST_UNBROKEN:
        return r">{\raggedright\arraybackslash}p{62mm}"
    return "r" if column.numeric else "l"


def _heading(column: Column) -> str:
    width = min(max(column.longest, 9), LONGEST_UNBROKEN)
    lines = textwrap.wrap(column.heading, width, break_long_words=False, break_on_hyphens=False)
    side = "r" if column.numeric else "l"
    stacked = r"\\".join(map(escape, lines))
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stacked}\end{{tabular}}"


def _cell(column: Column, text: str, marked: bool) -> str:
    if not column.numeric:
        text = escape(text)
    elif text != "-":
        text = text.replace("-", "$-$")
    return rf"\textbf{{{text}}}" if marked and text else text
