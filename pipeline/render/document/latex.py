"""The writer for LaTeX: a whole document, and single tables set with booktabs."""

import textwrap
from collections.abc import Container, Iterator

from pipeline.render.document.latex_text import escape
from pipeline.render.document.nodes import (
    Block,
    Bullets,
    Column,
    Inline,
    Link,
    Paragraph,
    Picture,
    Reference,
    Section,
    Step,
    Table,
    step_as_paragraph,
)

MOST_LINES = 52  # what one page holds in type that can still be read
LONGEST_UNBROKEN = 34
MOST_WAITING_FLOATS = 12  # LaTeX can keep only so many waiting
HEADINGS = ("section", "subsection", "subsubsection", "paragraph")
STARTS_A_PAGE = 2  # a heading down to this level first prints the floats that are waiting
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
    """Return a float for \\input. It needs the packages array, booktabs and graphicx."""
    table = table.thinned(max(int(MOST_LINES / _lines_per_row(table)), 2))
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


def document_tex(document: Section, filed: Container[str]) -> str:
    """Return a whole document. It reads the tables named in `filed` from their own files."""
    lines, waiting = [PREAMBLE, r"\begin{document}"], 0
    for level, block in document.outline():
        starts_page = isinstance(block, Section) and level <= STARTS_A_PAGE
        if waiting >= MOST_WAITING_FLOATS or (waiting and starts_page):
            lines.append(r"\clearpage")
            waiting = 0
        lines += _block_lines(block, level, filed)
        waiting += isinstance(block, Table | Picture)
    return "\n".join([*lines, r"\end{document}", ""])


def _block_lines(block: Block, level: int, filed: Container[str]) -> Iterator[str]:
    match block:
        case Section(title):
            yield rf"\{HEADINGS[level - 1]}*{{{escape(title)}}}"
        case Paragraph():
            yield f"{_paragraph(block)}\n"
        case Step():
            yield f"{_paragraph(step_as_paragraph(block))}\n"
        case Bullets() if block.items:
            environment = "enumerate" if block.numbered else "itemize"
            yield rf"\begin{{{environment}}}"
            yield from (rf"\item {_paragraph(item)}" for item in block.paragraphs)
            yield rf"\end{{{environment}}}"
        case Table() if block.name in filed:
            yield rf"\input{{{block.name}.tex}}"
        case Table():
            yield table_tex(block) if any(c.numeric for c in block.columns) else _long_table(block)
        case Picture():
            yield _figure(block)


def _paragraph(paragraph: Paragraph) -> str:
    lead = rf"\textbf{{{escape(paragraph.lead)}}} " if paragraph.lead else ""
    return lead + "".join(map(_inline, paragraph.inlines))


def _inline(inline: Inline) -> str:
    if isinstance(inline, Reference):
        return rf"{inline.kind}~\ref{{{inline.kind[:3].lower()}:{inline.name}}}"
    if isinstance(inline, str | Link):
        return escape(inline if isinstance(inline, str) else inline.text)
    spans = (
        (RAISED.get(place, r"\textit" * italic), escape(text))
        for place, text, italic in inline.spans()
    )
    return "".join(f"{command}{{{text}}}" if command else text for command, text in spans)


def _long_table(table: Table) -> str:
    """Return a table of text that runs over as many pages as it needs."""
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


def _figure(figure: Picture) -> str:
    if figure.file:
        size = r"width=\linewidth,height=0.8\textheight,keepaspectratio"
        picture = rf"\includegraphics[{size}]{{{figure.file}}}"
    else:
        picture = r"\fbox{LaTeX cannot read SVG. Add pdf to style.formats.}"
    caption = rf"\caption{{{escape(figure.caption)}}}\label{{fig:{figure.name}}}"
    return "\n".join([r"\begin{figure}[htbp]", r"\centering", picture, caption, r"\end{figure}"])


def _lines_per_row(table: Table) -> float:
    """Return the mean number of lines in a row, since long text is wrapped."""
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
