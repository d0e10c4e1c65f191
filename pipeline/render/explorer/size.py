"""Keep a page small enough to send by e-mail."""

import base64
import io
import logging
import re

log = logging.getLogger(__name__)

MOST_BYTES = 15_000_000
WIDTHS_PX = (1500, 1100, 800, 560)
_PNG = re.compile(r"(?<=data:image/png;base64,)[A-Za-z0-9+/=]{20000,}")


def within_limit(page: str) -> str:
    """Return the page, with coarser copies of the figures if it would otherwise be too large."""
    smaller = page
    for width in WIDTHS_PX:
        if _fits(smaller):
            return smaller
        smaller = _with_narrow_pictures(page, width)
    if not _fits(smaller):
        log.warning(
            "The report is over %d MB. Draw fewer figures, or add png to style.formats.",
            MOST_BYTES // 10**6,
        )
    return smaller


def _fits(page: str) -> bool:
    # Windows adds a byte to each line.
    return len(page.encode("utf-8")) + page.count("\n") < MOST_BYTES


def _with_narrow_pictures(page: str, width: int) -> str:
    from PIL import Image  # comes with matplotlib

    def narrow(match: re.Match[str]) -> str:
        image, content = Image.open(io.BytesIO(base64.b64decode(match[0]))), io.BytesIO()
        image.thumbnail((width, image.height))
        image.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE).save(content, "png")
        return min(base64.b64encode(content.getvalue()).decode("ascii"), match[0], key=len)

    return _PNG.sub(narrow, page)
