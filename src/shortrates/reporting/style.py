"""One look for every figure, and files that are the same bytes on every run.

Matplotlib is imported on first use, so that code which only computes does not pay for it.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cycler import cycler

from shortrates.data.files import replacing
from shortrates.reporting.palette import COLOURS as COLOURS
from shortrates.reporting.palette import MARKERS as MARKERS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

WIDTH = 6.3  # inches: a journal's text width
FONT_SIZE = 10.5
_NARROW = 36  # in units of the font size; below this, panels go one above another

STYLE: dict[str, Any] = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": FONT_SIZE,
    "axes.titlesize": "medium",
    "figure.titlesize": "medium",
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#E6E6E6",
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.1,
    "lines.markersize": 4,
    "lines.markeredgewidth": 0.8,
    "legend.frameon": False,
    "legend.columnspacing": 1.4,
    "date.converter": "concise",
    "figure.constrained_layout.use": True,
    "savefig.dpi": 200,
    "pdf.fonttype": 42,
    "svg.hashsalt": "shortrates",
}
#: Faces that come with matplotlib, so that every machine draws the same, and their fonts for formulas.
_FONTS = {
    "serif": ("STIXGeneral", "stix"),
    "sans-serif": ("DejaVu Sans", "dejavusans"),
    "monospace": ("DejaVu Sans Mono", "dejavusans"),
}
_NO_DATES: dict[str, dict[str, None]] = {
    ".pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    ".png": {"Software": None},
    ".svg": {"Date": None},
}


@dataclass(frozen=True)
class Look:
    """``width`` is in inches and ``font_size`` in points. ``rc`` holds any of matplotlib's settings, and wins."""

    font: str = "serif"
    font_size: float = FONT_SIZE
    width: float = WIDTH
    greyscale: bool = False
    rc: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.font not in _FONTS:
            _require_font(self.font)
        for name, value in self.rc.items():
            _require_setting(name, value)

    def settings(self) -> dict[str, Any]:
        family, formulas = _FONTS.get(
            self.font, (self.font, "stixsans" if "sans" in self.font.lower() else "stix")
        )
        scale = math.sqrt(self.font_size / FONT_SIZE)
        sizes = {name: STYLE[name] * scale for name in ("lines.linewidth", "grid.linewidth")}
        # In a narrow figure, markers of the full size would cover the lines.
        scale *= min(self.width / WIDTH, 1) ** 0.25
        sizes |= {name: STYLE[name] * scale for name in ("lines.markersize", "lines.markeredgewidth")}
        # The second face supplies the Greek letters that the first may lack.
        fonts = {"font.family": list(dict.fromkeys([family, "STIXGeneral"])), "mathtext.fontset": formulas}
        own = {
            "font.size": self.font_size,
            "savefig.dpi": 300 if self.width < WIDTH else STYLE["savefig.dpi"],
        }
        return STYLE | sizes | fonts | own | dict(self.rc)


def _closest(name: str, known: Any) -> str:
    import difflib

    close = difflib.get_close_matches(name, list(known), n=1)
    return f"did you mean {close[0]!r}?" if close else ""


def _require_font(font: str) -> None:
    from matplotlib.font_manager import get_font_names

    if font.lower() not in map(str.lower, get_font_names()):
        hint = _closest(font, [*_FONTS, *get_font_names()]) or f"install it, or choose {', '.join(_FONTS)}"
        raise ValueError(f"the font {font!r} is not installed; {hint}")


def _require_setting(name: str, value: Any) -> None:
    import matplotlib

    if name not in matplotlib.rcParams:
        hint = _closest(name, matplotlib.rcParams) or "see its list of rcParams"
        raise ValueError(f"matplotlib has no setting {name!r}; {hint}")
    matplotlib.RcParams({name: value})


_look: ContextVar[Look | None] = ContextVar("look", default=None)


def _current_look() -> Look:
    return _look.get() or Look()


@contextmanager
def house_style(look: Look | None = None) -> Iterator[None]:
    """Draw and save inside this, so that the user's matplotlibrc changes nothing."""
    import matplotlib.style

    token = _look.set(look)
    try:
        with matplotlib.style.context(["default", _current_look().settings()]):
            yield
    finally:
        _look.reset(token)


