"""What `estimate_spreads` returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import pandas as pd

from shortrates.estimation.core.fits import Fit, day_label
from shortrates.models.base import Model
from shortrates.models.ckls import CKLS

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SpreadFit(Fit):
    """Parameters are named like "beta (Italy)". The residuals' columns are (country, maturity)."""

    risk_free: pd.Series
    #: NaN where a country has no quote.
    spreads: pd.DataFrame
    #: The standard errors of the risk-free rate (first column) and of the spreads.
    rate_errors: pd.DataFrame
    #: Of the risk-free rate.
    model: Model
    spread_models: dict[str, CKLS]
    #: The country whose spread is zero by definition.
    reference: str

    def facts(self) -> list[str]:
        rates = {
            "risk-free rate": self.risk_free,
            **{f"spread of {name}": each for name, each in self.spreads.items()},
        }
        last = {name: rate.dropna().iloc[-1:] for name, rate in rates.items()}
        return super().facts() + [
            f"{name} on {day_label(x.index[0])}: {x.iloc[0]:.3%}" for name, x in last.items()
        ]

    def table(self) -> pd.DataFrame:
        columns = [self.risk_free, self.spreads, self.rate_errors.add_suffix("_error")]
        return pd.concat(columns, axis=1).reset_index()

    def plot(self) -> "Figure":
        from shortrates.reporting.credit import spreads_figure

        return spreads_figure(self.risk_free, self.rate_errors["risk_free"], self.spreads)
