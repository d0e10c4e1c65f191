"""How many floors the storeys that were asked for became on a hill."""

import numpy as np
import pandas as pd

from pipeline.engine.compute.building import floor_counts
from pipeline.engine.compute.values import Values
from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Section, findings_section
from pipeline.render.queries.axes import name_case
from pipeline.render.queries.rows import rows_of
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import counted
from pipeline.study.settings.conditions import ON_A_HILL

MOST_HEIGHTS = 4
WHY_DROPPED = "the hill leaves no room for even one bay"


def chapter(results: Results) -> Section | None:
    study = results.study
    if not ON_A_HILL.may_hold(study.taken):
        return None
    valid = results.table("cases", ["case_id"], [("status", "==", "ok")])["case_id"].to_numpy()
    if not len(valid):
        return None
    if study.n_cases == 1:
        case = study.case(int(valid[0]))
        sentences = floors_in_words(Values(study, case.case_id, case.codes))
    else:
        sentences = _of_a_sweep(results, _counts(results, np.sort(valid)))
    # One who asked for 4 storeys must hear why a result is in storey 7.
    return findings_section("Floors on the hill", sentences, cautions=sentences)


def floors_in_words(values: Values) -> list[str]:
    """Return sentences on how many floors one building has on its hill; none on level ground."""
    if not values.satisfy(ON_A_HILL):
        return []
    added, dropped = (int(each[0]) for each in floor_counts(values))
    storeys, layout = values.building.storeys, values.ground.layout
    became = f"{counted(storeys, 'storey')} became {counted(storeys + added, 'floor')}"
    if not added:
        said = [f"{became}: the slope adds none."]
    elif layout == "set_back":
        said = [f"{became}, on level ground: the roof steps up as it would on this slope."]
    else:
        part = "is a part floor that ends" if added == 1 else f"{added} are part floors that end"
        has = "every bay has" if layout == "step_back_set_back" else "the uphill bay has"
        said = [
            f"{became}: the lowest {part} against the hill, and {has} {storeys}. "
            "Results count storeys from the lowest floor."
        ]
    if dropped:
        levels = "level was" if dropped == 1 else f"{dropped} levels were"
        said.append(
            f"The lowest {levels} dropped, because {WHY_DROPPED} there. The downhill columns of "
            f"storey 1 are therefore {dropped + 1} storeys tall."
        )
    return said


def _counts(results: Results, valid: np.ndarray) -> pd.DataFrame:
    """Return the count of cases, and the first, by storeys, floors added and levels dropped."""
    study, found = results.study, []
    for shard in map(study.shard, range(study.n_shards)):
        place = np.searchsorted(valid, shard.case_id).clip(max=len(valid) - 1)
        values = Values(study, shard.case_id, shard.codes).take(valid[place] == shard.case_id)
        for batch in map(values.take, values.batches("structure") if len(values) else ()):
            kinds, first, cases = np.unique(
                np.column_stack(floor_counts(batch)), axis=0, return_index=True, return_counts=True
            )
            storeys = np.full(len(first), batch["building.storeys"])
            found.append(np.column_stack([storeys, kinds, cases, batch.case_id[first]]))
    names = ["storeys", "added", "dropped", "cases", "case_id"]
    return pd.DataFrame(np.vstack(found), columns=names)


def _of_a_sweep(results: Results, counts: pd.DataFrame) -> list[str]:
    def between(numbers: pd.Series) -> str:
        least, most = numbers.min(), numbers.max()
        return counted(most, "floor") if least == most else f"{least} to {most} floors"

    if not counts["added"].any():
        said = ["In no case does the slope add a floor to the storeys asked for."]
    elif counts["storeys"].nunique() > MOST_HEIGHTS:
        said = [f"The slope adds {between(counts['added'])} to the storeys asked for."]
    else:
        became = [
            f"{counted(int(same['storeys'].iloc[0]), 'storey')} became "
            f"{between(same['storeys'] + same['added'])}"
            for _, same in counts.groupby("storeys")
        ]
        said = [f"{labels.listed(became)}."]
    if counts["added"].any():
        said[0] += " Results count storeys from the lowest floor."
    if len(dropped := counts[counts["dropped"] > 0]):
        first = rows_of(results, "cases", [dropped["case_id"].min()]).iloc[0]
        cases = dropped["cases"].sum()
        named = name_case(results.study, first)
        where = named if cases == 1 else f"{cases:,} cases, such as {named},"
        said.append(
            f"In {where} a level at the foot was dropped, because {WHY_DROPPED} there. The "
            "downhill columns are then a storey taller for each level dropped."
        )
    return said
