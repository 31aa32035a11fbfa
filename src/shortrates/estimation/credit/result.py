"""What `estimate_spreads` returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import pandas as pd

from shortrates.estimation.core.fits import Fit, day_label
from shortrates.models.base import Model
from shortrates.models.ckls import CKLS
from shortrates.reporting.paper import styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SpreadFit(Fit):
    """The result of `estimate_spreads`: a risk-free short rate, and a credit spread for each country.

    Printing it gives a summary. Rates are decimals. It holds several models, so it cannot be saved as
    one fit: write ``table()`` or ``summary()`` to CSV instead.

    Attributes
    ----------
    risk_free : pandas.Series
        The risk-free short rate by date.
    spreads : pandas.DataFrame of shape (dates, countries - 1)
        The spread of each country's short rate over it. NaN where a country has no quote.
    rate_errors : pandas.DataFrame of shape (dates, countries)
        The standard errors of the risk-free rate (in the first column) and of the spreads. With
        ``risk_free="fit_curves"``, the first allows for the extrapolation of the curve to maturity zero.
    model : Model
        The risk-neutral model of the risk-free rate.
    spread_models : dict of str to CKLS
        The risk-neutral model of each country's spread.
    reference : str
        The country whose spread is zero by definition.
    measure : str
        The measure of the models' drifts: ``"risk_neutral"``.
    parameters, standard_errors : dict of str to float
        The estimates and their standard errors, under names such as ``"beta (Italy)"``.
        A standard error is infinite if the data do not identify the parameter.
    residuals : pandas.DataFrame
        The fitted yields minus the quoted ones, by date. The columns are pairs of a country and a maturity.
    rmse_bp : float
        The unweighted root mean square of the residuals, in basis points.
    objective : float
        The mean squared residual, which is weighted if ``risk_free="joint"``.
    findings : tuple of Finding
        All warnings and notes, the most serious first.
    warnings, notes : tuple of str
        The same findings, split into those that question the fit and those that help to read it.
    method, uncertainty : str
        The name of the estimator, and how the standard errors were computed.
    interval_rule : callable or None
        What `intervals` uses in place of the estimate ± a multiple of its standard error.

    Examples
    --------
    >>> import shortrates as sr
    >>> curves = {"euro": sr.read_curves("curves.csv"), "home": sr.read_curves("domestic.csv")[[3]]}
    >>> fit = sr.estimate_spreads(curves, reference="euro", risk_free="fit_curves", factors=1)
    >>> list(fit.table())
    ['date', 'risk_free', 'home', 'risk_free_error', 'home_error']
    """

    risk_free: pd.Series
    spreads: pd.DataFrame
    rate_errors: pd.DataFrame
    model: Model
    spread_models: dict[str, CKLS]
    reference: str

    def facts(self) -> list[str]:
        """The lines that are printed under the table of parameters.

        Returns
        -------
        list of str
            One string for each line.
        """
        rates = {
            "risk-free rate": self.risk_free,
            **{f"spread of {name}": each for name, each in self.spreads.items()},
        }
        last = {name: rate.dropna().iloc[-1:] for name, rate in rates.items()}
        return super().facts() + [
            f"{name} on {day_label(x.index[0])}: {x.iloc[0]:.3%}" for name, x in last.items()
        ]

    def table(self) -> pd.DataFrame:
        """The estimated rates, as the command ``spreads`` writes them to CSV.

        Returns
        -------
        pandas.DataFrame
            A row for each date, with the risk-free rate, the spreads, and their standard errors in columns
            that end in ``_error``.
        """
        columns = [self.risk_free, self.spreads, self.rate_errors.add_suffix("_error")]
        return pd.concat(columns, axis=1).reset_index()

    @styled
    def plot(self) -> "Figure":
        """Plot the risk-free rate and the spreads over time."""
        from shortrates.reporting.credit import spreads_figure

        return spreads_figure(self.risk_free, self.rate_errors["risk_free"], self.spreads)
