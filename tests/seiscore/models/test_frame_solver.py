"""The frame's kernels against plain NumPy, and what happens when a frame cannot be solved."""

from dataclasses import replace

import numpy as np
import pytest

from pipeline.engine.compute.building import build_buildings
from pipeline.engine.compute.shard import compute_tables
from pipeline.engine.compute.structure import options_of, structure_of
from pipeline.engine.compute.values import Values
from pipeline.study.sweep.compose import study_from_overrides
from seiscore.arrays import take
from seiscore.faults import Failed
from seiscore.model.weights import uniform_masses
from seiscore.pooled import Pooled
from seiscore.solvers.linear.frame import condense as condensing
from seiscore.solvers.linear.frame.condense import condense
from seiscore.solvers.linear.frame.fields import AXIS, CENTRE, COSINE, ROTATION, TRANSLATION
from seiscore.solvers.linear.frame.model import frame_model

# Eleven buildings: more than any processor has lanes, and a multiple of none.
SIZES = {"grid": {"building": {"column_mm": list(range(350, 570, 20))}}}
FRAMES = {
    "symmetric, a line on one mirror": {"building": {"storeys": 4}},
    "symmetric, lines on both": {
        "building": {"storeys": 2, "bays_x_m": [4, 4], "bays_y_m": [3, 5, 5, 3]},
        "infill": {"layout": "all"},
    },
    "symmetric, one bay": {
        "building": {"storeys": 3, "bays_x_m": [4], "bays_y_m": [6]},
        "braces": {"position": "corners"},
    },
    "symmetric, perimeter sizes": {
        "building": {"perimeter_column_mm": [600, 300], "perimeter_beam_mm": [250, 600]},
        "analysis": {"rigid_zone": 1},
    },
    "uneven bays, even weights": {
        "building": {"storeys": 2, "bays_x_m": [4, 5.001, 5, 4], "floor_weights_kn": 2000}
    },
    "three sides, even weights": {
        "building": {"storeys": 2, "floor_weights_kn": 2000},
        "infill": {"layout": "three_sides"},
    },
    "walls on a slope": {"ground": {"slope_deg": 30}, "walls": {"position": "corners"}},
    "symmetric, captive": {"building": {"storeys": 2}, "infill": {"height_ratio": 0.5}},
    "symmetric, a plinth on springs": {
        "building": {"storeys": 2, "plinth_m": 1.2, "plan": "H", "secondary_beams": 1},
        "ground": {"support": "springs"},
    },
    "symmetric, hinged and floating": {
        "building": {
            "storeys": 2,
            "removed_columns": [[3, 2, 1], [3, 3, 1]],
            "sections": [
                {"kind": "beam", "along": "x", "line_x": 1, "hinged": "start"},
                {"kind": "beam", "along": "x", "line_x": 4, "hinged": "end"},
            ],
        }
    },
    "hinged at one end": {
        "building": {"storeys": 2, "sections": [{"kind": "beam", "hinged": "start"}]}
    },
    "set back, with balconies": {"building": {"storeys": 3, "setback_storey": 3, "balcony_m": 1}},
}


def values_of(**groups):
    study = study_from_overrides(groups)
    cases = study.shard(0)
    return Values(study, cases.case_id, cases.codes)


def plain_matrices(layout, row):
    """Each member's spring forces (member, 6, unknown), and the frame's whole stiffness."""
    size = 3 * (layout.numbering.inner + layout.numbering.floors)
    forces, stiffness = [], np.zeros((size, size))
    for fields, blocks in zip(row[layout.fields], layout.numbering.blocks, strict=True):
        cosine, sine, xx, yy, zz, xz = fields[COSINE:ROTATION]
        turn = np.kron(np.eye(2), [[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])
        springs = np.diag([0, 0, 0, *fields[ROTATION:AXIS]])
        springs[:3, :3] = [[xx, 0, xz], [0, yy, 0], [xz, 0, zz]]
        springs = turn.T @ springs @ turn
        stretch = np.zeros((6, size))
        for end, block in enumerate(blocks):
            if block >= 0:
                rigid = np.eye(6)
                rigid[:3, 3:] = np.cross(np.eye(3), fields[CENTRE:3] - row[layout.origins[block]]).T
                moves = rigid[:, [0, 1, 5] if end % 2 else [2, 3, 4]]
                stretch[:, 3 * block : 3 * block + 3] = moves if end >= 2 else -moves
        forces.append(springs @ stretch)
        used = np.ix_(*[np.flatnonzero(stretch.any(axis=0))] * 2)
        stiffness[used] += stretch[:, used[1][0]].T @ forces[-1][:, used[1][0]]
    return np.array(forces), stiffness


def assert_close(found, expected):
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-10 * np.abs(expected).max())


