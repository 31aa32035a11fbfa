"""Finding the names that a user asks for, and listing names in messages."""

from collections.abc import Sequence
from fnmatch import fnmatchcase

from shortrates.data.tenors import named_tenor, without_tenor


def spelled_like(names: Sequence[str], wanted: str) -> list[str]:
    """The names that equal ``wanted`` but for case, or else fit it as a pattern."""
    same = [name for name in names if name.casefold() == wanted.strip().casefold()]
    return same or [name for name in names if fnmatchcase(name.casefold(), wanted.casefold())]


def matching(names: Sequence[str], wanted: str) -> list[str]:
    """The names spelled like ``wanted``, or else those with its tenor and its other words."""
    if same := spelled_like(names, wanted):
        return same
    tenor, words = named_tenor(wanted), set(without_tenor(wanted).split())
    of_tenor = [name for name in names if tenor is None or named_tenor(name) == tenor]
    worded = [name for name in of_tenor if words and words <= set(without_tenor(name).split())]
    return worded or (of_tenor if tenor is not None else [])


def some(items: Sequence[str], most: int = 12) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def listed(names: Sequence[str], most: int = 12) -> str:
    return some([repr(name) for name in names], most)
