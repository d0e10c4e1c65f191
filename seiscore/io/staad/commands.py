"""STAAD's commands: what each does, and which are passed over or refused."""

from functools import partial

from seiscore.io.staad import (
    actions,
    geometry,
    materials,
    restraints,
    sections,
    seismic,
)
from seiscore.io.staad.cases import open_case
from seiscore.io.staad.handlers import (
    block,
    marking,
    passed,
    passed_with_data,
    refused,
    remarked,
    skip,
    with_data,
)
from seiscore.io.staad.records import StaadRecord, spellings
from seiscore.io.staad.state import ParseState, Reader


def _job(state: ParseState, record: StaadRecord) -> None:
    if record.words[:2] == ["JOB", "NAME"]:
        record.at = 2
        state.title = record.rest()


def _set(state: ParseState, record: StaadRecord) -> None:
    if record.next == "Z":
        if state.joints:
            raise record.fault("SET Z UP must come before the joints.")
        state.z_up = True
    elif record.next.startswith("SHE"):
        state.shear_deformation = False
    elif record.next != "Y":
        passed(state, record)


def _define(state: ParseState, record: StaadRecord) -> None:
    if "1893" in "".join(record.words[1:3]) or record.next.startswith(seismic.OTHER_CODES):
        seismic.open_definition(state, record)
    elif record.next[:3] in ("WIN", "SNO", "TIM", "MOV", "ENV", "PME", "DIR", "DAM", "PUS", "STA"):
        state.case = None
        passed_with_data(state, record)
    else:
        raise record.refused("This definition", "Remove it, or give joints, members and plates.")


def _analyse(state: ParseState, record: StaadRecord) -> None:
    state.count(len(state.marked["INACTIVE"]), record.line)
    state.analyses.append(dict(state.marked["INACTIVE"]))
    if record.words[0].startswith(("PDE", "NON")):
        text = "The file asks for a second-order analysis. Here analysis.p_delta decides that."
        state.remark("left out", text, record.line)
    state.reader = state.case = None


def _lateral(state: ParseState, record: StaadRecord) -> None:
    actions.case_of(state, record).lateral = True
    state.reader = skip


def _dynamic(state: ParseState, record: StaadRecord) -> None:
    if state.case:
        state.case.dynamic = True
    state.reader = skip


def _other_load(what: str) -> Reader:
    def command(state: ParseState, record: StaadRecord) -> None:
        actions.leave_out(state, record, what)
        state.reader = skip

    return command


def _refer(state: ParseState, record: StaadRecord) -> None:
    if record.next in ("X", "Y", "Z"):
        actions.case_of(state, record).references_along = record.word()
    state.reader = actions.read_references
    actions.read_references(state, record)


def _combine(state: ParseState, record: StaadRecord) -> None:
    state.case = None
    passed_with_data(state, record)


def _code(state: ParseState, record: StaadRecord) -> None:
    state.cylinder_strengths = record.next.startswith("ACI")


def _incidences(kind: str) -> Reader:
    def command(state: ParseState, record: StaadRecord) -> None:
        if record.next.startswith("SOL"):
            raise record.refused("Solid elements", "Use members and plates.")
        with_data(geometry.Incidences(kind))(state, record)

    return command


def _end(state: ParseState, record: StaadRecord) -> None:
    state.reader = state.case = None


def _change(state: ParseState, record: StaadRecord) -> None:
    state.marked["INACTIVE"].clear()
    state.reader = None


# They describe the structure, so they count only up to the first analysis.
STRUCTURE: dict[str, Reader] = {
    "JOINT COORDINATES": geometry.open_joints,
    "MEMBER INCIDENCES": _incidences("members"),
    "ELEMENT INCIDENCES": _incidences("plates"),
    "SURFACE INCIDENCES": with_data(geometry.read_surface),
    "MEMBER PROPERTY": with_data(sections.read_section),
    "MEMBER CRACKED": with_data(sections.read_cracking),
    "ELEMENT PROPERTY": with_data(sections.read_thickness),
    "SURFACE PROPERTY": with_data(partial(sections.read_thickness, kind="surfaces")),
    "CONSTANTS": with_data(materials.read_constant),
    "SURFACE CONSTANTS": with_data(partial(materials.read_constant, kinds="surfaces")),
    "SUPPORTS": with_data(restraints.read_support),
    "MEMBER RELEASE": with_data(restraints.read_release),
    "MEMBER OFFSET": with_data(restraints.read_offset),
    "MEMBER TRUSS": marking("members", "TRUSS"),
    "MEMBER TENSION": marking("members", "TRUSS", "ONE WAY"),
    "MEMBER COMPRESSION": marking("members", "TRUSS", "ONE WAY"),
    "DELETE MEMBER": marking("members", "DELETE"),
    "DELETE JOINT": remarked("DELETE JOINT is passed over: a joint with nothing on it is idle."),
    "ELEMENT PLANE": marking("plates", "MEMBRANE"),
    "IGNORE STIFFNESS": marking("plates", "IGNORE"),
    "FLOOR DIAPHRAGM": with_data(restraints.read_diaphragm),
    "SLAVE": restraints.read_dependence,
    "DEPENDENT": restraints.read_dependence,
    "ELEMENT RELEASE": remarked("Releases of plates are left out."),
    "ELEMENT OFFSET": remarked("Offsets of plates are left out."),
    "SPRING": remarked("Springs take both tension and compression here, and have no damping."),
    "MEMBER CABLE": refused("A cable", "Remove it, or make it a MEMBER TRUSS."),
    "MEMBER CURVED": refused("A curved member", "Model it by straight pieces."),
    "MEMBER FIREPROOFING": refused("Fireproofing", "Give its weight as a member load."),
    "MULTILINEAR": refused("A multilinear spring", "Use FIXED BUT with a linear one."),
    "PERFORM ROTATION": refused("A turned structure", "Save the model with its joints in place."),
    "SUBSTITUTE": refused("Renumbering", "Save the model with its final numbers."),
}


