"""All that the comparison with the reference asks of the product."""

import warnings

import numpy as np

import pipeline

PLACE = ["kind", "along", "storey", "line_x", "line_y", "piece"]


def tables(groups, **more):
    """Through the public interface. `more` adds to the groups."""
    merged = {name: groups.get(name, {}) | more.get(name, {}) for name in groups | more}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # of random settings that have no effect
        return pipeline.analyse(**merged, output={"tables": ["members"]})


def analysis(groups):
    """No table holds coordinates, gravity forces or backbones, so the rest reaches inside."""
    from pipeline.engine.compute.case import analyse_case
    from pipeline.study.sweep.compose import study_from_overrides

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        return analyse_case(study_from_overrides(groups), 0)


def model(groups):
    return analysis(groups).structure.model


def member_ends(model):
    """x, y and z of the start and then of the end, by the `member` numbers of the table less 1."""
    members, points = model.building.members, model.building.points
    return np.transpose([each.first for n in (members.start, members.end) for each in points[n]])


def gravity(model):
    """Four mappings from the `member` numbers, each with a last axis of dead and imposed.

    They are the end forces in the order of `reference.solver.FORCES`, a beam's moment at the middle
    of its flexible length, its shear at the end, and the upward reaction under a column or wall.
    """
    from seiscore.model.gravity import beam_loads, joint_loads

    found = model.gravity(beam_loads(model.building), joint_loads(model.building), 3)
    return (
        dict(enumerate(found.forces[0], 1)),
        dict(zip(found.beams + 1, found.beam_moment[0, :, 1], strict=True)),
        dict(zip(found.beams + 1, found.beam_shear[0, :, 2], strict=True)),
        dict(zip(found.supports + 1, found.reactions[0], strict=True)),
    )


def only_push(found):
    """Of an analysis that asks for one direction and one sense."""
    from pipeline.topics.pushover.pushes import pushes_of

    ((push,),) = pushes_of(found)
    return push


def member_keys(model, frame):
    """For each of our members, the key of the reference's that has its kind and its ends."""

    def place(kind, ends):
        return kind, *np.round(np.add(ends, 1e-9), 6).tolist()

    keys = {
        place(each.kind, np.r_[frame.point(each.start), frame.point(each.end)]): each.key
        for each in frame.members
    }
    kinds = model.building.members.kind.tolist()
    return [keys.get(place(*each)) for each in zip(kinds, member_ends(model), strict=True)]


def largest_compression(analysis, columns):
    """Return N + N_E of the sheet's working, in each column's first plane."""
    from pipeline.topics.hinges.model import column_hinge_steps

    return np.array(
        [
            sum(float(s.result.split()[0]) for s in steps if s.formula in ("N", "N_E"))
            for steps in (column_hinge_steps(analysis, row, 0) for row in columns)
        ]
    )
