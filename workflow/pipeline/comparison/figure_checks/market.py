"""The claims about the figures that show market data."""

import pandas as pd

from pipeline.comparison.figure_checks.check import QUOTE_UNIT, Check, Outcome, Settings, require

#: The usual step of a policy rate. It separates a small difference between rates from a large one.
_STEP = 0.0025


def _curves(frame: pd.DataFrame) -> pd.DataFrame:
    """Maturities by curves."""
    return frame.pivot(index="maturity", columns="curve", values="rate")


def short_rates_agree(frame: pd.DataFrame, _: Settings) -> Outcome:
    gaps = frame.drop(columns="EONIA").sub(frame["EONIA"], axis=0).abs().dropna(axis=1, how="all")
    require(gaps.size, "days with both EONIA and Euribor")
    medians = ", ".join(f"{1e4 * gap:.1f} bp for {name}" for name, gap in gaps.median().items())
    return (gaps.median() < _STEP).all(), (
        f"The median distance from EONIA is {medians}. We require less than 25 bp, one step of a policy rate. "
        f"The largest distance on any day is {1e4 * gaps.max(axis=None):.0f} bp."
    )


def rates_depend_on_maturity(frame: pd.DataFrame, _: Settings) -> Outcome:
    curves = _curves(frame)
    ranges = curves.max() - curves.min()
    return (ranges > 10 * QUOTE_UNIT).all(), (
        f"Within each of the {len(ranges)} curves, the highest rate exceeds the lowest by {1e4 * ranges.min():.0f} "
        f"to {1e4 * ranges.max():.0f} bp. We require more than 1 bp, ten times the last digit of a quote."
    )


def curves_share_their_start(frame: pd.DataFrame, _: Settings) -> Outcome:
    curves = _curves(frame)
    require(curves.shape[1] > 1, "at least two curves")
    first = curves.iloc[0]
    return first.notna().all() and first.max() - first.min() <= QUOTE_UNIT * (1 + 1e-6), (
        f"The shortest rates of the {len(first)} curves lie between {100 * first.min():.3f}% and "
        f"{100 * first.max():.3f}%. We allow 0.001 points, the last digit of a quote. "
        "We searched the data for these days, so this shows that such days exist."
    )


def curves_part(frame: pd.DataFrame, _: Settings) -> Outcome:
    last = _curves(frame).iloc[-1].dropna()
    require(len(last) > 1, "at least two curves")
    gap = last.max() - last.min()
    return gap > _STEP, (
        f"The longest rates differ by {1e4 * gap:.0f} bp. A one-factor model allows no difference, "
        "and we require more than 25 bp."
    )


def volatility_varies(frame: pd.DataFrame, _: Settings) -> Outcome:
    years = frame["vix"].groupby(pd.DatetimeIndex(frame.index).year).mean()
    require(len(years) >= 5, "at least five calendar years")
    return years.max() > 1.5 * years.min(), (
        f"The yearly mean ranges from {100 * years.min():.1f}% in {years.idxmin()} to {100 * years.max():.1f}% in "
        f"{years.idxmax()}. We require a ratio above 1.5."
    )


def estimate_follows_eonia(frame: pd.DataFrame, _: Settings) -> Outcome:
    rates, holds, parts = frame[["short_rate", "eonia"]].dropna(), True, []
    require(len(rates), "days with both EONIA and Euribor")
    for year, days in rates.groupby(pd.DatetimeIndex(rates.index).year):
        months = days.resample("MS").mean().dropna()  # EONIA jumps at the end of each reserve period
        require(len(months) >= 6, "six months of each year")
        correlation, gap = months.corr().iloc[0, 1], (days["short_rate"] - days["eonia"]).mean()
        holds &= correlation > 0.5
        side = "above" if gap > 0 else "below"
        parts.append(
            f"In {year} their monthly means have a correlation of {correlation:.2f}, and the estimate lies "
            f"{1e4 * abs(gap):.0f} bp {side} EONIA on average."
        )
    return holds, (
        f"{' '.join(parts)} We require a correlation above 0.5. The survey does not say that the levels agree."
    )


def greece_breaks_away(frame: pd.DataFrame, _: Settings) -> Outcome:
    countries = [name for name in frame if name != "risk_free" and not name.endswith("_error")]
    require("Greece" in countries and len(countries) > 1, "Greece and another country")
    highest = frame[countries].drop(columns="Greece").max(axis=1)
    both = pd.DataFrame({"Greece": frame["Greece"], "other": highest}).dropna()
    require(len(both) >= 24, "24 dates on which Greece and another country have a spread")
    lead = both["Greece"] - both["other"]
    # Apart for good: from this date to the last one, the lead is over a point.
    apart = (lead > 0.01)[::-1].cummin()[::-1]
    greece, other = both.iloc[-1]
    ends = f"It ends at {100 * greece:.1f} points, and the highest other at {100 * other:.1f}."
    if not apart.any():
        return False, f"Greece's spread does not end a point above all others. {ends}"
    together = int((lead[~apart].abs() <= 0.01).sum())
    return together >= len(lead) / 4 and greece >= 2 * other, (
        f"Greece's spread stays more than a point above all others from {apart.idxmax():%Y-%m}. Before that, it is "
        f"within a point of the highest other on {together} dates, of {len(lead)} in all. {ends} "
        "We require a quarter of the dates, and a final ratio of 2."
    )


CHECKS = [
    Check(
        2, "Rates of short maturities are close, so each can approximate the short rate", short_rates_agree
    ),
    Check(3, "On one day, rates differ by maturity", rates_depend_on_maturity),
    Check(5, "The term structures start from the same point", curves_share_their_start),
    Check(5, "The start of a term structure does not determine the rest", curves_part),
    Check(7, "The volatility that VIX measures is not constant", volatility_varies),
    Check(10, "The short rate estimated from Euribor can be compared with EONIA", estimate_follows_eonia),
    Check(
        11,
        "From a certain time, Greece's spread evolves very differently from the others",
        greece_breaks_away,
    ),
]
