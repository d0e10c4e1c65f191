"""Storey shears shared among frames and walls by hand, and as the frame model shares them."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Direction, Floats, across, sum_from_top
from seiscore.codes.is1893 import macleod
from seiscore.seismic.code import Code
from seiscore.seismic.plane_frames import PlaneFrames, plane_frames, require_regular
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.floors import FORCES, ModelOptions

_CENTRED_M = 1e-9


@dataclass(frozen=True)
class HandShares:
    """Shears are (batch, floor, element)."""

    elements: PlaneFrames
    wall_deflection: Floats  # (batch,): at the roof, if the walls carried all the load
    interaction: Floats  # (batch,): the roof force between walls and frames; 0 without walls
    raised: Floats  # (batch,): that force after the 30 % rule
    frames_force: Floats  # (batch,): and after the 25 % rule
    stiffness_centre: Floats  # (batch,)
    eccentricity: Floats  # (batch, floor): of the forces above, from that centre
    torsional_stiffness: Floats  # (batch,): the sum of k r^2 of both directions
    direct: Floats  # adds up to the storey shear
    allowance: Floats  # what the 30 % rule adds
    top_up: Floats  # what the 25 % rule adds to that
    torsion: Floats  # what the design eccentricity adds; relief is ignored

    @property
    def design(self) -> Floats:
        return self.direct + self.allowance + self.top_up + self.torsion


def share_by_hand(
    structure: Structure, options: ModelOptions, code: Code, direction: Direction, force: Floats
) -> HandShares:
    """Share the floor forces (batch, floor), which act at the centres of mass.

    IS 1893:1984, sections 19.11 and 19.14 of Jain, Chandra and Paul's account.
    """
    building = structure.building
    require_regular(building, options)
    frames = {each: plane_frames(building, options, each) for each in building.directions}
    elements, shear = frames[direction], sum_from_top(force)
    of_walls = elements.stiffness * elements.is_wall
    of_frames = elements.stiffness - of_walls
    deflection = (elements.wall_flexibility * force).sum(axis=1)
    interaction = raised = frames_force = np.zeros_like(deflection)
    direct = _share(shear, of_frames)
    if elements.is_wall.any():
        interaction = macleod.interaction_force(deflection, of_walls.sum(1), of_frames.sum(1))
        if of_frames.any():
            raised = macleod.raised_force(interaction)
            frames_force = macleod.frames_design_force(raised, shear[:, 0])
        tie = interaction[:, None]
        direct = _share(shear - tie, of_walls) + _share(tie, of_frames)
    allowance, top_up = (
        _share(np.broadcast_to(more[:, None], shear.shape), of_frames)
        for more in (raised - interaction, frames_force - raised)
    )

    centre, arm = _about_centre(elements)
    twisting = np.sum(
        [(each.stiffness * _about_centre(each)[1] ** 2).sum(axis=1) for each in frames.values()], 0
    )
    resultant = sum_from_top(force * structure.masses.centre[across(direction)]) / shear
    eccentricity = resultant - centre[:, None]
    eccentricity[np.abs(eccentricity) < _CENTRED_M] = 0.0
    added: tuple[Floats | float, ...] = (0.0,)
    if code.design_eccentricity:
        side = np.where(eccentricity < 0, -1.0, 1.0)
        width = building.size(across(direction))[:, None]
        added = code.edition.added_eccentricities(eccentricity, side * width)
    # A plane frame has no arms, and so no torsion.
    per_moment = (elements.stiffness * arm / np.where(twisting > 0, twisting, 1)[:, None])[:, None]
    torsion = np.zeros_like(direct)
    for offset in added:
        torsion = np.maximum(torsion, (shear * (eccentricity + offset))[..., None] * per_moment)
    return HandShares(
        elements=elements,
        wall_deflection=deflection,
        interaction=interaction,
        raised=raised,
        frames_force=frames_force,
        stiffness_centre=centre,
        eccentricity=eccentricity,
        torsional_stiffness=twisting,
        direct=direct,
        allowance=allowance,
        top_up=top_up,
        torsion=np.abs(torsion),  # no negative zeros
    )


def _share(shear: Floats, stiffness: Floats) -> Floats:
    """Return the shears (batch, floor) in proportion to stiffnesses (batch, element), if there are
    any.
    """
    total = stiffness.sum(axis=1, keepdims=True)
    return shear[..., None] * (stiffness / np.where(total > 0, total, 1.0))[:, None, :]


def _about_centre(elements: PlaneFrames) -> tuple[Floats, Floats]:
    """Return the centre of stiffness (batch,), and each element's distance from it."""
    centre = np.average(elements.position, axis=1, weights=elements.stiffness)
    return centre, elements.position - centre[:, None]


def line_shears(
    structure: Structure, direction: Direction, displacement: Floats, elements: PlaneFrames
) -> Floats:
    """Return the elements' shears (batch, floor, element) for a displacement (batch, dof), on level
    ground.

    A frame has its columns, struts and braces, and half of each wall that runs across from it.
    """
    building = structure.building
    listed, solid = building.members, building.members.prismatic
    forces = structure.model.member_forces(direction, displacement[..., None])[..., 0]
    axial, one, two = (forces[..., FORCES.index(f)] for f in ("axial", "shear_1", "shear_2"))
    kind, along = listed.kind, listed.along
    line = listed.line_y if direction == "x" else listed.line_x

    cosine, sine = (each.dense for each in building.sections.axis)
    first, second = (cosine, -sine) if direction == "x" else (sine, cosine)
    shear = axial * (building.offsets[DIRECTIONS.index(direction)] / building.length).dense
    shear[:, :solid] = (kind[:solid] != "beam") * (one[:, :solid] * first + two[:, :solid] * second)

    in_plane = ((kind == "wall") & (along == direction))[:, None]
    crossing = ((kind == "wall") & (along != direction))[:, None]
    offset = np.array(elements.line) - line[:, None]
    on_line = np.where(crossing, 0.5 * ((offset == 0) | (offset == 1)), offset == 0)
    share = on_line * (in_plane == elements.is_wall)
    in_storey = listed.floor == np.arange(building.floors)[:, None]
    return np.stack([shear[:, chosen] @ share[chosen] for chosen in in_storey], axis=1)
