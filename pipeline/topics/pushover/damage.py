"""The state of every hinge at a push's target."""

import numpy as np

from pipeline.topics.hinges.damage import Damage, hinge_places
from pipeline.topics.pushover.pushes import SENSES, Push
from seiscore.assessment.levels import LEVELS, hinge_levels
from seiscore.solvers.pushover import pushover


def damage_of(push: Push, earthquake: str = "mce") -> Damage:
    """Return the hinges at an earthquake's target, or at the curve's end if that is earlier.

    A curve keeps its hinges' forces only at its end, so this pushes again, to the target.
    """
    hinges, curve, state = push.hinges, push.curve, push.states[earthquake]
    there, sense = curve, SENSES[push.sense]
    if state.reached:
        there = pushover.push(
            push.structure, hinges, push.direction, sense, push.pattern, state.target, push.p_delta
        )
    negative = hinges.slack | (np.where(there.plastic == 0, there.force, there.plastic) < 0)
    words = np.array(LEVELS)
    return Damage(
        direction=push.direction,
        sense=push.sense,
        roof=float(there.roof[-1]),
        motion=there.last_motion,
        places=hinge_places(hinges, push.structure.building.members),
        failure=hinges.failure,
        material=hinges.material,
        strength=hinges.strength[np.arange(len(hinges)), negative.astype(int), 0],
        force=there.force,
        plastic=np.where(hinges.slack, there.plastic.clip(max=0.0), there.plastic),
        level=words[hinge_levels(curve, state.target)],
        level_at_end=words[hinge_levels(curve, np.inf)],
    )
