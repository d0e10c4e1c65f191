"""The least size of each remedy, in a sentence or two."""

from collections.abc import Mapping

import pandas as pd

from pipeline.errors import either
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import number
from pipeline.topics.remedies.declared import Remedy


def least_sizes(trials: Mapping[Remedy, pd.DataFrame]) -> dict[str, str]:
    """By name, for each remedy with a trial that `clears`: 'cross braces of 5,000 mm²'."""
    found = {}
    for remedy, tried in trials.items():
        name, unit = labels.in_sentence(remedy.name), labels.unit(remedy.size.name)
        for size in map(number, tried.loc[tried["clears"], "size"].head(1)):
            found[remedy.name] = f"{name} of {size} {unit}" if unit else f"{name} ({size} times)"
    return found


def least_remedies(aim: str, which: str, trials: Mapping[Remedy, pd.DataFrame]) -> str:
    """`aim` follows 'that'. `which` names the building, if the study has others."""
    if not trials:
        return ""
    enough, start = least_sizes(trials), f"with {which}, " * bool(which)
    if not enough:
        return labels.capital(f"{start}no remedy that was tried {aim}.")
    said = labels.capital(f"{start}the least that {aim}: {either(enough.values())}.")
    short = [labels.in_sentence(remedy.name) for remedy in trials if remedy.name not in enough]
    return f"{said} No size that was tried of {either(short)} does." if short else said
