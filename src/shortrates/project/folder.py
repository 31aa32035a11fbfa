"""A user's copy of the workflow. It holds one release, and the user's own files beside it.

The folder's manifest says what was shipped, which tells an edited file from an outdated one.
"""

import json
import re
import tokenize
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from shortrates.data.files import checksum
from shortrates.project import blocks, names, rule_edits
from shortrates.project.changes import BACKUP, JOURNAL, Changes, digest, finish, install

MARKER = Path("workflow", "pipeline", "job.py")
MANIFEST = ".shortrates.json"
_PARTS = (
    "Snakefile", "environment.yml", "config", "examples", "notebooks", "profiles", "scripts", "workflow",
)  # fmt: skip
#: Shipped as a start for the user's own, and so kept once edited.
_USERS = (
    "config/config.yaml",
    "config/studies/",
    "config/scenarios/",
    "profiles/",
    "examples/",
    "environment.yml",
)
#: The release d861e9c wrote no manifest. Its folders are known by a file that no later release has.
_FIRST_MANIFEST, _FIRST_MARKER = (
    Path(__file__).with_name("d861e9c.json"),
    Path("workflow", "pipeline", "launch.py"),
)
#: Files of rules that d861e9c had elsewhere. What a user added follows them.
_MOVED = {
    "workflow/rules/step.smk": "workflow/rules/common/step.smk",
    "workflow/rules/study_terms.smk": "workflow/rules/common/studies.smk",
}

#: For each shipped file its "sha256" and, if it can be merged, the fingerprints of its "blocks" and the "names" that
#: it defines. The Snakefile's entry also lists the names that are "taken" by the user.
#: The release 73fff0a marked there an upgrade that it left "unfinished".
Manifest = dict[str, dict[str, Any]]


def project_root() -> Path:
    bundled = Path(__file__).parents[1] / "_project"
    return bundled if bundled.is_dir() else Path(__file__).resolve().parents[3]


def _shipped(root: Path) -> dict[str, Path]:
    found = (path for part in _PARTS for path in (root / part, *sorted((root / part).rglob("*"))))
    files = {
        path.relative_to(root).as_posix(): path for path in found if path.is_file() and path.suffix != ".pyc"
    }
    return {name: path for name, path in files.items() if "/." not in name}


def _release(root: Path, taken: Sequence[str] = ()) -> dict[str, bytes]:
    """The shipped files, as a folder gets them whose user has ``taken`` these names."""
    files = {name: path.read_bytes() for name, path in _shipped(root).items()}
    for name in files if taken else ():
        if names.holds_rules(name) or name.endswith(".yaml"):
            files[name] = names.renamed(name, files[name].decode(), list(taken)).encode()
    return {names.renamed_file(name, taken): content for name, content in files.items()}


def _text(content: bytes, errors: str = "replace") -> str:
    return content.decode("utf-8", errors).replace("\r\n", "\n")


def manifest_of(root: Path, taken: Sequence[str] = ()) -> Manifest:
    manifest: Manifest = {}
    for name, content in _release(root, taken).items():
        manifest[name] = {"sha256": digest(content)}
        if blocks.can_merge(name):
            parts = blocks.split(name, content.decode())
            manifest[name]["blocks"] = {key: blocks.fingerprint(block) for key, block in parts.items()}
            manifest[name]["names"] = sorted(names.defined(name, content.decode()))
    manifest["Snakefile"]["taken"] = list(taken)
    return manifest


def _names_in(manifest: Manifest) -> set[str]:
    return {name for facts in manifest.values() for name in facts.get("names", ())}


def rule_files(folder: Path) -> dict[str, str]:
    paths = [folder / "Snakefile", *folder.glob("[!.]*.smk"), *folder.glob("workflow/**/*.smk")]
    paths += (path for part in ("rules", "config", "scripts") for path in folder.glob(f"{part}/**/*.smk"))
    if paths[0].is_file():
        included = re.findall(r"""include: ["'](.+)["']""", paths[0].read_text("utf-8", "replace"))
        paths += (
            folder / name for name in included if (folder / name).resolve().is_relative_to(folder.resolve())
        )
    return {
        path.relative_to(folder).as_posix(): path.read_text("utf-8", "replace")
        for path in paths
        if path.is_file()
    }


