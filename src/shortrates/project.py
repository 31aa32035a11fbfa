"""The workflow's files, which a wheel carries along with the library."""

import filecmp
import shutil
from pathlib import Path

from shortrates.data.files import replacing

_PARTS = ("Snakefile", "environment.yml", "config", "notebooks", "profiles", "scripts", "workflow")
_MARKER = Path("workflow", "pipeline", "job.py")


def project_root() -> Path:
    bundled = Path(__file__).parent / "_project"
    return bundled if bundled.is_dir() else Path(__file__).resolve().parents[2]


def copy_project(target: Path) -> list[Path]:
    """Add the workflow's files that ``target`` lacks. None is overwritten; those that differ are returned."""
    root = project_root()
    found = (path for part in _PARTS for path in (root / part, *(root / part).rglob("*")))
    names = [path.relative_to(root) for path in found if path.is_file() and path.suffix != ".pyc"]
    present = {name for name in names if (target / name).exists()}
    differing = sorted(name for name in present if not filecmp.cmp(root / name, target / name, shallow=False))
    if differing and _MARKER not in present:
        raise ValueError(f"{target} has a {differing[0]} of its own; choose an empty or new folder")
    for name in set(names) - present:
        with replacing(target / name) as scratch:
            shutil.copyfile(root / name, scratch)
    return differing
