"""A finding that opens the report, and what a figure must show to stand beside it."""

from dataclasses import dataclass, replace

from pipeline.render.vocabulary.evidence import alike


@dataclass(frozen=True)
class FigureEvidence:
    """A description of a figure that would support a finding. Columns have their stored names.

    kinds: the kinds of figure that would do; empty for any.
    results: it must draw one of these, if any are given.
    axes: the more of these it draws, the better.
    case_id: it should not have filtered this case out.
    method, direction: it should not have filtered these out either.
    made_for: its kind must be one that `shows` this result, if one is given.
    """

    kinds: tuple[str, ...] = ()
    results: tuple[str, ...] = ()
    axes: tuple[str, ...] = ()
    case_id: int | None = None
    method: str = ""
    direction: str = ""
    made_for: str = ""


@dataclass(frozen=True)
class Headline:
    """An opening finding. Its `title` has no full stop. The best `evidence` comes first.

    drop_order: when there are too many, the one with the largest is dropped first; 0 never is.
    names_worst: it names the study's worst building, so the elastic drift would only distract.
    compares: the cases that it sets side by side after they yield, whose bars may differ.
    """

    title: str
    text: str
    evidence: tuple[FigureEvidence, ...] = ()
    drop_order: int = 0
    names_worst: bool = False
    compares: tuple[int, ...] = ()


def evidence_for(
    name: str,
    axes: tuple[str, ...],
    case_id: int | None = None,
    method: str = "",
    direction: str = "",
) -> tuple[FigureEvidence, ...]:
    """Return the figures that would support a finding on a result, the best first.

    Those are the ones that plot it or a like result, and then the kinds that list it in `shows`.
    """
    named = FigureEvidence((), alike(name), axes, case_id, method, direction)
    return named, replace(named, results=(), method="", made_for=name)
