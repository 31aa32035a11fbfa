"""What an upgrade changes in a user's own rules, so that they find the shipped rules that they name."""

import re
from collections.abc import Iterator, Mapping
from posixpath import dirname, join, normpath

from shortrates.project import blocks, names

_REPORT = "workflow/rules/report.smk"
POSTPONED = "workflow/rules/own_postponed.smk"


def to_split_figures(texts: Mapping[str, str], figures: list[str]) -> dict[str, str]:
    """In d861e9c a figure's rule also computed it. Rules that use that part must now name NAME_numbers."""
    name = "|".join(figures)
    uses = re.compile(
        rf"(?<=rules\.)({name})(?=\.output(\.|\[.)(csv|caption|details)\b)|(?<=use rule )({name})(?= as )"
    )
    return {file: uses.sub(r"\g<0>_numbers", text) for file, text in texts.items() if uses.search(text)}


def _in_order(texts: Mapping[str, str], file: str) -> Iterator[tuple[str, str, str]]:
    """Each block with its file and key, as Snakemake meets them."""
    for key, block in blocks.split(file, texts[file]).items():
        yield file, key, block
        included = re.match(r"""include: ["'](.+)["']""", key)
        if included and (path := normpath(join(dirname(file), included[1]))) in texts:
            yield from _in_order(texts, path)


def postponed(texts: Mapping[str, str], shipped: set[str]) -> dict[str, str]:
    """A shipped rule may have moved to a later stage. What names it moves behind the last, with what names that."""
    include = f'include: "{_REPORT}"'
    if include not in texts["Snakefile"]:
        return {}
    ordered = list(_in_order(texts, "Snakefile"))
    ordered = ordered[: next((n for n, (_, key, _) in enumerate(ordered) if key == include), 0)]
    pending = shipped & {name for file, _, block in ordered for name in names.defined(file, block)}
    changed: dict[str, str] = {}
    moved = ""
    for file, _, block in ordered:
        code = re.sub(r"(?m)^\s*#.*", "", block).strip()
        used = {f"rule:{name}" for name in re.findall(r"(?:\brules\.|use rule )(\w+)", code)}
        used |= {f"python:{name}" for name in re.findall(r"\w+", code)} - shipped
        own = names.defined(file, block) - {f"file:{file}"}
        if used & pending - own and not code.startswith("def "):
            changed[file] = (changed.get(file, texts[file]).rstrip("\n") + "\n").replace(block, "", 1)
            moved += block
            pending |= own
        else:
            pending -= own
    if moved:
        changed[POSTPONED] = texts.get(POSTPONED, "") + moved
        if POSTPONED not in (snakefile := changed.get("Snakefile", texts["Snakefile"])):
            changed["Snakefile"] = snakefile.replace(include, f'include: "{POSTPONED}"\n{include}')
    return changed
