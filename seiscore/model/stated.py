"""What a model file states and a grid has by rule: modifiers, loads, weights and diagonals."""

from dataclasses import dataclass, fields

from seiscore.arrays import Bools, Floats, Ints, Shared
from seiscore.model.topology import Words
from seiscore.pooled import Pooled, joined


@dataclass(frozen=True)
class Properties:
    """Of each column, beam and wall. The first five are factors on its gross section."""

    area: Pooled
    inertia_1: Pooled
    inertia_2: Pooled
    torsion: Pooled
    shear_flexibility: Pooled  # 0 where it does not deform in shear
    shear_modulus: Pooled  # kN/m2
    dead_kn_m3: Pooled  # its unit weight as the dead load counts it
    seismic_kn_m3: Pooled  # and as the seismic weight does
    rigid_start: Pooled  # the lengths that do not deform
    rigid_end: Pooled
    rigid_zone: Pooled  # and the share of each joint's half size that does not

    def __getitem__(self, rows: Ints) -> "Properties":
        return Properties(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def joined(cls, parts: list["Properties"]) -> "Properties":
        return cls(*(joined([getattr(part, f.name) for part in parts]) for f in fields(cls)))


@dataclass(frozen=True, eq=False)
class PlacedLoads(Shared):
    """All the gravity load but the members' own weight, the slabs' share included.

    A size is dead, imposed, and the imposed load that counts in the seismic weight.
    """

    beam: Ints  # its place among the beams
    peak: Floats  # (size, load): kN/m
    shape: Floats  # (start, length, ramp or fall, load), as `gravity.BeamLoads` has them
    joint: Ints
    on_joint: Floats  # (size, load): kN


@dataclass(frozen=True, eq=False)
class LumpedWeights(Shared):
    """The seismic weights but the members' own, by what they are."""

    # (sum, floor): the weight, its first moments along x and y, and its polar moment.
    moments: dict[str, Floats]
    at_base: float  # what counts in the building's weight, and is on no floor
    counts_base: bool  # so does the weight of members that goes to the supports


@dataclass(frozen=True, eq=False)
class Edges(Shared):
    """The sides of the floors' cells, from joint to joint, anticlockwise round one cell after
    another.
    """

    cell: Ints
    floor: Ints
    slab: Ints  # the cell's place among the slab panels, or NONE for an opening
    start: Ints
    end: Ints
    span: Ints  # of the beam that it lies along, or NONE
    length: Floats
    across: Floats  # the cell's mean size at right angles to it
    side: Ints  # of the rectangle that stands for the cell in design
    continuous: Bools  # a slab beyond it holds it
    balcony: Bools
    outer: Bools  # it is on the outline of its floor, balconies apart


@dataclass(frozen=True, eq=False)
class Plates(Shared):
    """Slabs that bend with the beams: a row for each beam of a bay and each of its two ends."""

    beam: Ints  # spans
    cross: Ints  # the one across that end
    width: Floats  # of the bay, across the beam
    cover: Floats  # the share of the beam that the bay lies along
    rigidity: Floats  # E t^3, after any modifier
    gross_rigidity: Floats
    beside: Floats  # (span,): the bays next to it
    secondary: Ints  # (2, n): a row, and a secondary span of its bay that runs the same way


@dataclass(frozen=True, eq=False)
class Ties(Shared):
    """Diagonals that are no pair of struts in a panel. They are the last members, as braces."""

    rigidity: Floats  # E A
    area: Floats
    steel: Bools
    slenderness: Floats  # 0 where it stands for one of a pair, and does not buckle

    def __len__(self) -> int:
        return len(self.rigidity)


@dataclass(frozen=True, eq=False)
class Marks(Shared):
    names: Words  # (member,): as the file has them; empty for what a study adds
    feet: Ints  # supports on which no column or wall starts. Their springs follow the others.
    bearing: Ints  # the joints at which a beam rests on a wall or on the ground
    outline: Ints  # the joints that give each floor its extent
    borne: Floats  # (post,): its share of its floor's weight
    roof: int  # the top floor, but for a stair head or tank room


@dataclass(frozen=True)
class Stated:
    properties: Properties
    loads: PlacedLoads
    weights: LumpedWeights
    edges: Edges
    plates: Plates
    ties: Ties
    marks: Marks
