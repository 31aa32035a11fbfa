"""Writing a file so that it is either whole or absent, and a file's checksum."""

import hashlib
import os
import platform
import re
import stat
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

#: A process of another computer may be writing to a shared folder, and cannot be asked whether it still runs.
_HOST = f"{zlib.crc32(platform.node().encode()):08x}"
_SCRATCH = re.compile(r"\.(\d{1,9})(?:-([0-9a-f]{8}))?\.partial\..+")
_ABANDONED_SECONDS = 24 * 3600


def _is_abandoned(scratch: Path, process: int, host: str | None) -> bool:
    if host not in (None, _HOST) or os.name != "posix":
        return time.time() - scratch.stat().st_mtime > _ABANDONED_SECONDS
    try:
        os.kill(process, 0)  # sends nothing
    except ProcessLookupError:
        return True
    return False


@cache
def _sweep(folder: Path) -> None:
    """Remove the scratch files of killed runs, the first time that this process writes to the folder."""
    for path in folder.glob(".*.partial.*"):
        with suppress(OSError):  # another user's
            if (found := _SCRATCH.fullmatch(path.name)) and _is_abandoned(path, int(found[1]), found[2]):
                path.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of ``path`` if the block succeeds.

    The file keeps its permissions, and a symbolic link keeps pointing to it.
    """
    if path.is_char_device() or path.is_fifo():  # /dev/stdout must be written to, not replaced
        yield path
        return
    target = Path(os.path.realpath(path))
    target.parent.mkdir(parents=True, exist_ok=True)
    _sweep(target.parent)
    scratch = target.with_name(f".{os.getpid()}-{_HOST}.partial.{path.name}")
    try:
        yield scratch
        with suppress(FileNotFoundError, PermissionError):  # a new file, or a disk without permissions
            scratch.chmod(stat.S_IMODE(target.stat().st_mode))
        scratch.replace(target)
    except OSError as error:
        if error.filename == str(scratch):  # name the file that the user knows
            raise OSError(
                error.errno, f"cannot write ({error.strerror}); choose another place", str(path)
            ) from None
        raise
    finally:
        scratch.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def checksum(path: str | Path) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()
