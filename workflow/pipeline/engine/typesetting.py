"""LaTeX in the look of the config's ``tables``, made from a table's stored cells, so that no number is recomputed."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pipeline.engine.records import read_record, record_path
from shortrates.data.files import checksum, write_text


def typeset(outputs: Mapping[str, Any], look: Mapping[str, Any]) -> None:
    """``outputs`` are those of the table's rule. LaTeX that a script wrote by itself stays as it is."""
    from shortrates.reporting.tables import Table, TableLook

    if layout := json.loads(Path(outputs["details"]).read_bytes()).get("layout"):
        path = Path(outputs["tex"])
        write_text(path, Table.from_record(layout).latex(f"tab:{path.stem}", TableLook(**look)))


def is_outdated(outputs: Mapping[str, str], look: Mapping[str, Any]) -> bool:
    """Whether a table was built whole, but in another look."""
    record = read_record(record_path(next(iter(outputs.values()))))
    is_whole = all(Path(path).is_file() for path in outputs.values())
    return record is not None and is_whole and record.get("tables", look) != look


def restyle(outputs: Mapping[str, str], look: Mapping[str, Any]) -> None:
    """Typeset a table again, and keep its job's record true."""
    first = Path(next(iter(outputs.values())))
    record = json.loads(record_path(str(first)).read_bytes())
    typeset(outputs, look)
    record["tables"] = look
    record["outputs"][os.path.relpath(outputs["tex"], first.parent)] = checksum(outputs["tex"])
    write_text(record_path(str(first)), json.dumps(record, indent=1) + "\n")
