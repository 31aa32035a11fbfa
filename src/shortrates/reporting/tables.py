"""Tables as CSV, Markdown and LaTeX. Text stays text in each; only `Math` is markup."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import pandas as pd

from shortrates.reporting import widths

_GREEK = dict(
    zip(
        "αβγεθκλμξρστψ",
        [
            "alpha",
            "beta",
            "gamma",
            "varepsilon",
            "theta",
            "kappa",
            "lambda",
            "mu",
            "xi",
            "rho",
            "sigma",
            "tau",
            "psi",
        ],
        strict=True,
    )
)
_NEW_ROW = r" \\"
_SUPERSCRIPTS, _SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "₀₁₂₃₄₅₆₇₈₉₋"
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0307\u0308\u030c", "`'^~.\"v", strict=True))
_LATEX = {
    **{letter: f"$\\{name}$" for letter, name in _GREEK.items()},
    **{mark: f"$^{{{plain}}}$" for mark, plain in zip(_SUPERSCRIPTS, "0123456789-", strict=True)},
    **{mark: f"$_{{{plain}}}$" for mark, plain in zip(_SUBSCRIPTS, "0123456789-", strict=True)},
    **{special: f"\\{special}" for special in "&%$#_{}"},
    **{symbol: f"${symbol}$" for symbol in "<>|"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "[": "{[}",  # would be taken for an option after \\
    "−": "$-$",
    "–": "--",
    "×": r"$\times$",
    "·": r"$\cdot$",
    "±": r"$\pm$",
    "√": r"$\surd$",
    "∞": r"$\infty$",
    "χ": r"$\chi$",
    "δ": r"$\delta$",
    "Δ": r"$\Delta$",
    "η": r"$\eta$",
    "ν": r"$\nu$",
    "π": r"$\pi$",
    "φ": r"$\varphi$",
    "ω": r"$\omega$",
    "∂": r"$\partial$",
    "∫": r"$\int$",
    "≈": r"$\approx$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "≠": r"$\ne$",
    "→": r"$\to$",
    "½": r"$\frac12$",
    "⟨": r"$\langle$",
    "⟩": r"$\rangle$",
    "…": r"\dots{}",
}


@dataclass(frozen=True)
class Math:
    """A formula in LaTeX, without its dollar signs. Never build one from text that a user supplied."""

    latex: str

    def __str__(self) -> str:
        text = self.latex.replace(r"\,", " ")
        for letter, name in _GREEK.items():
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

    def is_numeric(self, column: int) -> bool:
        return all(re.match(r"[−+]?[\d∞]|–$", str(row[column])) for row in self.rows)


def format_cell(value: Any, spec: str) -> Cell:
    if isinstance(value, Math):
        return value
    if value is None or (isinstance(value, Real) and math.isnan(value)):
        return "–"
    if not isinstance(value, Real) or isinstance(value, bool):
        return str(value)
    text = format(value, spec).replace("inf", "∞")
    digits, _, exponent = text.partition("e")
    if exponent and float(digits):
        digits += " × 10" + str(int(exponent)).translate(str.maketrans("0123456789-", _SUPERSCRIPTS))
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


def escape_markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&#])", r"\\\1", " ".join(text.split()))


def escape_latex(text: str) -> str:
    """Safe for pdflatex without any package. A character that it lacks appears as its code point."""

    def escape(character: str) -> str:
        if character in _LATEX or " " <= character <= "~":
            return _LATEX.get(character, character)
        parts = unicodedata.normalize("NFD", character)
        if parts[0].isascii() and parts[1:] in _ACCENTS:
            return f"\\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
        return f"(U+{ord(character):04X})"

    escaped = "".join(map(escape, " ".join(text.split())))
    escaped = re.sub(
        r"(\b[a-z]|\$)\\_([de])\b(?!\\_)", r"\1$_{\2}$", escaped
    )  # domestic and European: r_d, σ_e
    return re.sub(r"(?<!\\)\$\$([_^]?)", r"{}\1", escaped)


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


def _latex_tabulars(panel: Panel, size: str) -> Iterator[tuple[int, list[str]]]:
    """The panel in parts that each fit a page, with their heights in lines."""
    text = [list(map(str, line)) for line in panel.lines]
    rooms = widths.of_columns(text, size)
    title = [rf"\emph{{{escape_latex(panel.title)}}}\par\nopagebreak\smallskip"] if panel.title else []
    for columns in widths.blocks(text, rooms, size):
        sides = {j: "r" if panel.is_numeric(j) else "l" for j in columns}
        header = " & ".join(_latex_heading(panel.header[j], rooms[j], sides[j]) for j in columns)
        first, *heights = (max(len(widths.broken(line[j], rooms[j])) for j in columns) for line in text)
        rows = (" & ".join(_latex_cell(row[j], rooms[j]) for j in columns) + _NEW_ROW for row in panel.rows)
        frame = first + 3
        for height, part in widths.pages(zip(heights, rows, strict=True), widths.page_lines(size) - frame):
            opening = [
                r"\begin{center}",
                *title,
                rf"\begin{{tabular}}{{{''.join(sides.values())}}}",
                r"\hline",
            ]
            closing = [r"\hline", r"\end{tabular}", r"\end{center}"]
            yield height + frame, [*opening, header + _NEW_ROW, r"\hline", *part, *closing]
            title = []


def to_latex(title: str, paragraphs: Sequence[str], panels: Sequence[Panel], label: str | None = None) -> str:
    """LaTeX to ``\\input``, which needs no package and fits the page of the class article.

    A float cannot break across pages. So a long table goes on in further floats, and long notes follow as text.
    """
    size = widths.font_size([[list(map(str, line)) for line in panel.lines] for panel in panels])
    tabulars = (tabular for panel in panels for tabular in _latex_tabulars(panel, size))
    floats = list(widths.pages(tabulars, widths.page_lines(size)))
    heading = rf"\caption{{{escape_latex(title)}}}" + (rf"\label{{{label}}}" if label else "")
    lines, end = [], r"\end{table}"
    for _, parts in floats:
        lines += [r"\begin{table}", heading, f"\\{size}", rf"\setlength{{\tabcolsep}}{{{widths.PADDING}pt}}"]
        lines += [*(line for part in parts for line in part), end]
        heading = r"\centerline{\tablename~\thetable, continued}"
    notes = [r"\sloppy", *(rf"{escape_latex(paragraph)}\par" for paragraph in paragraphs)]
    if floats[-1][0] + widths.prose_lines(paragraphs, size) <= widths.page_lines(size):
        return "\n".join([*lines[:-1], *notes, end]) + "\n"
    return "\n".join([*lines, f"{{\\{size}", *notes, "}"]) + "\n"
