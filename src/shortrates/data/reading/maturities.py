"""The maturity of each series, and the reason for it."""

import re
from typing import NamedTuple

from shortrates.data import tenors
from shortrates.data.reading.columns import Quotes, named
from shortrates.data.reading.headings import agreed
from shortrates.data.reading.meaning import KINDS
from shortrates.data.reading.names import listed, some
from shortrates.data.reading.options import Findings, ReadOptions
from shortrates.data.reading.panel import Chosen, rival_series
from shortrates.errors import RateFileError

#: The reason for a maturity that the user gave.
MAPPED = "the option maturities"
_NOT_A_RATE = r"(?<![a-z])(spread|change|chg|vol|volume|volatility|premium|turnover)(?![a-z]|.weighted)"
_NUMBER_AND_WORD = re.compile(r"(\d+(?:[.,]\d+)?) ?[^\W\d_]*")


class Maturity(NamedTuple):
    years: float
    reason: str


class NoTenorError(RateFileError):
    """The file may still be read as a table."""


def by_maturity(
    series: list[Quotes], options: ReadOptions, stated_unit: str | None, findings: Findings
) -> list[Chosen]:
    mapped = _mapped(series, options)
    rest = [quotes for quotes in series if id(quotes) not in mapped]
    bare_unit = options.tenor_unit or stated_unit
    if bare_unit is None:
        _require_years([q.label for q in rest if not q.tenors and tenors.is_bare_number(q.label)], findings)
    coded = _in_hundredths([quotes.label for quotes in rest]) | _in_swiss_years(rest, options.tenor_unit)
    readings = [(q, _maturity(q, options.tenor_unit, bare_unit) or coded.get(q.label)) for q in rest]
    found = [Chosen(quotes, *maturity) for quotes, maturity in readings if maturity]
    others = list(dict.fromkeys(quotes.label for quotes, maturity in readings if not maturity))
    if not mapped:
        _require_tenors(found, others)
    findings.leave_out("not a tenor", [repr(label) for label in others], warn=True)

    given = [Chosen(q, mapped[id(q)], MAPPED) for q in series if mapped.get(id(q)) is not None]
    taken = {chosen.key for chosen in given}
    dropped = [q for q in series if mapped.get(id(q), 0) is None] + [
        c.quotes for c in found if c.key in taken
    ]
    findings.leave_out("by the option maturities", [repr(quotes.label) for quotes in dropped])
    found = _without_second_choices([chosen for chosen in found if chosen.key not in taken], findings)
    _require_one_family(found)
    if not found and not given:
        raise RateFileError("the option maturities leaves no column; map one to a tenor")
    return found + given


def _mapped(series: list[Quotes], options: ReadOptions) -> dict[int, float | None]:
    """The years that the user gives, by the identity of the series."""
    mapped: dict[int, float | None] = {}
    for name, years in options.mapped_years().items():
        if not (fitting := named(series, name, loosely=False)):
            labels = listed(list(dict.fromkeys(quotes.label for quotes in series)), 40)
            raise RateFileError(f"the option maturities names {name!r}, but the series are {labels}")
        mapped |= {id(quotes): years for quotes in fitting}
    return mapped


def _maturity(quotes: Quotes, given_unit: str | None, bare_unit: str | None) -> Maturity | None:
    numbered = _NUMBER_AND_WORD.fullmatch(quotes.label)
    if numbered and given_unit and tenors.named_tenor(quotes.label) is None:
        years = tenors.in_years(numbered[1], tenors.UNITS[given_unit])
        return Maturity(years, f"in {given_unit}, by the option tenor_unit")
    if quotes.tenors:
        years, text, place = agreed(quotes.tenors)
        code = tenors.known_code(text)
        return Maturity(years, f"a code for {code[0].meaning}" if code else f"{text!r} in {place}")
    if not tenors.is_bare_number(quotes.label):
        return None
    reason = f"in {bare_unit}, as its heading says" if bare_unit else "a number without a unit, read as years"
    return Maturity(tenors.in_years(quotes.label, tenors.UNITS[bare_unit or "years"]), reason)


def _in_hundredths(labels: list[str]) -> dict[str, Maturity]:
    """AB025YR to AB3000YR count hundredths of a year, since no curve goes past 150 years."""
    codes = (re.fullmatch(r"[a-z]+(\d{3,4})yr?", label, re.IGNORECASE) for label in labels)
    numbers = {code[0]: int(code[1]) for code in codes if code}
    if max(numbers.values(), default=0) <= 150:
        return {}
    return {label: Maturity(n / 100, "a code in hundredths of a year") for label, n in numbers.items()}


