"""A solved case's `FileModel` as an ETABS `.e2k` file, in the records that ETABS itself writes."""

import textwrap
from collections import defaultdict

from seiscore.arrays import GRAVITY
from seiscore.codes.is1893.common import ZONE_FACTORS
from seiscore.io.etabs.file import STANDARD_GRAVITY
from seiscore.io.etabs.mass import COUNTS_BASE
from seiscore.io.etabs.seismic import (
    PATTERN_CODE,
    SOILS,
    SPECTRUM_CODE,
    edition_of,
)
from seiscore.io.etabs.write_frame import DIAPHRAGM, FrameRecords
from seiscore.io.etabs.write_records import Bare, Listing, plain
from seiscore.io.models.comments import periods_comment, setting_comment
from seiscore.io.models.file_model import (
    FileModel,
    JointLoad,
    LoadCase,
    MemberLoad,
    PlateLoad,
    Seismic,
    SelfWeight,
    Weights,
)

_MODAL, _SPECTRUM = "Modal", "Design spectrum"
_POINTS_A_LINE = 5


def etabs_text(model: FileModel) -> str:
    """Return the file's text, in ASCII.

    The model must have storeys, no member that runs downward, and seismic weights on joints only.
    """
    listing, notes = Listing(), [remark.text for remark in model.remarks]
    listing.add("PROGRAM", "ETABS", VERSION="18.0.0")
    listing.add("UNITS", "KN", "M", "C")
    listing.add("TITLE2", model.title)
    listing.add("PREFERENCE", MERGETOL=0.001)
    listing.add("DIAPHRAGM", DIAPHRAGM, TYPE=Bare("RIGID"))
    listing.add("CONCRETEPREFERENCE", CODE="IS 456:2000")
    framing = FrameRecords(model, listing)
    _grid(model, listing)
    is_plane = len({model.joints[end].at[1] for each in model.members for end in each.ends}) == 1
    listing.add("ACTIVEDOF", "UX UZ RY" if is_plane else "UX UY UZ RX RY RZ")
    by_weights = setting_comment("analysis.p_delta", True) in notes
    listing.add("PDELTA", METHOD="NONITERATIVE" if by_weights else "NONE")
    modes = (1 if is_plane else 3) * max(len(model.diaphragms), 1)
    listing.add("LOADCASE", _MODAL, TYPE="Modal - Eigen", INITCOND="PRESET")
    listing.add("LOADCASE", _MODAL, MAXMODES=modes, MINMODES=1)
    for case in model.cases:
        _gravity(case, framing)
    if model.weights:
        notes += _masses(model.weights, framing)
    if model.seismic:
        notes += _seismic(model.seismic, "X" if is_plane else "XY", framing)
    head = (f"$ {line}\n" for note in notes for line in textwrap.wrap(plain(note), 96))
    return "".join(head) + "\n" + listing.text()


def _grid(model: FileModel, listing: Listing) -> None:
    """Add a grid line through every column."""
    ends = ([model.joints[end].at for end in member.ends] for member in model.members)
    columns = [start for start, end in ends if start[:2] == end[:2]]
    listing.add("GRIDSYSTEM", "G1", TYPE="CARTESIAN", BUBBLESIZE=1.25)
    for axis, way in enumerate("XY"):
        for number, at in enumerate(sorted({column[axis] for column in columns}), 1):
            listing.add("GRID", "G1", LABEL=f"{way}{number}", DIR=way, COORD=at, VISIBLE=True)


def _pattern(listing: Listing, wanted: str, kind: str, self_weight: float = 0) -> str:
    name, _ = listing.named("Pattern", object(), wanted)
    listing.add("LOADPATTERN", name, TYPE=kind, SELFWEIGHT=self_weight)
    listing.add("LOADCASE", name, TYPE="Linear Static", INITCOND="PRESET")
    listing.add("LOADCASE", name, LOADPAT=name, SF=1)
    return name


def _gravity(case: LoadCase, framing: FrameRecords) -> None:
    add = framing.listing.add
    own = sum(load.factor for load in case.loads if isinstance(load, SelfWeight))
    kind = "Live" if case.kind == "imposed" else "Dead" if own else "Super Dead"
    name = _pattern(framing.listing, case.name, kind, own)
    for load in case.loads:
        if isinstance(load, JointLoad):
            add("POINTLOAD", *framing.points[load.joint], TYPE="FORCE", LC=name, FZ=-load.kn)
        elif isinstance(load, PlateLoad):
            area = framing.areas[load.plate]
            add("AREALOAD", *area, TYPE="UNIFF", DIR="GRAV", LC=name, FVAL=load.kn_m2)
        elif isinstance(load, MemberLoad):
            (first, last), (near, far) = load.kn_m, load.between
            kind, sizes = "TRAPF", {"FSTART": first, "FEND": last, "RDSTART": near, "RDEND": far}
            if near == far:
                kind, sizes = "POINTF", {"FVAL": first, "RDIST": near}
            elif first == last and far - near == 1:
                kind, sizes = "UNIFF", {"FVAL": first}
            add("LINELOAD", *framing.lines[load.member], TYPE=kind, DIR="GRAV", LC=name, **sizes)