def _taken_names(folder: Path, earlier: Manifest, release: Manifest) -> list[str]:
    """Those of the release that the folder defines, though its own release did not."""
    if not _names_in(earlier) or earlier["Snakefile"].get("unfinished"):
        return earlier.get("Snakefile", {}).get("taken", [])
    texts = rule_files(folder)
    schemas = (folder / name for name in (names.SCHEMA, names.OWN_SCHEMA))
    texts[names.SCHEMA] = "\n".join(_text(path.read_bytes()) for path in schemas if path.is_file())
    own = {name for file, text in texts.items() for name in names.defined(file, text, imports=False)}
    return sorted(own & _names_in(release) - _names_in(earlier))


def _earlier_manifest(folder: Path) -> Manifest:
    if (folder / MANIFEST).is_file():
        return json.loads((folder / MANIFEST).read_text("utf-8"))
    return json.loads(_FIRST_MANIFEST.read_text("utf-8")) if (folder / _FIRST_MARKER).is_file() else {}


def _is_checkout(folder: Path) -> bool:
    """It runs the library that it holds."""
    return (folder / "src" / "shortrates").is_dir() and (folder / MARKER).is_file()


def require_this_release(folder: Path) -> None:
    """For a workflow that was started by other means than ``shortrates reproduce``, which would upgrade it."""
    if (folder / JOURNAL).is_file():
        raise SystemExit(
            f"error: the upgrade of {folder} was interrupted. Finish it: shortrates reproduce '{folder}'"
        )
    if _is_checkout(folder) or not (earlier := _earlier_manifest(folder)):
        return
    files = _release(project_root(), earlier["Snakefile"].get("taken", ()))
    shipped = {name: digest(content) for name, content in files.items()}
    if shipped != {name: facts["sha256"] for name, facts in earlier.items()}:
        raise SystemExit(
            f"error: {folder} holds the workflow of another release of shortrates than the installed one. "
            f"Upgrade it, with your own config, studies and rules: shortrates reproduce '{folder}'"
        )


def _merged_schema(changes: Changes, mine: str, merged: str, release: str) -> tuple[str, bool]:
    """The schema to write, and whether the user's allowed more than it. That part goes to `own_schema`."""
    import yaml

    from shortrates.project import own_schema

    try:
        theirs = own_schema.loaded(mine)
    except yaml.YAMLError as error:
        raise SyntaxError(error) from None
    try:
        kept = own_schema.loaded(merged)
    except yaml.YAMLError:  # a section of the user's refers to an anchor in one that was replaced
        merged, kept = release, own_schema.loaded(release)
    if own := own_schema.beyond(theirs, kept):
        own = own_schema.overlaid(
            own, own_schema.loaded(changes.read(names.OWN_SCHEMA) or ""), removing=False
        )
        changes.files[names.OWN_SCHEMA] = own_schema.written(own).encode()
    return merged, bool(own)


def _take_over(changes: Changes, name: str, source: bytes | None, earlier: Manifest) -> str:
    """Replace a file that both the user and the release changed, and say what became of the user's."""
    mine, backup = changes.read(name) or b"", changes.back_up(name)
    changes.files[name] = source
    if source and blocks.can_merge(name):
        with suppress(SyntaxError, tokenize.TokenError, UnicodeError):  # a broken file cannot be merged
            own, release = _text(mine, "strict"), source.decode()
            text, lost = blocks.merge(name, earlier.get(name, {}).get("blocks", {}), own, release)
            text, moved = (
                _merged_schema(changes, own, text, release) if name == names.SCHEMA else (text, False)
            )
            changes.files[name] = text.encode()
            if moved:
                return (
                    f"the keys and values that you allowed in {name} were carried over, some of them to "
                    f"{names.OWN_SCHEMA}; if you narrowed a range of the release, redo that there from {backup}"
                )
            if not lost:
                return f"your changes to {name} were carried over"
            return f"your edits of {', '.join(lost)} in {name} NO LONGER APPLY; redo them from {backup}"
    return f"your edits of {name} NO LONGER APPLY, since this release changes or moves it; redo them from {backup}"


