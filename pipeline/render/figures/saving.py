"""A laid-out figure as the bytes of a file, without the work that matplotlib would repeat."""

import io
import struct
import zlib
from collections.abc import Callable
from typing import Any, cast

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text

# Without dates, the same results give the same bytes.
_NO_DATES: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
_M_PER_INCH = 0.0254


def spare_repeats(figure: Figure) -> None:
    """For a figure that is all drawn. The layout and each format would find every tick again,
    a dozen times in all, lay out each text as often, and measure the ticks' labels to place an
    axis label that is empty. A matplotlib without these private methods is merely slower.
    """
    for ax in figure.axes:
        for axis in (ax.xaxis, ax.yaxis) if ax.name == "rectilinear" else ():
            if not axis.label.get_text():
                axis.set_label_coords(0.5, 0.5)
            if find := getattr(axis, "_update_ticks", None):
                vars(axis)["_update_ticks"] = _unless_unchanged(axis, find)
    for text in figure.findobj(lambda artist: type(artist) is Text and artist.get_visible()):
        if lay_out := getattr(text, "_get_layout", None):
            vars(text)["_get_layout"] = _once_a_renderer(cast(Text, text), lay_out)


def _once_a_renderer(text: Text, lay_out: Callable[[Any], Any]) -> Callable[[Any], Any]:
    last: list[Any] = [None, None]

    def layout(renderer: Any) -> Any:
        if (state := (renderer, text.figure.dpi, text.get_text(), text.get_rotation())) != last[0]:
            last[:] = state, lay_out(renderer)
        return last[1]

    return layout


def _unless_unchanged(axis: Axis, find: Callable[[], Any]) -> Callable[[], Any]:
    last: list[Any] = [None, None]

    def ticks() -> Any:
        if (state := (*axis.get_view_interval(), axis.get_tick_space())) != last[0]:
            last[:] = state, find()
        return last[1]

    return ticks


def saved(figure: Figure, suffix: str, dpi: int) -> bytes:
    content = io.BytesIO()
    if suffix != "png":
        figure.savefig(content, format=suffix, dpi=dpi, metadata=_NO_DATES[suffix])
        return content.getvalue()
    figure.savefig(content, format="rgba", dpi=dpi)
    renderer = figure.canvas.renderer  # type: ignore[attr-defined]
    return _png(np.asarray(renderer.buffer_rgba()), dpi)


def _png(pixels: Any, dpi: int) -> bytes:
    """Of opaque pixels (row, column, RGBA). Pillow tries five filters on every row, which takes
    three times as long, and for line drawings makes a larger file than none does.
    """
    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 3 * width), np.uint8)  # each begins with its filter, 0
    for channel in range(3):
        rows[:, 1 + channel :: 3] = pixels[..., channel]
    per_metre = round(dpi / _M_PER_INCH)
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.data, 3),
        b"IEND",
    )
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
