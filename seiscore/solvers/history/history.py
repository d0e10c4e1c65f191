"""Shake one building: gravity first, then a record of the ground's acceleration."""

from dataclasses import replace
from math import ceil

import numpy as np

from seiscore.arrays import Direction, Floats
from seiscore.elements.hinges import LIMITS, STOREY_SHEAR, Hinges
from seiscore.seismic.structure import Structure
from seiscore.solvers.history import hysteresis_kernel as hysteresis
from seiscore.solvers.history import newmark_kernel as newmark
from seiscore.solvers.history.condensed import Condensed
from seiscore.solvers.history.shaken import ENDS, Shaken
from seiscore.solvers.pushover.loading import settled_by_gravity
from seiscore.solvers.symmetry.reduced import reduced

# The step is at most this long, and these shares of the dominant period and of the shortest that
# it takes to bring in most of the mass. Stiffer modes follow the ground, and need no finer step.
LONGEST_STEP, SHORTEST_STEP = 0.005, 0.0005
STEPS_IN_DOMINANT, STEPS_IN_SHORTEST, MOST_OF_THE_MASS = 100, 20, 0.95
MOST_ENERGY_ERROR = 0.05
HALVINGS = 2  # of the step, before a run that breaks the energy balance is given up
_TOLERANCE = 5e-4  # of a hinge's strength, or of the forces that the record can give if less
_LEAST_STIFFNESS = 1e-6
_RUNAWAY_RAD = 0.2


class Shaker:
    """Of a batch of one, along one direction. It keeps what several records can share."""

    def __init__(
        self,
        structure: Structure,
        hinges: Hinges,
        direction: Direction,
        damping: float,
        p_delta: bool,
        peak_oriented: bool,
        use_symmetry: bool = True,
    ) -> None:
        lateral = structure.lateral[direction]
        modes, system = lateral.own_modes, lateral.own_modes.system
        every = np.eye(system.mass.shape[1])[None]
        drifts = lateral.operator.named(lateral.operator.apply(every, every, every))["drift"]
        self.drifts: Floats = drifts[0] / structure.building.drift_height[0, :, None]
        ratios, period = modes.mass_ratio(direction)[0], modes.period[0]
        last = np.argmax(ratios.cumsum() >= MOST_OF_THE_MASS * ratios.sum())
        wanted = min(period[ratios.argmax()] / STEPS_IN_DOMINANT, period[last] / STEPS_IN_SHORTEST)
        self.longest_step = float(np.clip(wanted, SHORTEST_STEP, LONGEST_STEP))

        self._model = model = reduced(structure, hinges, direction, p_delta, use_symmetry)
        self._condensed, moving = Condensed(model.springs), model.moving
        inertia = (system.mass[0, :, None] * modes.shapes[0])[moving]
        self._damping = (inertia * (2.0 * damping * modes.omega[0])) @ inertia.T
        along = every[0, system.dof_slice(direction)].sum(axis=0)
        self._mass, self._along = system.mass[0, moving], along[moving]
        self._fault, gravity, settled = settled_by_gravity(model.springs, model.hinges)
        self._fault = self._fault.replace("solver", "failed")
        if np.linalg.eigvalsh(self._condensed.stiffness)[0] <= 0.0:
            self._fault = "gravity"
        self._laws = self._laws_of(model.hinges, gravity, settled, peak_oriented)

    def shake(
        self,
        ground: Floats,
        record_step: float,
        collapse_drift: float = 0.1,
        step: float | None = None,
        rest: float = 0.0,
    ) -> Shaken:
        """`ground` is straight between its samples, and is followed by `rest` seconds of calm.

        The step divides the record's own, and is no longer than `step` if that is given.
        """
        parts = ceil(record_step / (step or self.longest_step) - 1e-9)
        samples = np.concatenate([ground, np.zeros(ceil(rest / record_step))])
        for halving in range(HALVINGS + 1):
            cuts = parts * 2**halving
            between = np.arange((len(samples) - 1) * cuts + 1) / cuts
            finer = np.interp(between, np.arange(len(samples)), samples)
            found = self._run(finer, record_step / cuts, collapse_drift)
            if found.energy_error <= MOST_ENERGY_ERROR:
                return found
        return replace(found, ended_by="failed", lost=-1)

    def _laws_of(
        self, hinges: Hinges, gravity: Floats, settled: Floats, peak_oriented: bool
    ) -> newmark.Laws:
        kind = hysteresis.PEAK_ORIENTED if peak_oriented else hysteresis.BILINEAR
        in_shear = np.char.endswith(hinges.failure, "_shear") & (hinges.action != STOREY_SHEAR)
        failure, support = (hinges.limits[..., LIMITS.index(n)] for n in ("failure", "support"))
        condensed = self._condensed
        return newmark.Laws(
            kind=np.where(hinges.slack, hysteresis.STRUT, kind).astype(np.intp),
            deformation=np.array(hinges.deformation, float, order="C"),
            strength=np.array(hinges.strength, float, order="C"),
            hardening=np.array(hinges.hardening, float),
            lasting=np.where(in_shear[:, None] & peak_oriented, failure, np.inf).copy(order="C"),
            support=np.array(support, float, order="C"),
            runaway=np.where(hinges.places[1] != 0, _RUNAWAY_RAD, np.inf),
            gravity=gravity,
            settled=settled,
            tolerance=np.zeros(len(hinges)),
            least=_LEAST_STIFFNESS * self._model.springs.hinge_stiffness(),
            on_hinges=np.array(condensed.on_hinges, order="C"),
            by_dof=np.array(condensed.on_hinges.T, order="C"),
            among=condensed.among_hinges,
            has_row=condensed.has_row,
        )

    def _tolerances(self, peak_ground: float) -> Floats:
        """Hinges are compared by the root of the energy that a force stores in them."""
        laws, load = self._laws, peak_ground * self._mass * self._along
        forces = laws.on_hinges @ np.linalg.solve(self._condensed.stiffness, load)
        root = np.sqrt(laws.least)
        level = np.abs(forces / root).max(initial=0.0)
        return _TOLERANCE * np.minimum(0.3 * level * root, laws.strength.max(axis=(1, 2)))

    def _run(self, ground: Floats, step: float, collapse_drift: float) -> Shaken:
        mass, stiffness, model = self._mass, self._condensed.stiffness, self._model
        inertia = np.diag(4.0 * mass / step**2) + 2.0 * self._damping / step
        histories = np.zeros((3, len(ground), len(mass)))
        floors = newmark.Floors(
            step=float(step),
            mass=mass,
            shaken=mass * self._along,
            stiffness=np.array(stiffness, order="C"),
            flexibility=np.array(np.linalg.inv(stiffness + inertia), order="C"),
            drifts=np.array(self.drifts[:, model.moving] / collapse_drift, order="C"),
            ground=ground,
            motion=histories[0],
            velocity=histories[1],
            force=histories[2],
            stored=np.full(len(ground), np.nan),
            spare=np.zeros((3, len(mass))),
        )
        watch = _new_watch(self._laws, len(mass))
        ended_by = self._fault or ("record" if len(ground) < 2 else self._integrate(floors, watch))

        at = watch.progress[0]
        motion, velocity, force = histories[:, : at["time"] + 1]
        ground, watched = ground[: len(motion)], watch.hinges[: at["watched"]]
        peaks = self._laws.settled.copy()
        peaks[watched["index"]] = watched["peak"]
        return Shaken(
            step=step,
            ended_by=ended_by,
            ground=ground,
            motion=model.of_floors(motion),
            force=model.of_floors(force),
            acceleration=model.of_floors(-(force + velocity @ self._damping) / mass),
            excursion=model.of_sides(peaks),
            lost=int(model.kept[at["lost"]]) if at["lost"] >= 0 else -1,
            energy_error=_energy_error(floors, self._damping, len(motion)),
        )

    def _integrate(self, floors: newmark.Floors, watch: newmark.Watch) -> str:
        laws = self._laws._replace(tolerance=self._tolerances(np.abs(floors.ground).max()))
        while (end := newmark.integrate(floors, laws, watch)) == newmark.NEEDS_ROWS:
            # Those that are halfway there will mostly follow.
            room = laws.strength[:, :, 0] - laws.gravity[:, None] * [1.0, -1.0]
            change = (watch.force - laws.gravity)[:, None] * [1.0, -1.0]
            soon = (change > 0.5 * room).any(axis=1) & (watch.progress["time"] > 0)
            self._condensed.make_rows(np.flatnonzero(watch.wanted | soon))
        return list(ENDS)[end]


