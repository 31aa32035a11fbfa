"""Formulas and Markdown as HTML. Formulas become MathML, which browsers draw with no script and no network."""

from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin


def formula(latex: str, display: bool = False) -> Markup:
    return Markup(convert(latex, display="block" if display else "inline"))


def cell(content: str | dict[str, str]) -> str:
    """A table's cell. Text is left for the template to escape."""
    return formula(content["latex"]) if isinstance(content, dict) else content


def markdown(text: str) -> Markup:
    """With tables and formulas in dollar signs. Any HTML in the text is shown as text."""

    def typeset(latex: str, options: dict[str, Any]) -> str:
        return str(formula(latex, options["display_mode"]))

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    return Markup(parser.use(dollarmath_plugin, renderer=typeset, double_inline=True).render(text))
