"""The kinds of failure that the assessment tells apart, as `Hinges.failure` names them."""

INFILL, BRACE = "infill", "brace"


def is_shear(failure: str) -> bool:
    """Return whether a member fails in shear. A storey spring's shear is only its force."""
    return failure.endswith("_shear") and not failure.startswith("storey")
