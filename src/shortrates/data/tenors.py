"""Tenor labels and their lengths in years: a day is 1/365, a week 7/365, a month 1/12."""

import re
from functools import lru_cache
from typing import NamedTuple

#: Each unit as a fraction of a year, kept as a pair so that 12 months are exactly 1.
UNITS = {"days": (1, 365), "weeks": (7, 365), "months": (1, 12), "years": (1, 1)}

# J is absent: it is a year in German and a day in French.
_SPELLINGS = {
    "days": "d|days?|tage?|jours?|d[ií]as?|giorn[oi]|dagen|den|dn[iíy]",
    "weeks": "w|wks?|weeks?|wochen?|semaines?|semanas?|settiman[ae]|weken|týden|týdny|vko?",
    "months": "m|mos?|mths?|months?|monate?|mois|mes|meses|mes[ei]|maand|maanden|měsíc[eů]?|mån|kk",
    "years": "y|yrs?|years?|jahre?|ans?|años?|ann[oi]|jaar|roky?|let|år|年",
}
_NUMBER = r"\d+(?:[.,]\d+)?"
_UNIT = f"(?:{'|'.join(_SPELLINGS.values())})"
_SEPARATE_TERM = re.compile(rf"(?<![a-z\d])((?:{_NUMBER}[ _-]?{_UNIT} ?)+)(?![a-zà-ž\d])")
# euribor3m, R's X3M, and tickers such as "USGG2YR Index" or US2YT=RR. ABC025YR may count hundredths of a year.
_JOINED_TERM = re.compile(
    rf"(?:[a-z]{{3,}}|[xry]|[a-z]{{2}}(?=\w+[ =]))(?!\d{{3,}}y)"
    rf"({_NUMBER}{_UNIT}(?:(?<=y)\d\d?m)?)(?: index| curncy| govt|t?=\w*)?"
)
_UNIT_FIRST = re.compile(r"(?:^|[._ ])([dwmy])(\d\d?)(?:$|[._ ])")  # the Bundesbank's M09
# 1-3 years, 1/2 y, and x_1_5y, which may be 1.5 years or 1 to 5.
_RANGE = re.compile(
    rf"(?:(?<![\w.,])\d\d?(?:[-/_\u2044]| (?:to|and|bis) ){_NUMBER}|_\d_[27]?5)[ _-]?{_UNIT}\b"
)
_BOUND = re.compile(
    rf"(?:[<>≤≥]=?|\b(?:over|above|under|below|up to|(?:more|less) than|über|bis)) ?{_NUMBER}[ _-]?{_UNIT}\b"
    rf"|\d[ _-]?{_UNIT}(?:\+(?! ?\d)| (?:and|or) (?:over|above|more|longer|less)\b)"
)
_OVERNIGHT = re.compile(r"(?<![a-z])(o/n|overnight|eonia|estr|€str)(?![a-z])|(^|_|ib(or|id) )on$")
_NEXT_DAY = re.compile(r"(?<![a-z])([ts]/n|(tom|tomorrow|spot)[-/ ]?next)(?![a-z])|(^|_|ib(or|id) )[ts]n$")
_UP_TO_TWELVE = (
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
)
_WORDS = {word: number for number, word in enumerate(_UP_TO_TWELVE, 1)} | {
    "thirteen": 13, "fifteen": 15, "eighteen": 18, "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50,
    "sixty": 60, "ninety": 90,
}  # fmt: skip
_IN_WORDS = re.compile(
    rf"\b(?:(twenty|thirty|forty|fifty|sixty|ninety)[- ](?=(?:{'|'.join(_UP_TO_TWELVE[:9])})\b))?({'|'.join(_WORDS)})\b"
)
_LONGEST_LABEL = 1000

# A code that ends in a number and D may count days, or be a daily series: ABCY25D is 0.25 years.
_DAY_CODE = re.compile(r"(?!.*(?:ibor|ibid|sofr|repo|rate|bill|yield))[a-z]{3,}(\d+)d")
_CUSTOMARY_DAYS = (1, 7, 14, 21, 28, 30, 60, 90, 91, 120, 150, 180, 182, 270, 360, 364, 365)


class Code(NamedTuple):
    """A publisher's way of naming a series. The pattern's groups are the series and the tenor."""

    pattern: str
    fraction: tuple[int, int]
    meaning: str
    quotes: str | None = None


