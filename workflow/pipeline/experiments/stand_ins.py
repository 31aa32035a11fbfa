"""Simulated market data, for a machine that cannot reach the sources. All euro rates share one path."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments.odds_samples import weekly_gaps
from shortrates.data.tenors import named_tenor

_TENORS = {
    "euribor": ["1w", "2w", "3w", *(f"{months}m" for months in range(1, 13))],
    "aaa_curve": [f"{years}y" for years in range(1, 31)],
    "aaa_short_end": ["3m", "6m", "1y", "2y", "3y", "5y", "7y", "10y"],
    "wibor": ["1d", "1m", "3m", "6m"],
    "eonia": ["1d"],
    "government_yields": ["10y"],
}
_QUOTE_DECIMALS = 5
_STEPS_A_MONTH = 4


def stand_in(name: str, settings: dict[str, Any]) -> pd.DataFrame:
    if name in ("fed_funds", "pre_euro_rates", "oecd_rates"):
        return _monthly(name, settings["monthly"], settings["seed"]).round(_QUOTE_DECIMALS)
    if name == "lira_gaps":
        return weekly_gaps(**settings[name], seed=[settings["seed"], 200])[0].round(_QUOTE_DECIMALS)
    dates = pd.bdate_range(settings["start"], settings["end"], name="date")
    times = (dates - dates[0]).days.to_numpy() / 365.25

    def path(model: Any, start: float, stream: int) -> Any:
        return sr.simulate(model, start, times, seed=np.random.default_rng([settings["seed"], stream]))[0]

    if name == "vix":
        model = sr.BlackKarasinski(**settings["vix"])
        return pd.DataFrame({name: path(model, np.exp(model.theta), 0)}, dates).round(_QUOTE_DECIMALS)

    tau = [named_tenor(tenor) for tenor in _TENORS[name]]

    def curves(factor: dict[str, float], stream: int) -> pd.DataFrame:
        model = sr.CIR(**factor)
        yields = sr.zero_yield(model, np.array(tau), path(model, model.theta, stream)[:, None])
        return pd.DataFrame(yields, dates, tau).round(_QUOTE_DECIMALS)

    euro = curves(settings["fast_factor"], 1) + curves(settings["slow_factor"], 2)
    if name == "wibor":
        return euro + curves(settings["spread"], 3)
    if name == "government_yields":
        countries = enumerate(settings["countries"], start=4)
        daily = {
            country: (euro + curves(settings["spread"], stream)).iloc[:, 0] for stream, country in countries
        }
        return pd.DataFrame(daily).resample("MS").mean()
    return euro.set_axis([name], axis=1) if name == "eonia" else euro


def _monthly(name: str, settings: dict[str, Any], seed: int) -> pd.DataFrame:
    """As in the real files, `pre_euro_rates` ends at each entry, and `oecd_rates` goes on with the euro rate."""
    months = pd.date_range(settings["start"], settings["end"], freq="MS", name="date")
    entries = {"Germany": 1999} | settings["entrants"]
    if name != "fed_funds":
        months = months[months.year >= min(entries.values()) - settings["bridge"]["years"]]
    dates = months.repeat(_STEPS_A_MONTH)
    years = months[0].year + (months[0].month - 1 + (np.arange(len(dates)) + 0.5) / _STEPS_A_MONTH) / 12

    def path(factor: str, stream: int) -> Any:
        model, generator = sr.CIR(**settings[factor]), np.random.default_rng([seed, 100, stream])
        return sr.simulate(model, model.theta, years - years[0], seed=generator)[0]

    if name == "fed_funds":
        return pd.DataFrame({name: path(name, 0)}, dates).groupby("date").mean()
    euro = path("euro_rate", 1)
    rates = {"Germany": euro}
    for stream, (country, entry) in enumerate(settings["entrants"].items(), start=2):
        generator = np.random.default_rng([seed, 100, stream])
        rates[country] = euro + _bridge(entry - years, generator, **settings["bridge"])
    if name == "pre_euro_rates":
        rates = {country: np.where(years < entries[country], rate, np.nan) for country, rate in rates.items()}
    else:
        rates["Euro area"] = euro
    return pd.DataFrame(rates, dates).groupby("date").mean().dropna(how="all")


def _bridge(left: Any, generator: np.random.Generator, years: int, spread: float, sigma: float) -> Any:
    """The spread at each of the times ``left`` until entry: none before it starts, and zero afterwards."""
    running = (left > 0) & (left < years)
    # The spread over the time left is a Brownian motion on the clock 1 / left.
    ticks = np.diff(1 / left[running], prepend=1 / years)
    noise = np.cumsum(np.sqrt(ticks) * generator.standard_normal(len(ticks)))
    result = np.where(left > 0, np.nan, 0.0)
    result[running] = left[running] * (spread / years + sigma * noise)
    return result