def _masses(weights: Weights, framing: FrameRecords) -> list[str]:
    on_joints: dict[int, list[JointLoad]] = defaultdict(list)
    for load in weights.loads:
        assert isinstance(load, JointLoad)
        on_joints[load.joint].append(load)
    for joint, loads in on_joints.items():
        framing.listing.add(
            "POINTASSIGN",
            *framing.points[joint],
            MASSUXUY=sum(load.kn for load in loads) / GRAVITY,
            MASSRZ=sum(load.polar_kn_m2 for load in loads) / GRAVITY or None,
            USERJOINT=True,
        )
    framing.listing.add(
        "MASSSOURCE",
        "Floor masses",
        INCLUDEELEMENTS=False,
        INCLUDEADDEDMASS=True,
        INCLUDELOADS=False,
        INCLUDEMOVE=False,
        INCLUDELATERALMASS=True,
        INCLUDEVERTICALMASS=False,
        LUMPATSTORIES=True,
        ISDEFAULT=True,
    )
    notes = [
        "The mass source has only the floors' added masses, so it does not follow a change to the "
        "sections or loads. For that, define one from the load patterns."
    ]
    if weights.counts_base and on_joints.keys() & {each.joint for each in framing.model.supports}:
        notes += [f"{COUNTS_BASE}.", "ETABS leaves those out, so its static base shear is lower."]
    return notes


def _seismic(site: Seismic, ways: str, framing: FrameRecords) -> list[str]:
    listing, add = framing.listing, framing.listing.add
    soil = next((numeral for numeral, name in SOILS.items() if name == site.soil), None)
    for way, period, coefficient in zip(ways, site.period_s, site.coefficient, strict=False):
        name = _pattern(listing, f"EQ{way}", "Seismic")
        extent = {"DIR": way, "TOPSTORY": framing.storeys[-1], "BOTTOMSTORY": framing.storeys[0]}
        if site.edition == edition_of(PATTERN_CODE):
            factors = {"Z": site.zone_factor, "I": site.importance, "S": soil, "R": site.reduction}
            add("SEISMIC", name, PATTERN_CODE, **extent, PERIODTYPE="USER", USERT=period, **factors)
        else:
            add(
                "SEISMIC",
                name,
                "User Coefficient",
                **extent,
                SHEARCOEFF=coefficient,
                HEIGHTEXPONENT=2,
            )
    damping = 0.05 if site.damping is None else site.damping
    function = {"FUNCTYPE": "SPECTRUM", "DAMPRATIO": damping}
    if site.spectrum:
        add("FUNCTION", _SPECTRUM, **function, SPECTYPE="USER")
        for first in range(0, len(site.spectrum), _POINTS_A_LINE):
            points = site.spectrum[first : first + _POINTS_A_LINE]
            add("FUNCTION", _SPECTRUM, TIMEVAL=" ".join(f"{t:.6G} {ah:.6G}" for t, ah in points))
    else:
        zone = next(Bare(name) for name, z in ZONE_FACTORS.items() if z == site.zone_factor)
        add(
            "FUNCTION",
            _SPECTRUM,
            **function,
            SPECTYPE=SPECTRUM_CODE,
            ZONE=zone,
            SOILTYPE=Bare(soil),
            INZ=site.zone_factor,
            I=site.importance,
            R=site.reduction,
        )
    for axis, way in enumerate(ways, 1):
        add("LOADCASE", f"RS{way}", TYPE="Response Spectrum", MODALCASE=_MODAL)
        add("LOADCASE", f"RS{way}", ACCEL=f"U{axis}", FUNC=_SPECTRUM, SF=STANDARD_GRAVITY)
        add("LOADCASE", f"RS{way}", MODALDAMPTYPE="Constant", CONSTDAMP=damping)
    notes = [
        "The spectrum cases are not scaled to the static base shear, and combine modes by CQC."
    ]
    if site.edition == edition_of(PATTERN_CODE):
        return notes
    return [
        *notes,
        "The static patterns give the base shear as a coefficient, spread as W h^2.",
        periods_comment(site),
    ]
