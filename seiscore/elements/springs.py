"""One building as pairs of elastic springs, on which its hinges act.

A member bends in each plane by two uncoupled springs, one for sway and one for turning, and has a
third pair for stretch and twist. A diagonal or a storey uses one spring of a pair. With the
unknowns u and the hinges' plastic deformations p:

    spring forces  s = k (B u - N p)        hinge forces  q = N' s + gravity
"""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Direction, Floats, Ints, sum_from_top
from seiscore.elements.hinges import Hinges
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.floors import System
from seiscore.solvers.linear.frame import fields
from seiscore.solvers.linear.frame.layout import BAR, BEAM, UPRIGHT
from seiscore.solvers.linear.frame.model import FrameModel
from seiscore.solvers.linear.frame.numbering import FIXED
from seiscore.solvers.linear.frame.p_delta import geometric_stiffness

PAIRS = 3  # of each element: its planes 1 and 2, then stretch and twist
_X, _Y, _Z, _ABOUT_X, _ABOUT_Y, _ABOUT_Z = range(6)
# Which of an element's springs make each pair, and the signs that give the signs of `FORCES`.
_SPRINGS = np.zeros((3, PAIRS, 2), np.intp)
_SPRINGS[UPRIGHT] = [(_X, _ABOUT_Y), (_Y, _ABOUT_X), (_Z, _ABOUT_Z)]
_SPRINGS[BEAM] = [(_Z, _ABOUT_Y), (_Y, _ABOUT_Z), (_X, _ABOUT_X)]
_SIGNS = np.zeros((3, PAIRS, 2))
_SIGNS[UPRIGHT] = [(1, 1), (1, -1), (1, 1)]
_SIGNS[BEAM] = [(1, -1), (1, 1), (1, 1)]
_SIGNS[BAR, -1, 0] = 1


@dataclass(frozen=True)
class Springs:
    """The unknowns are those of the joints, then the floors' as in the direction's `System`."""

    inner: int  # the number of the joints' unknowns
    leaning: Floats  # (dof, dof): the stiffness that P-delta takes from the floors
    stiffness: Floats  # k: (pair, 2)
    unknowns: Ints  # (pair, entry), or FIXED
    strains: Floats  # B: (pair, 2, entry)
    diagonal: Ints  # the pairs that are struts or braces
    pair: Ints  # (hinge,)
    normal: Floats  # N: (hinge, 2)

    @property
    def size(self) -> int:
        return self.inner + len(self.leaning)

    def hinge_stiffness(self) -> Floats:
        """(hinge,): against its own plastic deformation, with the joints held."""
        return (self.normal**2 * self.stiffness[self.pair]).sum(axis=1)


def springs_of(
    structure: Structure, hinges: Hinges, direction: Direction, p_delta: bool
) -> Springs:
    """Of a batch of one."""
    system = structure.lateral[direction].own_modes.system
    if isinstance(structure.model, FrameModel):
        dofs = system.mass.shape[1]
        leaning = geometric_stiffness(structure.building, structure.masses)[0, :dofs, :dofs]
        return _of_frame(structure.model, hinges, leaning * p_delta)
    loss = sum_from_top(structure.masses.weight) / structure.building.storey_height
    return _of_storeys(system, hinges, loss[0] * p_delta)


def _of_storeys(system: System, hinges: Hinges, loss: Floats) -> Springs:
    matrix = (system.stiffness if system.first_order is None else system.first_order)[0]
    floors = np.arange(len(matrix))
    drift = np.eye(len(floors)) - np.eye(len(floors), k=-1)
    storeys = np.concatenate([[matrix[:, 0].sum()], -np.diagonal(matrix, 1)])
    return Springs(
        inner=0,
        leaning=drift.T @ (loss[:, None] * drift),
        stiffness=storeys[:, None] * [1.0, 0.0],
        unknowns=np.column_stack([np.where(floors, floors - 1, FIXED), floors]),
        strains=np.tile([[-1.0, 1.0], [0.0, 0.0]], (len(floors), 1, 1)),
        diagonal=floors[:0],
        pair=hinges.member,
        normal=np.tile([1.0, 0.0], (len(hinges), 1)),
    )


