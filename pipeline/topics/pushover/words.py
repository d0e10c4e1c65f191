"""Words for what a pushover finds."""

from seiscore.assessment.failures import INFILL

EARTHQUAKES = ("dbe", "mce")
# From the best to the worst. A building is at a level when no hinge has passed that limit.
LEVELS = {
    "IO": "Immediate Occupancy",
    "LS": "Life Safety",
    "CP": "Collapse Prevention",
    "unknown": "Not known",
    "collapse": "Past Collapse Prevention",
}
OBJECTIVES = ("IO", "LS", "CP")
SIGNS = {"positive": "+", "negative": "-"}  # each of `pushover.senses`, as the tables write it
ON_A_SLOPE = {"+": "uphill", "-": "downhill"}
LEVELS_KEY = (
    "IO: Immediate Occupancy. LS: Life Safety. CP: Collapse Prevention; collapse is past it."
)
MARGIN = (
    "The margin is the factor by which the MCE may grow before the building passes Collapse "
    "Prevention."
)
ANY_MARGIN = (
    "A margin is the factor by which the MCE may grow before the building passes that limit."
)
MARGIN_AND_INFILL = (
    "The margin understates what full infill adds, so do not rank infill patterns by margins "
    "within a fifth of each other: an incremental dynamic analysis may reverse them."
)
PUSH_FURTHER = "Raise pushover.roof_drift."
NO_FAILURE = "none"
_ACTIONS = {"flexure": "bending", "flexure_shear": "shear after yield"}


def failure_words(failure: str) -> str:
    """Return 'a column in shear' for column_shear."""
    member, _, action = failure.partition("_")
    if member == INFILL:
        return "an infill panel"
    return f"a {member} in {_ACTIONS.get(action, action)}" if action else f"a {member}"


def failure_label(failure: str) -> str:
    """Return 'Column shear' for column_shear, as a table has it."""
    return failure.replace("_", " ", 1).replace("_", "-").capitalize()