@pytest.mark.parametrize("name", FRAMES)
def test_the_kernels_do_what_numpy_does(name):
    model = structure_of(values_of(**FRAMES[name], sweep=SIZES)).model
    layout, probes = model.layout, model.cuts.probes
    assert len(layout.equations) == (3 if name.startswith("symmetric") else 1)
    inner, floors = layout.numbering.inner, layout.numbering.floors
    found = condense(layout, model.values, np.arange(inner), probes)
    for building in (2, 10):
        forces, whole = plain_matrices(layout, model.values[building])
        unit = np.eye(3 * floors).reshape(3, floors, -1).swapaxes(0, 1).reshape(3 * floors, -1)
        joints = slice(0, 3 * inner)
        follow = -np.linalg.solve(whole[joints, joints], whole[joints, 3 * inner :] @ unit)
        motion = np.vstack([follow, unit])
        assert_close(found.motion[building].reshape(motion.shape), motion)
        assert_close(found.stiffness[building], motion.T @ whole @ motion)
        sums = [forces[probes == n, :2].sum(axis=0) @ motion for n in range(probes.max() + 1)]
        assert_close(found.probed[building], sums)

        upright = model.building.members.of_kind("column")
        recovered = take(model, np.array([building])).member_forces("x", np.eye(3 * floors)[None])
        assert_close(recovered[0, upright, :4], (forces[upright] @ motion)[:, [2, 0, 1, 5]])


def test_a_large_frame_is_solved_one_building_at_a_time_to_the_same_answer(monkeypatch):
    values = values_of(**FRAMES["walls on a slope"], sweep=SIZES)
    together = structure_of(values).model
    monkeypatch.setattr(condensing, "SHARED_WORK_BYTES", 0)
    assert_close(structure_of(values).model.systems[0].stiffness, together.systems[0].stiffness)


def test_stiff_beams_and_columns_that_keep_their_length_give_the_shear_model():
    groups = {"building": {"bays_y_m": [4, 3]}, "ground": {"column_heights_m": [4, 3, 2]}}
    shear = structure_of(values_of(**groups, analysis={"model": "shear"})).model
    frame = structure_of(values_of(**groups, analysis={"shear_deformation": False})).model
    layout, values = frame.layout, frame.values.copy()
    beams, columns = (
        layout.fields[frame.building.members.of_kind(kind)] for kind in ("beam", "column")
    )
    values[:, np.union1d(beams[:, TRANSLATION:AXIS], columns[:, TRANSLATION + 2])] *= 1e8
    stiffness = condense(layout, values, np.arange(0)).stiffness[0]
    for direction, system in zip("xy", shear.systems, strict=True):
        part, expected = frame.systems[0].dof_slice(direction), system.stiffness[0]
        np.testing.assert_allclose(stiffness[part, part], expected, atol=1e-6 * expected.max())


@pytest.mark.parametrize("weakened", [0.0, 1e-5])
def test_a_mechanism_is_named_without_the_rest_of_its_batch(weakened):
    values = values_of(infill={"pattern": "bare"}, sweep=SIZES)
    building = build_buildings(values)
    members, sections = building.members[: building.members.prismatic], building.sections
    factor = np.ones((2, 11))
    factor[1, [3, 9]] = weakened
    factor = Pooled(factor, 1 * ((members.kind == "column") & (members.floor == 0)))
    sizes = {"size_1": sections.size_1 * factor, "size_2": sections.size_2 * factor}
    building = replace(building, sections=replace(sections, **sizes))
    with pytest.raises(Failed, match="mechanism") as caught:
        frame_model(building, uniform_masses(building, np.ones((11, 4))), options_of(values))
    assert np.flatnonzero(caught.value.where).tolist() == [3, 9]


@pytest.mark.parametrize(
    ("groups", "status", "reason"),
    [
        (
            {
                "building": {"storeys": 12},
                "infill": {"pattern": "bare"},
                "analysis": {"p_delta": True},
                "sweep": {"grid": {"building": {"column_mm": [500, 150, 600]}}},
            },
            "failed",
            "unstable under P-delta",
        ),
        (
            {
                "analysis": {"rigid_zone": 1},
                "sweep": {"grid": {"infill": {"height_ratio": [0.5, 0.97, 0.7]}}},
            },
            "invalid",
            "no length left to bend",
        ),
    ],
)
def test_a_frame_that_cannot_stand_gives_a_row_with_its_reason(groups, status, reason):
    study = study_from_overrides(groups)
    tables = compute_tables(study, study.shard(0))
    cases = tables["cases"].to_pandas().sort_values("case_id")
    assert cases.status.tolist() == ["ok", status, "ok"]
    assert reason in cases.message.iloc[1]
    summary = tables["summary"].to_pandas()
    assert set(summary.case_id) == {0, 2}
    assert np.isfinite(summary.select_dtypes("number")).all(axis=None)