def _new_watch(laws: newmark.Laws, dofs: int) -> newmark.Watch:
    count = len(laws.kind)
    # An odd number of vectors keeps the rows from sharing lines of the processor's cache.
    room = (count // newmark.PADDING + 1 | 1) * newmark.PADDING
    progress = np.zeros(1, newmark.PROGRESS)
    progress["lost"] = -1
    return newmark.Watch(
        progress=progress,
        hinges=np.zeros(count, hysteresis.HINGE),
        saved=np.zeros(count, hysteresis.HINGE),
        among=np.zeros((count, room), np.float32),
        by_dof=np.zeros((dofs, room), np.float32),
        moved=np.zeros(room, np.float32),
        relieved=np.zeros(room, np.float32),
        force=np.zeros(count),
        shed=np.zeros(count, np.float32),
        wanted=(laws.kind == hysteresis.STRUT) | laws.settled.any(axis=1),
        seen=np.zeros(count, bool),
    )


def _energy_error(floors: newmark.Floors, damping: Floats, times: int) -> float:
    """What the ground put in, against what moves, is strained, and was lost to the dampers and to
    the hinges' laws. Each is found apart from the others.
    """
    motion, ground = floors.motion[:times], floors.ground[:times]
    if not np.isfinite(motion).all():
        return np.inf
    known = np.flatnonzero(~np.isnan(floors.stored[:times]))
    moves = np.diff(motion, axis=0)
    put_in = np.cumsum(-0.5 * (ground[1:] + ground[:-1]) * (moves @ floors.shaken))
    if not len(known) or not put_in.any():
        return 0.0
    damped = np.einsum("td,td->t", moves @ damping, moves).cumsum() / floors.step
    moving = 0.5 * floors.velocity[known] ** 2 @ floors.mass
    strained = 0.5 * (motion[known] * floors.force[known]).sum(axis=1) + floors.stored[known]
    return float(np.abs((put_in - damped)[known - 1] - moving - strained).max() / put_in.max())
