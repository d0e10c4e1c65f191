"""Words for damage states and intensities."""

from pipeline.render.vocabulary.text import number
from pipeline.study.sweep.study import Study
from seiscore.assessment.fragility.damage_states import COLLAPSE, damage_states

ENDS = {
    "drift": "a storey's drift",
    "gravity_support": "a member's loss of support",
    "gravity": "their own weight",
}


def state_words(study: Study, state: str) -> str:
    """Return '1 % drift' or 'Collapse'; or 'DS1' where the limits differ between the cases."""
    if state == COLLAPSE:
        return "Collapse"
    limits = {damage_states(each).get(state) for each in study.taken("ida.drift_limits")}
    limit = limits.pop()
    return state if limits or limit is None else f"{number(100 * limit)} % drift"


def intensity_words(measure: str, period_s: float | None) -> str:
    """Return 'Sa at 0.47 s'. The period is None where each curve has its building's own."""
    if measure == "pga":
        return "PGA"
    if period_s is None:
        return f"{'average Sa about' if measure == 'avg_sa' else 'Sa at'} the period"
    if measure == "sa":
        return f"Sa at {number(period_s, 3)} s"
    from seiscore.records.spectra import FIT_RANGE  # its kernel takes time to load

    return "average Sa ({} to {} s)".format(*(number(s * period_s, 2) for s in FIT_RANGE))


def chance_words(chance: float) -> str:
    """Return a probability in per cent, to two figures: a fitted curve's tails allow no more."""
    if chance < 0.001:
        return "under 0.1 %"
    return "over 99 %" if 0.99 < chance < 1 else f"{number(100 * chance, 2 + (chance == 1))} %"


def chance_bounds_words(lower: float, upper: float) -> str:
    """Return '1.2 to 24 %'."""
    ends = dict.fromkeys((chance_words(lower), chance_words(upper)))
    return " to ".join(end.removesuffix(" %") for end in ends) + " %"
