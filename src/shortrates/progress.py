"""Progress on long work. The library reports it, and nothing shows unless a caller asks."""

import sys
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

T = TypeVar("T")

_BAR: ContextVar[Any] = ContextVar("bar", default=None)
_HIDDEN = ContextVar("hidden", default=False)
_CLOCK, _COUNTER = "{desc} [{elapsed}]", "{l_bar}{bar:25}| {n}/{total} [{elapsed}]"
_DELAY_SECONDS, _TICK_SECONDS = 0.5, 0.2


@contextmanager
def shown(label: str) -> Iterator[None]:
    """At a terminal, a clock that becomes a bar while the work inside can be counted."""
    if not sys.stderr.isatty() or _BAR.get() is not None:
        yield
        return
    from tqdm import tqdm

    done = threading.Event()
    with tqdm(desc=label, bar_format=_CLOCK, delay=_DELAY_SECONDS, leave=False, miniters=0) as bar:

        def tick() -> None:
            while not done.wait(_TICK_SECONDS):
                bar.update(0)

        token, clock = _BAR.set(bar), threading.Thread(target=tick, daemon=True)
        clock.start()
        try:
            yield
        finally:
            done.set()
            clock.join()
            _BAR.reset(token)


@contextmanager
def hidden() -> Iterator[None]:
    """The work inside leaves the bar as it is."""
    token = _HIDDEN.set(True)
    try:
        yield
    finally:
        _HIDDEN.reset(token)


def describe(text: str) -> None:
    """Say how far work has come that cannot be counted."""
    if (bar := _BAR.get()) is not None and not _HIDDEN.get():
        bar.set_description_str(text, refresh=False)


def tracked(items: Collection[T]) -> Iterator[T]:
    bar = _BAR.get()
    if bar is None or _HIDDEN.get() or len(items) < 2:
        yield from items
        return
    bar.n, bar.total, bar.bar_format = 0, len(items), _COUNTER
    for item in items:
        yield item
        bar.n += 1
    bar.bar_format = _CLOCK