def _in_swiss_years(series: list[Quotes], given_unit: str | None) -> dict[str, Maturity]:
    """J is a day in French, but a year in the Swiss National Bank's cubes. Its 10J0 is the spot rate."""
    titles = series[0].block.headings.titles() if series else []
    is_cube = any(title.startswith("CubeId") for title in titles) or any(q.label == "10J0" for q in series)
    codes = (
        re.fullmatch(r"(\d\d?)J0?", quotes.label)
        for quotes in series
        if is_cube and given_unit in (None, "years")
    )
    reason = "a code of the Swiss National Bank, in years"
    return {code[0]: Maturity(float(code[1]), reason) for code in codes if code}


def _require_years(bare: list[str], findings: Findings) -> None:
    """Bare numbers are years unless they look like months or days."""
    found = {float(label.replace(",", ".")) for label in bare}
    like_months = {6, 12} <= found and not found & {7, 10, 15, 20, 30}
    like_months |= len(found) > 1 and found <= {1, 2, 3, 6, 9, 12} and max(found) > 3
    like_months |= (
        len(found) > 1 and bool(found & {24, 36, 48, 60, 90}) and not found & {5, 7, 10, 20, 25, 50}
    )
    if all(value.is_integer() for value in found) and (like_months or max(found, default=0) > 100):
        raise RateFileError(
            f"the tenors {some(bare)} have no unit and may not be years; "
            f"set the option tenor_unit to one of {', '.join(tenors.UNITS)}"
        )
    if max(found, default=0) > 50:
        findings.notes.append(
            f"the tenors (up to {max(found):g}) have no unit, and were read as years; "
            "state their unit with the option tenor_unit"
        )


def _require_tenors(found: list[Chosen], others: list[str]) -> None:
    codes = [label for label in others if tenors.is_day_code(label)]
    if codes and all(
        tenors.is_day_code(chosen.quotes.label) and len(chosen.quotes.aliases) < 3 for chosen in found
    ):
        number = int(re.sub(r"\D", "", codes[0]))
        raise NoTenorError(
            f"{codes[0]!r} could mean {number} days, or be the code of a daily series of {number / 100:g} or "
            f"{number} years; give each column its tenor with the option maturities"
        )
    if not found:
        numbered = all(map(_NUMBER_AND_WORD.fullmatch, others))
        remedy = "set the option tenor_unit" if numbered else "give their tenors with the option maturities"
        raise NoTenorError(
            f"none of {listed(others)} is a tenor; name them like 1w, 3m or 10y, {remedy}, "
            "or read the file as a series"
        )


def _kind(chosen: Chosen) -> str:
    label = chosen.quotes.label
    if code := tenors.known_code(label):
        return code[0].quotes or "rate"
    if chosen.key == 1 / 365 and any(tenors.is_next_day(tenor.text) for tenor in chosen.quotes.tenors):
        return "next day"
    if re.search(_NOT_A_RATE, label.lower()):
        return "statistic"
    kinds = [kind for kind, pattern in KINDS.items() if re.search(pattern, label.lower())]
    return kinds[0] if len(kinds) == 1 else "rate"


def _without_second_choices(found: list[Chosen], findings: Findings) -> list[Chosen]:
    """One curve holds one kind of quote. Between two spelled-out rates of one tenor, the user must choose."""
    kinds = [_kind(chosen) for chosen in found]
    rates = {"zero", "par", "rate"}
    for second, firsts, reason in (
        ("statistic", rates, "not a yield"),
        ("discount_factors", rates, "discount factors, where the file has yields"),
        ("forward", rates, "forward rates, where the file has yields"),
        ("par", {"zero"}, "par yields, where the file has zero yields"),
        ("next day", rates, "a second rate for one day, beside the overnight rate"),
    ):
        if second not in kinds:
            continue
        better = {chosen.key for chosen, kind in zip(found, kinds, strict=True) if kind in firsts}
        worse = [chosen for chosen, kind in zip(found, kinds, strict=True) if kind == second]
        clash = any(chosen.key in better for chosen in worse)
        coded = all(tenors.known_code(chosen.quotes.label) for chosen in worse)
        if better and (clash if second == "next day" else second == "statistic" or coded or not clash):
            findings.leave_out(reason, [repr(chosen.quotes.label) for chosen in worse], warn=True)
            found = [chosen for chosen, kind in zip(found, kinds, strict=True) if kind != second]
            kinds = [kind for kind in kinds if kind != second]
    return found


def _require_one_family(found: list[Chosen]) -> None:
    """WIBID_ON and WIBOR_ON are two rates, even if they share no date."""
    first_named: dict[object, str] = {}
    for chosen in found:
        labels = first_named.setdefault(chosen.key, chosen.quotes.label), chosen.quotes.label
        prefixes = [re.match(r"([a-z]{3,})[ _.-]", label.casefold()) for label in labels]
        if prefixes[0] and prefixes[1] and prefixes[0][1] != prefixes[1][1]:
            raise rival_series(*labels)