_YEARS, _MONTHS, _HUNDREDTHS = UNITS["years"], UNITS["months"], (1, 100)
_CODES = (
    Code(r"([dw]?gs)(\d\d?)(?:yr)?", _YEARS, "FRED's Treasury yield, in years", "par"),
    Code(r"([dw]?gs)(\d)mo?", _MONTHS, "FRED's Treasury yield, in months", "par"),
    Code(r"([dw]?tb)([36])(?:ms)?", _MONTHS, "FRED's Treasury bill, in months"),
    Code(r"([dw]?tb)(4)wk", UNITS["weeks"], "FRED's Treasury bill, in weeks"),
    Code(r"([dw]?tb)(1)yr", _YEARS, "FRED's Treasury bill, in years"),
    Code(r"(hqmcb)(6)mt", _MONTHS, "FRED's corporate zero yield, in months", "zero"),
    Code(r"(hqmcb)(\d+)yr", _YEARS, "FRED's corporate zero yield, in years", "zero"),
    Code(r"(icerates\d{4}[a-z]{3})(\d\d?)y", _YEARS, "FRED's swap rate, in years", "par"),
    Code(r"(dswp)(\d\d?)", _YEARS, "FRED's swap rate, in years", "par"),
    Code(r"(threefy)(\d\d?)", _YEARS, "FRED's fitted zero yield, in years", "zero"),
    Code(r"([a-z]{3})(\d\d?)mt?d156n", _MONTHS, "FRED's Libor, in months"),
    Code(r"([a-z]{3})(\d)wkd156n", UNITS["weeks"], "FRED's Libor, in weeks"),
    Code(r"([a-z]{3})ont()d156n", UNITS["days"], "FRED's overnight Libor"),
    Code(r"(bc)_(\d(?:_5)?)month", _MONTHS, "the US Treasury's par yield, in months", "par"),
    Code(r"(bc)_(\d\d?)year", _YEARS, "the US Treasury's par yield, in years", "par"),
    Code(r"(riflgfc)y(\d\d)_n\.[a-z]+", _YEARS, "the Federal Reserve's H.15, in years", "par"),
    Code(r"(riflgfc)m(\d\d)_n\.[a-z]+", _MONTHS, "the Federal Reserve's H.15, in months", "par"),
    Code(r"(sveny)(\d\d)", _YEARS, "the Federal Reserve's zero yield, in years", "zero"),
    Code(r"(svenpy)(\d\d)", _YEARS, "the Federal Reserve's par yield, in years", "par"),
    Code(r"(tipsy)(\d\d)", _YEARS, "the Federal Reserve's real zero yield, in years", "zero"),
    Code(r"(tipspy)(\d\d)", _YEARS, "the Federal Reserve's real par yield, in years", "par"),
    Code(r"(acmy)(\d\d)", _YEARS, "the New York Fed's fitted zero yield, in years", "zero"),
    Code(r"(zc)(\d{3,4})yr", _HUNDREDTHS, "the Bank of Canada's zero yield, in hundredths of a year", "zero"),
    Code(r"(fzcy)(\d+)d", _HUNDREDTHS, "Australia's zero yield, in hundredths of a year", "zero"),
    Code(r"(fcmygbag)(\d\d?)d?", _YEARS, "Australia's bond yield, in years", "par"),
    Code(r"(bbsis\.[dm]\.i\.zst)\..*\.r(\d\d)xx\..*", _YEARS, "the Bundesbank's zero yield, in years"),
    Code(r"(bbsis\.[dm]\.i\.zar)\..*\.r(\d\d)xx\..*", _YEARS, "the Bundesbank's par yield, in years", "par"),
    Code(r"(bbsis\.[dm]\.i\.zst)\..*\.r()005x\..*", (1, 2), "the Bundesbank's zero yield of half a year"),
    Code(r"fm\..*\.(euribor)(\d\d?)md_\.\w+", _MONTHS, "the ECB's Euribor, in months"),
    Code(r"fm\..*\.(euribor)(1)yd_\.\w+", _YEARS, "the ECB's Euribor, in years"),
    *(
        Code(
            rf"iud{term}(n{series})()",
            (years, 1),
            f"the Bank of England's {kind} yield of {years} years",
            kind,
        )
        for term, years in (("s", 5), ("m", 10), ("l", 20))
        for series, kind in (("zc", "zero"), ("py", "par"))
    ),
    Code(r"(ussw|eusa)(\d\d?)(?: \w+)? curncy", _YEARS, "Bloomberg's swap rate, in years", "par"),
    Code(r"(gdbr|gukg|gjgb|gfrn|gbtpgr)(\d\d?) index", _YEARS, "Bloomberg's bond yield, in years", "par"),
)


