"""Simulated market data, for a machine that cannot reach the sources. All euro rates share one path."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from shortrates.data.tenors import named_tenor

_TENORS = {
    "euribor": ["1w", "2w", "3w", *(f"{months}m" for months in range(1, 13))],
    "aaa_curve": [f"{years}y" for years in range(1, 31)],
    "wibor": ["1d", "1m", "3m", "6m"],
    "eonia": ["1d"],
    "government_yields": ["10y"],
}
_QUOTE_DECIMALS = 5


def stand_in(name: str, settings: dict[str, Any]) -> pd.DataFrame:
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
