"""The manual's Markdown pages, and the blocks of code in them."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build" / "manual"

_BLOCK = re.compile(
    r"""
    ^<!--\ show:\ (?P<shown>\S+)\ \|\ (?P<title>[^\n]+?)\ -->$
    | (?: ^<!--\ (?P<mark>not\ run | quiet | file:\ \S+)\ -->\n+ )?
      ^(?P<fence>`{3,}) (?P<language>[^`\n]*) \n (?P<code>.*?) ^(?P=fence)$
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)
#: The target of a relative link or image, and its anchor.
LINK = re.compile(r"(?<=\]\()(?!\w+:)([^)#\s]*)(#[^)\s]*)?(?=\))")


@dataclass(frozen=True)
class Block:
    """A fenced block with the comment above it, or a ``show`` comment, whose `code` is the file to show."""

    language: str
    code: str
    #: The comment above a fenced block, or the description of a file to show.
    mark: str
    start: int
    end: int
    line: int

    @property
    def file(self) -> str | None:
        return self.mark.removeprefix("file: ") if self.mark.startswith("file: ") else None


def pages() -> list[Path]:
    return [
        ROOT / "README.md",
        ROOT / "CHANGELOG.md",
        ROOT / "CONTRIBUTING.md",
        *sorted((ROOT / "docs").rglob("*.md")),
    ]


def is_tutorial(page: Path) -> bool:
    return page.parent.name == "tutorials"


def blocks(text: str) -> list[Block]:
    found = []
    for match in _BLOCK.finditer(text):
        language, code, mark = (
            ("show", match["shown"], match["title"])
            if match["shown"]
            else (match["language"], match["code"], match["mark"] or "")
        )
        line = text.count("\n", 0, match.start("shown" if match["shown"] else "code"))
        found.append(Block(language, code, mark, match.start(), match.end(), line))
    return found


def prose(text: str) -> str:
    """The page without its blocks and formulas, in which brackets and # mean something else."""
    return re.sub(r"\$\$.*?\$\$|\$[^$\n]+\$", "", _BLOCK.sub("", text), flags=re.DOTALL)


def title(page: Path) -> str:
    return page.read_text("utf-8").partition("\n")[0].lstrip("# ")
