"""The size, type and colours of a study's figures, from the `style` settings."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from matplotlib import font_manager

MM_PER_INCH = 25.4
# Both come with matplotlib, so a figure is the same on every machine.
FONTS = {"serif": "STIXGeneral", "sans": "DejaVu Sans"}
LETTERS_PER_EM = {"serif": 2.15, "sans": 1.75}
# For names in scripts that those two lack, where the machine has them.
SCRIPTS = (
    "Devanagari", "Bengali", "Gujarati", "Gurmukhi", "Kannada", "Malayalam", "Oriya", "Tamil",
    "Telugu", "Arabic", "CJK JP",
)  # fmt: skip
FALLBACK_FONTS = (
    "DejaVu Sans",
    "Nirmala UI",
    "Arial Unicode MS",
    *(f"Noto Sans {script}" for script in SCRIPTS),
)
INKED = ("text.color", "axes.labelcolor", "axes.edgecolor", "xtick.color", "ytick.color")


@dataclass(frozen=True)
class FigureStyle:
    """The `style` group of settings."""

    width_mm: float
    max_height_mm: float
    font: str
    font_pt: float
    colour: bool
    dpi: int
    formats: tuple[str, ...]

    @classmethod
    def from_settings(cls, settings: Mapping[str, Any]) -> "FigureStyle":
        return cls(**{field.name: settings[f"style.{field.name}"] for field in fields(cls)})

    @property
    def width_in(self) -> float:
        return self.width_mm / MM_PER_INCH

    @property
    def em_in(self) -> float:
        """Return the height of the type, by which everything else is spaced."""
        return self.font_pt / 72

    @property
    def width_em(self) -> float:
        return self.width_in / self.em_in

    def letters(self, width_em: float) -> int:
        """Return about how many letters fit in that width."""
        return max(8, int(width_em * LETTERS_PER_EM[self.font]))

    def size_in(self, height_in: float) -> tuple[float, float]:
        """Return a figure's size: the full width, and no taller than the page allows."""
        return self.width_in, min(height_in, self.max_height_mm / MM_PER_INCH)

    def rc(self) -> dict[Any, Any]:
        """Return matplotlib's settings."""
        installed = {font.name for font in font_manager.fontManager.ttflist}
        families = [name for name in (FONTS[self.font], *FALLBACK_FONTS) if name in installed]
        size, small = self.font_pt, 0.9 * self.font_pt
        return {
            **dict.fromkeys(INKED, "0.15"),
            "axes.titley": 1.0,  # or every saving measures each panel to place its title there
            "axes.axisbelow": True,
            "lines.solid_capstyle": "round",
            "patch.edgecolor": "white",
            "patch.force_edgecolor": True,
            "font.family": list(dict.fromkeys(families)),
            "mathtext.fontset": "stix" if self.font == "serif" else "dejavusans",
            "text.parse_math": False,  # a user's dollar sign is a dollar sign
            "text.hinting": "none",  # or text would change its width with the resolution
            "font.size": size,
            "axes.labelsize": size,
            "axes.titlesize": size,
            "figure.labelsize": size,
            "xtick.labelsize": small,
            "ytick.labelsize": small,
            "legend.fontsize": small,
            "legend.title_fontsize": small,
            "legend.frameon": False,
            "legend.handlelength": 2.6,
            "legend.columnspacing": 1.4,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.grid": True,
            "axes.formatter.useoffset": False,
            "axes.formatter.limits": (-5, 8),
            "figure.constrained_layout.wspace": 0.05,
            "figure.constrained_layout.w_pad": 0.4 * self.em_in,
            "figure.constrained_layout.h_pad": 0.4 * self.em_in,
            "grid.color": "0.9",
            **dict.fromkeys(("grid.linewidth", "hatch.linewidth", "patch.linewidth"), 0.05 * size),
            **dict.fromkeys(
                ("axes.linewidth", "xtick.major.width", "ytick.major.width"), 0.06 * size
            ),
            "lines.linewidth": 0.12 * size,
            "lines.markersize": 0.42 * size,
            "lines.markeredgewidth": 0.08 * size,
            "pdf.fonttype": 42,  # publishers refuse Type 3
            "svg.hashsalt": "seiscore",
            "savefig.dpi": self.dpi,
        }
