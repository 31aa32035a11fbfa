"""Whether a result is current, judged by content from its job's record. No modification time is trusted."""

import inspect
import os
import re
import time
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.engine import packages
from pipeline.engine.dependencies import edited_file, present_checksum
from pipeline.engine.paths import SCRATCH, portable_name
from pipeline.engine.records import Record, digest, of_download, read_record, record_path
from shortrates.data.files import write_text


def software_change(record: Record) -> str | None:
    if not all("syntax" in file for file in record["code"].values()):
        return "an earlier release made it"
    # Snakemake itself watches an environment that it made for the job.
    for name, version in {} if record["own_environment"] else record["versions"].items():
        if packages.version(name) != version:
            return f"it was made with {name} {version}"
    edited = edited_file(record["code"])
    return f"{os.path.relpath(edited)} changed" if edited else None


@cache
def reason_to_rebuild(outputs: tuple[str, ...], script: str, settings: str | None) -> str | None:
    """None also for a result that is missing, which Snakemake sees for itself."""
    if not Path(outputs[0]).exists():
        return None
    record = read_record(record_path(outputs[0]))
    files = {os.path.relpath(path, Path(outputs[0]).parent) for path in outputs if Path(path).is_file()}
    if record is None or files - record["outputs"].keys():
        return "nothing records what made it"
    if record["script"] != portable_name(script):
        return "another script made it"
    if settings is not None and record["settings"] != digest(settings):
        return "its settings changed"
    for path, checksum in record["inputs"].items():
        if present_checksum(Path(path)) != checksum:
            return f"{path} changed"
    return software_change(of_download(record, script) if record.get("downloads") else record)


def keeps_record(rule: Any) -> bool:
    """A user's rule may borrow `code` and run its script in a way of its own."""
    return bool(rule.output) and re.search(r"pipeline\.(engine\.)?runner", rule.shellcmd or "") is not None


def job_reason(rule: Any, wildcards: Any) -> str | None:
    """The same for a job of one of Snakemake's rules."""
    values, settings = dict(wildcards.items()), rule.params.get("settings")
    if rule.wildcard_names != values.keys():
        return None
    script, *outputs = (str(path.apply_wildcards(values)) for path in (rule.input.script, *rule.output))
    is_ours = callable(settings) and len(inspect.signature(settings).parameters) == 1
    return reason_to_rebuild(tuple(outputs), script, settings(wildcards) if is_ours else None)


@cache
def newest_file(renew: bool) -> Path:
    """A file that is newer than any result. A job reruns if this is an input, unless it is marked ancient."""
    path = SCRATCH / "changed"
    if renew or not path.exists():
        write_text(path, str(time.time_ns()))
    return path
