"""HTTP with time-outs and bounded retries. This is the only module that opens a connection."""

import email.utils
import os
import threading
import time
from dataclasses import dataclass
from typing import TYPE_CHECKING

from shortrates.errors import SourceUnavailableError

if TYPE_CHECKING:  # it is slow to import, and a run from local copies never needs it
    import requests


@dataclass(frozen=True)
class Patience:
    attempts: int = 4
    connect_seconds: float = 4
    silence_seconds: float = 30
    total_seconds: float = 300
    first_pause_seconds: float = 0.5
    longest_pause_seconds: float = 60
    max_bytes: int = 50_000_000


@dataclass(frozen=True)
class Reply:
    status: int
    content: bytes


PATIENCE = Patience()
_WORTH_RETRYING = {408, 429, 500, 502, 503, 504}


def is_offline() -> bool:
    return os.environ.get("SHORTRATES_OFFLINE", "").strip().lower() not in ("", "0", "false", "no")


def answers(url: str) -> bool:
    """Whether the server replies at all within the time allowed for connecting."""
    if is_offline():
        return False
    import requests

    seconds, replied = PATIENCE.connect_seconds, threading.Event()

    def ask() -> None:
        try:
            requests.head(url, timeout=seconds)
        except requests.RequestException:
            return
        replied.set()

    # A time-out does not cover a name look-up that hangs, so wait on a thread that can be abandoned.
    thread = threading.Thread(target=ask, daemon=True)
    thread.start()
    thread.join(seconds)
    return replied.is_set()


def get(url: str) -> Reply:
    """The reply, whatever its status, unless that status or a broken connection outlasts the retries."""
    if is_offline():
        raise SourceUnavailableError(f"SHORTRATES_OFFLINE is set, so {url} was not fetched")
    import requests

    for attempt in range(1, PATIENCE.attempts + 1):
        pause = PATIENCE.first_pause_seconds * 2 ** (attempt - 1)
        try:
            timeout = (PATIENCE.connect_seconds, PATIENCE.silence_seconds)
            with requests.get(url, timeout=timeout, stream=True) as response:
                if response.status_code not in _WORTH_RETRYING:
                    return Reply(response.status_code, _body(response))
                problem = f"status {response.status_code}"
                pause = max(pause, _retry_after(response.headers.get("Retry-After", "")))
        except requests.RequestException as error:
            problem = type(error).__name__
        if pause > PATIENCE.longest_pause_seconds:
            raise SourceUnavailableError(
                f"{url} gave {problem} and asks for a pause; try again in {pause:.0f} s"
            )
        if attempt < PATIENCE.attempts:
            time.sleep(pause)
    raise SourceUnavailableError(
        f"{url} failed {PATIENCE.attempts} times, last with {problem}; try again later"
    )


def _body(response: "requests.Response") -> bytes:
    content, deadline = bytearray(), time.monotonic() + PATIENCE.total_seconds
    for chunk in response.iter_content(2**14):
        content += chunk
        if len(content) > PATIENCE.max_bytes or time.monotonic() > deadline:
            raise SourceUnavailableError(
                f"the reply from {response.url} exceeds {PATIENCE.max_bytes:,} bytes "
                f"or {PATIENCE.total_seconds:g} s; ask for less"
            )
    return bytes(content)


def _retry_after(header: str) -> float:
    if header.strip().isdigit():
        return float(header)
    date = email.utils.parsedate_tz(header)
    return 0.0 if date is None else email.utils.mktime_tz(date) - time.time()
