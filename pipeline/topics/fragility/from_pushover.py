"""Fragility curves that are estimated from a pushover alone, without any record."""

from math import isnan

from pipeline.engine.compute.analysis import Analysis
from pipeline.study.settings import Case
from pipeline.topics.fragility.fits import Fragility
from pipeline.topics.pushover.pushes import Push, pushes_of
from seiscore.assessment.fragility.damage_states import damage_states
from seiscore.assessment.fragility.from_push import ASSUMED_DISPERSION, dbe_multiples
from seiscore.assessment.fragility.intensity import Intensity
from seiscore.assessment.fragility.lognormal import NOTES, Fit

_QUICK = "a quick estimate from the pushover, with an assumed dispersion"
_STOPPED = {
    "roof_drift": "the push stopped short of the state: raise pushover.roof_drift",
    "solver": "the solver failed short of the state",
}


def quick_fragilities(analysis: Analysis) -> list[list[Fragility]]:
    """Return each case's fragilities, by push and then by damage state."""
    settings = analysis.values.first_case  # those of `ida` hold for a whole batch
    return [
        [each for push in pushes for each in _of_push(push, int(case_id), settings)]
        for case_id, pushes in zip(analysis.values.case_id, pushes_of(analysis), strict=True)
    ]


def _of_push(push: Push, case_id: int, settings: Case) -> list[Fragility]:
    asked, structure, direction = settings.ida, push.structure, push.direction
    operator, moved = structure.lateral[direction].operator, push.curve.motion.T[None].copy()
    drifts = operator.named(operator.apply(moved, moved, moved))["drift"][0].T
    states, hazard = damage_states(asked.drift_limits), push.assessment.targets["dbe"].hazard
    own = float(structure.modes[direction].dominant_period(direction)[0])
    intensity = Intensity(asked.intensity, asked.period_s or own)
    ratios, ended_by = drifts / structure.building.drift_height[0], push.curve.ended_by
    multiples = dbe_multiples(
        push.assessment, push.target_method, push.limits["CP"], ratios, [*states.values()]
    )

    def fit(median: float) -> Fit:
        if isnan(median) or not median:
            return Fit(note=_STOPPED[ended_by] if median else NOTES["gravity"])
        return Fit("pushover", median, ASSUMED_DISPERSION, note=_QUICK)

    return [
        Fragility(
            case_id=case_id,
            direction=direction,
            sense=push.sense,
            state=state,
            limit=limit,
            intensity=intensity,
            fit=fit(multiple * intensity.of_spectrum(hazard.sa_g)),
            on_pga=fit(multiple * hazard.sa_g_at(0.0)),
            added_dispersion=asked.added_dispersion,
            hazard=hazard,
        )
        for (state, limit), multiple in zip(states.items(), multiples.tolist(), strict=True)
    ]
