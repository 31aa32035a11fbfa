"""Pinned files, taken from a mirror, the cache or the network, and always checked against their SHA-256."""

import csv
import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from shortrates.data.files import replacing
from shortrates.errors import ChecksumError, SourceUnavailableError


@dataclass(frozen=True)
class PinnedFile:
    dataset: str
    file: str
    publisher: str
    terms: str
    url: str
    sha256: str

    @property
    def cache_path(self) -> Path:
        """Named by content, so that pinning another version never meets a stale file."""
        return cache_directory() / "sha256" / self.sha256 / self.file

    def local_copy(self) -> tuple[Path, str] | None:
        """The path of a copy on this machine, not yet checked, and "mirror" or "cache"."""
        mirror = os.environ.get("SHORTRATES_MIRROR")
        if mirror and not Path(mirror).is_dir():
            raise ValueError(f"SHORTRATES_MIRROR is {mirror!r}, which is not a folder; correct or unset it")
        if mirror and (Path(mirror) / self.file).is_file():
            return Path(mirror) / self.file, "mirror"
        return (self.cache_path, "cache") if self.cache_path.is_file() else None

    def fetch(self) -> tuple[Path, str]:
        """The path of a checked copy, and its origin: "mirror", "cache" or "download"."""
        local = self.local_copy()
        if local is not None:
            self._check(local[0].read_bytes(), str(local[0]), "Delete or replace that file")
            return local
        from shortrates.data import http

        reply = http.get(self.url)
        if reply.status != 200:
            raise SourceUnavailableError(f"{self.url} gave status {reply.status}")
        self._check(reply.content, self.url, "Check for a proxy or login page, or put the file in a mirror")
        with replacing(self.cache_path) as scratch:
            scratch.write_bytes(reply.content)
        return self.cache_path, "download"

    def _check(self, content: bytes, place: str, remedy: str) -> None:
        found = hashlib.sha256(content).hexdigest()
        if found != self.sha256:
            raise ChecksumError(f"{place} has the SHA-256 checksum {found}, not {self.sha256}. {remedy}")


def cache_directory() -> Path:
    return Path(os.environ.get("SHORTRATES_CACHE") or platformdirs.user_cache_dir("shortrates"))


def read_catalogue(path: Path) -> list[PinnedFile]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        try:
            return [PinnedFile(**row) for row in csv.DictReader(file)]
        except TypeError as error:
            columns = ", ".join(PinnedFile.__annotations__)
            raise ValueError(f"{path} must have the columns {columns}") from error


def within_reach(files: list[PinnedFile]) -> bool:
    """Whether each file is here or its server answers. This takes seconds at most."""
    remote = [file for file in files if file.local_copy() is None]
    if not remote:
        return True
    from shortrates.data import http

    return http.answers(remote[0].url)
