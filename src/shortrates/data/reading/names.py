"""Finding the names that a user asks for, and listing names in messages."""

from collections.abc import Sequence
from fnmatch import fnmatchcase

from shortrates.console import in_ascii
from shortrates.data.tenors import named_tenor, without_tenor


def spelled_like(names: Sequence[str], wanted: str) -> list[str]:
    """The names that equal ``wanted`` but for case, or else fit it as a pattern, or else were printed so."""
    same = [name for name in names if name.casefold() == wanted.strip().casefold()]
    same = same or [name for name in names if fnmatchcase(name.casefold(), wanted.casefold())]
    return same or [name for name in names if in_ascii(name).lower() == in_ascii(wanted).lower()]


def matching(names: Sequence[str], wanted: str) -> list[str]:
    """The names spelled like ``wanted``, or else those with its tenor and just its words, or else with more."""
    if same := spelled_like(names, wanted):
        return same
    tenor, words = named_tenor(wanted), _words(wanted)
    if tenor is None and not words:
        return []
    # In "overnight indexed swaps", the first word is part of a name.
    any_tenor = tenor is None or (len(words) > 1 and named_tenor(" ".join(words)) is not None)
    own = {name: _words(name) for name in names if any_tenor or named_tenor(name) == tenor}
    implied = {name: {"overnight"} if tenor and named_tenor(name) == tenor else set() for name in own}
    return (
        [name for name in own if words and own[name] == words]
        or [name for name in own if set(words) <= {*own[name], *implied[name]}]
        or [name for name in own if not own[name] and not any_tenor]  # "euribor 3m" for a column "3m"
    )


def _words(name: str) -> list[str]:
    return in_ascii(without_tenor(name)).split()


def some(items: Sequence[str], most: int = 12) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def listed(names: Sequence[str], most: int = 12) -> str:
    return some([repr(name) for name in names], most)
