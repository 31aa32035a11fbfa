"""The folder that Sphinx reads: the pages with their examples' outputs, and the generated reference."""

import os
import re
from pathlib import Path

from manual import examples, reference
from manual.pages import BUILD, LINK, ROOT, Block, blocks, is_tutorial, pages
from shortrates.cli.contents import ENTRIES

SOURCES = BUILD / "sources"
_PARTS = {"Tutorials": "tutorials", "Guides": "guides", "The survey": "", "Reference": "reference"}
_LONGEST_OUTPUT = 40  # lines; a longer one is folded


def place(path: Path) -> Path:
    """Where a file of the repository stands among the sources."""
    if path.is_relative_to(ROOT / "docs"):
        return path.relative_to(ROOT / "docs")
    own = {
        ROOT / "README.md": "index.md",
        ROOT / "CHANGELOG.md": "changelog.md",
        ROOT / "CONTRIBUTING.md": "contributing.md",
    }
    return Path(own.get(path) or Path("files", path.relative_to(ROOT)))


def _output(page: Path, block: Block, output: dict[str, list[str] | str], files: dict[Path, bytes]) -> str:
    parts, text = [], str(output["text"]).strip("\n")
    if block.language == "show" and block.code.endswith(".md"):
        without_headings = re.sub("(?m)^#+ (.*)", r"**\1**", text)
        parts.append(f"````{{container}} result\n{without_headings}\n````")
    elif text and block.mark != "quiet":
        shown = f"````{{code-block}} text\n:class: output\n\n{text}\n````"
        is_log = "Building DAG of jobs" in text
        is_short = text.count("\n") < _LONGEST_OUTPUT
        if is_short and not is_log and (is_tutorial(page) or block.language == "show"):
            parts.append(shown)
        else:
            label = "Snakemake's log" if is_log else "Output"
            parts.append(f"<details><summary>{label}</summary>\n\n{shown}\n\n</details>")
    for name in output["pictures"]:
        files[Path("plots", name)] = (examples.record_folder(page) / name).read_bytes()
        description = block.mark if block.language == "show" else "The plot that the example above draws"
        parts.append(f"![{description}](/plots/{name})")
    return "".join(f"\n\n{part}\n" for part in parts)


def _linked(page: Path, text: str, files: dict[Path, bytes]) -> str:
    """A link to a missing file is left for Sphinx to report."""

    def moved(link: re.Match[str]) -> str:
        target = (page.parent / link[1]).resolve()
        if not link[1] or not target.is_file():
            return link[0]
        if target not in pages():
            is_page = target.suffix == ".md"  # Sphinx would take it for one
            name = place(target).with_suffix(".txt") if is_page else place(target)
            files[name] = target.read_bytes()
            return os.path.relpath(name, place(page).parent)
        return os.path.relpath(place(target), place(page).parent) + (link[2] or "")

    return LINK.sub(moved, text)


def _page(page: Path, files: dict[Path, bytes]) -> str:
    text, parts, position = page.read_text("utf-8"), [], 0
    outputs = dict(
        zip(examples.runnable(page), examples.recorded(page, any_product=True) or [], strict=False)
    )
    for block in blocks(text):
        parts.append(_linked(page, text[position : block.start], files))
        if block.file:
            parts.append(
                f"````{{code-block}} {block.language}\n:caption: '`{block.file}`'\n\n{block.code}````"
            )
        elif block.language != "show":
            parts.append(re.sub(r"\n+(?=\n`+\Z)", "", text[block.start : block.end]))
        if block in outputs:
            parts.append(_output(page, block, outputs[block], files))
        position = block.end
    parts.append(_linked(page, text[position:], files))
    return re.sub(
        r"(?m)^(?:The site that .*\n\n)?<!-- generated: (\w+) -->$",  # that sentence is for the repository
        lambda marker: "\n\n".join(reference.GENERATED[marker[1]]()),
        "".join(parts),
    )


def _contents() -> str:
    """The sidebar lists the pages in the order of the README's last section, and then any other."""
    listed = [
        ROOT / path for path, _ in LINK.findall(pages()[0].read_text("utf-8").partition("## Manual")[2])
    ]
    ordered = [place(page) for page in dict.fromkeys([*listed, *pages()]) if page in pages()[3:]]
    trees = {
        part: [page for page in ordered if page.parent == Path(folder)] for part, folder in _PARTS.items()
    }
    trees["Reference"] += [place(ROOT / name) for name in ("CHANGELOG.md", "CONTRIBUTING.md")]
    return "".join(
        f"\n```{{toctree}}\n:hidden:\n:caption: {part}\n\n" + "".join(f"{page}\n" for page in tree) + "```\n"
        for part, tree in trees.items()
    )


def write() -> None:
    """Only files that changed are written, so that Sphinx reads no other again."""
    files: dict[Path, bytes] = {}
    texts = {place(page): _page(page, files) for page in pages()}
    texts[Path("index.md")] += _contents()
    texts |= {
        Path(f"reference/{reference.page_of(name)}.rst"): reference.name_page(name)
        for name in reference.PUBLIC_NAMES
    }
    texts |= {Path(f"reference/commands/{name}.md"): reference.command_page(name) for name in ENTRIES}
    files |= {name: text.encode() for name, text in texts.items()}
    for path in list(SOURCES.rglob("*")):
        if path.is_file() and path.relative_to(SOURCES) not in files:
            path.unlink()
    for name, content in files.items():
        path = SOURCES / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
