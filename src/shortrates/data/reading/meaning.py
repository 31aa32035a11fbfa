"""What a panel's numbers mean: their unit, their kind, and which of them to doubt."""

import re
from itertools import groupby
from typing import NamedTuple

import numpy as np

from shortrates.data import tenors
from shortrates.data.reading import values
from shortrates.data.reading.names import listed
from shortrates.data.reading.options import Findings
from shortrates.data.reading.panel import Chosen, Panel
from shortrates.data.reading.suspects import LASTING, ZERO_ROW, Suspect, find_suspects
from shortrates.errors import RateFileError
from shortrates.numerics.checks import Array

_MOST_WARNINGS, _UNUSUAL_PERCENT = 10, 50
_VOLUME = re.compile(r"\b(volume|turnover)\b(?!.weighted)", re.IGNORECASE)
KINDS = {
    "discount_factors": r"discount[ _-]?factor|diskontfaktor|(?<![a-z])df(?![a-z])",
    "forward": r"forward|\.if_\d",
    "par": r"(?<![a-z])par[ _-](yield|rate|curve)|constant[ _-]maturit|coupon (bond|payment)s|swap rate|\.py_\d",
    "zero": r"zero|spot|\.sr_\d",
}


class Meaning(NamedTuple):
    unit: str
    evidence: str
    #: "par" or "discount_factors". None is any other rate.
    quotes: str | None


def interpret(
    panel: Panel, chosen: list[Chosen], given: str | None, stated: str | None, findings: Findings
) -> Meaning:
    """``given`` is the user's unit, and ``stated`` the file's."""
    are_curves = isinstance(panel.keys[0], float)
    kind = _stated_kind(chosen)
    scale = _scale_as_discount_factors(panel, kind == "discount_factors", are_curves and stated is None)
    if scale and given is None:
        raise _discount_factors_refusal(scale, kind == "discount_factors")
    if given is None and stated != "bp" and not are_curves:
        _require_rates(panel, chosen, findings)
    unit, evidence = _unit(panel, given, stated, findings)
    if scale == values.UNITS[unit]:
        return Meaning(unit, evidence, "discount_factors")
    percent = panel.values if unit == "percent" else panel.values * (100 / values.UNITS[unit])
    years = [key if are_curves else tenors.named_tenor(key) or 0.0 for key in panel.keys]
    suspects = find_suspects(percent, years, are_curves=are_curves)
    if suspects and given is None and stated is None and evidence.startswith("quotes"):
        _require_unit_without(suspects, panel, unit)
    if evidence.startswith("quotes") and not panel.wanted.all():
        evidence = _evidence_in_period(panel, unit, stated) or "the quotes outside the period show it"
    # A change of unit on any day puts the unit of the period in doubt.
    findings.notes += _warnings(
        [s for s in suspects if panel.wanted[s.day] or s.cause.startswith(LASTING)], panel
    )
    if kind == "forward" and are_curves:
        findings.notes.append("the headings say forward rates, which the fits would take for yields")
    return Meaning(unit, evidence, "par" if kind == "par" else None)


def _require_rates(panel: Panel, chosen: list[Chosen], findings: Findings) -> None:
    """Beside its rates, a table may have volumes or index levels."""
    huge, quoted = values.beyond_percent(panel.values).sum(axis=1), (~np.isnan(panel.values)).sum(axis=1)
    others = [key for key, is_other in zip(panel.keys, 4 * huge > quoted, strict=True) if is_other]
    volumes = [key for key in panel.keys if _VOLUME.search(key)]
    rates = [key for key in panel.keys if key not in others + volumes]
    if not (rates and others + volumes):
        return
    option = "column" if len({choice.quotes.column for choice in chosen}) > 1 else "label"
    advice = (
        f"the other series are {listed(rates)}, so choose one with the option {option}, such as {rates[0]!r}"
    )
    if others:
        raise RateFileError(f"the numbers of {listed(others)} are too large for rates in percent; {advice}")
    findings.notes.append(f"read {listed(volumes)} as a rate, although its heading says otherwise; {advice}")


def _evidence_in_period(panel: Panel, unit: str, stated: str | None) -> str | None:
    """The whole file decides the unit, since a few calm years can mislead. The period may show it too."""
    quotes = panel.values[:, panel.wanted]
    seen, evidence = (None, "") if np.isnan(quotes).all() else values.unit_seen(quotes, stated)
    return evidence if seen == unit else None


def _stated_kind(chosen: list[Chosen]) -> str | None:
    """By the publisher's code, or else by the columns' own headings, or else by the titles."""
    series = [choice.quotes for choice in chosen]
    codes = [
        code[0].quotes for q in series for name in (q.label, *q.aliases) if (code := tenors.known_code(name))
    ]
    if any(codes):
        return "par" if "par" in codes else None
    own = [name for quotes in series for name in (quotes.label, *quotes.aliases)]
    for texts in (own, series[0].block.headings.titles()):
        text = " ".join(texts).lower()
        if kinds := [kind for kind, pattern in KINDS.items() if re.search(pattern, text)]:
            return kinds[0] if kinds[0] == "discount_factors" or "zero" not in kinds else None
    # The US Treasury's file of par yields has no title, but its own way to write tenors.
    treasury = len(series) > 4 and all(re.fullmatch(r"[\d.]+ (Mo|Month|Yr)", q.label) for q in series)
    return "par" if treasury else None


