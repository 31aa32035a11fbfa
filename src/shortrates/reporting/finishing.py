"""Last touches that keep any figure legible when it is narrow or grey."""

import itertools
import re
from contextlib import AbstractContextManager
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

_GREYS = (0.0, 0.5, 0.3)
_DASHES: tuple[Any, ...] = ("-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)))
_LUMINANCE = np.array([0.299, 0.587, 0.114])


def _fits(text: Text, room: float) -> bool:
    extent = text.get_window_extent()
    return (extent.height if text.get_rotation() % 180 == 90 else extent.width) <= room


def wrap(text: Text, room: float) -> None:
    """Break a label into even lines of at most ``room`` pixels, but never inside a formula or ln P."""
    words = re.findall(r"(?:\bln |\\\$|\$[^$]*\$|\S)+", text.get_text())
    unit = re.fullmatch(r"([^()$]+) (\([^()]+\))", text.get_text())
    if unit and not _fits(text, room):  # best of all is a break before the unit
        text.set_text("\n".join(unit.groups()))
    for count in range(2, min(len(words), 4) + 1):
        if _fits(text, room):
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
        if isinstance(locator, AutoDateLocator):
            dates = AutoDateLocator(minticks=2, maxticks=most)
            axes.xaxis.set(major_locator=dates, major_formatter=ConciseDateFormatter(dates))
        elif isinstance(locator, AutoLocator | MaxNLocator):
            locator.set_params(nbins=most - 1)
        if not _is_crowded(axes):
            return


def _lay_out(figure: Figure) -> None:
    if engine := figure.get_layout_engine():
        engine.execute(figure)


def _fit_to_panel(axes: Axes) -> bool:
    """Whether a label or the ticks had to change."""
    rooms = {
        axes.title: axes.bbox.width,
        axes.xaxis.label: axes.bbox.width,
        axes.yaxis.label: axes.bbox.height,
    }
    before = [text.get_text() for text in rooms]
    for text, room in rooms.items():
        wrap(text, 1.05 * room)
    if crowded := _is_crowded(axes):
        _thin_ticks(axes)
    return crowded or before != [text.get_text() for text in rooms]


def without_new_layout() -> AbstractContextManager[None]:
    """Outside this, matplotlib gives the style's layout engine to a figure that has none, even when it saves it."""
    return matplotlib.rc_context({"figure.constrained_layout.use": False, "figure.autolayout": False})


def fit_labels(figure: Figure, is_narrow: bool = False) -> None:
    """The layout of a narrow figure may need a second round to settle, even if no label changes."""
    for text in figure.texts:
        wrap(text, 0.96 * figure.bbox.width)
    for axes in figure.axes:
        # Panels that were meant to stand in a row have one label for all.
        if (grid := axes.get_gridspec()) and grid.ncols == 1 and not axes.get_ylabel():
            axes.set_ylabel(
                max((other.get_ylabel() for other in axes.get_shared_y_axes().get_siblings(axes)), key=len)
            )
    _lay_out(figure)
    if sum(map(_fit_to_panel, figure.axes)) or is_narrow:
        _lay_out(figure)
    with without_new_layout():  # for good: with an engine, each saved format would be drawn twice
        figure.set_layout_engine(None)


def _is_jagged(line: Line2D) -> bool:
    """Dashes would turn such a line into dust."""
    values = np.asarray(line.get_xydata())[:, 1]
    values = values[np.isfinite(values)]
    return len(values) > 200 and np.abs(np.diff(values)).sum() > 5 * np.ptp(values)


def _is_plain(line: Line2D) -> bool:
    return line.get_linestyle() == "-" and line.get_marker() in ("None", "", None)


def _colours(lines: list[Line2D]) -> list[Colour]:
    """Black first, since it keeps its look. Greys are left as they are."""
    used = dict.fromkeys(to_rgb(line.get_color()) for line in lines)
    return sorted((colour for colour in used if len(set(colour)) > 1 or not any(colour)), key=any)


def _cues(figure: Figure) -> dict[Colour, dict[str, Any]]:
    """Dashes or a marker for each colour whose solid lines share a panel or a legend with an earlier colour's."""
    lines = [line for axes in figure.axes for line in axes.lines]
    named = [line for line in lines if not str(line.get_label()).startswith("_")]
    groups = [
        _colours(list(filter(_is_plain, group))) for group in (named, *(axes.lines for axes in figure.axes))
    ]
    shared = {colour for group in groups if len(group) > 1 for colour in group}
    colours = [colour for colour in _colours(list(filter(_is_plain, lines))) if colour in shared]
    jagged = {to_rgb(line.get_color()) for line in lines if _is_jagged(line)}
    # Beyond a few lines, or beside lines that are dashed already, markers are easier to tell apart.
    use_markers = len(colours) > len(_DASHES) or any(
        line.get_linestyle() not in ("-", "None") for line in lines
    )
    taken = {line.get_marker() for line in lines}
    markers = itertools.cycle([marker for marker in MARKERS if marker not in taken] or MARKERS)
    if not use_markers and len(jagged) == 1:  # the jagged line stays solid
        colours.sort(key=lambda colour: colour not in jagged)
    return {
        colour: {"marker": next(markers), "markerfacecolor": "white"}
        if use_markers or colour in jagged
        else {"linestyle": _DASHES[number]}
        for number, colour in enumerate(colours)
        if number
    }


def _set_apart(line: Line2D, cue: dict[str, Any], shift: float) -> None:
    line.set(**cue)
    if "marker" in cue and line.get_markevery() is None:  # a legend's line has its own
        step = max(len(np.asarray(line.get_xdata())) // 9, 1)
        line.set_markevery((int(shift * step), step))


def to_greyscale(figure: Figure) -> None:
    """Lines that differed only in colour come to differ in shade, and in dashes or markers."""
    cues = _cues(figure)
    data_lines = [line for axes in figure.axes for line in axes.lines]
    # A black rule, such as the line at zero, takes no shade from the data.
    coloured = _colours([line for line in data_lines if any(to_rgb(line.get_color())) or _is_plain(line)])
    shades = dict(zip(coloured, itertools.cycle(_GREYS)))

    def grey(colour: Any) -> tuple[float, float, float, float]:
        *_, alpha = to_rgba(colour)
        rgb = to_rgb(colour)
        level = shades.get(rgb, float(np.clip(_LUMINANCE @ rgb, 0, 1)))
        return level, level, level, alpha

    for artist in dict.fromkeys(figure.findobj()):
        if isinstance(artist, Line2D):
            if (colour := to_rgb(artist.get_color())) in cues and _is_plain(artist):
                _set_apart(artist, cues[colour], (list(cues).index(colour) + 0.5) / len(cues))
            face, edge = artist.get_markerfacecolor(), artist.get_markeredgecolor()
            artist.set(color=grey(artist.get_color()), markeredgecolor=grey(edge))
            artist.set_markerfacecolor("none" if isinstance(face, str) and face == "none" else grey(face))
        elif isinstance(artist, Text):
            artist.set_color("black" if to_rgb(artist.get_color()) in shades else grey(artist.get_color()))
        elif isinstance(artist, Patch):
            artist.set(facecolor=grey(artist.get_facecolor()), edgecolor=grey(artist.get_edgecolor()))
        elif isinstance(artist, AxesImage | Collection) and artist.get_array() is not None:
            artist.set_cmap("Greys")
        elif isinstance(artist, Collection):
            faces, edges = (
                list(map(grey, to_rgba_array(c))) for c in (artist.get_facecolor(), artist.get_edgecolor())
            )
            artist.set(facecolor=faces or "none", edgecolor=edges or "none")
