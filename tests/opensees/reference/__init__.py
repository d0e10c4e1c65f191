"""A building in OpenSees, from its settings alone. Nothing here imports the product.

    settings -> `Grid` and `Deck` -> `Structure` (plain lists) -> `solver` or `pushover` (OpenSees)

The conventions are those of buildings.md, frame.md and methods.md in docs/reference. A new kind of
building changes the first two steps; the solver knows of no grid. Units: kN, m, s, tonne.
"""

import json
from functools import cache
from pathlib import Path

from .deck import Deck
from .grid import Grid
from .loads import add_gravity, add_posts, add_weights
from .members import frame_of
from .shells import add_shells
from .stiffness import take_asce41_stiffness

CONF = Path(__file__).resolve().parents[3] / "conf"


@cache
def _defaults():
    schema = json.loads((CONF / "study.schema.json").read_text(encoding="utf-8"))["definitions"]
    return {key: entry["default"] for key, entry in schema.items() if "default" in entry}


def settings_of(groups):
    """{"group.key": value}: the groups of a study file, over the shipped defaults."""
    return _defaults() | {
        f"{group}.{key}": value
        for group, settings in groups.items()
        if isinstance(settings, dict)
        for key, value in settings.items()
    }


def structure_of(groups, shells=0):
    """With `shells` along each side of a bay, the slabs are meshed. That is for periods only."""
    grid = Grid(settings_of(groups))
    deck = Deck(grid)
    structure = frame_of(grid, deck)
    add_weights(structure, grid, deck)
    add_gravity(structure, grid, deck)
    if grid.settings["analysis.p_delta"]:
        add_posts(structure, grid, deck)
    if shells:
        add_shells(structure, grid, deck, shells)
    return structure


def _hinged_frame(ops, groups):
    """Return the grid, its deck, and the frame with the stiffness that the hinges stand on."""
    settings = settings_of(groups)
    keys = "nonlinear.hinges", "nonlinear.stiffness", "analysis.model"
    own = [settings[key] for key in keys] == ["asce41", "auto", "frame"]
    grid = Grid(
        settings | {"analysis.cracked": False, "analysis.p_delta": False} if own else settings
    )
    deck = Deck(grid)
    frame = frame_of(grid, deck)
    if own:
        loaded = frame_of(grid, deck)
        add_weights(loaded, grid, deck)
        add_gravity(loaded, grid, deck, seismic=True)
        take_asce41_stiffness(ops, frame, loaded, grid)
    return grid, deck, frame


def swaying_structure_of(ops, groups):
    """The frame whose modes give a nonlinear analysis its load pattern and its damping."""
    grid, deck, structure = _hinged_frame(ops, groups)
    add_weights(structure, grid, deck)
    if grid.settings["analysis.p_delta"]:
        add_posts(structure, grid, deck)
    return structure


def pushed_structure_of(ops, groups):
    """With the gravity loads and the P-delta of a nonlinear analysis."""
    grid, deck, structure = _hinged_frame(ops, groups)
    add_weights(structure, grid, deck)
    if grid.settings["nonlinear.gravity"]:
        add_gravity(structure, grid, deck, seismic=True)
    if grid.settings["nonlinear.p_delta"]:
        add_posts(structure, grid, deck)
    return structure
