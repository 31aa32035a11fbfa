"""Changing many files of a folder so that a kill at any moment loses nothing.

The changes are first worked out in memory. One write then stores them all in a journal, from which they are made.
A run that finds a journal finishes it before it looks at the folder.
"""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from shortrates.data.files import replacing, write_text

JOURNAL = ".shortrates-upgrade.json"
BACKUP = "before-upgrade"


def digest(content: bytes | None) -> str | None:
    return None if content is None else hashlib.sha256(content).hexdigest()


def _stored(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def install(content: bytes | None, target: Path) -> None:
    if content is None:
        target.unlink(missing_ok=True)
        return
    with replacing(target) as scratch:
        scratch.write_bytes(content)


@dataclass
class Changes:
    folder: Path
    #: The new content of each file, or None to remove it. They are written in this order.
    files: dict[str, bytes | None] = field(default_factory=dict)
    #: What the user is told once the changes are made.
    notes: list[str] = field(default_factory=list)

    def read(self, name: str) -> bytes | None:
        """The file as it will be."""
        return self.files[name] if name in self.files else _stored(self.folder / name)

    def back_up(self, name: str) -> str:
        """No earlier backup is overwritten."""
        content, backup = self.read(name), f"{BACKUP}/{name}"
        if self.read(backup) not in (None, content):
            backup += f".{digest(content)!s:.8}"
        self.files[backup] = content
        return backup

    def make(self) -> None:
        """Without a journal, for changes that can be worked out again from a folder that holds some of them."""
        for name, content in self.files.items():
            install(content, self.folder / name)

    def commit(self, report: Callable[[str], None]) -> None:
        # Latin-1 turns any bytes into text and back.
        files = {
            name: (digest(_stored(self.folder / name)), None if new is None else new.decode("latin-1"))
            for name, new in self.files.items()
        }
        write_text(self.folder / JOURNAL, json.dumps({"files": files, "notes": self.notes}))
        finish(self.folder, report)


def finish(folder: Path, report: Callable[[str], None]) -> None:
    """Make what is left of the changes in the folder's journal, if it has one."""
    if (stored := _stored(folder / JOURNAL)) is None:
        return
    journal = json.loads(stored)
    for name, (before, text) in journal["files"].items():
        present, new = _stored(folder / name), None if text is None else text.encode("latin-1")
        if present == new:
            continue
        if digest(present) not in (before, None):
            edited = Changes(folder)
            backup = edited.back_up(name)
            edited.make()
            report(f"you edited {name} while an upgrade was unfinished; redo those edits from {backup}")
        install(new, folder / name)
    for note in journal["notes"]:
        report(note)
    (folder / JOURNAL).unlink()
