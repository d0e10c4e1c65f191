"""From the text of an ETABS file to a `FileModel`."""

import re
from difflib import get_close_matches

from seiscore.errors import InputError
from seiscore.io.etabs.areas import read_areas
from seiscore.io.etabs.file import STRUCTURAL, EtabsFile
from seiscore.io.etabs.lines import read_lines
from seiscore.io.etabs.loads import read_patterns
from seiscore.io.etabs.mass import gravity_cases, read_source, seismic_weights
from seiscore.io.etabs.points import FREEDOMS, read_supports, rigid_levels
from seiscore.io.etabs.properties import Properties
from seiscore.io.etabs.seismic import read_seismic
from seiscore.io.models.file_model import FileModel
from seiscore.io.text import quoted

_UNFIT = {
    "LINKASSIGN": "places a link, a damper or an isolator, which cannot be represented",
    "AREAEDGERELEASE": "releases the edge of an area, which cannot be represented",
    "AREATHICKNESSOVERWRITE": "varies the thickness of an area, which cannot be represented",
}
# They draw, name, design or print, or define what only a refused assign could use.
_HARMLESS = re.compile(
    r"PROGRAM|END|RLLF|.*GRID.*|COORDSYSTEM|REFERENCE.*|DIM.*|ELEVATION|PROJECTINFO|GROUP|"
    r".*PREFERENCE|.*DATA|.*OVERWRITES?|.*NAME|NAMED.*|REBARDEFINITION|LINKPROP.*|"
    r"(AUTO|SD|NONPRISMATIC|TENDON|PIER|JOIST|BRB)SECTION|"
    r"PANELZONE|(LINE|AREA)SPRING|SOILPROFILE|ISOLATEDCOLUMNFOOTING|.*TABLE.*|.*PLOT.*|"
    r"SECTIONCUT|GENDISPL|AUTO.*MESH.*|AREAUSERMESH|MODELHINGESINLINKS|DYNAMICS|STRIP|"
    r"SUPPORTLINE|SLABPANEL|.*GAUGE.*|PUNCHING.*|ANALYSISMODELINFO|ALLOWMULTIPLE.*|LINK|"
    r"LATERALOPTIMIZATION|AUTOCONSTRUCTIONCASE|.*VIBRATION.*|PERFORMANCECHECK.*|.*ACCEPTANCE"
)
_LIKENESS = 0.8  # from which an unknown keyword is taken as a known one, mistyped
_OWN_RULES = {
    r"COMBO": "The file's combinations are not used. Design takes those of IS 456 and IS 1893.",
    r"WIND.*": "The file's wind loads are not used. The wind method has its own settings.",
    r"HINGE.*": "The file's hinges are not used. Nonlinear methods make their own.",
    r"TENDON.*": "Tendons and their prestress are not applied.",
}


def parse_etabs(text: str) -> FileModel:
    """Return the file's model. A fault, or what cannot be represented, raises `InputError`."""
    file = EtabsFile(text)
    properties = Properties(file)
    lines, areas = read_lines(file, properties), read_areas(file, properties)
    if not lines.members:
        raise InputError(
            "line 1: no LINEASSIGN gives a column or a beam a section, so there is no frame. "
            "Export the whole model from ETABS."
        )
    points = file.records.merged("POINTASSIGN")
    supports = read_supports(file, points)
    patterns = read_patterns(file, lines, areas)
    source = read_source(file, patterns)
    weights = seismic_weights(file, source, patterns, points, lines, areas)
    cases = gravity_cases(file, patterns, source)
    seismic, diaphragms = read_seismic(file), rigid_levels(file, points, areas)
    steel_mpa, title = properties.steel_mpa(), _title(file)
    _remark_on_options(file)
    _account_for_the_rest(file)
    return FileModel(
        "ETABS",
        title,
        tuple(file.joints),
        tuple(lines.members),
        tuple(areas.plates),
        tuple(supports),
        tuple(cases),
        weights,
        seismic,
        tuple(file.storeys),
        diaphragms,
        steel_mpa,
        file.remarks(len(lines.members)),
    )


def _title(file: EtabsFile) -> str:
    """Return the model's title. ETABS' first title is as a rule the firm's name."""
    titles = file.records.listed("TITLE2", 0) + file.records.listed("TITLE1", 0)
    return next((" ".join(title.words) for title in titles if any(title.words)), "")


def _remark_on_options(file: EtabsFile) -> None:
    for record in file.records.listed("ACTIVEDOF", 0):
        active = " ".join(record.name).split()
        is_plane = len({joint.at[1] for joint in file.joints}) == 1
        if set(("UX", "UZ", "RY") if is_plane else FREEDOMS) - set(active):
            text = f"ETABS analyses only {quoted(' '.join(active))}. Here no freedom is held so."
            file.note("approximated", text, record.line)
    delta = file.records.merged("PDELTA").get(())
    if delta and delta.word("METHOD", "NONE") != "NONE" and not file.written_here:
        text = "The file asks for P-delta. It acts here only with analysis.p_delta=true."
        file.note("left out", text, delta.line)


def _account_for_the_rest(file: EtabsFile) -> None:
    if "END" not in file.records.lines:
        last = max(lines[-1][0] for lines in file.records.lines.values())
        text = "The file has no END. If it was cut short, it may lack loads or its mass source."
        file.note("warning", text, last)
    for keyword, lines in file.records.lines.items():
        if keyword in file.records.asked or _HARMLESS.fullmatch(keyword):
            continue
        line, rest = lines[0]
        text = next((say for key, say in _OWN_RULES.items() if re.fullmatch(key, keyword)), "")
        sounds_structural = STRUCTURAL.search(keyword) or keyword.endswith(("ASSIGN", "SECTION"))
        mistyped = get_close_matches(keyword[:40], file.records.asked, 1, _LIKENESS)
        if not text and (keyword in _UNFIT or sounds_structural or mistyped):
            does = _UNFIT.get(keyword, "is not known, and may change the stiffness or the weight")
            raise InputError(f"line {line}: {quoted(keyword + rest)} {does}. Mend it or remove it.")
        text = text or "Lines that are not known as ETABS records are passed over."
        file.note("left out", text, *(number for number, _ in lines))
