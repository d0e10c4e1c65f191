"""A STAAD.Pro input file as a model."""

from dataclasses import replace

from seiscore.errors import InputError
from seiscore.io.models.model import Joint, Model
from seiscore.io.staad.cases import gravity_cases
from seiscore.io.staad.commands import OTHERS, STRUCTURE, command_of
from seiscore.io.staad.draft import Draft
from seiscore.io.staad.handlers import skip
from seiscore.io.staad.loads import Placer
from seiscore.io.staad.materials import Materials, steel_mpa
from seiscore.io.staad.members import left_out, members_of, plates_of
from seiscore.io.staad.records import Record, records, spellings
from seiscore.io.staad.weights import seismic_weights
from seiscore.io.text import quoted

_KINDS = spellings("SPACE PLANE TRUSS FLOOR")
# No line of data starts so. It is a command that is not known, even among data that are skipped.
_STRUCTURAL = ("MEMB", "ELEM", "JOIN", "SURF", "FLOO")


def parse_staad(text: str) -> Model:
    """Raises InputError, starting with the line, for what cannot be read or represented."""
    draft, found = Draft(), records(text)
    record = next(found, Record(1, ""))
    _read_heading(draft, record)
    for record in found:
        first = record.words[0]
        if draft.reader and first[0].isdigit() and first != "1893":
            draft.reader(draft, record)
        elif draft.block:
            _read_in_block(draft, record)
        elif first[:4] in ("FIN", "FINI"):
            break
        else:
            _read(draft, record)
    else:
        if not draft.analyses:
            raise record.fault("the file ends without FINISH, so it may be cut short.")
    if draft.block or not draft.members:
        missing = "END of the block above" if draft.block else "MEMBER INCIDENCES"
        raise record.fault(f"the file ends with no {missing}.")
    return _model(draft)


def _read_heading(draft: Draft, record: Record) -> None:
    if not record.word().startswith("STA") or not (kind := record.take(_KINDS)):
        raise InputError(
            f"line {record.line}: a STAAD.Pro input file starts with STAAD SPACE or STAAD PLANE, "
            f"and this starts with {quoted(record.text)}."
        )
    if kind in ("TRUSS", "FLOOR"):
        raise record.refused(f"A {kind.lower()} alone", "Model the building as STAAD SPACE.")
    draft.plane, draft.title = kind == "PLANE", record.rest()


def _read_in_block(draft: Draft, record: Record) -> None:
    if record.next == "END":
        draft.block = None
    elif record.next == "UNIT" and draft.block is not skip:  # a user's table has its own units
        record.word()
        draft.set_units(record)
    elif draft.block:
        draft.block(draft, record)


def _read(draft: Draft, record: Record) -> None:
    name = command_of(record)
    if name in STRUCTURE and draft.analyses:
        text = "The structure is read as it is at the first analysis, without later changes."
        draft.remark("left out", text, record.line)
        draft.reader = skip
    elif name:
        (STRUCTURE.get(name) or OTHERS[name])(draft, record)
    elif draft.reader and not record.next.startswith(_STRUCTURAL):
        draft.reader(draft, record)
    elif draft.analyses and not draft.case and not record.next[0].isdigit():  # it is of design
        OTHERS["PARAMETER"](draft, record)
    else:
        raise record.fault(
            f"{quoted(record.text)} is not a command that is known here, and it may bear on "
            "stiffness or weight. Mend it, or put * before it."
        )


def _model(draft: Draft) -> Model:
    unused, materials = left_out(draft), Materials(draft)
    active = [number for number in draft.members if number not in unused]
    draft.plates = {number: plate for number, plate in draft.plates.items() if number not in unused}
    joints, members, plates = (
        {number: place for place, number in enumerate(numbers)}
        for numbers in (draft.joints, active, draft.plates)
    )
    placer = Placer(draft, joints, members, plates)
    return Model(
        "STAAD.Pro",
        draft.title,
        tuple(Joint(str(number), line, at) for number, (line, at) in draft.joints.items()),
        members_of(draft, active, joints, materials),
        plates_of(draft, joints, materials),
        tuple(replace(support, joint=joints[n]) for n, support in draft.supports.items()),
        gravity_cases(placer),
        seismic_weights(placer),
        draft.seismic,
        diaphragms=tuple(sorted(draft.diaphragms)),
        steel_mpa=steel_mpa(draft),
        remarks=draft.notes.remarks(len(draft.members)),
    )
