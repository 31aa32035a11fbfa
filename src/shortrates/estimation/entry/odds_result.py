"""What `fit_entry_odds` returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from shortrates.estimation.core.fits import Fit, ModelCurveFit, day_label
from shortrates.pricing.entry.model import EuroEntry
from shortrates.reporting.paper import styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WITH_BAND = "{:.2f} [{:.2f}, {:.2f}]"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class EntryOdds(ModelCurveFit[EuroEntry]):
    """The result of `fit_entry_odds`: the risk-neutral probability of euro entry through time.

    Printing it gives a summary. Rates are decimals, and times are in years.

    Attributes
    ----------
    probability : pandas.DataFrame of shape (dates, 3)
        The probability of entry on any of the candidate dates: its ``estimate``, and a band from ``low`` to
        ``high``. The band holds for each date by itself, and allows for the uncertainty of the parameters.
    probabilities : pandas.DataFrame of shape (dates, 3 * outcomes)
        The same for each outcome, as in ``probabilities["1999-01-01"]`` or ``probabilities["never"]``.
    level : float
        The confidence level of the bands.
    entry : tuple of pandas.Timestamp or float
        The candidate dates.
    model : EuroEntry
        The model on the last date, with that date's probabilities. It has no price of risk, so its paths and
        forecasts are risk-neutral in the spread. After a fit to gaps alone its European rate is zero, and its
        yields are gaps.
    state : tuple of float
        The model's variables on the last date, with the domestic short rate first.
    states : pandas.DataFrame of shape (dates, variables)
        The same on each date.
    spread, short_rate : pandas.Series
        By date, the estimated spread between the short rates, and the domestic short rate.
    short_rate_error : None
        Not estimated.
    gaps, fitted, residuals : pandas.DataFrame of shape (dates, maturities)
        The domestic less the European yields in the market and in the model, and the model's less the market's.
    rmse_bp : float
        The root mean square of the residuals, in basis points.
    maturities : tuple of float
        The fitted maturities.
    european_fit : TermStructureFit or None
        The fit of the European curves, if they were given.
    parameters, standard_errors : dict of str to float
        The estimates of ``speed``, ``outside_speed``, ``outside_level`` and ``sigma``, and their standard errors.
        The likelihood is far from quadratic, so prefer `intervals`.
    measure : str
        The measure of the drift of ``model``: ``"risk_neutral"``.
    objective : float
        The negative of the penalised log-likelihood, scaled for the persistence of the residuals.
    findings : tuple of Finding
        All warnings and notes, the most serious first.
    warnings, notes : tuple of str
        The same findings, split into those that question the fit and those that help to read it.
    method, uncertainty : str
        The name of the estimator, and how the standard errors were computed.
    interval_rule : callable
        Gives `intervals` its profile-likelihood intervals.

    Examples
    --------
    >>> import shortrates as sr
    >>> odds = sr.fit_entry_odds(sr.read_curves("gaps.csv"), entry="2024-01-01")
    >>> list(odds.probability), list(odds.model.entry_probabilities)[-1]
    (['estimate', 'low', 'high'], inf)
    """

    probability: pd.DataFrame
    probabilities: pd.DataFrame
    level: float
    entry: tuple[Any, ...]
    gaps: pd.DataFrame
    spread: pd.Series
    states: pd.DataFrame
    european_fit: Fit | None = None

    @property
    def state(self) -> tuple[float, ...]:
        """The model's variables on the last date, with the domestic short rate first."""
        return tuple(self.states.iloc[-1].tolist())

    def _stated(self, row: int) -> str:
        return _WITH_BAND.format(*self.probability.iloc[row])

    def _by_candidate(self, row: int) -> str:
        dates = map(day_label, self.entry if len(self.entry) > 1 else ())
        return "".join(
            f"; {date}: {_WITH_BAND.format(*self.probabilities[date].iloc[row])}" for date in dates
        )

    def table(self) -> pd.DataFrame:
        """The result as the command ``fit-entry-odds`` writes it to CSV.

        Returns
        -------
        pandas.DataFrame
            By date, the probability of entry with its band, and the short spread. With several candidate dates,
            also each outcome's probability and band, in columns such as ``never_low``.
        """
        table = self.probability.assign(spread=self.spread)
        if len(self.entry) > 1:
            names = [f"{outcome}_{name}" for outcome, name in self.probabilities.columns.tolist()]
            table = table.join(self.probabilities.set_axis(names, axis=1))
        return table.reset_index()

    def facts(self) -> list[str]:
        """The lines that are printed under the table of parameters.

        Returns
        -------
        list of str
            One string for each line.
        """
        rows = dict.fromkeys(round(share * (len(self.gaps) - 1) / 4) for share in range(5))
        return [
            f"RMSE {self.rmse_bp:.3g} bp over {len(self.gaps)} dates; standard errors: {self.uncertainty}",
            f"probability of entry on {' or '.join(map(day_label, self.entry))}, with its {self.level:.0%} band:",
            *(
                f"  {day_label(self.gaps.index[row])}  {self._stated(row)}{self._by_candidate(row)}"
                for row in rows
            ),
        ]

    def details(self) -> dict[str, Any]:
        """The entries that this kind of fit adds to a saved fit.

        Returns
        -------
        dict
            The values by their keys in the JSON file.
        """
        outcomes = dict.fromkeys(self.probabilities.columns.get_level_values(0))
        return super().details() | {
            "entry_date": " or ".join(map(day_label, self.entry)),
            "first_probability": self._stated(0),
            "last_probability": self._stated(-1),
            "level": self.level,
            "probability": dict(self.probability.items()),
            "probabilities": {outcome: dict(self.probabilities[outcome].items()) for outcome in outcomes},
        }

    @styled
    def plot(self) -> "Figure":
        """Plot the probability of entry with its band, and the observed and fitted gaps on four dates."""
        from shortrates.reporting.entry import odds_figure

        return odds_figure(self.probability, self.gaps, self.fitted, self.level)
