"""Whether the modes hold enough of the mass, and the spectrum reaches their periods."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seiscore.checks.check import Check, CheckInputs, at_least, at_most
from seiscore.checks.definition import advice, requirement
from seiscore.codes.is1893.edition import Rule


@requirement("Modal mass", "share of the mass in the modes that are combined, at least", "%")
def modal_mass(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    from seiscore.seismic.spectrum_method import kept_modes, missing_mass_applies

    asked = (inputs.lateral.modes, inputs.code, inputs.direction)
    held = (inputs.lateral.modes.mass_ratio(inputs.direction) * kept_modes(*asked)).sum(axis=1)
    check, corrected = at_least(held, rule.limit), missing_mass_applies(*asked)
    yield check.where(~corrected)
    note = "the modes left out are above 33 Hz, and a missing-mass correction stands for them"
    yield replace(check, passed=True, note=note, applies=corrected)


@advice("Period within the spectrum", "longest period, at most", "s")
def period_range(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """The longer of the code's period and the modal one."""
    modal = inputs.lateral.modes.dominant_period(inputs.direction)
    note = f"the spectrum ends at {rule.limit:g} s, and its last value is held beyond"
    yield at_most(np.maximum(modal, inputs.static.period), rule.limit, note=note)
