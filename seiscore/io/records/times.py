"""The step of a record's times: in a column, or paired with the values as ETABS writes them."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.tables.series import Series
from seiscore.io.tables.sheet import Sheet


def rises(values: Floats) -> bool:
    """Return whether a column climbs as times do, but for a typo or coarse rounding."""
    steps = np.diff(values)
    return bool((steps >= 0).mean() >= 0.9 and (steps > 0).mean() >= 0.4)


def counts_rows(values: Floats) -> bool:
    return bool(values[0] in (0, 1) and (np.diff(values) == 1).all())


def even_step(sheet: Sheet, lines: list[int], times: Floats) -> float:
    """Return the one step of `times`, which may stray from it only by how they were rounded."""
    step = float(times[-1] - times[0]) / (times.size - 1)
    stray = np.abs(times - times[0] - step * np.arange(times.size)).max()
    rounding = _last_place(times)
    if step <= 0 or stray > max(0.02 * step, rounding if 3 * rounding < step else 0):
        steps = np.diff(times)
        usual = float(np.median(steps))
        off = np.abs(steps - usual)
        index = int((off >= 0.5 * off.max()).argmax())
        sheet.refuse(
            lines[index + 1],
            f"the time step is uneven: {times[index + 1]:g} follows {times[index]:g}, where the "
            f"usual step is {usual:g}. Restore missing rows, or resample at one step.",
        )
    return float(f"{step:.10g}")


def _last_place(times: Floats) -> float:
    for places in range(7):
        scaled = times * 10**places
        if np.abs(scaled - np.round(scaled)).max() < 1e-6:
            return 10.0**-places
    return 0.0


def read_pairs(series: Series) -> tuple[float, Floats] | None:
    """Return the step and values, if the numbers are such pairs along lines or down blocks."""
    if any("" in row.cells for row in series.rows):
        return None
    # Most files are not, and their first rows show it.
    start = replace(series, rows=series.rows[:40]).along_rows()
    in_blocks = series.width % 2 == 0 and start.size % series.width == 0
    if start.size < 8 or not (
        rises(start[::2]) or (in_blocks and rises(start[series.width - 2 :: series.width]))
    ):
        return None
    numbers = series.along_rows()
    lines = np.array([row.line for row in series.rows for _ in row.cells])
    orders = [np.arange(numbers.size)]
    if series.width % 2 == 0 and numbers.size == series.width * len(series.rows):
        orders.append(orders[0].reshape(len(series.rows), -1, 2).swapaxes(0, 1).ravel())
    for order in orders:
        times, values = numbers[order[::2]], numbers[order[1::2]]
        if values.size > 3 and _are_times(times) and not rises(values):
            if times.size > values.size:
                series.sheet.refuse(int(lines[-1]), "the last time has no value. Give it one.")
            return even_step(series.sheet, lines[order[::2]].tolist(), times), values
    return None


def _are_times(values: Floats) -> bool:
    """Return whether the values rise and never restart, as the times of a second record would."""
    return rises(values) and bool(values[0] >= 0 and (values[1:] > values[0]).all())
