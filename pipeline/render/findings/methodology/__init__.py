"""The methods section of a thesis: this study's model, settings and clauses, in prose."""

from collections.abc import Callable, Iterator

from pipeline.render.document.nodes import Paragraph
from pipeline.render.findings.methodology import building, linear, nonlinear
from pipeline.render.findings.methodology.scope import Scope
from pipeline.study.sweep.study import Study

# In the order in which they are printed. A topic says nothing where it does not apply.
TOPICS: dict[str, Callable[[Scope], Iterator[Paragraph]]] = {
    "The building": building.building,
    "The structural model": building.model,
    "The design earthquake": linear.earthquake,
    "Static analysis": linear.static,
    "Response spectrum analysis": linear.spectrum,
    "Torsion": linear.torsion,
    "Ground motions": linear.records,
    "Linear time history": linear.history,
    "Wind": linear.wind,
    "Member design": linear.design,
    "The nonlinear model": nonlinear.hinges,
    "Pushover analysis": nonlinear.pushover,
    "Nonlinear time history": nonlinear.shaking,
    "Fragility": nonlinear.ida,
}


def methodology(study: Study) -> dict[str, list[Paragraph]]:
    """By title, the topics that apply."""
    cases = Scope.of(study)
    return {title: said for title, topic in TOPICS.items() if (said := list(topic(cases)))}
