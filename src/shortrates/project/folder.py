"""A user's copy of the workflow. It holds one release, and the user's own files beside it.

The folder's manifest says what was shipped, which tells an edited file from an outdated one.
"""

import hashlib
import json
import re
import shutil
import tokenize
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from shortrates.data.files import checksum, replacing, write_text
from shortrates.project import blocks

MARKER = Path("workflow", "pipeline", "job.py")
MANIFEST = ".shortrates.json"
BACKUP = "before-upgrade"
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

#: For each shipped file its "sha256" and, if it can be merged, the fingerprints of its "blocks".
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


def manifest_of(root: Path) -> Manifest:
    manifest: Manifest = {}
    for name, path in _shipped(root).items():
        manifest[name] = {"sha256": checksum(path)}
        if blocks.can_merge(name):
            parts = blocks.split(name, path.read_text("utf-8"))
            manifest[name]["blocks"] = {key: blocks.fingerprint(block) for key, block in parts.items()}
    return manifest


def _earlier_manifest(folder: Path) -> Manifest:
    if (folder / MANIFEST).is_file():
        return json.loads((folder / MANIFEST).read_text("utf-8"))
    return json.loads(_FIRST_MANIFEST.read_text("utf-8")) if (folder / _FIRST_MARKER).is_file() else {}


def _is_checkout(folder: Path) -> bool:
    """It runs the library that it holds."""
    return (folder / "src" / "shortrates").is_dir() and (folder / MARKER).is_file()


def require_this_release(folder: Path) -> None:
    """For a workflow that was started by other means than ``shortrates reproduce``, which would upgrade it."""
    if _is_checkout(folder) or not (earlier := _earlier_manifest(folder)):
        return
    shipped = {name: checksum(path) for name, path in _shipped(project_root()).items()}
    if shipped != {name: facts["sha256"] for name, facts in earlier.items()}:
        raise SystemExit(
            f"error: {folder} holds the workflow of another release of shortrates than the installed one. "
            f"Upgrade it, with your own config, studies and rules: shortrates reproduce '{folder}'"
        )


def _back_up(folder: Path, name: str) -> Path:
    """No earlier backup is overwritten."""
    content, backup = (folder / name).read_bytes(), Path(BACKUP, name)
    if (folder / backup).is_file() and (folder / backup).read_bytes() != content:
        backup = backup.with_name(f"{backup.name}.{hashlib.sha256(content).hexdigest()[:8]}")
    with replacing(folder / backup) as scratch:
        scratch.write_bytes(content)
    return backup


def _take_over(folder: Path, name: str, source: Path | None, earlier: Manifest) -> str:
    """Replace a file that both the user and the release changed, and say what became of the user's."""
    backup = _back_up(folder, name)
    if source and blocks.can_merge(name):
        with suppress(SyntaxError, tokenize.TokenError, UnicodeError):  # a broken file cannot be merged
            mine, release = (path.read_text("utf-8") for path in (folder / name, source))
            text, lost = blocks.merge(name, earlier.get(name, {}).get("blocks", {}), mine, release)
            write_text(folder / name, text)
            if not lost:
                return f"your changes to {name} were carried over"
            return f"your edits of {', '.join(lost)} in {name} NO LONGER APPLY; redo them from {backup}"
    _install(source, folder / name)
    return f"your edits of {name} NO LONGER APPLY, since this release changes or moves it; redo them from {backup}"


def _install(source: Path | None, target: Path) -> None:
    if source is None:
        target.unlink()
        return
    with replacing(target) as scratch:
        shutil.copyfile(source, scratch)


def _follow_split_figures(folder: Path, report: Callable[[str], None]) -> None:
    """In d861e9c a figure's rule also computed it. Rules that use that part must now name NAME_numbers."""
    stages = "".join(path.read_text("utf-8") for path in project_root().glob("workflow/rules/*.smk"))
    figures = "|".join(re.findall(r'pictures\("(\w+)"\)', stages))
    uses = re.compile(
        rf"(?<=rules\.)({figures})(?=\.output\.(csv|caption|details)\b)|(?<=use rule )({figures})(?= as )"
    )
    for path in [folder / "Snakefile", *folder.glob("[!.]*.smk"), *folder.glob("[!.]*/**/*.smk")]:
        name = path.relative_to(folder).as_posix()
        if not name.startswith(f"{BACKUP}/") and uses.search(text := path.read_text("utf-8", "replace")):
            _back_up(folder, name)
            write_text(path, uses.sub(r"\g<0>_numbers", text))
            report(f"{name} now takes a figure's numbers from the rule NAME_numbers")


def copy_project(target: Path, report: Callable[[str], None] = lambda note: None) -> list[Path]:
    """Bring ``target`` to this release's workflow. Returns the files that differ from it, which are the user's."""
    if _is_checkout(target):
        if (target / _FIRST_MARKER).is_file():
            raise ValueError(
                f"{target} is a checkout of an earlier release; run its ./reproduce, or update it"
            )
        return []
    sources, release, earlier = (
        _shipped(project_root()),
        manifest_of(project_root()),
        _earlier_manifest(target),
    )
    present = {name: checksum(target / name) for name in release | earlier if (target / name).is_file()}
    differing = [name for name in release if present.get(name) not in (None, release[name]["sha256"])]
    if differing and not (target / MARKER).is_file():
        raise ValueError(f"{target} has a {differing[0]} of its own; choose an empty or new folder")
    upgrading = bool(earlier) and earlier != release
    if upgrading:
        report(f"upgrading the workflow in {target} to the installed release")
        write_text(target / MANIFEST, json.dumps(earlier))  # so that an interrupted upgrade resumes
    for name in release | earlier:
        before, now = (manifest.get(name, {}).get("sha256") for manifest in (earlier, release))
        if present.get(name) == now:
            continue
        if present.get(name) in (None, before):
            _install(sources.get(name), target / name)
        elif before != now and not name.startswith(_USERS):
            report(_take_over(target, name, sources.get(name), earlier))
    if _FIRST_MARKER.as_posix() in earlier:
        _follow_split_figures(target, report)
    if earlier != release:
        write_text(target / MANIFEST, json.dumps(release))
    return [Path(name) for name in sorted(differing) if checksum(target / name) != release[name]["sha256"]]


def copy_examples(target: Path) -> list[str]:
    """Add those that ``target`` lacks, and return the names of all."""
    sources = [path for name, path in _shipped(project_root()).items() if name.startswith("examples/")]
    for source in sources:
        if not (target / source.name).exists():
            _install(source, target / source.name)
    return [source.name for source in sources]
