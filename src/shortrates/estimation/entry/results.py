"""What the fits of two rates return."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from shortrates.data.spans import in_microseconds, years_between
from shortrates.estimation.core.fits import Fit, ModelFit, ModelT, day_label
from shortrates.estimation.entry.divergence import DivergenceTest
from shortrates.estimation.entry.observations import entry_date
from shortrates.estimation.entry.spread_series import quoted_spread
from shortrates.estimation.filtering.forecasts import forecast
from shortrates.models import bridge
from shortrates.models.convergence import Convergence
from shortrates.numerics.checks import Array, confidence_level, finite_array
from shortrates.numerics.linear_flow import accumulated_covariance, flow
from shortrates.pricing.entry.dates import NEVER
from shortrates.pricing.entry.model import EuroEntry
from shortrates.reporting.paper import styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BAND_POINTS = 121


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class TwoRateFit(ModelFit[ModelT]):
    #: The model's state by date. For a mean, that is the middle of its period.
    states: pd.DataFrame
    #: The domestic quote less the European one. Of panels, at the shortest domestic maturity.
    spread: pd.Series
    quoted_maturity: float
    #: Given the first date.
    log_likelihood: float
    #: The length of the sample.
    years: float
    #: Without one, the model's drifts are the real-world ones.
    has_price_of_risk: bool

    @property
    def measure(self) -> str:  # type: ignore[override]
        """The measure of the fitted drift: ``"risk_neutral"`` with a price of risk, and otherwise ``"real"``."""
        return "risk_neutral" if self.has_price_of_risk else "real"

    @property
    def state(self) -> tuple[float, ...]:
        """The model's variables on the last date, with the domestic short rate first."""
        return tuple(self.states.iloc[-1].tolist())

    @abstractmethod
    def _spread_moments(self, row: int, horizons: Array) -> tuple[Array, Array]:
        """The real-world mean and variance of the quoted spread, from the first (0) or last (−1) state."""

    def _bands(self, row: int, horizons: Array, level: float) -> pd.DataFrame:
        level = confidence_level(level)
        mean, variance = self._spread_moments(row, horizons)
        reach = scipy.special.ndtri((1 + level) / 2) * np.sqrt(variance)
        return pd.DataFrame({"mean": mean, "low": mean - reach, "high": mean + reach}, horizons)

    def forecast(
        self, horizons: ArrayLike, maturities: ArrayLike | None = None, *, level: float = 0.95, seed: int = 0
    ) -> pd.DataFrame:
        """Forecast domestic yields after the last date, with bands. See `shortrates.forecast`.

        Parameters
        ----------
        horizons : float or array_like of shape (h,)
            The times to forecast, in years after the last date of the fit.
        maturities : float or array_like of shape (m,), optional
            The maturities of the yields in years, where 0 is the short rate. By default, the fitted ones.
        level : float, default 0.95
            The probability that the band contains the future value.
        seed : int, default 0
            Seeds the simulation of a model that is not Gaussian.

        Returns
        -------
        pandas.DataFrame of shape (h * m, 3)
            Continuous zero yields as decimals, indexed by horizon and maturity. The column ``mean`` is the
            forecast, and ``low`` and ``high`` are the ends of the band.
        """
        tau = (self.maturities or self.quoted_maturity) if maturities is None else maturities
        return forecast(self, horizons, tau, level=level, seed=seed)

    def spread_forecast(self, horizons: ArrayLike, level: float = 0.95) -> pd.DataFrame:
        """Forecast the spread between the two quoted rates, under the real-world measure.

        Parameters
        ----------
        horizons : float or array_like of shape (h,)
            The times to forecast, in years after the last date of the fit.
        level : float, default 0.95
            The probability that the band contains the future value.

        Returns
        -------
        pandas.DataFrame of shape (h, 3)
            By horizon: the ``mean``, and a normal band from ``low`` to ``high``, as decimals. The band treats the
            parameters as known.
        """
        years = finite_array("horizons", horizons, 0.0).ravel()
        return self._bands(-1, years, level).rename_axis("horizon")

    @property
    def _band_years(self) -> float:
        return self.years

    def band(self, level: float = 0.95) -> pd.DataFrame:
        """Compute the path of the spread that the model predicts from the first date of the sample.

        Compare it with ``spread`` to see whether the model describes the sample as a whole.

        Parameters
        ----------
        level : float, default 0.95
            The probability that the band contains the spread on any one date.

        Returns
        -------
        pandas.DataFrame of shape (121, 3)
            The ``mean``, and a band from ``low`` to ``high``, as decimals. The dates are evenly spaced, up to
            entry for a `EuroEntryFit` and otherwise up to the end of the sample.
        """
        years, index = np.linspace(0, self._band_years, _BAND_POINTS), in_microseconds(self.spread.index)
        later = (index[-1] - index[0]) * (years / self.years)
        return self._bands(0, years, level).set_axis(pd.Index(index[0] + later, name=index.name or "date"))

    def facts(self) -> list[str]:
        """The lines that are printed under the table of parameters.

        Returns
        -------
        list of str
            One string for each line.
        """
        rates = f"short rate {self.short_rate.iloc[-1]:.4%}, quoted spread {1e4 * self.spread.dropna().iloc[-1]:.0f} bp"
        return [
            f"log-likelihood {self.log_likelihood:.3f}, RMSE {self.rmse_bp:.3g} bp over {len(self.states)} dates",
            f"standard errors: {self.uncertainty}",
            f"on {day_label(self.states.index[-1])}: {rates}",
        ]

    def details(self) -> dict[str, Any]:
        """The entries that this kind of fit adds to a saved fit.

        Returns
        -------
        dict
            The values by their keys in the JSON file.
        """
        own = {
            "log_likelihood": self.log_likelihood,
            "years": self.years,
            "quoted_maturity": self.quoted_maturity,
        }
        return super().details() | own

    @styled
    def plot(self) -> "Figure":
        """Plot the observed spread, and the band that the model predicts from the first date."""
        from shortrates.reporting.entry import spread_figure

        return spread_figure(self.spread, self.band(), getattr(self, "entry", None))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ConvergenceSeriesFit(TwoRateFit[Convergence]):
    """The result of `fit_convergence_series`: the survey's convergence model, fitted to two time series.

    Printing it gives a summary. Rates are decimals, and times are in years.

    Attributes
    ----------
    model : Convergence
        The fitted model. It is risk-neutral if ``long_yields`` were given, and otherwise equals ``real_model``.
    real_model : Convergence
        The model with the real-world drifts, for simulating the future.
    divergence_test : DivergenceTest or None
        The test of a = 0, with its t-ratio ``statistic`` and its bootstrap ``p_value``. A small p-value is
        evidence of a lasting spread. None if a was fixed, or ``seed`` was None.
    quote_map : tuple of two numpy.ndarray, of shapes (2,) and (2, 2)
        The intercepts and slopes of the two quoted yields as linear functions of the two short rates.
    state : tuple of float
        The model's variables on the last date, with the domestic short rate first.
    states : pandas.DataFrame of shape (dates, variables)
        The same on each date. For averaged data they refer to the middle of each period.
    short_rate : pandas.Series
        The domestic short rate by date, inferred from the quotes.
    spread : pandas.Series
        The domestic quote minus the European one, by date.
    quoted_maturity : float
        The maturity of the quotes in ``spread``.
    maturities : tuple of float
        Empty, since no curves were fitted.
    log_likelihood : float
        The maximised log-likelihood. That of time series is conditional on their first date.
    years : float
        The length of the sample.
    has_price_of_risk : bool
        Whether the data determined a market price of risk, as long yields do.
    measure : str
        The measure of the drift of ``model``: ``"risk_neutral"`` with a price of risk, and else ``"real"``.
    parameters, standard_errors : dict of str to float
        The estimates of the real-world parameters and of any prices of risk, and their standard errors.
        A standard error is infinite if the data do not identify the parameter.
    residuals : pandas.DataFrame of shape (dates - 1, 2)
        The one-step-ahead forecasts of the two series, minus their observed values.
    rmse_bp : float
        The unweighted root mean square of the residuals, in basis points.
    objective : float
        The negative of the log-likelihood.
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
    >>> domestic, european = sr.read_curves("domestic.csv"), sr.read_curves("curves.csv")
    >>> fit = sr.fit_convergence_series(domestic[0.25], european[0.25], maturity=0.25, seed=None)
    >>> fit.measure, list(fit.states)
    ('real', ['r_d', 'r_e'])
    >>> list(fit.spread_forecast([0.1, 0.25]))
    ['mean', 'low', 'high']
    """

    real_model: Convergence
    divergence_test: DivergenceTest | None = None
    quote_map: tuple[Array, Array]

    def _spread_moments(self, row: int, horizons: Array) -> tuple[Array, Array]:
        system, state = self.real_model.linear_system(), self.states.iloc[row].to_numpy()
        (level, loadings), means, variances = self.quote_map, [], []
        weights, volatility = loadings[0] - loadings[1], system.sigma * np.abs(state) ** system.gamma
        covariance = system.correlation * np.outer(volatility, volatility)
        for horizon in horizons:
            shift, matrix = flow(system.intercept, system.slope, horizon)
            means.append(level[0] - level[1] + weights @ (shift + matrix @ state))
            variances.append(weights @ accumulated_covariance(system.slope, covariance, horizon) @ weights)
        return np.array(means), np.maximum(variances, 0)

    def facts(self) -> list[str]:
        """The lines that are printed under the table of parameters.

        Returns
        -------
        list of str
            One string for each line.
        """
        test = self.divergence_test
        lines = [f"test of a = 0: t = {test.statistic:.2f}, bootstrap p = {test.p_value:.3f}"] if test else []
        return [*lines, *super().facts()]

    def details(self) -> dict[str, Any]:
        """The entries that this kind of fit adds to a saved fit.

        Returns
        -------
        dict
            The values by their keys in the JSON file.
        """
        test = self.divergence_test and asdict(self.divergence_test)
        return super().details() | {"real_model": self.real_model, "divergence_test": test}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class EuroEntryFit(TwoRateFit[EuroEntry]):
    """The result of `fit_euro_entry`: a spread that closes on the entry date, and a European model.

    Printing it gives a summary. Rates are decimals, and times are in years.

    Attributes
    ----------
    model : EuroEntry
        The fitted model. Its time 0 is the last date of the fit, so ``model.entry`` counts years from there.
    entry : pandas.Timestamp or float
        The entry date. For data without dates, the years after their last row.
    pricing_error : float
        The standard deviation of the noise in the quoted spread.
    fitted : pandas.DataFrame or None
        For panels, the model's yields by date. The columns are pairs of ``"domestic"`` or ``"european"``
        and a maturity.
    european_fit : TermStructureFit, SeriesFit or None
        The fit of the European model. None for two series with the Vasicek model.
    state : tuple of float
        The model's variables on the last date, with the domestic short rate first.
    states : pandas.DataFrame of shape (dates, variables)
        The same on each date. For averaged data they refer to the middle of each period.
    short_rate : pandas.Series
        The domestic short rate by date, inferred from the quotes.
    spread : pandas.Series
        The domestic quote minus the European one, by date. For panels, at the shortest domestic maturity.
    quoted_maturity : float
        The maturity of the quotes in ``spread``.
    maturities : tuple of float
        The fitted domestic maturities. Empty for two series.
    log_likelihood : float
        The maximised log-likelihood. That of time series is conditional on their first date.
    years : float
        The length of the sample.
    has_price_of_risk : bool
        Whether the data determined a market price of risk, as panels of curves do.
    measure : str
        The measure of the drift of ``model``: ``"risk_neutral"`` with a price of risk, and else ``"real"``.
    parameters, standard_errors : dict of str to float
        The estimates for the spread and then for the European model, and their standard errors.
        A standard error is infinite if the data do not identify the parameter.
    residuals : pandas.Series or pandas.DataFrame
        For series, the one-step-ahead forecast of the spread minus its observed value. For panels, the
        fitted yields minus the quoted ones.
    rmse_bp : float
        The unweighted root mean square of the residuals, in basis points.
    objective : float
        The negative of the log-likelihood.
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
    >>> domestic, european = sr.read_curves("domestic.csv"), sr.read_curves("curves.csv")
    >>> fit = sr.fit_euro_entry(domestic[0.25], european[0.25], entry="2024-01-01", maturity=0.25)
    >>> uncertain = fit.with_entry({"2024-01-01": 0.7, "never": 0.3})
    >>> sr.zero_yield(uncertain, [1, 5], fit.state).shape
    (2,)
    """

    entry: pd.Timestamp | float
    pricing_error: float
    fitted: pd.DataFrame | None = None
    european_fit: Fit | None = None

    @property
    def maturities(self) -> tuple[float, ...]:
        """The fitted domestic maturities in years. A fit to two series has none."""
        return () if self.fitted is None else tuple(map(float, self.fitted["domestic"].columns))

    def with_entry(self, entry: Any) -> EuroEntry:
        """Give the fitted model another entry date, or an uncertain one, without fitting again.

        Parameters
        ----------
        entry : str, pandas.Timestamp or dict
            A calendar date, or dates with their probabilities, such as ``{"2030": 0.7, "never": 0.3}``. For
            data without dates, give years after the last row.

        Returns
        -------
        EuroEntry
            The model with the same parameters. Use it with ``state``.
        """
        chances = entry if isinstance(entry, Mapping | pd.Series) else {entry: 1.0}
        return replace(self.model, entry=[(self._years_until(date), p) for date, p in chances.items()])

    def _years_until(self, date: Any) -> Any:
        if date == NEVER or not isinstance(self.entry, pd.Timestamp):
            return date
        years = self.model.years_to_entry + years_between(self.entry, entry_date(date))
        if years < 0:
            raise ValueError(
                f"the entry date {date} lies before the fit's last date, {day_label(self.states.index[-1])}; "
                "give a later one, or fit again with it"
            )
        return years

    @property
    def _band_years(self) -> float:
        return self.years + self.model.years_to_entry

    def _spread_moments(self, row: int, horizons: Array) -> tuple[Array, Array]:
        model, left = self.model, self.model.years_to_entry + (0 if row else self.years)
        own = {name: getattr(model, name) for name in ("speed", "sigma", "market_price_of_risk")}
        level, loading = quoted_spread(own, left - horizons, self.quoted_maturity)
        mean = model.spread(self.states.iloc[row].tolist()) * bridge.persistence(model.speed, left, horizons)
        variance = (model.sigma * loading) ** 2 * bridge.variance(model.speed, left, horizons)
        return level + loading * mean, variance + self.pricing_error**2 * (left - horizons > bridge.ROUNDING)

    def facts(self) -> list[str]:
        """The lines that are printed under the table of parameters.

        Returns
        -------
        list of str
            One string for each line.
        """
        when = f"on {day_label(self.entry)}, " if isinstance(self.entry, pd.Timestamp) else ""
        return [*super().facts(), f"entry {when}{self.model.years_to_entry:.3g} years later, taken as known"]

    def details(self) -> dict[str, Any]:
        """The entries that this kind of fit adds to a saved fit.

        Returns
        -------
        dict
            The values by their keys in the JSON file.
        """
        date = day_label(self.entry) if isinstance(self.entry, pd.Timestamp) else None
        return super().details() | {"entry_date": date}
