"""Where a file's seismic weight does not agree with its own dead and imposed loads."""

from seiscore.io.models.file_model import FloorLoad, JointLoad, MemberLoad, PlateLoad
from seiscore.io.models.loading.kinds import FileLoads
from seiscore.io.models.loading.placing import AREA, JOINT, MEMBER, SLAB
from seiscore.io.models.remarks import Remarks

NOTABLE = 0.01  # of a load, below which a difference is only rounding
MOST_IMPOSED = 0.6  # of it in the seismic weight, since IS 1893 counts no more than half
LEAST_OF_DEAD = 0.85  # the rest may lie at the plinth and the supports
_ON_FLOORS, _ON_BEAMS, _ON_JOINTS = (SLAB, AREA), (MEMBER,), (JOINT,)
_PARTS: dict[tuple[str, ...], tuple[str, tuple[type, ...]]] = {
    _ON_FLOORS: ("slabs and floor loads", (FloorLoad, PlateLoad)),
    _ON_BEAMS: ("walls and other loads on beams", (MemberLoad,)),
    _ON_JOINTS: ("joint loads", (JointLoad,)),
}


def warn_of_joint_weights(loading: FileLoads, line: int, frame_kn: float, remarks: Remarks) -> None:
    """Warn of weights at the joints whose total does not fit the dead and imposed load."""
    dead, imposed, seismic = (
        sum(loading.amounts[kind].values()) for kind in ("dead", "imposed", "seismic")
    )
    dead += loading.placed["dead"].own * frame_kn
    if dead > 0 and not LEAST_OF_DEAD * dead <= seismic <= dead + MOST_IMPOSED * imposed:
        text = (
            f"The seismic weight is {100 * seismic / dead:.0f} % of the dead load. IS 1893 counts "
            "all of that, and 25 or 50 % of the imposed load."
        )
        remarks.add("warning", text, [line], seismic - dead)


def warn_of_weights(loading: FileLoads, line: int, remarks: Remarks) -> None:
    """Warn where a floor's weight does not fit its loads. `line` is that of its definition."""
    floors = loading.placer.geometry.levels.floors
    missing: dict[tuple[str, ...], dict[float, float]] = {part: {} for part in _PARTS}
    none, whole, unloaded = {}, {}, {}
    for z in floors:
        dead, imposed, seismic = (
            {part: loading.at(kind, z, *part) for part in _PARTS}
            for kind in ("dead", "imposed", "seismic")
        )
        beyond = {part: seismic[part] - dead[part] for part in _PARTS}
        # The weight may be given in another form than the load, as joint weights often are.
        spare = sum(max(0.0, beyond[part] - imposed[part]) for part in _PARTS)
        for part in _PARTS:
            if (kn := -beyond[part] - spare) > NOTABLE * dead[part] > 0:
                missing[part][z] = kn
        live, over = sum(imposed.values()), sum(beyond.values())
        counted = sum(max(0.0, kn) for kn in beyond.values())
        if over > (1 + NOTABLE) * live and over > NOTABLE * sum(dead.values()) > 0:
            unloaded[z] = over - live
            counted = sum(max(0.0, beyond[p]) for p in _PARTS if imposed[p] or p == _ON_JOINTS)
        elif live > 0 and over > MOST_IMPOSED * live:
            whole[z] = over - live / 2
        if live > 0 and counted < NOTABLE * live and z != floors[-1]:
            none[z] = live / 4

    def note(found: dict[float, float], text: str, lines: list[int]) -> None:
        if found:
            kn = sum(found.values())
            remarks.add("warning", text.format(at=remarks.levels(found), kn=kn), [line, *lines], kn)

    for part, (words, types) in _PARTS.items():
        text = f"The seismic weight lacks {{kn:.0f}} kN of the dead load's {words}, at {{at}}."
        note(missing[part], text, loading.lines("dead", *types))
    lines = loading.lines("seismic", FloorLoad, PlateLoad, MemberLoad)
    note(
        none,
        "No imposed load is in the seismic weight at {at}. IS 1893 counts 25 or 50 %, and "
        "STAAD.Pro does not add it.",
        loading.lines("imposed", FloorLoad, PlateLoad, MemberLoad),
    )
    note(
        whole,
        "Most or all of the imposed load at {at} is seismic weight. IS 1893 counts 25 or 50 %.",
        lines,
    )
    note(
        unloaded,
        "At {at} the seismic weight is {kn:.0f} kN more than all the dead and imposed load. It "
        "has a load that the load cases lack, or has one twice.",
        lines,
    )
