"""Last touches that keep any figure legible when it is narrow or grey."""

import itertools
import re
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import Collection
from matplotlib.colors import to_rgb, to_rgba, to_rgba_array
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import AutoLocator, MaxNLocator

from shortrates.reporting.palette import MARKERS

Colour = tuple[float, float, float]

_GREYS = (0.0, 0.6, 0.35)
_DASHES: tuple[Any, ...] = ("-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)))
_LUMINANCE = np.array([0.299, 0.587, 0.114])


def wrap(text: Text, room: float) -> None:
    """Break a label into even lines of at most ``room`` pixels, but never inside a formula."""
    words = re.findall(r"(?:\\\$|\$[^$]*\$|\S)+", text.get_text())
    for count in range(2, min(len(words), 4) + 1):
        extent = text.get_window_extent()
        if (extent.height if text.get_rotation() % 180 == 90 else extent.width) <= room:
            return
        cuts = itertools.combinations(range(1, len(words)), count - 1)
        layouts = (
            [" ".join(words[a:b]) for a, b in itertools.pairwise((0, *cut, len(words)))] for cut in cuts
        )
        text.set_text("\n".join(min(layouts, key=lambda lines: max(map(len, lines)))))


def _is_crowded(axes: Axes) -> bool:
    low, high = sorted(axes.get_xlim())
    labels = [label for label in axes.get_xticklabels() if low <= label.get_position()[0] <= high]
    boxes = [label.get_window_extent().padded(3) for label in labels if label.get_text()]
    return any(first.overlaps(second) for first, second in itertools.pairwise(boxes))


def _thin_ticks(axes: Axes) -> None:
    for most in (6, 4, 3):
        locator = axes.xaxis.get_major_locator()
        if not _is_crowded(axes):
            return
        if isinstance(locator, AutoDateLocator):
            dates = AutoDateLocator(minticks=2, maxticks=most)
            axes.xaxis.set(major_locator=dates, major_formatter=ConciseDateFormatter(dates))
        elif isinstance(locator, AutoLocator | MaxNLocator):
            locator.set_params(nbins=most - 1)


def _lay_out(figure: Figure) -> bool:
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    return engine is not None


def fit_labels(figure: Figure) -> None:
    for text in figure.texts:
        wrap(text, 0.96 * figure.bbox.width)
    for axes in figure.axes:
        # Panels that were meant to stand in a row have one label for all.
        if (grid := axes.get_gridspec()) and grid.ncols == 1 and not axes.get_ylabel():
            axes.set_ylabel(
                max((other.get_ylabel() for other in axes.get_shared_y_axes().get_siblings(axes)), key=len)
            )
    _lay_out(figure)
    for axes in figure.axes:
        wrap(axes.title, 1.05 * axes.bbox.width)
        wrap(axes.xaxis.label, 1.05 * axes.bbox.width)
        wrap(axes.yaxis.label, 1.05 * axes.bbox.height)
        _thin_ticks(axes)
    if _lay_out(figure):  # for good: with an engine, each saved format would be drawn twice
        with matplotlib.rc_context({"figure.constrained_layout.use": False, "figure.autolayout": False}):
            figure.set_layout_engine(None)


def _is_jagged(line: Line2D) -> bool:
    """Dashes would turn such a line into dust."""
    values = np.asarray(line.get_xydata())[:, 1]
    values = values[np.isfinite(values)]
    return len(values) > 200 and np.abs(np.diff(values)).sum() > 5 * np.ptp(values)


def _cues(lines: list[Line2D]) -> dict[Colour, tuple[float, Any]]:
    """A grey and a dash pattern for each colour. Black keeps its own."""
    used = dict.fromkeys(to_rgb(line.get_color()) for line in lines)
    colours = sorted((colour for colour in used if len(set(colour)) > 1 or not any(colour)), key=any)
    jagged = {to_rgb(line.get_color()) for line in lines if _is_jagged(line)}
    return {
        colour: (
            _GREYS[n % len(_GREYS)],
            "-" if colour in jagged and n < len(_GREYS) else _DASHES[n % len(_DASHES)],
        )
        for n, colour in enumerate(colours)
    }


def _set_apart(line: Line2D, dashes: Any, number: int, count: int) -> None:
    """Beyond a few lines, markers are easier to tell apart than dashes."""
    if count <= len(_DASHES) or not any(to_rgb(line.get_color())):
        line.set_linestyle(dashes)
        return
    line.set(marker=MARKERS[number % len(MARKERS)], markerfacecolor="white")
    if line.get_markevery() is None:  # a legend's line has its own
        line.set_markevery((0.1 * number / count, 0.1))


def to_greyscale(figure: Figure) -> None:
    """Lines that differed only in colour come to differ in shade, and in dashes or markers."""
    cues = _cues([line for axes in figure.axes for line in axes.lines])

    def grey(colour: Any) -> tuple[float, float, float, float]:
        *_, alpha = to_rgba(colour)
        rgb = to_rgb(colour)
        level = cues[rgb][0] if rgb in cues else float(np.clip(_LUMINANCE @ rgb, 0, 1))
        return level, level, level, alpha

    for artist in dict.fromkeys(figure.findobj()):
        if isinstance(artist, Line2D):
            cue = cues.get(colour := to_rgb(artist.get_color()))
            if cue and artist.get_linestyle() == "-" and artist.get_marker() in ("None", "", None):
                _set_apart(artist, cue[1], list(cues).index(colour), len(cues))
            face, edge = artist.get_markerfacecolor(), artist.get_markeredgecolor()
            artist.set(color=grey(artist.get_color()), markeredgecolor=grey(edge))
            artist.set_markerfacecolor("none" if isinstance(face, str) and face == "none" else grey(face))
        elif isinstance(artist, Text):
            artist.set_color("black" if to_rgb(artist.get_color()) in cues else grey(artist.get_color()))
        elif isinstance(artist, Patch):
            artist.set(facecolor=grey(artist.get_facecolor()), edgecolor=grey(artist.get_edgecolor()))
        elif isinstance(artist, AxesImage | Collection) and artist.get_array() is not None:
            artist.set_cmap("Greys")
        elif isinstance(artist, Collection):
            faces, edges = (
                list(map(grey, to_rgba_array(c))) for c in (artist.get_facecolor(), artist.get_edgecolor())
            )
            artist.set(facecolor=faces or "none", edgecolor=edges or "none")
