"""The writer for HTML. Text is escaped and images are embedded, so a page stands alone."""

import base64
import re
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from pipeline.render.document.nodes import IMAGE_TYPES, INDEX, Html, Picture, Reference, Section
from pipeline.render.vocabulary.text import one_line


def html_page(document: Section, symbols_in_headings: bool = False) -> str:
    """Return a whole page. The blocks before its first section stand in the header.

    symbols_in_headings: the tables' headings are formulas. Elsewhere they may be a user's names.
    """
    numbered = list(document.numbered_blocks())
    preamble = list(takewhile(lambda block: not isinstance(block, Section), document.blocks))
    template = _environment().get_template("page.html")
    return template.render(
        document=document,
        preamble=preamble,
        body=document.blocks[len(preamble) :],
        numbers={Reference.to(block): number for block, number in numbered},
        next_number=iter(number for _, number in numbered).__next__,
        symbols_in_headings=symbols_in_headings,
    )


def html_part(template: str, **values: Any) -> Html:
    """Return a block that only a page shows, from a file in templates/."""
    return Html(_environment().get_template(template).render(**values))


def notation(text: str) -> Markup:
    """Return a formula with `A_h`, `V_{B,min}` and `h^0.75` set as subscripts and superscripts."""

    def index(match: re.Match[str]) -> str:
        tag = "sub" if match[1] == "_" else "sup"
        return f"<{tag}>{match[2] or match[3] or ''}</{tag}>"

    return Markup(INDEX.sub(index, str(escape(one_line(text)))))


def _anchor(target: Reference | str) -> str:
    return target if isinstance(target, str) else f"{target.kind.lower()}-{target.name}"


def _data_address(picture: Picture) -> str:
    suffix = next(suffix for suffix in picture.images if suffix in IMAGE_TYPES)
    content = base64.b64encode(picture.images[suffix]).decode("ascii")
    return f"data:{IMAGE_TYPES[suffix]};base64,{content}"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates"), encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: one_line(value) if type(value) is str else value,
    )
    environment.filters.update(
        notation=notation,
        anchor=_anchor,
        data_address=_data_address,
        kind=lambda node: type(node).__name__,
    )
    return environment
