"""The names of months in Europe's languages, from the Unicode locale data that Babel carries."""

import re
from collections.abc import Collection
from functools import cache, lru_cache

from shortrates.console import plain_letters
from shortrates.data.reading.names import listed
from shortrates.errors import RateFileError

_ENGLISH = "january february march april may june july august september october november december"
_LANGUAGES = "bg ca cs da de de_AT el es et fi fr hr hu is it lt lv nb nl pl pt ro ru sk sl sr_Latn sv tr uk"
_SHORTEST = 3


def _key(name: str) -> str:
    return plain_letters(name.casefold()).rstrip(".")


def _with_abbreviations(names: Collection[tuple[str, int]]) -> dict[str, int]:
    """The names, and each beginning that only one month has."""
    months: dict[str, set[int]] = {}
    for name, month in names:
        for length in range(_SHORTEST, len(name)):
            months.setdefault(name[:length], set()).add(month)
    return {start: found.pop() for start, found in months.items() if len(found) == 1} | dict(names)


_IN_ENGLISH = _with_abbreviations([(name, month) for month, name in enumerate(_ENGLISH.split(), 1)])


@cache
def _languages() -> list[dict[str, int]]:
    from babel.dates import get_month_names

    return [
        _with_abbreviations([
            (_key(re.split("[ \u2019]", name)[-1]), month)  # Catalan has "de gener"
            for width in ("wide", "abbreviated")
            for context in ("format", "stand-alone")
            for month, name in get_month_names(width, context, language).items()
            if name[0].isalpha()
        ] + [("mrz", 3)] * language.startswith("de"))  # as Excel writes it
        for language in _LANGUAGES.split()
    ]  # fmt: skip


@lru_cache(4096)
def is_month(name: str) -> bool:
    key = _key(name)
    return key.isalpha() and (key in _IN_ENGLISH or any(key in language for language in _languages()))


def month_numbers(names: Collection[str]) -> dict[str, int]:
    """By the language that has them all: listopad is November in Polish, but October in Croatian."""
    keys = {name: _key(name) for name in names}
    if all(key in _IN_ENGLISH for key in keys.values()):
        return {name: _IN_ENGLISH[key] for name, key in keys.items()}
    known = [_IN_ENGLISH, *_languages()]
    fitting = [language for language in known if all(key in language for key in keys.values())] or known
    found = {name: {language[key] for language in fitting if key in language} for name, key in keys.items()}
    if unclear := [name for name, months in found.items() if len(months) > 1]:
        raise RateFileError(
            f"the month {listed(unclear)} differs from one language to another; write the months as numbers"
        )
    return {name: months.pop() for name, months in found.items()}
