"""The damage states of a fragility, and their names."""

from collections.abc import Iterable, Mapping
from math import inf

COLLAPSE = "collapse"


def damage_states(limits: Iterable[float]) -> Mapping[str, float]:
    """Return each state's drift limit by its name. That of collapse is infinite."""
    return {f"DS{place}": limit for place, limit in enumerate(limits, 1)} | {COLLAPSE: inf}
