"""Diagrams of a building as a stick, written as SVG: matplotlib would outlast the analysis."""

from collections.abc import Mapping

from pipeline.render.vocabulary.text import decimals_for, fixed, number
from seiscore.arrays import Direction, Floats

WIDTH, TOP, BOTTOM = 640, 34, 14
LOAD_AXIS, SHEAR_AXIS, REACH = 290, 390, 170
FLOOR_GAP = 16  # what a line of text needs
INK, FILL = "#1b1f24", "#d3e6f3"


def load_and_shear(elevation: Floats, force: Floats, shear: Floats) -> dict[str, bytes]:
    """Return the two diagrams, for a `Picture`. Each array is (floor,), from the lowest."""
    levels, ground = _levels(elevation, 1.5)
    forces, shears = _lengths(force), _lengths(shear)
    marks = [
        _text(LOAD_AXIS - REACH / 2, 10, "Floor force (kN)", "middle"),
        _text(SHEAR_AXIS + REACH / 2, 10, "Storey shear (kN)", "middle"),
        _text(LOAD_AXIS + 12, 10, "Floor", "start"),
        _line(LOAD_AXIS, TOP, LOAD_AXIS, ground, 2),
        _line(LOAD_AXIS - 24, ground, LOAD_AXIS + 24, ground, 3),
    ]
    labelled = 0.0
    for floor in reversed(range(len(levels))):
        y, below = levels[floor], levels[floor - 1] if floor else ground
        marks += [_arrow(y, forces[floor]), _bar(y, below, shears[floor])]
        if y - labelled >= 0.8 * FLOOR_GAP:  # a tall building has too many floors to label each
            labelled = y
            left, right = (
                LOAD_AXIS - abs(forces[floor]) - 12,
                SHEAR_AXIS + max(shears[floor], 0) + 6,
            )
            marks += [
                _text(left, y, _value(force, floor), "end"),
                _text(LOAD_AXIS + 20, y, str(floor + 1), "start"),
                _text(right, (y + below) / 2, _value(shear, floor), "start"),
            ]
    return _svg(marks, ground)


def lumped_masses(
    elevation: Floats, weight: Floats, stiffness: Mapping[Direction, Floats]
) -> dict[str, bytes]:
    """Return a shear building, for a `Picture`: a weight at each floor, a spring in each storey."""
    levels, ground = _levels(elevation, 2.2)
    axis = WIDTH / 2 - 60
    marks = [_line(axis, TOP, axis, ground, 2), _line(axis - 24, ground, axis + 24, ground, 3)]
    labelled = 0.0
    for floor in reversed(range(len(levels))):
        y, below = levels[floor], levels[floor - 1] if floor else ground
        marks.append(f'<circle cx="{axis}" cy="{y:.1f}" r="{min(7, (below - y) / 3):.1f}"/>')
        if y - labelled >= 0.8 * FLOOR_GAP:
            labelled = y
            springs = ", ".join(f"{_value(k, floor)} along {d}" for d, k in stiffness.items())
            at = f"{_value(weight, floor)} kN at {number(elevation[floor])} m"
            marks.append(_text(axis - 14, y, at, "end"))
            marks.append(_text(axis + 14, (y + below) / 2, f"k (kN/m): {springs}", "start"))
    return _svg(marks, ground)


def _levels(elevation: Floats, lines_a_floor: float) -> tuple[Floats, float]:
    """Return where the floors and the ground are on the page."""
    height = min(max(170, lines_a_floor * FLOOR_GAP * len(elevation)), 720)
    return TOP + height * (1 - elevation / elevation[-1]), TOP + height


def _svg(marks: list[str], ground: float) -> dict[str, bytes]:
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {ground + BOTTOM:.0f}" '
        f'font-family="Arial, sans-serif" font-size="11" fill="{INK}">{"".join(marks)}</svg>'
    )
    return {"svg": svg.encode("ascii")}


def _lengths(values: Floats) -> Floats:
    return REACH * values / (abs(values).max() or 1)


def _value(values: Floats, floor: int) -> str:
    return fixed(values[floor], decimals_for(abs(values).max()))


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}">{text}</text>'


def _line(x1: float, y1: float, x2: float, y2: float, width: float) -> str:
    path = f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}"
    return f'<path d="{path}" stroke="{INK}" stroke-width="{width}"/>'


def _arrow(y: float, length: float) -> str:
    """Return a floor and its force. A negative force points away from the building."""
    near, far = LOAD_AXIS - 5, LOAD_AXIS - 5 - abs(length)
    tip, back = (near, -6) if length >= 0 else (far, 6)
    head = f'<path d="M{tip:.1f} {y:.1f}l{back} -3v6z"/>'
    return f'<circle cx="{LOAD_AXIS}" cy="{y:.1f}" r="3.5"/>{_line(far, y, near, y, 1)}{head}'


def _bar(top: float, bottom: float, length: float) -> str:
    path = f"M{SHEAR_AXIS} {top:.1f}h{length:.1f}V{bottom:.1f}H{SHEAR_AXIS}z"
    return f'<path d="{path}" fill="{FILL}" stroke="{INK}" stroke-width="0.8"/>'
