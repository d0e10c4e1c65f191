"""Which members cross the cut under each floor, and so share its storey's shear."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints, Shared
from seiscore.model.description import Building
from seiscore.model.topology import NONE
from seiscore.solvers.linear.floors import CARRIERS
from seiscore.solvers.linear.frame.equations import NOWHERE
from seiscore.solvers.linear.frame.layout import Layout

# The columns are by far the most members, and they carry what these do not.
PROBED = tuple(carrier for carrier in CARRIERS if carrier != "column")


@dataclass(frozen=True, eq=False)
class StoreyCuts(Shared):
    """Members of one carrier that join the same two levels are summed in one probe."""

    probes: Ints  # (element,): its probe, or NOWHERE
    weights: Floats  # (carrier, floor, probe): 1 or -1 where the probe crosses that floor's cut


def find_cuts(building: Building, layout: Layout) -> StoreyCuts:
    floors, members, of = building.floors, building.members, layout.member
    level = building.joints.level[np.column_stack([members.start[of], members.end[of]])]
    carries = np.stack([members.kind == kind for kind in PROBED])[:, of] & (of != NONE)
    carrier, member = (carries & (level[:, 0] != level[:, 1])).nonzero()
    shape = (len(PROBED), floors + 1, floors + 1)
    keys = np.ravel_multi_index((carrier, *(level[member].T + 1)), shape)
    distinct, probe = np.unique(keys, return_inverse=True)
    carrier, start, end = np.unravel_index(distinct, shape)
    floor = np.arange(floors)[:, None]
    crosses = (end > floor).astype(float) - (start > floor)
    weights = crosses * (carrier == np.arange(len(PROBED))[:, None, None])
    probes = np.full(len(of), NOWHERE)
    probes[member] = probe
    return StoreyCuts(probes, weights)
