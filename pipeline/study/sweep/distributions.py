"""The distributions from which a setting can be sampled."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pipeline.errors import InputError, either, suggestion
from pipeline.study.settings.parsers import refuse_unknown
from seiscore.arrays import Floats

PARAMETERS = {
    "uniform": ("low", "high"),
    "normal": ("mean", "sd", "cov", "low", "high"),
    "lognormal": ("mean", "sd", "cov", "median", "log_sd", "low", "high"),
}
# Bounds that keep less than this are far more likely a wrong unit than a wish for the far tail.
LEAST_KEPT = 1e-3
# A scrambled Sobol point can be exactly 0, where an unbounded quantile is infinite.
EDGE = 2.0**-31


@dataclass(frozen=True)
class Distribution:
    """`centre` and `spread` belong to the underlying normal: the logarithm's, for a lognormal."""

    name: str
    low: float
    high: float
    centre: float = 0.0
    spread: float = 1.0

    def quantile(self, share: Floats) -> Floats:
        """Return the values below which these shares of the truncated distribution lie."""
        if self.name == "uniform":
            return self.low + share * (self.high - self.low)
        from scipy.special import ndtri

        below, above = self.untruncated_share(self.low), self.untruncated_share(self.high)
        normal = self.centre + self.spread * ndtri(
            below + np.clip(share, EDGE, 1 - EDGE) * (above - below)
        )
        return np.clip(np.exp(normal) if self.name == "lognormal" else normal, self.low, self.high)

    def untruncated_share(self, value: float) -> float:
        """Return the chance of a normal or lognormal value below this one, before truncation."""
        if self.name == "lognormal":
            value = math.log(value) if value > 0 else -math.inf
        return 0.5 * math.erfc((self.centre - value) / (self.spread * math.sqrt(2)))


def parse_distribution(where: str, raw: object) -> Distribution:
    """Check one entry of `sweep.samples.settings`."""
    if not isinstance(raw, Mapping) or "distribution" not in raw:
        raise InputError(
            f"{where}: found {raw!r}. Give a distribution ({either(PARAMETERS)}), such as "
            "{distribution: uniform, low: 20, high: 30}."
        )
    name = raw["distribution"]
    if not isinstance(name, str) or name not in PARAMETERS:
        raise InputError(
            f"{where}.distribution: {name!r} is not known.{suggestion(name, PARAMETERS)} "
            f"Use {either(PARAMETERS)}."
        )
    rest = {key: value for key, value in raw.items() if key != "distribution"}
    refuse_unknown(where, rest, PARAMETERS[name])
    given = {key: _number(f"{where}.{key}", v) for key, v in rest.items() if v is not None}
    low, high = given.pop("low", -math.inf), given.pop("high", math.inf)
    if low >= high:
        raise InputError(f"{where}: low is {low:g} and high is {high:g}. Make low the smaller.")
    if name == "uniform":
        if not math.isfinite(high - low):
            raise InputError(f"{where}: a bound is missing. A uniform needs both low and high.")
        return Distribution(name, low, high)
    distribution = Distribution(name, low, high, *_underlying_normal(where, name, given))
    kept = distribution.untruncated_share(high) - distribution.untruncated_share(low)
    if kept < LEAST_KEPT:
        raise InputError(
            f"{where}: low and high keep under {LEAST_KEPT:.1%} of this {name} distribution. "
            "Give them in the unit of the setting, either side of its mean."
        )
    return distribution


def _underlying_normal(where: str, name: str, given: dict[str, float]) -> tuple[float, float]:
    pairs = [("mean", "sd"), ("mean", "cov")]
    if name == "lognormal":
        pairs.append(("median", "log_sd"))
    if not any(set(pair) == set(given) for pair in pairs):
        raise InputError(
            f"{where}: found {' and '.join(given) or 'no parameters'}. "
            f"A {name} needs {either(' with '.join(pair) for pair in pairs)}."
        )
    for key, value in given.items():
        if value <= 0 and not (key == "mean" and name == "normal" and "sd" in given):
            raise InputError(f"{where}.{key}: found {value:g}. Give a number above 0.")
    for key in ("cov", "log_sd"):
        if given.get(key, 0) > 2:
            raise InputError(
                f"{where}.{key}: found {given[key]:g}, and the limit is 2. "
                "Give a fraction, such as 0.15 for 15 %."
            )
    if "median" in given:
        return math.log(given["median"]), given["log_sd"]
    mean = given["mean"]
    sd = given["sd"] if "sd" in given else given["cov"] * mean
    if name == "normal":
        return mean, sd
    log_variance = math.log1p((sd / mean) ** 2)
    return math.log(mean) - log_variance / 2, math.sqrt(log_variance)


def _number(where: str, value: object) -> float:
    try:
        # Text is let through because YAML reads 2e3 as text.
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not (number == 0 or 1e-12 <= abs(number) <= 1e12):
        raise InputError(f"{where}: found {value!r}. Give one number, in the unit of the setting.")
    return number
