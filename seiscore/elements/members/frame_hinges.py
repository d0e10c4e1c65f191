"""All the hinges of a frame."""

from seiscore.elements.hinges import Hinges
from seiscore.elements.members.backbone import joined
from seiscore.elements.members.beams import beam_hinges
from seiscore.elements.members.columns import column_hinges
from seiscore.elements.members.diagonals import brace_hinges, strut_hinges, tie_hinges
from seiscore.elements.members.rules import Rules
from seiscore.elements.members.standing import Standing
from seiscore.elements.members.steel import Steel
from seiscore.elements.members.walls import wall_hinges


def frame_hinges(frame: Standing, steel: Steel, rules: Rules) -> Hinges:
    """Of a batch of one."""
    building = frame.building
    parts = [
        *column_hinges(frame, steel, rules),
        *beam_hinges(frame, steel, rules),
        *wall_hinges(frame, steel, rules),
    ]
    for present, hinges in (
        (building.members.of_kind("infill"), strut_hinges),
        (building.braces, brace_hinges),
        (building.stated.ties if building.stated else (), tie_hinges),
    ):
        if len(present):
            parts.append(hinges(building, rules))
    return joined(parts)
