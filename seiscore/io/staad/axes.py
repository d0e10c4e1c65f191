"""The local axes of STAAD's members and plates, in our global ones."""

import math

from seiscore.errors import InputError
from seiscore.io.models.file_model import Xyz
from seiscore.io.staad.state import ParseState

UPRIGHT = 0.01  # the sine of the greatest lean that is only noise in the coordinates


def dot(a: Xyz, b: Xyz) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def between(start: Xyz, end: Xyz) -> Xyz:
    return end[0] - start[0], end[1] - start[1], end[2] - start[2]


def _cross(a: Xyz, b: Xyz) -> Xyz:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _unit(a: Xyz) -> Xyz:
    size = math.hypot(*a) or 1.0
    return a[0] / size, a[1] / size, a[2] / size


def is_upright(span: Xyz) -> bool:
    return math.hypot(span[0], span[1]) <= UPRIGHT * abs(span[2])


def span_of(state: ParseState, member: int) -> Xyz:
    line, (start, end) = state.members[member]
    span = between(state.joints[start][1], state.joints[end][1])
    if math.hypot(*span) < 1e-9:
        raise InputError(f"line {line}: member {member} has no length. Delete it.")
    return span


def section_axes(span: Xyz, beta_deg: float = 0.0) -> tuple[Xyz, Xyz, Xyz]:
    """Return the unit vectors along a member, along its YD, and along its ZD."""
    along = _unit(span)
    width = (0.0, -1.0, 0.0) if is_upright(span) else _unit(_cross(along, (0.0, 0.0, 1.0)))
    depth = _cross(width, along)
    if beta_deg:
        c, s = math.cos(math.radians(beta_deg)), math.sin(math.radians(beta_deg))
        x, y, z = (c * d + s * w for d, w in zip(depth, width, strict=True))
        depth = (x, y, z)
    return along, depth, _cross(along, depth)


def member_axis(state: ParseState, member: int, letter: str) -> Xyz:
    """Return local X, Y or Z. With Z up, it is local Z that lies along the depth."""
    along, depth, width = section_axes(span_of(state, member), state.betas.get(member, 0.0))
    if state.z_up:
        depth, width = _cross(depth, along), depth
    return {"X": along, "Y": depth, "Z": width}[letter]


def plate_axis(state: ParseState, plate: int, letter: str) -> Xyz:
    first, second, third = (state.joints[joint][1] for joint in state.plates[plate][1][:3])
    along = _unit(between(first, second))
    normal = _unit(_cross(along, between(first, third)))
    return {"X": along, "Y": _cross(normal, along), "Z": normal}[letter]
