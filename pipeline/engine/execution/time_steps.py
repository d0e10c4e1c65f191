"""How many time steps a history with hinges takes, and refusing too many before any work."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil

from pipeline.errors import InputError
from pipeline.study.settings import SETTINGS
from pipeline.study.settings.conditions import SHAKEN
from pipeline.study.settings.nonlinear import MAX_TIME_STEPS
from pipeline.study.settings.setting import Settings
from pipeline.study.sweep.study import Study
from seiscore.io.records.record import Record

# The solver's own step is never longer than this, and the artificial records have this step.
_LONGEST_STEP_S, _ARTIFICIAL_STEP_S = 0.005, 0.01
_STEP, _REST = "nonlinear.step_s", "nonlinear.free_vibration_s"
_KEYS = ("analysis.methods", "history.record", "history.duration_s", _STEP, _REST)


@dataclass(frozen=True)
class HistoryTiming:
    """One history's lengths in s. Where they depend on the building, they give the fewest steps."""

    record_s: float
    record_step_s: float
    rest_s: float
    step_s: float

    @property
    def steps(self) -> int:
        return round((self.record_s + self.rest_s) / self.step_s)


def timing_of(case: Settings, records: Mapping[str, Record]) -> HistoryTiming:
    """Return the timing of a case that has a history with hinges. `records` are by path."""
    length_s, record_step_s = case["history.duration_s"], _ARTIFICIAL_STEP_S
    if record := records.get(case["history.record"]):
        length_s, record_step_s = (len(record.acceleration_m_s2) - 1) * record.dt_s, record.dt_s
    parts = ceil(record_step_s / (case[_STEP] or _LONGEST_STEP_S) - 1e-9)
    rests = all(condition.holds(case) for condition in SETTINGS[_REST].when)
    return HistoryTiming(
        length_s, record_step_s, rests * (case[_REST] or 0.0), record_step_s / parts
    )


def longest_history(study: Study) -> tuple[int, HistoryTiming] | None:
    """Return the id and timing of the case with the most steps, if any has such a history."""
    if not SHAKEN.may_hold(study.taken):
        return None
    cases = ((case_id, study.case_settings(case_id)) for case_id in study.distinct_cases(_KEYS))
    records = study.inputs.get("history.record", {})
    found = ((case_id, timing_of(case, records)) for case_id, case in cases if SHAKEN.holds(case))
    return max(found, key=lambda each: each[1].steps, default=None)


def require_few_steps(study: Study) -> None:
    """Refuse a study in which a history would take over `MAX_TIME_STEPS`."""
    if (longest := longest_history(study)) is None or longest[1].steps <= MAX_TIME_STEPS:
        return
    case_id, timing = longest
    key, advice = "history.record", "Cut the record to the strong shaking"
    if timing.step_s < min(timing.record_step_s, _LONGEST_STEP_S / 2):
        key, advice = _STEP, "Lengthen the step"
    elif timing.record_step_s < _LONGEST_STEP_S:
        advice = "Cut the record, or resample it at a longer step"
    rest = f" and {timing.rest_s:g} s of free vibration" * (timing.rest_s > 0)
    raise InputError(
        f"{key}: {timing.record_s:,g} s of record{rest}, in steps of {timing.step_s:.3g} s, make "
        f"{timing.steps:,} steps{f' in case {case_id}' * (study.n_cases > 1)}. A history may take "
        f"{MAX_TIME_STEPS:,}. {advice}{f', or shorten {_REST}' * bool(rest)}."
    )
