"""How any result goes into a paper: the keys that style it, and the methods that write its table and figure.

A result inherits `Tabulated` and defines ``paper_table``, and puts `styled` on its ``plot``.
Opening a saved fit loads this module, so it imports pandas and matplotlib on first use only.
"""

import difflib
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shortrates.data.files import write_text
from shortrates.data.overwriting import require_no_data

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shortrates.reporting.tables import Table

File = str | PathLike[str]
FORMATS = ("png", "pdf", "svg", "tiff")
TABLE_SUFFIXES = (".tex", ".md")
KEYS = {
    "figures": ("formats", "font", "font_size", "width", "greyscale", "rc"),
    "tables": ("width", "booktabs", "span"),
}
_RANGES = {"width": (1.5, 40, "inches"), "font_size": (4, 40, "points")}
_KINDS: dict[str, tuple[Any, str]] = {
    "font": (str, "a font's name"),
    "rc": (Mapping, "a mapping of matplotlib's settings"),
    "formats": (list | tuple, "a list, such as [pdf, svg]"),
    **dict.fromkeys(("greyscale", "booktabs", "span"), (bool, "true or false")),
}


def _check(keys: Mapping[str, Any], known: tuple[str, ...]) -> None:
    for key, value in keys.items():
        if key not in known:
            close = difflib.get_close_matches(str(key), known, n=1)
            hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"
            raise ValueError(f"there is no style key {key!r}; {hint}")
        if key in _RANGES:
            low, high, unit = _RANGES[key]
            if not isinstance(value, Real) or not low <= float(value) <= high:
                raise ValueError(f"{key} must be a number of {unit} from {low} to {high}; got {value!r}")
        elif not isinstance(value, _KINDS[key][0]):
            raise ValueError(f"{key} must be {_KINDS[key][1]}; got {value!r}")
    if not all(each in FORMATS for each in keys.get("formats", ())):
        raise ValueError(f"formats must be among {', '.join(FORMATS)}; got {keys['formats']!r}")


@dataclass(frozen=True)
class Style:
    """The keys of the config's sections of these names."""

    figures: Mapping[str, Any] = field(default_factory=dict)
    tables: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for section, known in KEYS.items():
            _check(getattr(self, section), known)

    @classmethod
    def read(cls, path: File | None) -> "Style":
        """From YAML: the bare keys, or a config file, of which only ``figures`` and ``tables`` count."""
        if path is None:
            return cls()
        import yaml

        try:
            style = cls(**_sections(yaml.safe_load(Path(path).read_bytes())))
            style.look()
        except yaml.YAMLError as error:
            raise ValueError(
                f"{path} is not YAML ({error}); write a key a line, such as width: 3.3"
            ) from None
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None
        return style

    def look(self) -> Any:
        from shortrates.reporting.style import Look

        return Look(**{key: value for key, value in self.figures.items() if key != "formats"})

    def picture_files(self, path: File) -> list[Path]:
        """A suffix names the format. A name without one gets a file for each of ``formats``."""
        path = Path(path)
        if path.suffix.lower()[1:] in FORMATS:
            return [path]
        if path.suffix or not self.figures.get("formats"):
            raise ValueError(f"{path} must end in {' or '.join(f'.{each}' for each in FORMATS)}")
        return [path.with_suffix(f".{each}") for each in self.figures["formats"]]

    def draw(self, draw: Callable[[], "Figure"], path: File | None = None) -> "Figure":
        from shortrates.reporting.style import finish, house_style, save_figure

        files = [] if path is None else self.picture_files(path)
        with house_style(look := self.look()):
            finish(figure := draw())
            for file in files:
                save_figure(figure, file)
        # Matplotlib reads the resolution and the kind of embedded font only when it saves.
        vars(figure)["savefig"] = partial(_save_in_look, figure, look)
        return figure

    def latex(self, table: "Table", label: str | None) -> str:
        from shortrates.reporting.widths import TableLook

        return table.latex(label, TableLook(**self.tables))

    def write(self, table: "Table", path: Path) -> None:
        """As LaTeX or Markdown, by the suffix."""
        is_latex = path.suffix.lower() == ".tex"
        write_text(path, self.latex(table, f"tab:{path.stem}") if is_latex else table.markdown())


def _sections(content: Any) -> dict[str, dict[str, Any]]:
    if not isinstance(content, dict):
        raise ValueError("it must hold keys with their values, such as width: 3.3")
    everything = tuple(dict.fromkeys(key for known in KEYS.values() for key in known))
    is_config = bool(content.keys() & KEYS.keys())
    bare = {key: value for key, value in content.items() if key in everything or not is_config}
    _check(bare, everything)
    found = {}
    for name, known in KEYS.items():
        if not isinstance(section := content.get(name) or {}, dict):
            raise ValueError(f"{name} must hold keys with their values, such as {name}: {{width: 3.3}}")
        # Any other mapping there holds the keys for one of the pipeline's results.
        shared = {key: value for key, value in section.items() if key in known or not isinstance(value, dict)}
        found[name] = {key: value for key, value in bare.items() if key in known} | shared
    return found


