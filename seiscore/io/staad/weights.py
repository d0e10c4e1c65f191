"""The seismic weights of a file, by STAAD's rules: signs are ignored, and no share is added."""

from collections import Counter
from dataclasses import replace

from seiscore.errors import InputError
from seiscore.io.models.file_model import JointLoad, Load, SelfWeight, Weights
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.staad.cases import referenced_case
from seiscore.io.staad.loads import UP, LoadResolver, Scaled
from seiscore.io.staad.state import ParseState, StaadCase


def _with_references(state: ParseState, case: StaadCase) -> Scaled:
    found: Scaled = []
    waiting, steps = [(case, 1.0)], 0
    while waiting:
        each, factor = waiting.pop()
        found += [(action, factor) for action in each.actions]
        for line, number, share in reversed(each.references):
            if (other := referenced_case(state, line, number)) is each or abs(factor * share) > 1e6:
                raise InputError(f"line {line}: load {number} repeats itself, or far too often.")
            steps += 10 + len(other.actions)
            refuse_beyond("loads", steps, line)
            waiting.append((other, factor * share))
    return found


def seismic_weights(resolver: LoadResolver) -> Weights | None:
    """Return the definition's own weights, or else the masses."""
    state, definition = resolver.state, resolver.state.definition
    defined = definition if definition and (definition.actions or definition.references) else None
    cases = _mass_cases(state, is_needed=not defined)
    actions = [action for case in cases for action in _with_references(state, case)]
    masses = _masses(resolver, cases[0].line, actions) if cases else []
    if not defined:
        return Weights(cases[0].line, _with_polar(masses), counts_base=True) if cases else None
    own = [(action, 1.0) for action in defined.actions]
    loads = [_with_surfaces(load) for load in resolver.loads(own, UP, masses=True)]
    axis = state.axis(defined.references_along)[0] if defined.references_along else UP
    loads += resolver.loads(_with_references(state, defined)[len(own) :], axis, masses=True)
    if cases and _weights_in(masses) == _weights_in(loads):
        loads = masses  # only they can have polar inertias
    elif cases:
        text = (
            "STAAD takes its modes from these masses, which are not given as the weights of the "
            "seismic definition are. Here those weights serve every method."
        )
        state.remark("left out", text, cases[0].line)
    return Weights(defined.line, _with_polar(loads), counts_base=True)


def _mass_cases(state: ParseState, is_needed: bool) -> list[StaadCase]:
    """Return a dynamic case, or else reference loads of Mass, Gravity, or Dead and Live."""
    loaded = [case for case in state.cases.values() if case.actions or case.references]
    dynamic = [case for case in loaded if case.dynamic][:1]
    if found := dynamic or [case for case in loaded if case.type == "MASS"]:
        return found
    if not is_needed or not (state.definition or any(c.dynamic for c in state.cases.values())):
        return []
    references = [case for case in loaded if case.number.startswith("R")]
    found = [case for case in references if case.type == "GRAV"]
    found = found or [case for case in references if case.type in ("DEAD", "LIVE")]
    for case in found:
        text = "No masses are given, so as in STAAD they are the whole of these reference loads."
        state.remark("warning", text, case.line)
    return found


def _weights_in(loads: list[Load]) -> Counter[Load]:
    weighing = (load for load in loads if not isinstance(load, JointLoad) or load.kn)
    return Counter(replace(load, line=0) for load in weighing)


def _with_surfaces(load: Load) -> Load:
    """Return the load with the surfaces' self weight, for which a definition has no command."""
    if isinstance(load, SelfWeight) and load.members is None:
        return replace(load, plates=None)
    return load


def _masses(resolver: LoadResolver, line: int, actions: Scaled) -> list[Load]:
    """Return the masses of one direction. STAAD has a mass for each, and we have one."""
    along = [resolver.loads(actions, axis, masses=True) for axis in range(3)]
    given = [axis for axis in range(3) if any(resolver.acts_along(a, axis) for a, _ in actions)]
    if _weights_in(along[0]) != _weights_in(along[1]) and not resolver.state.plane:
        text = "The masses differ between the two level directions. Those along X serve both."
        if 0 not in given:
            text = "There are no masses along X. Those along the other level axis serve both."
        resolver.state.remark("warning", text, line)
    if given == [UP]:
        text = "The masses are given only upright. Here they move in both level directions."
        resolver.state.remark("approximated", text, line)
    return along[given[0] if given else 0]


def _with_polar(loads: list[Load]) -> tuple[Load, ...]:
    """Return the loads with each joint's polar inertia joined to the weight given with it."""
    found: list[Load] = []
    weights: dict[tuple[int, int], tuple[int, JointLoad]] = {}
    for load in loads:
        if isinstance(load, JointLoad):
            key = (load.line, load.joint)
            if not load.kn and key in weights:
                place, weight = weights.pop(key)
                found[place] = replace(weight, polar_kn_m2=load.polar_kn_m2)
                continue
            if load.kn:
                weights[key] = (len(found), load)
        found.append(load)
    return tuple(found)
