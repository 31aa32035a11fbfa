"""What the manual adds to Sphinx: links from names in code font, formulas in docstrings, and MathJax offline."""

import re
import shutil
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from docutils import nodes
from pygments.lexers.python import PythonLexer
from sphinx import addnodes

from manual.reference import PUBLIC_NAMES
from shortrates.cli.contents import ENTRIES
from shortrates.estimation.core.findings import catalogue


@cache
def _targets() -> dict[str, tuple[str, str, str]]:
    """The domain, role and target of each text that is linked. A plain word such as `cap` may mean anything."""
    targets = {code: ("std", "ref", f"finding-{code}") for code in catalogue() if "_" in code}
    targets |= {f"shortrates {name}": ("std", "ref", f"command-{name}") for name in ENTRIES}
    for name in PUBLIC_NAMES:
        for text in (f"sr.{name}", *([] if re.fullmatch("[a-z]+", name) else [name])):
            targets[text] = ("py", "obj", f"shortrates.{name}")
    return targets


def _link_names(app: Any, tree: Any) -> None:
    unlinked = (nodes.reference, nodes.title, nodes.term, addnodes.pending_xref, addnodes.desc_signature)
    for literal in list(tree.findall(nodes.literal)):
        target = _targets().get(re.sub(r"\(.*\)$", "", literal.astext()))
        if target and not isinstance(literal.parent, unlinked):
            domain, role, name = target
            link = addnodes.pending_xref(
                refdomain=domain, reftype=role, reftarget=name, refexplicit=True, refdoc=app.env.docname
            )
            link["classes"].append("name")
            literal.replace_self(link)
            link += literal


def _typeset(_app: Any, _what: str, _name: str, _thing: object, _options: object, lines: list[str]) -> None:
    """Docstrings write formulas as the pages do, and bars for an absolute value, which reST would misread."""

    def converted(match: re.Match[str]) -> str:
        if match["display"]:
            return f"\n{match['indent']}.. math:: {' '.join(match['display'].split())}\n"
        if match["inline"]:
            return rf"\ :math:`{match['inline']}`\ "
        return r"\|" if match[0] == "|" else match[0]

    pattern = r"""
        ^\ *>>>(?:.+\n?)+ | (?:::|\.\.\ math::.*)\n+(?P<block>\ +).*\n(?:(?P=block).*\n|\n)* | ``[^`]+`` | `[^`]+`
        | ^(?P<indent>\ *)\$\$(?P<display>[^$]+)\$\$ | \$(?P<inline>[^$\s][^$]*)\$ | (?<!\\)\|
    """
    lines[:] = re.sub(pattern, converted, "\n".join([*lines, ""]), flags=re.VERBOSE | re.MULTILINE).split(
        "\n"
    )


def _drop_outside_types(app: Any) -> None:
    """numpydoc would also link types such as str to Python's manual, which is online."""
    app.config.numpydoc_xref_aliases_complete = app.config.numpydoc_xref_aliases


def _copy_mathjax(app: Any, _error: Exception | None) -> None:
    name = app.config.mathjax_path
    script = distribution("sphinx-mathjax-offline").locate_file(
        f"sphinx-mathjax-offline/static/mathjax/{name}"
    )
    Path(app.outdir, "_static").mkdir(exist_ok=True)
    shutil.copy(str(script), Path(app.outdir, "_static", name))


def setup(app: Any) -> dict[str, bool]:
    app.add_lexer("snakemake", PythonLexer)
    app.connect("builder-inited", _drop_outside_types, priority=600)
    app.connect("doctree-read", _link_names)
    app.connect("autodoc-process-docstring", _typeset, priority=400)  # before numpydoc
    app.connect("build-finished", _copy_mathjax)
    return {"parallel_read_safe": True}
