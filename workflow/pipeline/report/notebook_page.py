"""An executed notebook as blocks of HTML, since a browser shows an .ipynb file only as JSON.

nbconvert's pages are no use here: they fetch MathJax from the network.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from markupsafe import Markup

from pipeline.report.typesetting import markdown

#: The tags of the cells that hold paths and settings, and the title of the fold that hides each.
_FOLDED = {"parameters": "Default parameters", "injected-parameters": "Parameters of this build"}


@dataclass(frozen=True)
class NotebookPage:
    title: str
    blocks: list[Markup]


def notebook_page(path: Path) -> NotebookPage:
    cells = json.loads(path.read_text("utf-8"))["cells"]
    prose = (
        line
        for cell in cells
        if cell["cell_type"] == "markdown"
        for line in _text(cell["source"]).splitlines()
    )
    title = next((line[2:] for line in prose if line.startswith("# ")), path.stem)
    return NotebookPage(title, [block for cell in cells for block in _blocks(cell)])


def _text(lines: str | list[str]) -> str:
    return "".join(lines)


def _blocks(cell: dict[str, Any]) -> Iterator[Markup]:
    source = _text(cell["source"])
    if cell["cell_type"] == "markdown":
        yield markdown(source)
        return
    code = Markup("<pre>{}</pre>").format(source)
    for tag in _FOLDED.keys() & cell["metadata"].get("tags", ()):
        code = Markup("<details><summary>{}</summary>{}</details>").format(_FOLDED[tag], code)
    yield code
    for output in cell.get("outputs", ()):
        yield Markup('<div class="output scroll">{}</div>').format(_output(output))


def _output(output: dict[str, Any]) -> Markup:
    """The richest form that an output has."""
    data = output.get("data", {})
    if "image/png" in data:
        image = Markup('<img alt="The plot of the cell above" src="data:image/png;base64,{}">')
        return image.format(_text(data["image/png"]).strip())
    if "text/markdown" in data:
        return markdown(_text(data["text/markdown"]))
    if "text/html" in data:  # a data frame, whose cells pandas has escaped
        return Markup(_text(data["text/html"]))
    return Markup("<pre>{}</pre>").format(_text(data.get("text/plain", output.get("text", ""))))
