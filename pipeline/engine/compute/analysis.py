"""A batch of cases, analysed: what the tables, the figures and the calculation sheet draw on."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from pipeline.engine.compute.loading import Loading
from pipeline.topics.interface import Method
from pipeline.topics.registry import METHODS
from seiscore.arrays import Direction, Floats
from seiscore.checks.check import Evidence
from seiscore.checks.run import Found, run_checks
from seiscore.faults import Invalid
from seiscore.seismic.response import Response, member_forces, respond

if TYPE_CHECKING:
    from seiscore.design.building import Design

T = TypeVar("T")


@dataclass(frozen=True)
class Analysis(Loading):
    """Each result is worked out when it is first asked for."""

    # For work that later batches of the same structures may reuse: see `Values.structure_key`.
    shared: dict[Any, Any] = field(default_factory=dict, repr=False)
    _kept: dict[Any, Any] = field(default_factory=dict, repr=False)

    def once(self, work: Callable[..., T], *arguments: Any) -> T:
        """`work(self, *arguments)`, remembered, for results that several tables share."""
        if (work, arguments) not in self._kept:
            self._kept[work, arguments] = work(self, *arguments)
        return cast(T, self._kept[work, arguments])

    def by_case(self, work: Callable[["Analysis", int], Iterable[T]]) -> list[list[T]]:
        """What `work` gives for each place in the batch, remembered."""
        return self.once(_by_case, work)

    def response(self, direction: Direction, method: str) -> Response:
        """Of any linear method, whether or not the study asks for it."""
        return self.once(_response, direction, method)

    @property
    def methods(self) -> dict[str, Method]:
        """Those that the cases ask for."""
        return {name: METHODS[name] for name in self.values.analysis.methods}

    @property
    def responses(self) -> dict[tuple[Direction, str], Response]:
        """Of the linear methods that the study asks for."""
        methods = [name for name, method in self.methods.items() if method.demand]
        return {(d, method): self.response(d, method) for d in self.static for method in methods}

    @property
    def all_responses(self) -> list[Response]:
        """Those, and then the nonlinear methods'."""
        others = [method.response for method in self.methods.values() if method.response]
        return [*self.responses.values(), *(of(self, d) for of in others for d in self.static)]

    @property
    def uses_record(self) -> bool:
        in_time = any(method.in_time for method in self.methods.values())
        return in_time or any(response.demand.record for response in self.responses.values())

    def design_responses(self, direction: Direction) -> dict[str, Response]:
        """Of the code's own methods; of the static method, when the study asks for neither."""
        asked = [name for name in ("static", "spectrum") if name in self.methods]
        found: dict[str, Response] = {name: self.response(direction, name) for name in asked}
        designed = {name: each for name, each in found.items() if each.demand.basis == "design"}
        return designed or {"static": self.response(direction, "static")}

    def member_forces(self, direction: Direction, method: str) -> tuple[Floats, Floats | None]:
        """(batch, member, force) as designed, and for a history the times of their peaks."""
        return self.once(_member_forces, direction, method)

    @property
    def design_method(self) -> str | None:
        """The spectrum method if it is run, else the static; None if neither is asked for."""
        if not {"static", "spectrum"} & self.methods.keys():
            return None
        return "spectrum" if "spectrum" in self.design_responses("x") else "static"

    @cached_property
    def design(self) -> "Design":
        from pipeline.engine.compute.design import design_of  # its kernels take time to load

        loads = {
            f"{letter}{d}": response
            for (d, name), response in self.responses.items()
            if (letter := METHODS[name].design_load)
        }
        return design_of(self, self._evidence, self.design_method, loads)

    @cached_property
    def _evidence(self) -> dict[Direction, Evidence]:
        dynamic = any(method.dynamic for method in self.methods.values())
        return {
            d: Evidence(
                self.structure, self.code, d, self.static[d], self.design_responses(d), dynamic
            )
            for d in self.static
        }

    @cached_property
    def checks(self) -> Found:
        design = self.design if self.values.design.enabled else None
        evidence = {d: replace(each, design=design) for d, each in self._evidence.items()}
        of_methods: Found = {d: [] for d in evidence}
        for (d, name), response in self.responses.items():
            of_methods[d] += METHODS[name].checks(self, response)
        return run_checks(evidence, of_methods)


def analysis_of(loading: Loading, shared: dict[Any, Any] | None = None) -> Analysis:
    shared = {} if shared is None else shared
    return Analysis(loading.values, loading.structure, loading.code, loading.static, shared)


def _by_case(analysis: Analysis, work: Callable[[Analysis, int], Iterable[T]]) -> list[list[T]]:
    found, count = [], len(analysis.values)
    for case in range(count):
        try:
            found.append(list(work(analysis, case)))
        except Invalid as fault:
            if fault.where is not None and len(fault.where) == count:
                raise
            # It was found in a batch of one, and must not take the other cases with it.
            raise type(fault)(fault.describe(0), np.arange(count) == case) from None
    return found


def _response(analysis: Analysis, direction: Direction, method: str) -> Response:
    demand_of = METHODS[method].demand
    assert demand_of is not None
    demand = replace(demand_of(analysis, direction), method=method)
    return respond(analysis.structure, analysis.code.edition, direction, demand)


def _member_forces(
    analysis: Analysis, direction: Direction, method: str
) -> tuple[Floats, Floats | None]:
    return member_forces(analysis.structure, analysis.response(direction, method))