_ONE_WAY = with_data(partial(actions.read_floor_load, one_way=True))
OTHERS: dict[str, Reader] = {
    "UNIT": ParseState.set_units,
    "SET": _set,
    "START JOB": block(_job),
    "START GROUP": block(geometry.read_group),
    "START USER": block(skip),  # its sections are refused where they are used
    "START DECK": refused("A composite deck", "Use plates or floor loads."),
    "DEFINE MATERIAL": lambda state, record: block(materials.MaterialDefinitions())(state, record),
    "DEFINE REFERENCE": skip,
    "DEFINE": _define,
    "END": _end,
    "INACTIVE": marking("members plates", "INACTIVE"),
    "CHANGE": _change,
    "LOAD": open_case,
    "LOAD COMBINATION": _combine,
    "LOAD GENERATION": _combine,
    "SELFWEIGHT": actions.read_self_weight,
    "SSELFWT": partial(actions.read_self_weight, kinds="surfaces"),
    **{
        f"{thing} {word}": command
        for word in ("LOAD", "WEIGHT")
        for thing, command in {
            "JOINT": with_data(actions.read_joint_load),
            "MEMBER": with_data(actions.read_member_load),
            "ELEMENT": with_data(actions.read_plate_load),
            "SURFACE": with_data(partial(actions.read_plate_load, kind="surfaces")),
            "FLOOR": with_data(actions.read_floor_load),
            "AREA": with_data(actions.read_floor_load),
            "ONEWAY": _ONE_WAY,
        }.items()
    },
    "REPEAT LOAD": _refer,
    "REFERENCE LOAD": _refer,
    "SPECTRUM": seismic.read_spectrum,
    "SOIL TYPE": seismic.read_soil,
    **dict.fromkeys(("MODAL", "TIME LOAD", "GROUND MOTION"), _dynamic),
    **dict.fromkeys(("1893 LOAD", "WIND LOAD"), _lateral),
    "NOTIONAL LOAD": _other_load("Notional loads"),
    "SNOW LOAD": _other_load("Snow loads"),
    "TEMPERATURE": _other_load("Temperature loads"),
    "FIXED END": _other_load("Fixed-end loads"),
    "PMEMBER LOAD": refused("A load on a physical member", "Put it on the members themselves."),
    **dict.fromkeys(("MEMBER PRESTRESS", "MEMBER POSTSTRESS"), _other_load("Prestressing forces")),
    **dict.fromkeys(("SUPPORTS DISPLACEMENT", "JOINT DISPLACEMENT"), _other_load("Settlements")),
    **dict.fromkeys(("PERFORM", "PDELTA", "NONLINEAR"), _analyse),
    "CODE": _code,
    "FC": partial(materials.read_strength, name="FC"),
    "FYMAIN": partial(materials.read_strength, name="FYMAIN"),
    **dict.fromkeys(("START", "PARAMETER", "WALL AREA", "COLUMN AREA"), passed_with_data),
    **dict.fromkeys(
        (
            *("PRINT", "DRAW", "PLOT", "CHECK", "CUT", "CALCULATE", "SAVE", "SECTION", "PAGE"),
            *("LOAD LIST", "MODE SELECT", "IGNORE", "OUTPUT", "SEPARATOR"),
        ),
        passed,
    ),
    "INPUT": skip,
}
_ALONG = [["LOAD", letter] for letter in "XYZ"]
_ALL = STRUCTURE | OTHERS
_FIRST = spellings(" ".join(name.split()[0] for name in _ALL))
_SECOND = {
    first: spellings(" ".join(name.split()[1] for name in _ALL if name.startswith(f"{first} ")))
    for first in _FIRST.values()
}
_FIRST |= {"PRI": "PRINT", "CON": "CONSTANTS", "DEF": "DEFINE", "SPE": "SPECTRUM"}


def command_of(record: StaadRecord) -> str:
    """Take the words that name a command, and return its name. It is empty if there is none."""
    if first := record.take(_FIRST):
        if second := record.take(_SECOND[first]):
            return f"{first} {second}"
        if first in _ALL:
            return first
    record.at = 0
    # The seismic load of any code, such as UBC LOAD X 1.
    return "1893 LOAD" if record.words[1:3] in _ALONG else ""
