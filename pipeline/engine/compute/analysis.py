"""A batch of cases, analysed: what the tables, the figures and the calculation sheet draw on."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from pipeline.engine.compute.loading import Loading
from pipeline.topics.interface import Method
from pipeline.topics.registry import METHODS
from seiscore.arrays import Direction, Floats
from seiscore.checks.check import CheckInputs
from seiscore.checks.run import Found, run_checks
from seiscore.faults import Invalid
from seiscore.seismic.response import Response, member_forces, respond

if TYPE_CHECKING:
    from seiscore.design.building import Design

T = TypeVar("T")


@dataclass(frozen=True)
class Analysis(Loading):
    """The analysis of a batch of cases. Each result is computed when it is first asked for."""

    # For work that later batches of the same structures may reuse: see `Values.structure_key`.
    shared: dict[Any, Any] = field(default_factory=dict, repr=False)
    _kept: dict[Any, Any] = field(default_factory=dict, repr=False)

    def once(self, work: Callable[..., T], *arguments: Any) -> T:
        """Return `work(self, *arguments)`, which is kept for the other tables that need it."""
        if (work, arguments) not in self._kept:
            self._kept[work, arguments] = work(self, *arguments)
        return cast(T, self._kept[work, arguments])

    def by_case(self, work: Callable[["Analysis", int], Iterable[T]]) -> list[list[T]]:
        """Return `work(self, case)` for each case's index in the batch, cached as by `once`."""
        return self.once(_by_case, work)

    @contextmanager
    def faults_of(self, case: int) -> Iterator[None]:
        """Mark an `Invalid` that is raised inside as this case's alone, so the others go on."""
        try:
            yield
        except Invalid as fault:
            count = len(self.values)
            if fault.where is not None and len(fault.where) == count:
                raise
            raise type(fault)(fault.describe(0), np.arange(count) == case) from None

    def response(self, direction: Direction, method: str) -> Response:
        """Return the response by any linear method, whether or not the study asks for it."""
        return self.once(_response, direction, method)

    @property
    def methods(self) -> dict[str, Method]:
        """Return the methods that the cases ask for, by name."""
        return {name: METHODS[name] for name in self.values.analysis.methods}

    @property
    def responses(self) -> dict[tuple[Direction, str], Response]:
        """Return the responses of the linear methods that are asked for, by direction and name."""
        methods = [name for name, method in self.methods.items() if method.demand]
        return {(d, method): self.response(d, method) for d in self.static for method in methods}

    @property
    def all_responses(self) -> list[Response]:
        """Return the linear methods' responses, and then the nonlinear methods'."""
        others = [method.response for method in self.methods.values() if method.response]
        return [*self.responses.values(), *(of(self, d) for of in others for d in self.static)]

    @property
    def uses_record(self) -> bool:
        in_time = any(method.in_time for method in self.methods.values())
        return in_time or any(response.demand.record for response in self.responses.values())

    def design_responses(self, direction: Direction) -> dict[str, Response]:
        """Return the responses by the code's methods, or the static one if neither is asked for."""
        asked = [name for name in ("static", "spectrum") if name in self.methods]
        found: dict[str, Response] = {name: self.response(direction, name) for name in asked}
        designed = {name: each for name, each in found.items() if each.demand.basis == "design"}
        return designed or {"static": self.response(direction, "static")}

    def member_forces(self, direction: Direction, method: str) -> tuple[Floats, Floats | None]:
        """Return the forces (batch, member, force) as designed, and for a history their times."""
        return self.once(_member_forces, direction, method)

    @property
    def design_method(self) -> str | None:
        """Return spectrum if it is run, or else static, or None if neither is asked for."""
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
        return design_of(self, self._check_inputs, self.design_method, loads)

    @cached_property
    def _check_inputs(self) -> dict[Direction, CheckInputs]:
        dynamic = any(method.dynamic for method in self.methods.values())
        return {
            d: CheckInputs(
                self.structure, self.code, d, self.static[d], self.design_responses(d), dynamic
            )
            for d in self.static
        }

    @cached_property
    def checks(self) -> Found:
        design = self.design if self.values.design.enabled else None
        inputs = {d: replace(each, design=design) for d, each in self._check_inputs.items()}
        of_methods: Found = {d: [] for d in inputs}
        for (d, name), response in self.responses.items():
            of_methods[d] += METHODS[name].checks(self, response)
        return run_checks(inputs, of_methods)


def analysis_of(loading: Loading, shared: dict[Any, Any] | None = None) -> Analysis:
    shared = {} if shared is None else shared
    return Analysis(loading.values, loading.structure, loading.code, loading.static, shared)


def _by_case(analysis: Analysis, work: Callable[[Analysis, int], Iterable[T]]) -> list[list[T]]:
    found = []
    for case in range(len(analysis.values)):
        with analysis.faults_of(case):
            found.append(list(work(analysis, case)))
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
