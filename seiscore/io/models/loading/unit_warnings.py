"""Numbers that are possible, but look as if they were typed in other units than the file's."""

from collections import Counter

import numpy as np

from seiscore.io.models.frame import Frame
from seiscore.io.models.remarks import Remarks

MODULI_MPA = (1e4, 6e4)
WEIGHTS_KN_M3 = (14.0, 30.0)
STOREYS_M = (2.0, 9.0)


def warn_of_units(frame: Frame, remarks: Remarks) -> None:
    """Warn of odd values in the commonest material only, since dummy members are meant so."""
    members = (*frame.columns, *frame.beams)
    for material, _ in Counter(each.section.material for each in members).most_common(1):
        mpa, weight = material.modulus / 1000, material.weight_kn_m3
        if not MODULI_MPA[0] <= mpa <= MODULI_MPA[1]:
            text = f"E of most members comes to {mpa:g} MPa, and concrete's is about 25000."
            remarks.add("warning", f"{text} Check its units.", [material.line])
        if weight and not WEIGHTS_KN_M3[0] <= weight <= WEIGHTS_KN_M3[1]:
            text = f"Most members weigh {weight:g} kN/m3, and concrete weighs about 25."
            remarks.add("warning", f"{text} Check the units of the density.", [material.line])
    heights = np.diff(frame.levels, prepend=0.0)
    if heights.max() < STOREYS_M[0] or heights.min() > STOREYS_M[1]:
        text = f"The tallest storey is {heights.max():.3g} m high. Check the unit of length."
        remarks.add("warning", text, (each.line for each in frame.columns[:1]))
