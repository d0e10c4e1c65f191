"""The sections of the sheet, in order. A new one is a module and an entry here."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from pipeline.engine.compute.methods import METHODS
from pipeline.render.findings.chapters import provisions_1984
from pipeline.render.sheet import (
    checks,
    design,
    hand_method,
    history,
    model_file,
    modes,
    static,
    stiffness,
    storeys,
    struts,
    supports,
    weights,
)
from pipeline.render.sheet.blocks import Section

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis


def _of_method(name: str) -> Callable[[Analysis], Section | None]:
    return lambda analysis: METHODS[name].section(analysis) if name in analysis.methods else None


def _further_provisions(analysis: Analysis) -> Section | None:
    if not analysis.code.edition.further_provisions:
        return None
    tables = provisions_1984.tables(lambda key: [analysis.values[key]])
    return Section(provisions_1984.TITLE, [*tables])


# Each gives None when it does not apply.
SECTIONS: tuple[Callable[[Analysis], Section | None], ...] = (
    model_file.section,
    weights.section,
    struts.section,
    supports.section,
    stiffness.section,
    modes.section,
    static.section,
    hand_method.section,
    history.record_section,
    *map(_of_method, METHODS),
    storeys.section,
    storeys.summary_section,
    design.section,
    checks.section,
    _further_provisions,
)


def sections_of(analysis: Analysis) -> list[Section]:
    return [found for section in SECTIONS if (found := section(analysis)) is not None]
