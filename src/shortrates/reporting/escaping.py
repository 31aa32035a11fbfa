"""Text that stays text in Markdown and in LaTeX, whatever characters it holds."""

import re
import unicodedata

from shortrates.reporting.symbols import LETTERS, SUBSCRIPTS, SUPERSCRIPTS

#: Each Greek letter that has a command in LaTeX.
GREEK = {letter: name for name, letter in LETTERS.items()} | {
    "ε": "varepsilon", "φ": "varphi", "ϵ": "epsilon", "ϕ": "phi", "ϑ": "vartheta", "ϱ": "varrho", "ς": "varsigma",
}  # fmt: skip
_LETTERS = {
    "ł": "l",
    "Ł": "L",
    "ø": "o",
    "Ø": "O",
    "ß": "ss",
    "æ": "ae",
    "Æ": "AE",
    "œ": "oe",
    "ı": "i",
    "£": "pounds",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_LATEX = {
    **{letter: f"$\\{name}$" for letter, name in GREEK.items()},
    **{mark: f"$^{{{plain}}}$" for mark, plain in zip(SUPERSCRIPTS, "0123456789-", strict=True)},
    **{mark: f"$_{{{plain}}}$" for mark, plain in zip(SUBSCRIPTS, "0123456789-", strict=True)},
    **{special: f"\\{special}" for special in "&%$#_{}"},
    **{symbol: f"${symbol}$" for symbol in "<>|"},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    **{letter: f"\\{name}{{}}" for letter, name in _LETTERS.items()},
    "µ": r"$\mu$",  # the micro sign
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "—": "---",
    "€": "EUR",
    "°": r"$^\circ$",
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
    escaped = escaped.replace(r"r\textasciicircum{}$\gamma$", r"r$^\gamma$")
    escaped = re.sub(r"(?<!\\)\$\$([_^]?)", r"{}\1", escaped)
    # One exponent or index for a run of them: 10^{-}{}^{7} becomes 10^{-7}.
    return re.sub(
        r"([_^])\{[-\d]\}(?:\{\}\1\{[-\d]\})+",
        lambda run: run[1] + "{" + re.sub(r"[^-\d]", "", run[0]) + "}",
        escaped,
    )
