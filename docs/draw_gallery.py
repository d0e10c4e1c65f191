"""Redraw docs/gallery.md and docs/images from the shipped sweeps: `make gallery`.

    python docs/draw_gallery.py [SWEEP ...] [KEY=VALUE ...]

Named sweeps replace only their own sections. A study that is already in outputs/ is not run again.
In a setting, {sweep} stands for each sweep's name: output.dir=elsewhere/{sweep}.
"""

import re
import sys
from pathlib import Path

from PIL import Image

import pipeline
from pipeline.render.figures.draw import draw_figures
from pipeline.study.sweep.conf import SHIPPED

DOCS = Path(__file__).resolve().parent
WIDTH_PX = 720
COLOURS = 256
FIGURES_SHOWN = {"infill_patterns": 7}
USUALLY_SHOWN = 2
HEAD = """# Gallery

The first figures of each shipped study, reduced. `python -m pipeline sweep=NAME` draws them all,
with captions that say what is held at the baseline. `make gallery` redraws this page.
"""


def section(sweep: str, overrides: list[str], images: Path) -> str:
    """Run a sweep, save small copies of its first figures, and return its part of the page."""
    results = pipeline.run(
        f"sweep={sweep}", "output.report=false", *overrides, progress=sys.stderr.isatty()
    )
    study, figures = results.study, draw_figures(results)
    for stale in images.glob(f"{sweep}-*.png"):
        stale.unlink()
    cases = f"{study.n_cases:,} case{'s' * (study.n_cases > 1)}"
    lines = [f"## {sweep}", f"{study.description.rstrip('.')}. {cases}."]
    for figure in figures[: FIGURES_SHOWN.get(sweep, USUALLY_SHOWN)]:
        name = f"{sweep}-{figure.name}.png"
        shrink(figure.paths["png"], images / name)
        lines.append(f"![{figure.caption.partition('. ')[0].rstrip('.')}](images/{name})")
    return "\n\n".join(lines) + "\n"


def shrink(source: Path, target: Path) -> None:
    with Image.open(source) as image:
        size = (WIDTH_PX, round(image.height * WIDTH_PX / image.width))
        small = image.convert("RGB").resize(size, Image.Resampling.LANCZOS)
    small.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        target, optimize=True
    )


def main(arguments: list[str], docs: Path = DOCS) -> None:
    shipped = [path.stem for path in (SHIPPED / "sweep").glob("*.yaml")]
    shipped.sort(key=lambda name: (name not in FIGURES_SHOWN, name))
    overrides = [word for word in arguments if "=" in word]
    page, images = docs / "gallery.md", docs / "images"
    images.mkdir(exist_ok=True)
    old = page.read_text(encoding="utf-8") if page.exists() else ""
    sections = {part.split()[1]: part for part in re.split(r"\n(?=## )", old)[1:]}
    for sweep in [word for word in arguments if "=" not in word] or shipped:
        print(sweep, flush=True)
        named = [word.replace("{sweep}", sweep) for word in overrides]
        sections[sweep] = section(sweep, named, images)
        parts = [HEAD, *(sections[name] for name in shipped if name in sections)]
        page.write_text("\n".join(parts), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
