"""How many cases were analysed, and why the others were not."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache

from pipeline.engine.store.results import Results
from pipeline.render.vocabulary.text import counted

MOST_REASONS = 50
MOST_LISTED = 200
OTHER = "other reasons"


@dataclass
class Reason:
    """Cases whose messages differ only in their numbers, and the first of them."""

    status: str
    message: str
    case_id: int
    count: int = 0
    numbers_differ: bool = False


@dataclass
class Census:
    statuses: Counter[str] = field(default_factory=Counter)
    reasons: list[Reason] = field(default_factory=list)  # the commonest first
    unanalysed_ids: list[int] = field(default_factory=list)  # the first that are not ok
    last_id: int = 0

    @property
    def valid(self) -> int:
        return self.statuses["ok"]

    @property
    def unanalysed(self) -> int:
        return self.statuses.total() - self.valid

    @property
    def sentence(self) -> str:
        """Return a sentence such as '2,400 cases: 2,388 analysed, 12 invalid.'"""
        cases = counted(self.statuses.total(), "case")
        if not self.unanalysed:
            return f"{cases} analysed, none invalid."
        lost = (f"{self.statuses[s]:,} {s}" for s in ("invalid", "failed") if self.statuses[s])
        return f"{cases}: {self.valid:,} analysed, {', '.join(lost)}."


@lru_cache(maxsize=1)
def census_of(results: Results) -> Census:
    """Return the number of cases of each status, and the reasons of those not analysed."""
    census = Census()
    reasons: dict[tuple[str, str], Reason] = {}
    for batch in results.batches("cases", ["case_id", "status", "message"]):
        census.statuses.update({str(s): int(n) for s, n in batch["status"].value_counts().items()})
        census.last_id = max(census.last_id, int(batch["case_id"].max()))
        lost = batch[batch["status"] != "ok"].fillna({"message": ""})
        first = lost["case_id"].nsmallest(MOST_LISTED).tolist()
        census.unanalysed_ids = sorted([*census.unanalysed_ids, *first])[:MOST_LISTED]
        groups = lost.groupby(["status", "message"], sort=False)["case_id"].agg(["min", "size"])
        for status, message, case_id, count in groups.reset_index().itertuples(index=False):
            key = (status, re.sub(r"\d[\d.,]*", "0", message))
            if key not in reasons and len(reasons) >= MOST_REASONS:
                key, message = (status, OTHER), OTHER
            reason = reasons.setdefault(key, Reason(status, message, case_id))
            reason.count += count
            reason.numbers_differ |= message != reason.message
            if case_id < reason.case_id:
                reason.case_id, reason.message = case_id, message
    census.reasons = sorted(reasons.values(), key=lambda reason: (-reason.count, reason.case_id))
    return census


def reason_sentence(reason: Reason) -> str:
    """Return a sentence such as '12 invalid (such as case 3): ...'."""
    which = (
        "case" if reason.count == 1 else "such as case" if reason.numbers_differ else "from case"
    )
    return f"{reason.count:,} {reason.status} ({which} {reason.case_id}): {reason.message}"
