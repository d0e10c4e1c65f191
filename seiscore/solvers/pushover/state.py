"""The arrays that the solver's kernels read and change."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seiscore.arrays import Bools, Floats, Ints
from seiscore.elements.hinges import Hinges
from seiscore.elements.springs import Springs
from seiscore.solvers.linear.frame.numbering import FIXED
from seiscore.solvers.pushover.band_kernel import RUN, Band, band_of
from seiscore.solvers.pushover.curve import MARKS

ELASTIC = -1
# Of a hinge's elastic stiffness. It holds a joint at which every member has yielded.
LEAST_HARDENING = 1e-8
STEPS_IN_A_CALL = 400
# `loading` is the rate of `loaded`, and `fastest` that of the fastest hinge. `idle` counts the
# steps since anything moved, and `depth` the hinges that are to drive. `settled` rates still hold.
_PROGRESS = np.dtype(
    [(name, float) for name in ("loaded", "push", "roof", "farthest", "loading", "fastest")]
    + [(name, np.intp) for name in ("steps", "idle", "depth", "points", "settled")]
)


class Pairs(NamedTuple):
    """Those with hinges come first. Unknowns are counted as the rows of the `Band`."""

    hinged: int
    entries: Ints  # (pair + 1,): where each pair's entries start
    unknown: Ints  # (entry,)
    strain: Floats  # (entry, 2)
    hinges: Ints  # (pair + 1,): where its hinges start
    stiffness: Floats  # (pair, 2)
    tangent: Floats  # (pair, 2, 2)
    imposed: Floats  # (pair, 2): the strain that a unit of loading brings with the joints held
    floors: Floats  # (dof, dof): stiffness on the floors beside that of the pairs


class Laws(NamedTuple):
    """As `Hinges`, in the order of the pairs."""

    pair: Ints
    normal: Floats
    elastic: Floats  # see `Springs.hinge_stiffness`
    scale: Floats  # its largest strength
    deformation: Floats
    strength: Floats
    hardening: Floats
    slack: Bools
    limits: Floats


class State(NamedTuple):
    """Each is (hinge,) or (hinge, side). A rate is for a unit of whatever drives the frame."""

    force: Floats
    used: Floats  # the plastic deformation
    strength: Floats
    segment: Ints  # of the backbone
    side: Ints  # that is flowing, or ELASTIC
    slope: Floats  # of the backbone, while it flows or drives
    driving: Bools  # it is past its strength, and moves only when it is its turn to shed that
    gauge: Floats  # (hinge, 2): its rate is this times the pair's rates of strain
    rate: Floats  # of its plastic deformation on its side if it flows, and otherwise of its force
    flow: Floats  # a rate of plastic deformation that is not negative, on the way to `rate`
    reached: Floats  # as in `Curve`
    order: Floats
    unmarked: Floats  # the least of its limits that it has not come to
    listed: Ints  # room for a list of hinges, each with a side


class Work(NamedTuple):
    """Each is (unknown,)."""

    load: Floats  # for a unit of loading
    roof: Floats  # reads the roof's movement
    motion: Floats
    rate: Floats
    loading: Floats  # the rate under loading alone
    spare: Floats


class Arrays(NamedTuple):
    band: Band
    pairs: Pairs
    laws: Laws
    state: State
    work: Work


class Path(NamedTuple):
    ram: float  # the stiffness of the spring through which the floors are pushed; 0 under gravity
    limit: float  # of the roof's movement
    progress: NDArray[np.void]  # one record of `_PROGRESS`
    drivers: Ints  # (depth, hinge or side): the last is the one that drives; the first is none
    points: Floats  # (point, 1 + dof): the push and the floors, wherever they were in balance


def new_path(ram: float, limit: float, hinges: int, dofs: int) -> Path:
    drivers = np.full((hinges + 1, 2), -1, np.intp)
    points = np.zeros((STEPS_IN_A_CALL, 1 + dofs))
    return Path(float(ram), float(limit), np.zeros(1, _PROGRESS), drivers, points)


def rows_of(springs: Springs) -> Ints:
    """The row of each unknown, with the floors at the start of a run."""
    own = np.arange(springs.size)
    return own + (own >= springs.inner) * (-springs.inner % RUN)


def arrays_of(springs: Springs, hinges: Hinges) -> Arrays:
    """The hinges must be in the order of their pairs."""
    counts = np.bincount(springs.pair, minlength=len(springs.stiffness))
    strains = springs.strains * (springs.stiffness > 0.0)[..., None]
    live = (springs.unknowns != FIXED) & ((strains[:, 0] != 0.0) | (strains[:, 1] != 0.0))
    hinged = np.flatnonzero(counts)
    kept = np.concatenate([hinged, np.flatnonzero((counts == 0) & live.any(axis=1))])
    live, unknowns, rows = live[kept], springs.unknowns[kept], rows_of(springs)
    border = int(rows[springs.inner])
    last, inner = np.arange(border), live & (unknowns < springs.inner)
    first = np.where(inner, unknowns, border).min(axis=1)
    np.maximum.at(last, first[first < border], (unknowns * inner).max(axis=1)[first < border])
    band = band_of(np.maximum.accumulate(last), -(-(rows[-1] + 1) // RUN) * RUN)
    pairs = Pairs(
        hinged=len(hinged),
        entries=np.concatenate([[0], np.cumsum(live.sum(axis=1))]),
        unknown=rows[unknowns[live]].astype(np.uint32),
        strain=np.ascontiguousarray(strains[kept].swapaxes(1, 2)[live]),
        hinges=np.concatenate([[0], np.cumsum(counts[kept])]),
        stiffness=springs.stiffness[kept],
        tangent=np.zeros((len(kept), 2, 2)),
        imposed=np.zeros((len(kept), 2)),
        floors=np.ascontiguousarray(-springs.leaning),
    )
    laws = Laws(
        pair=np.searchsorted(hinged, springs.pair),
        normal=np.ascontiguousarray(springs.normal),
        elastic=springs.hinge_stiffness(),
        scale=np.maximum(hinges.strength.max(axis=(1, 2), initial=0.0), 1e-3),
        deformation=np.array(hinges.deformation, float, order="C"),
        strength=np.array(hinges.strength, float, order="C"),
        hardening=np.array(hinges.hardening, float),
        slack=np.array(hinges.slack, bool),
        limits=np.array(hinges.limits, float, order="C"),
    )
    count = len(hinges)
    state = State(
        force=np.zeros(count),
        used=np.zeros((count, 2)),
        strength=laws.strength[:, :, 0].copy(),
        segment=np.zeros((count, 2), np.intp),
        side=np.full(count, ELASTIC, np.intp),
        slope=np.zeros(count),
        driving=np.zeros(count, bool),
        gauge=np.zeros((count, 2)),
        rate=np.zeros(count),
        flow=np.zeros(count),
        reached=np.full((count, len(MARKS)), np.inf),
        order=np.full((count, len(MARKS)), np.inf),
        unmarked=np.zeros((count, 2)),
        listed=np.zeros((count, 2), np.intp),
    )
    return Arrays(
        band, pairs, laws, state, Work(*np.zeros((len(Work._fields), len(band.diagonal))))
    )