def line_width(factor: float) -> float:
    """A multiple of the look's line width."""
    import matplotlib

    return factor * matplotlib.rcParams["lines.linewidth"]


def is_narrow() -> bool:
    """Whether the look leaves too little room for panels side by side."""
    import matplotlib

    return bool(72 * _current_look().width / matplotlib.rcParams["font.size"] < _NARROW)


def new_figure(rows: int = 1, columns: int = 1, height: float = 3.4, **options: Any) -> tuple["Figure", Any]:
    """``height`` holds at the default width and font. In a narrow look, a few panels form one column."""
    import matplotlib
    from matplotlib.figure import Figure

    look, font_size = _current_look(), matplotlib.rcParams["font.size"]
    width, height = look.width, height * math.sqrt(look.width / WIDTH * font_size / FONT_SIZE)
    shape, by_line = (rows, columns), any(isinstance(options.get(key), str) for key in ("sharex", "sharey"))
    is_simple = rows == 1 or not (
        by_line or rows * columns > 4 or any(key.endswith("_ratios") for key in options)
    )
    stacked = columns > 1 and is_simple and is_narrow()
    if stacked:
        rows, columns, height = rows * columns, 1, 0.8 * height * columns
        if "width_ratios" in options:
            options["height_ratios"] = options.pop("width_ratios")
    figure = Figure(
        figsize=matplotlib.rcParams["figure.figsize"] if "figure.figsize" in look.rc else (width, height),
        layout="constrained" if _look.get() is None else None,  # else the house style's, or the user's rc
    )
    panels = figure.subplots(rows, columns, **options)
    return figure, panels.reshape(shape) if stacked and (shape[0] > 1 or panels.ndim > 1) else panels


def literal(text: object) -> str:
    """A label from a file or config, kept from being parsed as a formula."""
    return str(text).replace("$", r"\$")


def legend_above(figure: "Figure", columns: int = 4, title: str | None = None) -> None:
    """One legend for all axes, outside them, where it can cover no data. It takes fewer columns if it must."""
    from shortrates.reporting.finishing import wrap

    entries = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    heights = []
    for count in range(min(columns, max(len(entries), 1)), 0, -1):
        legend = figure.legend(
            entries.values(), entries.keys(), loc="outside upper center", ncols=count, title=title
        )
        wrap(legend.get_title(), 0.92 * figure.bbox.width)
        for text in legend.get_texts():
            wrap(text, 0.8 * figure.bbox.width)
        heights.append(legend.get_window_extent().height)
        if legend.get_window_extent().width <= 0.98 * figure.bbox.width or count == 1:
            break
        legend.remove()
    for line in legend.get_lines():  # a hairline shows no colour
        line.set_linewidth(max(line.get_linewidth(), line_width(0.9)))
    if "figure.figsize" not in _current_look().rc:
        figure.set_figheight(figure.get_figheight() + (heights[-1] - heights[0]) / figure.dpi)


def legend_over(axes: "Axes", *twins: "Axes") -> None:
    """A legend for one panel of several, just above it. It takes fewer columns if it must."""
    handles = [handle for each in (axes, *twins) for handle in each.get_legend_handles_labels()[0]]
    for count in range(min(len(handles), 4), 0, -1):
        legend = axes.legend(
            handles=handles,
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncols=count,
            borderaxespad=0,
            handlelength=1.6,
            handletextpad=0.5,
            columnspacing=1,
        )
        if legend.get_window_extent().width <= 0.9 * axes.figure.bbox.width:
            return


def stamp(figure: "Figure", text: str) -> None:
    """A warning that stays with the picture wherever it is pasted."""
    figure.supxlabel(text, color=COLOURS[1], fontweight="bold", fontsize="medium")


def finish(figure: "Figure") -> None:
    """Once all is drawn: make the labels fit, and give up colour if the look asks for it."""
    from shortrates.reporting import finishing

    finishing.fit_labels(figure, is_narrow())
    if _current_look().greyscale:
        finishing.to_greyscale(figure)


def save_figure(figure: "Figure", path: Path) -> None:
    from shortrates.reporting.finishing import without_new_layout

    suffix = path.suffix.lower()
    options: dict[str, Any] = {"metadata": _NO_DATES[suffix]} if suffix in _NO_DATES else {}
    with replacing(path) as scratch, without_new_layout():
        figure.savefig(scratch, **options)
