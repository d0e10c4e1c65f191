"""The kinds of failure that the assessment tells apart, by the names of hinges and endings."""

INFILL, BRACE = "infill", "brace"
STOPPED = ("roof_drift", "solver")
"""The ends of a curve that are the analysis's, and not a failure of the building."""


def is_shear(failure: str) -> bool:
    """Return whether a member fails in shear. A storey spring's shear is only its force."""
    return failure.endswith("_shear") and not failure.startswith("storey")
