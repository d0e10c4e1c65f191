"""The static method's storey shears among frames and walls: by hand, and by the frame model."""

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.structure import options_of
from seiscore.arrays import Direction, Floats
from seiscore.faults import Invalid
from seiscore.seismic.hand_method import HandShares, line_shears, share_by_hand


def hand_shares(analysis: Analysis, direction: Direction) -> HandShares:
    values = analysis.values
    given = values.first_case.building
    if given.storey_stiffness_kn_m or given.storey_stiffness_y_kn_m:
        raise Invalid(
            "analysis.hand_method: it works from the members' sizes, but storey stiffnesses are "
            "given in their place. Leave one of the two out."
        )
    if given.file:
        raise Invalid(
            "analysis.hand_method: it does not cover a model file. The members table has the exact "
            "forces."
        )
    force = analysis.response(direction, "static").force
    return share_by_hand(analysis.structure, options_of(values), analysis.code, direction, force)


def exact_shares(analysis: Analysis, direction: Direction) -> Floats | None:
    """Return the frame model's shares (batch, floor, element), or None in the shear model.

    The forces act at the centres of mass.
    """
    if analysis.values.analysis.model != "frame":
        return None
    displacement = analysis.response(direction, "static").demand.motion.displacement[..., 0]
    elements = analysis.once(hand_shares, direction).elements
    return line_shears(analysis.structure, direction, displacement, elements)
