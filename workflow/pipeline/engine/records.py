"""What made each file: written beside it by its job, and read to decide whether it is still current."""

import hashlib
import json
import os
import platform
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pipeline.engine import dependencies, packages
from pipeline.engine.paths import BUILD_VARIABLE, portable_name
from shortrates.data.files import checksum, write_text

FOLDER = ".records"
PICTURES = (".png", ".pdf", ".svg", ".tiff")

Record = dict[str, Any]

_downloads: list[str] = []
#: The largest memory of each notebook's kernel, as ``ru_maxrss``. A forked kernel is no child of the job.
KERNEL_PEAKS: list[int] = []


def record_path(first_output: str) -> Path:
    """A picture's record has one name whatever its formats."""
    path = Path(first_output)
    return path.parent / FOLDER / f"{path.stem}{'.picture' if path.suffix in PICTURES else path.suffix}.json"


def read_record(path: Path) -> Record | None:
    try:
        return json.loads(path.read_text("utf-8"))
    except (OSError, ValueError):
        return None


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def paths_in(files: dict[str, Any]) -> list[str]:
    """A job's inputs or outputs, of which some are lists."""
    return [str(path) for entry in files.values() for path in (entry if isinstance(entry, list) else [entry])]


def checksums(paths: Iterable[str]) -> dict[str, str]:
    return {path: checksum(path) for path in paths if Path(path).is_file()}


def _build() -> dict[str, str]:
    return json.loads(os.environ.get(BUILD_VARIABLE, "{}"))


def software() -> Record:
    """The code and the packages that this process has used so far."""
    apart = _build().get("prefix", sys.prefix) != sys.prefix
    return {"code": dependencies.usage(), "versions": packages.loaded_versions(), "own_environment": apart}


def adopt(other: Record) -> None:
    dependencies.adopt(other["code"])
    packages.adopt(other["versions"])


def note_download(series: str) -> None:
    """Say that the running step's result is a publisher's reply."""
    _downloads.append(series)


def take_downloads() -> list[str]:
    """What the step that just ended has downloaded."""
    taken, _downloads[:] = list(_downloads), []
    return taken


def of_download(record: Record, script: str) -> Record:
    """The software that a download depends on: its script alone, since asking again may bring other data."""
    name = portable_name(script)
    return record | {"code": {name: record["code"][name]}, "versions": {}}


def write_record(
    script: str, settings: str, inputs: dict[str, str], outputs: list[str], tables: Record | None = None
) -> None:
    """``tables`` is the look of the job's LaTeX, if it makes any."""
    folder = Path(outputs[0]).parent
    record = {
        "script": portable_name(script),
        "settings": digest(settings),
        "inputs": inputs,
        "outputs": {os.path.relpath(path, folder): value for path, value in checksums(outputs).items()},
        "commit": _build().get("commit"),
        "snakemake": _build().get("snakemake"),
        "platform": f"{platform.system()} {platform.machine()}",
        "downloads": take_downloads(),
        **({} if tables is None else {"tables": tables}),
        **software(),
    }
    write_text(record_path(outputs[0]), json.dumps(record, indent=1) + "\n")


def withdraw(outputs: list[str]) -> None:
    """Before a job: its record goes, and so do its pictures in formats that it will not draw again."""
    path, folder = record_path(outputs[0]), Path(outputs[0]).parent
    for name, made in (read_record(path) or {"outputs": {}})["outputs"].items():
        if name.endswith(PICTURES) and (folder / name).is_file() and checksum(folder / name) == made:
            (folder / name).unlink()
    path.unlink(missing_ok=True)
