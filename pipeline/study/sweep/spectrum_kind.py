"""What multiplies a site spectrum, so that one of Ah is not given Z/2 and I/R a second time."""

from collections.abc import Iterable, Mapping
from pathlib import PurePath
from typing import Any

from pipeline.errors import InputError

KEY = "site.spectrum_kind"
# A shape peaks near 2.5. IS 1893's Ah is at most 0.225: zone V, I = 1.5 and R = 3.
_LEAST_SHAPE = 0.3
_OTHERS = (
    f"{KEY}=elastic if it is the site's own shaking, to be multiplied by I/R, or {KEY}=design if "
    "it is Ah, to be used as it is"
)


def infer_kind(curves: Mapping[str, Any], stated: Iterable[str]) -> tuple[str | None, list[str]]:
    """Return the kind that the files show, if none is `stated`, and the notes for the user."""
    files = {PurePath(path).name: curve for path, curve in curves.items()}
    if kinds := set(stated):
        return None, [
            f"{KEY} is {' and '.join(sorted(kinds))}, but {name} shows itself to be {curve.kind}, "
            "so Z/2 or I/R count twice or not at all. Leave the setting out."
            for name, curve in files.items()
            if curve.kind not in (None, *kinds)
        ]
    for name, curve in files.items():
        if curve.kind is None and (peak := curve.value.max()) < _LEAST_SHAPE:
            raise InputError(
                f"site.spectrum: {name} peaks at {peak:.3g} g, too low for a shape that Z/2 and "
                f"I/R are still to multiply. Set {_OTHERS}."
            )
    shown = {curve.kind or "shape" for curve in files.values()}
    if len(shown) > 1:
        raise InputError(
            f"site.spectrum: the files are of different kinds, {' and '.join(sorted(shown))}. "
            f"Give each its {KEY} under sweep.together."
        )
    if any(curve.kind is None for curve in files.values()):
        return None, [
            f"site.spectrum is taken as a shape, to be multiplied by Z/2 and I/R. Set {_OTHERS}."
        ]
    notes = [f"site.spectrum shows what it holds, so {KEY} is {kind}." for kind in shown]
    return next(iter(shown), None), notes