def _save_in_look(figure: "Figure", look: Any, *arguments: Any, **options: Any) -> None:
    from shortrates.reporting.finishing import without_new_layout
    from shortrates.reporting.style import house_style

    with house_style(look), without_new_layout():
        type(figure).savefig(figure, *arguments, **options)


class Tabulated:
    """A result that has a table for a paper."""

    def paper_table(self) -> "Table":
        """What `to_latex` and `to_markdown` typeset: a title, panels of formatted cells, and notes."""
        raise NotImplementedError(f"a {type(self).__name__} has no table")

    def _captioned(self, caption: str | None) -> "Table":
        return self.paper_table() if caption is None else replace(self.paper_table(), title=caption)

    def to_latex(
        self, path: File | None = None, *, caption: str | None = None, label: str | None = None,
        style: File | None = None, **keys: Any,
    ) -> str:  # fmt: skip
        r"""The result as a LaTeX table, with its caption and a line that sums up any findings.

        Parameters
        ----------
        path : str or path, optional
            A file to write the table to, for ``\input``.
        caption : str, optional
            Replaces the title. It is plain text: ``%``, ``_`` and Greek letters are escaped for you.
        label : str, optional
            For ``\ref``. The default is ``tab:NAME`` for the file ``NAME.tex``, and none without a file.
        style : str or path, optional
            A YAML file of the keys below, or a config file with a section ``tables``.
        **keys
            They override ``style``. ``width`` is that of a column of text, in inches (4.77). ``booktabs=True``
            uses the rules of that package; otherwise no package is needed. A table that is too wide for a
            column of at most 4 inches spans two columns, unless ``span=False``.

        Returns
        -------
        str
            The environment ``table`` or ``table*``.

        Examples
        --------
        >>> import shortrates as sr
        >>> fit = sr.fit_gmm(sr.read_series("overnight.csv"), "vasicek")
        >>> "toprule" in fit.to_latex("fit.tex", width=3.3, booktabs=True)
        True
        """
        chosen = Style(tables={**Style.read(style).tables, **keys})
        label = label or (None if path is None else f"tab:{Path(path).stem}")
        return _written(chosen.latex(self._captioned(caption), label), path)

    def to_markdown(self, path: File | None = None, *, caption: str | None = None) -> str:
        """The table of `to_latex`, as Markdown.

        Parameters
        ----------
        path : str or path, optional
            A file to write the table to.
        caption : str, optional
            Replaces the title.

        Returns
        -------
        str
            The title, the table and the notes under it.

        Examples
        --------
        >>> import shortrates as sr
        >>> fit = sr.fit_gmm(sr.read_series("overnight.csv"), "vasicek")
        >>> fit.to_markdown().splitlines()[2]
        '| Parameter | Estimate | Standard error | 95% interval |'
        """
        return _written(self._captioned(caption).markdown(), path)


def _written(text: str, path: File | None) -> str:
    if path is not None:
        require_no_data(Path(path))
        write_text(Path(path), text)
    return text


_PLOT_DOCSTRING = """
With any argument, the figure has the look of the pipeline's figures. With none, it follows your own
matplotlib settings.

Parameters
----------
path : str or path, optional
    A ``.png``, ``.pdf``, ``.svg`` or ``.tiff`` file to write. A name without a suffix gets one file for
    each of ``formats``.
style : str or path, optional
    A YAML file of the keys below, or a config file with a section ``figures``.
**keys
    They override ``style``: ``width`` in inches (6.3), ``font_size`` in points (10.5), ``font``
    ("serif", "sans-serif", "monospace" or an installed font), ``greyscale`` (False), ``rc`` (a dict of
    matplotlib's settings) and ``formats`` (a list of suffixes).

Returns
-------
matplotlib.figure.Figure
    You may edit it further, and write it with its ``savefig``.
"""


def styled(draw: Callable[[Any], "Figure"]) -> Callable[..., "Figure"]:
    """Give a method ``plot(self)`` the keys of the config's ``figures``, and their documentation."""

    def plot(self: Any, path: File | None = None, *, style: File | None = None, **keys: Any) -> "Figure":
        if path is None and style is None and not keys:
            return draw(self)
        return Style({**Style.read(style).figures, **keys}).draw(partial(draw, self), path)

    plot.__module__, plot.__qualname__ = draw.__module__, draw.__qualname__
    plot.__doc__ = f"{inspect.getdoc(draw)}\n{_PLOT_DOCSTRING}"
    return plot
