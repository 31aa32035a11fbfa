"""Warnings that what is read as one table, or as one curve, may be several."""

import re
from collections.abc import Iterator
from itertools import pairwise

from shortrates.data.countries import COUNTRY_NAMES
from shortrates.data.reading.layout import Block
from shortrates.data.reading.names import listed
from shortrates.data.reading.panel import Chosen
from shortrates.data.reading.tables import picking_advice

_MARKETS = {
    "currencies": "aud|cad|chf|cny|czk|dkk|eur|gbp|huf|jpy|nok|nzd|pln|ron|sek|usd",
    "countries": "|".join(sorted({name.lower() for name in COUNTRY_NAMES.values()})),
    "sides": "bid|ask|offer|mid",
}
_INFLATION = re.compile(r"(?<![a-z])(real|tips|inflation|index(ed|.linked)|break.?even)(?![a-z])|^tipsp?y\d")


def stacked_tables(blocks: list[Block]) -> Iterator[str]:
    for upper, lower in pairwise(blocks):
        old, new = _names(upper), _names(lower)
        if set(old) != set(new):
            yield (
                f"a second table, of {listed(new)}, follows that of {listed(old)} from {lower.place(0)} on; "
                f"they were merged, so if they are different rates, {picking_advice(lower.sheet, lower.start)}"
            )
            return


def _names(block: Block) -> list[str]:
    header = block.headings.header
    return [header[j] for j in block.columns if header[j]]


def mixed_markets(chosen: list[Chosen]) -> Iterator[str]:
    """By the words of the series' names, as in EUR 3M beside USD 6M."""
    labels = list(dict.fromkeys(choice.quotes.label for choice in chosen))
    remedy = "to keep one kind, set the option label or the option maturities"
    for markets, pattern in _MARKETS.items():
        first_of: dict[str, str] = {}
        for label in labels:
            if len(words := set(re.findall(rf"(?<![a-z])(?:{pattern})(?![a-z])", label.lower()))) == 1:
                first_of.setdefault(words.pop(), label)
        if len(first_of) > 1:
            yield f"the curves mix {markets}, as in {listed(list(first_of.values()))}; {remedy}"
    real = [label for label in labels if _INFLATION.search(label.lower())]
    if 0 < len(real) < len(labels):
        yield f"the curves mix nominal rates with {listed(real)}; {remedy}"
