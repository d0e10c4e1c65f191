"""`sweep.samples`: seeded Latin hypercube and Sobol samples of settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipeline.errors import InputError, either, suggestion
from pipeline.study.settings.parsers import refuse_unknown
from pipeline.study.sweep.distributions import Distribution, parse_distribution
from seiscore.arrays import Floats

WHERE = "sweep.samples"
METHODS = ("lhs", "sobol")
# Unlike a grid, the samples are held in memory by every worker: 8 bytes a row and setting.
MAX_ROWS = 2**20
# With fewer, the bootstrap intervals of the Sobol indices cannot be trusted.
LEAST_SENSITIVITY_COUNT = 32
EXAMPLE = "{infill: {modulus_mpa: {distribution: lognormal, mean: 2200, cov: 0.3}}}"


@dataclass(frozen=True)
class Sampling:
    """A checked `sweep.samples`. Settings are sorted, so their order in a file changes nothing."""

    method: str
    count: int
    seed: int
    sensitivity: bool
    settings: dict[str, Distribution]

    @property
    def block(self) -> int:
        """Return the number of rows for each of the `count` points.

        Saltelli's design has A, then A with each setting in turn taken from B, then B.
        """
        return len(self.settings) + 2 if self.sensitivity else 1

    @property
    def rows(self) -> int:
        return self.count * self.block

    def is_independent(self, row: Any) -> Any:
        """Return whether rows are draws of their own, rather than mixtures of two other rows."""
        place = row % self.block
        return (place == 0) | (place == self.block - 1)


def parse_samples(raw: object) -> Sampling:
    """Check `sweep.samples` without drawing anything."""
    if not isinstance(raw, Mapping):
        raise InputError(f"{WHERE}: found {raw!r}. Give count and settings, such as {EXAMPLE}.")
    refuse_unknown(WHERE, raw, ("method", "count", "seed", "sensitivity", "settings"))
    sensitivity = raw.get("sensitivity", False)
    if not isinstance(sensitivity, bool):
        raise InputError(f"{WHERE}.sensitivity: found {sensitivity!r}. Use true or false.")
    method = raw.get("method", "sobol" if sensitivity else "lhs")
    if method not in METHODS:
        raise InputError(
            f"{WHERE}.method: {method!r} is not a sampling method.{suggestion(method, METHODS)} "
            f"Use {either(METHODS)}."
        )
    sampling = Sampling(
        method,
        _whole("count", raw.get("count"), least=2),
        _whole("seed", raw.get("seed", 0), least=0),
        sensitivity,
        _settings(raw.get("settings")),
    )
    _check_count(sampling)
    return sampling


def draw_samples(raw: object) -> dict[str, Floats]:
    """Return the values of each sampled setting, of shape (row,), by dotted key."""
    sampling = parse_samples(raw)
    unit = _unit_design(sampling)
    return {
        key: distribution.quantile(unit[:, index])
        for index, (key, distribution) in enumerate(sampling.settings.items())
    }


def _unit_design(sampling: Sampling) -> Floats:
    """Return points of the unit cube, (row, setting)."""
    from scipy.stats import qmc

    size = len(sampling.settings)
    engine = qmc.Sobol if sampling.method == "sobol" else qmc.LatinHypercube
    width = 2 * size if sampling.sensitivity else size
    points = engine(width, seed=sampling.seed).random(sampling.count)
    if not sampling.sensitivity:
        return points
    from_b = np.vstack([np.zeros(size), np.eye(size), np.ones(size)]).astype(bool)
    return np.where(from_b, points[:, None, size:], points[:, None, :size]).reshape(-1, size)


def _whole(name: str, value: object, least: int) -> int:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, int) or value < least:
        found = "it is missing" if value is None else f"found {value!r}"
        raise InputError(f"{WHERE}.{name}: {found}. Give a whole number, {least} or more.")
    return value


def _settings(raw: object) -> dict[str, Distribution]:
    where = f"{WHERE}.settings"
    if not isinstance(raw, Mapping) or not raw:
        raise InputError(f"{where}: found {raw!r}. Give at least one setting, such as {EXAMPLE}.")
    found: dict[str, Distribution] = {}
    for group, entries in raw.items():
        if "." in str(group):
            named = {str(group): entries}
        elif isinstance(entries, Mapping) and entries and "distribution" not in entries:
            named = {f"{group}.{key}": entry for key, entry in entries.items()}
        else:
            raise InputError(
                f"{where}.{group}: found {entries!r}. Put each setting under its group, such as "
                f"{EXAMPLE}."
            )
        for key, entry in named.items():
            if key in found:
                raise InputError(f"{where}.{key}: it is given twice. Keep one.")
            found[key] = parse_distribution(f"{where}.{key}", entry)
    return dict(sorted(found.items()))


def _check_count(sampling: Sampling) -> None:
    count, where = sampling.count, f"{WHERE}.count"
    if sampling.rows > MAX_ROWS:
        raise InputError(
            f"{where}: {count:,} makes {sampling.rows:,} samples, and the limit is {MAX_ROWS:,}. "
            f"Use at most {MAX_ROWS // sampling.block:,}."
        )
    if sampling.sensitivity and count < LEAST_SENSITIVITY_COUNT:
        raise InputError(
            f"{where}: {count} is too few for sensitivity indices. "
            f"Use {LEAST_SENSITIVITY_COUNT} or more; 512 is usual."
        )
    if sampling.method == "sobol" and count & (count - 1):
        above = 1 << count.bit_length()
        raise InputError(
            f"{where}: Sobol points are balanced only in powers of two, and {count} is not one. "
            f"Use {above // 2} or {above}, or method: lhs."
        )
