"""Fill the HTML templates. Text is escaped and images are embedded, so a page stands alone."""

import base64
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from pipeline.render.findings.prose import INDEX
from pipeline.render.vocabulary.text import one_line

IMAGE_TYPES = {"png": "image/png", "svg": "image/svg+xml"}


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


def notation(text: str) -> Markup:
    """A formula with `A_h`, `V_{B,min}` and `h^0.75` set as subscripts and superscripts."""

    def index(match: re.Match[str]) -> str:
        tag = "sub" if match[1] == "_" else "sup"
        return f"<{tag}>{match[2] or match[3] or ''}</{tag}>"

    return Markup(INDEX.sub(index, str(escape(one_line(text)))))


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
    environment.filters["notation"] = notation
    return environment


@dataclass(frozen=True)
class Picture:
    source: str  # a data address
    caption: str


def data_address(content: bytes, suffix: str) -> str:
    return f"data:{IMAGE_TYPES[suffix]};base64,{base64.b64encode(content).decode('ascii')}"
