"""Shards, against itertools.product as the plain statement of a grid."""

import pickle
from itertools import product

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pipeline.study.sweep.axes import axis_of
from pipeline.study.sweep.compose import compose_study
from pipeline.study.sweep.space import CaseSpace

VALUES = {
    "site.zone": ("II", "III", "IV", "V"),
    "building.fck_mpa": (20.0, 25.0, 30.0),
    "code.importance": (1.0, 1.2, 1.5),
    "building.storeys": (3, 4, 5, 6),
}
STRUCTURE = ("building.fck_mpa", "building.storeys")


def grid(values):
    return [axis_of("grid", [{key: v} for v in each], {}) for key, each in values.items()]


@given(st.permutations(list(VALUES)), st.integers(1, 200), st.data())
def test_shards_hold_each_kept_case_once(keys, shard_size, data):
    values = {key: VALUES[key][: data.draw(st.integers(1, len(VALUES[key])))] for key in keys}
    axes = grid(values)
    one = st.fixed_dictionaries(
        {key: st.sampled_from(values[key]) for key in data.draw(st.sets(st.sampled_from(keys)))}
    )
    excluded = [entry for entry in data.draw(st.lists(one, max_size=3)) if entry]
    masks = [
        {keys.index(key): axes[keys.index(key)].has(key, [v]) for key, v in entry.items()}
        for entry in excluded
    ]
    every = (dict(zip(keys, row, strict=True)) for row in product(*values.values()))
    expected = {
        case_id: case
        for case_id, case in enumerate(every)
        if not any(entry.items() <= case.items() for entry in excluded)
    }

    space = CaseSpace(axes, masks, shard_size)
    shards = [space.shard(index) for index in range(len(space.starts))]
    found = [
        (case_id, {key: values[key][shard.codes[key][row]] for key in keys})
        for shard in shards
        for row, case_id in enumerate(shard.case_id)
    ]
    assert dict(found) == expected
    assert len(found) == space.n_cases == len(expected)
    assert all(0 < len(shard) <= 4 * shard_size for shard in shards)
    assert space.n_structures == len({tuple(map(c.get, STRUCTURE)) for c in expected.values()})


def test_a_structure_lies_in_one_shard_and_shapes_change_slowest():
    space = CaseSpace(grid(VALUES), [], shard_size=30)
    shards = [space.shard(index) for index in range(len(space.starts))]
    structures = [
        set(zip(*(shard.codes[key] for key in STRUCTURE), strict=True)) for shard in shards
    ]
    assert [len(each) for each in structures] == [2] * 6
    assert len(set().union(*structures)) == 12
    storeys = np.concatenate([shard.codes["building.storeys"] for shard in shards])
    assert (np.diff(storeys) >= 0).all()


def test_a_huge_grid_is_held_as_its_axes():
    axis = "{start: 100, stop: 399}"
    keys = ("building.slab_mm", "infill.thickness_mm", "infill.modulus_mpa")
    study = compose_study([f"sweep.grid.{key}={axis}" for key in keys])
    assert study.n_cases == 27_000_000
    assert len(pickle.dumps(study)) < 100_000
    assert study.shard(study.n_shards - 1).case_id[-1] == 26_999_999
