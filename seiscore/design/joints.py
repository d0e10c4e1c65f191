"""Where beams meet columns: the moments that hinges in the beams can bring to a column."""

import numpy as np

from seiscore.arrays import Bools, Floats, matches
from seiscore.design.beams import BeamEnds
from seiscore.design.column_geometry import FACING_COSINE, ColumnGeometry, beams_at_joints
from seiscore.design.places import RIGHT_ANGLE_COSINE, Gather
from seiscore.design.spans import Spans


class BeamColumnJoints:
    """Values at the foot and the top of each column, (batch, plane, foot or top, member).

    The building sways along each of the column's own axes, and a beam askew to one counts by its
    cosine. A footing, a wall, and the point where a captive column leaves its infill are no joints.
    """

    def __init__(self, geometry: ColumnGeometry, spans: Spans, beam_ends: BeamEnds) -> None:
        column, count = ~geometry.wall, len(geometry.places)
        plane, end, member, beam, cosine = beams_at_joints(spans, geometry.joints, geometry.axes)
        side, share = (cosine < 0.0).astype(int), np.abs(cosine)

        def at_tops(marks: Bools, weight: Floats) -> Gather:
            marks = marks & (end == 1)
            target = (plane[marks], side[marks], member[marks])
            return Gather((2, 2, count), target, beam[marks], weight[marks])

        acts = (share > RIGHT_ANGLE_COSINE) & column[member]
        self._acting = at_tops(acts, share)
        self._facing = at_tops(share > FACING_COSINE, 0 * share + 1)
        acts &= ~geometry.hinged[plane, end, member]
        target = (plane[acts], side[acts], end[acts], member[acts])
        beams = Gather((2, 2, 2, count), target, beam[acts], share[acts])
        # Hogging on one side of a joint and sagging on the other, in the worse sway. It is for
        # the whole column, whichever piece asks.
        sums = beams.sums(beam_ends.hogging) + beams.sums(beam_ends.sagging)[:, :, ::-1]
        self.beams = np.maximum(sums[:, :, 0], sums[:, :, 1])

        # Each column end that is fixed in its joint, and those of the columns there, itself too.
        present = (
            np.stack([geometry.lowest, geometry.highest]) & column & ~geometry.hinged.any(axis=0)
        )
        end, member = np.nonzero(present)
        joint = geometry.joints[end, member]
        one, other = matches(joint, joint)
        end, member, mate = end[one], member[one], member[other]
        # Their strengths resolve into one another's planes as inertias do.
        shares = np.einsum("pnc,qnc->pqn", geometry.axes[:, member], geometry.axes[:, mate]) ** 2
        plane, theirs, pair = np.nonzero(shares > RIGHT_ANGLE_COSINE**2)
        self._columns = Gather(
            (2, 2, count),
            (plane, end[pair], member[pair]),
            theirs * count + mate[pair],
            shares[plane, theirs, pair],
        )
        # The strong-column rule needs a column on both sides: it spares the roof, the foot of a
        # floating column, and the joints on a wall.
        self.strong_column_applies = np.zeros((2, count), dtype=bool)
        self.strong_column_applies[end[one != other], member[one != other]] = True
        above = np.arange(count)
        tops = (one != other) & (end == 1)
        above[member[tops]] = mate[tops]
        # Of the two columns at each top joint: (batch, member).
        self.longer_column = np.maximum(geometry.whole_length, geometry.whole_length[:, above])

    def summed(self, values: Floats) -> Floats:
        """Return, at each end of each column, the sum of `values` over the columns at that joint.

        `values` is (batch, plane, member).
        """
        return self._columns.sums(values)

    def on_both_sides(self, at_ends: Floats) -> Floats:
        """Return the values (batch, end, beam) of the beams that meet the top of each column.

        They are resolved into its planes, as (batch, plane, side, member), and are zero where there
        is no beam.
        """
        return self._acting.sums(at_ends)

    def on_faces(self, of_beams: Floats) -> Floats:
        """Return the largest of the values (batch, beam) on each face of each top joint."""
        return self._facing.each(np.tile(of_beams, 2)).max(axis=1)