def _move_edited_rules(changes: Changes, earlier: Manifest) -> Manifest:
    """Returns the manifest with the moved files under their new names."""
    moved = {old: new for old, new in _MOVED.items() if old in earlier}
    for old, new in moved.items():
        if (content := changes.read(old)) is not None:
            changes.files |= {new: content, old: None}
    return {moved.get(name, name): facts for name, facts in earlier.items()}


def _repoint_rules(changes: Changes, earlier: Manifest, release: Manifest) -> None:
    def texts() -> dict[str, str]:
        new = (name for name in changes.files if names.holds_rules(name) and not name.startswith(BACKUP))
        found = {name: changes.read(name) for name in (*rule_files(changes.folder), *new)}
        return {name: _text(content) for name, content in found.items() if content is not None}

    def write(edits: dict[str, str], note: str) -> None:
        for name, text in edits.items():
            if changes.read(name) is not None:
                changes.back_up(name)
            changes.files[name] = text.encode()
        if edits:
            changes.notes.append(f"{note}; this changed {', '.join(edits)}")

    before, now = _names_in(earlier), _names_in(release)
    split = [name.removeprefix("rule:") for name in before if f"{name}_numbers" in now - before]
    if split:
        edits = rule_edits.to_split_figures(texts(), split)
        write(edits, "your rules now take a figure's numbers from the rule NAME_numbers")
    with suppress(SyntaxError, tokenize.TokenError):  # Snakemake will point to the fault
        edits = rule_edits.postponed(texts(), now)
        write(edits, "some of your rules moved, to follow the shipped rules that they name")


def copy_project(target: Path, report: Callable[[str], None] = lambda note: None) -> list[Path]:
    """Bring ``target`` to this release's workflow. Returns the files that differ from it, which are the user's."""
    if _is_checkout(target):
        if (target / _FIRST_MARKER).is_file():
            raise ValueError(
                f"{target} is a checkout of an earlier release; run its ./reproduce, or update it"
            )
        return []
    finish(target, report)
    earlier, release = _earlier_manifest(target), manifest_of(project_root())
    if taken := _taken_names(target, earlier, release):
        release = manifest_of(project_root(), taken)
    changes, upgrading = Changes(target), bool(earlier) and earlier != release
    if upgrading:
        changes.notes.append(f"upgraded the workflow in {target} to the installed release")
        for kind, _, name in (each.partition(":") for each in taken):
            theirs = names.renamed_file(name, taken) if kind == "file" else names.PREFIX + name
            changes.notes.append(
                f"your {kind} name {name} keeps its meaning; in this folder the release's is {theirs}"
            )
        earlier = _move_edited_rules(changes, earlier)
    sources = _release(project_root(), taken)
    present = {name: digest(changes.read(name)) for name in release | earlier}
    differing = [name for name in release if present[name] not in (None, release[name]["sha256"])]
    if differing and not (target / MARKER).is_file():
        raise ValueError(f"{target} has a {differing[0]} of its own; choose an empty or new folder")
    for name in release | earlier:
        before, now = (manifest.get(name, {}).get("sha256") for manifest in (earlier, release))
        if present[name] == now:
            continue
        if present[name] in (None, before):
            changes.files[name] = sources.get(name)
        elif before != now and not name.startswith(_USERS):
            changes.notes.append(_take_over(changes, name, sources.get(name), earlier))
    if upgrading:
        _repoint_rules(changes, earlier, release)
    if upgrading or not earlier:
        changes.files[MANIFEST] = json.dumps(release).encode()
    if changes.notes:
        changes.commit(report)
    else:  # only missing files are added
        changes.make()
    return [Path(name) for name in sorted(differing) if checksum(target / name) != release[name]["sha256"]]


def copy_examples(target: Path) -> list[str]:
    """Add those that ``target`` lacks, and return the names of all."""
    sources = [path for name, path in _shipped(project_root()).items() if name.startswith("examples/")]
    for source in sources:
        if not (target / source.name).exists():
            install(source.read_bytes(), target / source.name)
    return [source.name for source in sources]