def _scale_as_discount_factors(panel: Panel, said_so: bool, judge_shape: bool) -> int | None:
    """1 or 100 if the quotes are prices of that face value: near it when short, and giving ordinary yields."""
    highest = panel.extremes[1]
    if not (0 < highest < 1.5 or 50 < highest < 150):
        return None
    scale = 1 if highest < 1.5 else 100
    if said_so:
        return scale
    years = np.array(panel.keys if judge_shape else [])
    if np.count_nonzero(years) < 2 or highest <= 0.8 * scale:
        return None
    prices = panel.values[years > 0] / scale
    with np.errstate(invalid="ignore", divide="ignore"):
        yields = -np.log(prices) / years[years > 0, None]
    ordinary = np.count_nonzero((yields > -0.02) & (yields < 0.3)) > 0.95 * np.count_nonzero(
        ~np.isnan(prices)
    )
    return scale if ordinary and _is_smooth(yields) else None


def _is_smooth(yields: Array) -> bool:
    """Rates near 1% give ordinary yields too, but ones that fall like 1/maturity or change sign."""
    return bool(np.nanmedian(np.fmax.reduce(yields) - np.fmin.reduce(yields)) < 0.05)


def _discount_factors_refusal(scale: int, said_so: bool) -> RateFileError:
    unit = "decimal" if scale == 1 else "percent"
    finding = "the headings say discount factors" if said_so else "the quotes look like discount factors"
    otherwise = "" if said_so or scale != 1 else "; if they are rates near 1%, set the option unit to percent"
    return RateFileError(
        f"{finding}{'' if scale == 1 else ' per 100'}, not rates; to convert them, set the option unit to {unit} "
        f'and give quotes="discount_factors" to the fit{otherwise}'
    )


def _unit(panel: Panel, given: str | None, stated: str | None, findings: Findings) -> tuple[str, str]:
    signed, signs, place, text = panel.spelled(re.compile("%"))
    bare = np.where(signed, np.nan, panel.values) if signs else panel.values
    if given is not None:
        unit, evidence = given, "the option unit says so"
    elif signs and np.isnan(bare).all():
        unit, evidence = "percent", "the quotes have percent signs"
    else:
        extremes = values.extremes(bare) if signs else panel.extremes
        if is_large := max(map(abs, extremes)) > _UNUSUAL_PERCENT:
            own = bare[:, panel.wanted]
            if stated is None and np.count_nonzero(own > _UNUSUAL_PERCENT) > np.count_nonzero(
                own <= _UNUSUAL_PERCENT
            ):
                findings.notes.append(
                    f"most quotes are over {_UNUSUAL_PERCENT}%, so they may be prices or basis points; "
                    "say which unit they are in with the option unit"
                )
            bare = _without_huge_slips(bare)
        unit, evidence = values.infer_unit(
            bare,
            stated,
            lambda *cell: _describe(panel, *cell),
            values.extremes(bare) if is_large else extremes,
        )
    if signs and unit != "percent":
        raise RateFileError(
            f"{place} has {text!r}, in percent, in a file read as {unit}; "
            "write all quotes one way, or set the option unit to percent"
        )
    spaced, damaged, place, text = panel.spelled(values.DAMAGED)
    if damaged and unit != "percent":
        raise RateFileError(f"{place} has {text!r}; write it without the space")
    if damaged and (damaged := int(np.count_nonzero(spaced[:, panel.wanted]))):
        findings.notes.append(
            f"{damaged} quotes have a space for their decimal mark; read {text!r} as {text.replace(' ', '.')}"
        )
    return unit, evidence


def _without_huge_slips(quotes: Array) -> Array:
    """236.2 among quotes near 2.36 gets a warning, and says nothing of the unit."""
    huge = values.beyond_percent(quotes)
    if not huge.any() or np.count_nonzero(huge) >= np.count_nonzero(~np.isnan(quotes)) / 4:
        return quotes
    sound = quotes.copy()
    for day, series, _ in find_suspects(quotes, [0.0] * len(quotes), are_curves=False):
        if huge[series, day]:
            sound[series, day] = np.nan
    return sound


def _describe(panel: Panel, series: int, day: int) -> str:
    where = f"{panel.label(series)!r} on {panel.days[day]} ({panel.place(series, day)})"
    return f"the quote {panel.values[series, day]:g} for {where}"


def _require_unit_without(suspects: list[Suspect], panel: Panel, unit: str) -> None:
    """One slip among decimals must not turn the whole file into percent."""
    sound = panel.values.copy()
    sound[[s.series for s in suspects], [s.day for s in suspects]] = np.nan
    if values.unit_seen(sound, None)[0] != unit:
        culprit = max(suspects, key=lambda s: abs(panel.values[s.series, s.day]))
        raise RateFileError(
            f"{_describe(panel, culprit.series, culprit.day)} looks like {culprit.cause}, and without it the file "
            "could be in percent or decimal; correct it, or set the option unit"
        )


def _warnings(suspects: list[Suspect], panel: Panel) -> list[str]:
    """One for each day and cause."""
    groups = [
        list(g)
        for _, g in groupby(sorted(suspects, key=lambda s: (s.day, s.cause)), lambda s: (s.day, s.cause))
    ]
    notes = []
    for group in groups[:_MOST_WARNINGS]:
        day, series, cause = group[0]
        if cause == ZERO_ROW:
            finding = f"{panel.days[day]} ({panel.place(series, day)}) is {cause}, as if for a holiday"
        else:
            others = f", as do those for {listed([panel.label(s.series) for s in group[1:]])}" * (
                len(group) > 1
            )
            finding = f"{_describe(panel, series, day)} looks like {cause}{others}"
        notes.append(f"{finding}; it was read unchanged, so if it is wrong, correct it or empty its cell")
    if later := groups[_MOST_WARNINGS:]:
        first, last = panel.days[later[0][0].day], panel.days[later[-1][0].day]
        notes.append(f"{sum(map(len, later)):,} more quotes from {first} to {last} look wrong")
    return notes
