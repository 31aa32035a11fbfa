"""Tables as CSV, Markdown and LaTeX. Text stays text in each; only `Math` is markup."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import pandas as pd

from shortrates.reporting import widths
from shortrates.reporting.escaping import GREEK
from shortrates.reporting.escaping import escape_latex as escape_latex
from shortrates.reporting.escaping import escape_markdown as escape_markdown
from shortrates.reporting.symbols import SUPERSCRIPTS
from shortrates.reporting.widths import TableLook as TableLook

_NEW_ROW = r" \\"
#: The rules above the headings, below them and below the rows. The gap keeps superscripts clear of them.
_PLAIN_RULES = (
    r"\hline\noalign{\vskip 2.5pt}",
    r"\noalign{\vskip 1pt}\hline\noalign{\vskip 2.5pt}",
    r"\hline",
)
_BOOKTABS_RULES = (r"\toprule", r"\midrule", r"\bottomrule")


@dataclass(frozen=True)
class Math:
    """A formula in LaTeX, without its dollar signs. Never build one from text that a user supplied."""

    latex: str

    def __str__(self) -> str:
        text = self.latex.replace(r"\,", " ")
        for letter, name in GREEK.items():
            text = text.replace(f"\\{name}", letter)
        return re.sub(r"\^\{([^}]*)\}", r"^(\1)", text)


Cell = str | Math


@dataclass(frozen=True)
class Panel:
    """One block of a table, with its cells already formatted."""

    header: list[str]
    rows: list[list[Cell]]
    title: str = ""

    @classmethod
    def of(cls, frame: pd.DataFrame, columns: dict[str, tuple[str, str]], title: str = "") -> "Panel":
        """``columns`` maps a column of the frame to its heading and its format specification."""
        rows = [
            [format_cell(record[name], spec) for name, (_, spec) in columns.items()]
            for record in frame.to_dict("records")
        ]
        return cls([heading for heading, _ in columns.values()], rows, title)

    @property
    def lines(self) -> list[Sequence[Cell]]:
        return [self.header, *self.rows]

    @property
    def text(self) -> widths.Lines:
        return [list(map(str, line)) for line in self.lines]

    def is_numeric(self, column: int) -> bool:
        return all(re.match(r"\[?(< )?[−+]?[\d∞]|–$", str(row[column])) for row in self.rows)


def format_cell(value: Any, spec: str) -> Cell:
    if isinstance(value, Math):
        return value
    if value is None or (isinstance(value, Real) and math.isnan(value)):
        return "–"
    if not isinstance(value, Real) or isinstance(value, bool):
        return str(value)
    text = format(value, spec).replace("inf", "∞").removesuffix(".")
    digits, _, exponent = text.partition("e")
    if exponent and float(digits):
        digits += " × 10" + str(int(exponent)).translate(str.maketrans("0123456789-", SUPERSCRIPTS))
    return digits.replace("-", "−")


def to_csv(frame: pd.DataFrame) -> str:
    """At full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe."""

    def defused(value: Any) -> Any:
        risky = isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
        return f"'{value}" if risky and not re.fullmatch(r"[-+][\d.]+(e[-+]?\d+)?", value) else value

    safe = frame.rename(columns=defused)
    for name in safe.select_dtypes(exclude=["number", "datetime", "bool"]):
        safe[name] = safe[name].map(defused)
    return safe.to_csv(index=False, lineterminator="\n")


def _render(cell: Cell, escape: Callable[[str], str]) -> str:
    return f"${cell.latex}$" if isinstance(cell, Math) else escape(cell)


def to_markdown(title: str, paragraphs: Sequence[str], panels: Sequence[Panel]) -> str:
    parts = [f"**{escape_markdown(title)}**"]
    for panel in panels:
        rule = ["---:" if panel.is_numeric(j) else "---" for j in range(len(panel.header))]
        header, *rows = ([_render(cell, escape_markdown) for cell in row] for row in panel.lines)
        parts += [f"*{escape_markdown(panel.title)}*"] if panel.title else []
        parts.append("\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows)))
    return "\n\n".join([*parts, *map(escape_markdown, paragraphs)]) + "\n"


def _latex_heading(text: str, room: float, side: str) -> str:
    lines = list(map(escape_latex, widths.broken(text, room)))
    return (
        rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{(_NEW_ROW + '{}').join(lines)}\end{{tabular}}"
        if lines[1:]
        else "".join(lines)
    )


def _latex_cell(cell: Cell, room: float) -> str:
    text = _render(cell, escape_latex)
    return (
        rf"\parbox[t]{{{room:.1f}em}}{{\raggedright {text}\strut}}" if widths.of(str(cell)) > room else text
    )


def _latex_tabulars(
    panel: Panel, page: widths.Page, room: int, booktabs: bool
) -> Iterator[tuple[int, list[str]]]:
    """The panel in parts that each fit so many lines of ``room``, with their heights."""
    text, (top, middle, bottom) = panel.text, _BOOKTABS_RULES if booktabs else _PLAIN_RULES
    rooms = widths.of_columns(text, page)
    title = [rf"\emph{{{escape_latex(panel.title)}}}\par\nopagebreak\smallskip"] if panel.title else []
    for columns in widths.blocks(text, rooms, page):
        sides = {j: "r" if panel.is_numeric(j) else "l" for j in columns}
        header = " & ".join(_latex_heading(panel.header[j], rooms[j], sides[j]) for j in columns)
        first, *heights = (max(len(widths.broken(line[j], rooms[j])) for j in columns) for line in text)
        rows = (" & ".join(_latex_cell(row[j], rooms[j]) for j in columns) + _NEW_ROW for row in panel.rows)
        frame = first + 3 + len(title)
        for height, part in widths.pages(zip(heights, rows, strict=True), room - frame):
            opening = [
                rf"\begin{{center}}\setlength{{\tabcolsep}}{{{widths.padding([rooms[j] for j in columns], page)}pt}}",
                *title,
                rf"\begin{{tabular}}{{@{{}}{''.join(sides.values())}@{{}}}}",
            ]
            closing = [bottom, r"\end{tabular}", r"\end{center}"]
            yield height + frame, [*opening, top, header + _NEW_ROW, middle, *part, *closing]
            title = []


def to_latex(
    title: str, paragraphs: Sequence[str], panels: Sequence[Panel], label: str | None = None,
    look: TableLook | None = None,
) -> str:  # fmt: skip
    """LaTeX to ``\\input``, which fits the look's width and needs no package, except booktabs if it asks for that.

    A float cannot break across pages. So a long table goes on in further floats, and long notes follow as text.
    """
    look = look or TableLook()

    def has_room_for_notes(page: widths.Page) -> bool:
        return widths.prose_lines(paragraphs, page) <= page.lines // 2

    def floats_on(page: widths.Page) -> list[tuple[int, list[list[str]]]]:
        room = page.lines - widths.prose_lines(paragraphs, page) * has_room_for_notes(page)
        parts = (part for panel in panels for part in _latex_tabulars(panel, page, room, look.booktabs))
        return list(widths.pages(parts, room))

    # A smaller font is better than a further float.
    page = min(
        widths.pages_for([panel.text for panel in panels], look), key=lambda each: len(floats_on(each))
    )
    floats, kind = floats_on(page), "table*" if page.spans else "table"
    heading = rf"\caption{{{escape_latex(title)}}}"
    if label:
        heading += r"\label{" + re.sub(r"[^A-Za-z0-9:_.+/-]", "-", label) + "}"
    spacing = rf"\renewcommand{{\arraystretch}}{{{widths.STRETCH}}}"
    lines, end = [r"% Needs \usepackage{booktabs}"] if look.booktabs else [], rf"\end{{{kind}}}"
    for _, parts in floats:
        lines += [rf"\begin{{{kind}}}", heading, f"\\{page.size}", spacing]
        lines += [*(line for part in parts for line in part), end]
        heading = r"\centerline{\tablename~\thetable, continued}\medskip"
    notes = [r"\sloppy", *(rf"\noindent {escape_latex(paragraph)}\par" for paragraph in paragraphs)]
    if has_room_for_notes(page):
        return "\n".join([*lines[:-1], *notes, end]) + "\n"
    return "\n".join([*lines, f"{{\\{page.size}", *notes, "}"]) + "\n"


@dataclass(frozen=True)
class Table:
    """A table for a paper, before it is typeset. ``notes`` are the paragraphs under it."""

    title: str
    panels: Sequence[Panel]
    notes: Sequence[str] = ()

    @classmethod
    def of(
        cls,
        frame: pd.DataFrame,
        title: str,
        *notes: str,
        columns: Mapping[str, tuple[str, str]] | None = None,
    ) -> "Table":
        """``columns`` gives headings and formats, as for `Panel.of`. Any other column keeps its name, in words."""
        plain = {name: (str(name).replace("_", " "), ".6g") for name in frame}
        headed = {name: (text[:1].upper() + text[1:], spec) for name, (text, spec) in plain.items()}
        days = {
            name: frame[name].astype(str).where(frame[name].notna())
            for name in frame.select_dtypes("datetime")
        }
        chosen = {name: (columns or {}).get(name, default) for name, default in headed.items()}
        return cls(title, [Panel.of(frame.assign(**days), chosen)], notes)

    def latex(self, label: str | None = None, look: TableLook | None = None) -> str:
        return to_latex(self.title, self.notes, self.panels, label, look)

    def markdown(self) -> str:
        return to_markdown(self.title, self.notes, self.panels)

    def record(self) -> dict[str, Any]:
        """Plain values, fit for JSON."""

        def plain(row: Sequence[Cell]) -> list[Any]:
            return [{"latex": cell.latex} if isinstance(cell, Math) else str(cell) for cell in row]

        panels = [
            {"title": panel.title, "header": panel.header, "rows": list(map(plain, panel.rows))}
            for panel in self.panels
        ]
        return {"title": self.title, "panels": panels, "notes": list(self.notes)}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "Table":
        def cells(row: Sequence[Any]) -> list[Cell]:
            return [Math(**cell) if isinstance(cell, dict) else cell for cell in row]

        panels = [
            Panel(each["header"], list(map(cells, each["rows"])), each["title"]) for each in record["panels"]
        ]
        return cls(record["title"], panels, record["notes"])