def _of_frame(model: FrameModel, hinges: Hinges, leaning: Floats) -> Springs:
    layout, members, numbering = model.layout, model.building.members, model.layout.numbering
    values = model.values[0, layout.fields]
    attitude = np.where(layout.member < 0, UPRIGHT, layout.attitude[layout.member])
    strains = _strains(values, origins_of(model), numbering.blocks)
    along = values[:, fields.TRANSLATION : fields.TRANSLATION + 3]
    stiffness = np.hstack([along, values[:, fields.ROTATION : fields.ROTATION + 3]])

    bars = np.flatnonzero(attitude == BAR)
    level, rise = values[bars, fields.AXIS : fields.AXIS + 2].T[..., None]
    strains[bars, _X] = level * strains[bars, _X] + rise * strains[bars, _Z]
    # Only one diagonal of a panel is in compression at a time, so each has the whole strut.
    whole = np.where(members.kind[bars] == "infill", 2.0, 1.0)
    stiffness[bars, _X] = whole * (stiffness[bars, _X] + stiffness[bars, _Z])

    element, signs = np.arange(len(values))[:, None, None], _SIGNS[attitude]
    chosen = element, _SPRINGS[attitude]
    floor = numbering.blocks[..., None] - numbering.inner
    of_floors = 3 * numbering.inner + np.arange(3) * numbering.floors + floor
    unknowns = np.where(floor < 0, 3 * numbering.blocks[..., None] + np.arange(3), of_floors)
    held = (numbering.blocks[..., None] == FIXED) | (unknowns >= 3 * numbering.inner + len(leaning))
    pair, normal = _places(hinges, layout.member, len(members), values)
    return Springs(
        inner=3 * numbering.inner,
        leaning=leaning,
        stiffness=(stiffness[chosen] * np.abs(signs)).reshape(-1, 2),
        unknowns=np.where(held, FIXED, unknowns).reshape(-1, 12).repeat(PAIRS, axis=0),
        strains=(strains[chosen] * signs[..., None]).reshape(-1, 2, 12),
        diagonal=PAIRS * bars + PAIRS - 1,
        pair=pair,
        normal=normal,
    )


def origins_of(model: FrameModel) -> Floats:
    """(block, 3): the point whose movement each block is. A wall's is under its middle, and not at
    the joint that leads it, so that a mirror takes it to that of the wall's image.
    """
    origins, body = model.values[0, model.layout.origins], model.building.joints.body
    leads = model.layout.numbering.joints
    for axis, name in enumerate("xy"):
        total = np.bincount(body, model.building.points.along(name).first)
        origins[: len(leads), axis] = total[leads] / np.bincount(body)[leads]
    return origins


def _strains(values: Floats, origins: Floats, blocks: Ints) -> Floats:
    """(element, spring, unknown of its four blocks), in its own axes."""
    found = np.zeros((len(values), 6, 12))
    for end, sign in enumerate((-1.0, -1.0, 1.0, 1.0)):
        centre = values[:, fields.CENTRE : fields.CENTRE + 3]
        (x, y, z), own = sign * (centre - origins[blocks[:, end]]).T, found[:, :, 3 * end :]
        if end % 2:
            own[:, _X, 0] = own[:, _Y, 1] = own[:, _ABOUT_Z, 2] = sign
            own[:, _X, 2], own[:, _Y, 2] = -y, x
        else:
            own[:, _Z, 0] = own[:, _ABOUT_X, 1] = own[:, _ABOUT_Y, 2] = sign
            own[:, _X, 2], own[:, _Y, 1], own[:, _Z, 1], own[:, _Z, 2] = z, -z, y, -x
    cosine, sine = (values[:, field, None, None] for field in (fields.COSINE, fields.SINE))
    x, y = found[:, [_X, _ABOUT_X]], found[:, [_Y, _ABOUT_Y]]
    found[:, [_X, _ABOUT_X]], found[:, [_Y, _ABOUT_Y]] = (
        cosine * x + sine * y,
        cosine * y - sine * x,
    )
    return found


def _places(hinges: Hinges, member: Ints, members: int, values: Floats) -> tuple[Ints, Floats]:
    """Each hinge's pair, and the multiples of that pair's forces that make its own."""
    plane, end = hinges.places
    last = np.arange(members)
    seconds = members + np.flatnonzero(member[members:] >= 0)
    last[member[seconds]] = seconds
    element = np.where(plane == 1, last[hinges.member], hinges.member)
    lever = np.where(end > 0, -values[element, fields.TO_END], values[element, fields.TO_START])
    return PAIRS * element + plane, np.column_stack([np.where(end, lever, 1.0), end != 0])