def is_bare_number(label: str) -> bool:
    return re.fullmatch(_NUMBER, label) is not None


def in_years(amount: str, fraction: tuple[int, int]) -> float:
    return float(amount.replace(",", ".")) * fraction[0] / fraction[1]


@lru_cache(4096)
def known_code(label: str) -> tuple[Code, str, float] | None:
    """The publisher's code that a label is, with its series and its years."""
    for code in _CODES:
        if match := re.fullmatch(code.pattern, label[:_LONGEST_LABEL], re.IGNORECASE):
            return code, match[1], in_years(match[2].replace("_", ".") or "1", code.fraction)
    return None


def is_day_code(label: str) -> bool:
    return _DAY_CODE.fullmatch(label.lower()) is not None


def is_next_day(label: str) -> bool:
    """Tomorrow-next and spot-next last one day too, but start later than an overnight loan."""
    return _NEXT_DAY.search(label.lower()) is not None


def named_unit(word: str) -> str | None:
    """One of `UNITS`, if the word is a spelling of it."""
    return next((name for name, pattern in _SPELLINGS.items() if re.fullmatch(pattern, word.lower())), None)


def _unit(spelling: str) -> tuple[int, int]:
    return UNITS[str(named_unit(spelling))]


def _length(term: str) -> float | None:
    """The parts of 1y6m add up, since their units fall. Those of 5y5y do not."""
    parts = [(amount, _unit(unit)) for amount, unit in re.findall(rf"({_NUMBER})[ _-]?([^\d ]+)", term)]
    sizes = [top / bottom for _, (top, bottom) in parts]
    return sum(in_years(*part) for part in parts) if sizes == sorted(set(sizes), reverse=True) else None


def runs_together(label: str) -> bool:
    """Whether a label is several tenors with nothing between them."""
    return any(_length(term) is None for term in _SEPARATE_TERM.findall(label[:_LONGEST_LABEL].lower()))


def _in_digits(label: str) -> str:
    text = _IN_WORDS.sub(
        lambda words: str(sum(_WORDS[word] for word in words.groups() if word)), label.lower()
    )
    text = re.sub(r"(?<![^\W_])(\d+)p(?=[27]?5[ _]?y)", r"\1.", text)
    text = re.sub(r"(?<![^\W_])y(\d\d?)_m(\d\d?)\b", r"\1y\2m", text)
    text = re.sub(r"(?<![^\W_])0_(?=[27]?5[ _]?y)", "0.", text)
    return re.sub(r"(?<!\S)\.(?=\d)", "0.", text)


@lru_cache(4096)
def named_tenor(label: str) -> float | None:
    """The one tenor that a label such as ``euribor_6m`` names, with its unit, or None."""
    if len(label) > _LONGEST_LABEL:
        return None
    if code := known_code(label):
        return code[2]
    text = _in_digits(label)
    days = _DAY_CODE.fullmatch(text)
    if _RANGE.search(text) or _BOUND.search(text) or (days and int(days[1]) not in _CUSTOMARY_DAYS):
        return None
    joined = _JOINED_TERM.fullmatch(text)
    lengths = {_length(term) for term in ([joined[1]] if joined else _SEPARATE_TERM.findall(text))}
    lengths = lengths or {in_years(amount, _unit(unit)) for unit, amount in _UNIT_FIRST.findall(text)}
    if not lengths and (_OVERNIGHT.search(text) or _NEXT_DAY.search(text)):
        return 1 / 365
    if text in ("sw", "s/w"):
        return 7 / 365
    return lengths.pop() if len(lengths) == 1 else None


def without_tenor(label: str) -> str:
    """What a label says of its series, in lower case: "wibor" for WIBOR_3M."""
    if code := known_code(label):
        return code[1].lower()
    text = _in_digits(label[:_LONGEST_LABEL])
    joined = _JOINED_TERM.fullmatch(text)
    text = text.replace(joined[1], " ") if joined else _SEPARATE_TERM.sub(" ", text)
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"\b[ots]/n\b|(?<![a-z])[ots]n$", " ", text)))


def tenor_label(years: float) -> str:
    """The shortest label that `named_tenor` reads back as ``years``."""
    for name, (top, bottom) in reversed(UNITS.items()):
        amount = round(years * bottom / top)
        if amount * top / bottom == years:
            return f"{amount}{name[0]}"
    return f"{float(years)!r}y"
