"""What `fit_curves` returns."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates.data.tenors import tenor_label
from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.findings import Finding, printed
from shortrates.estimation.core.fits import ModelCurveFit, day_label
from shortrates.estimation.core.real_world import SampleReach
from shortrates.estimation.filtering.forecasts import forecast, listed_years
from shortrates.estimation.filtering.history import History
from shortrates.estimation.filtering.sample import LEGS
from shortrates.estimation.filtering.volatility import printed_table, spread_evenly
from shortrates.models.base import Model, as_state
from shortrates.numerics.checks import Array
from shortrates.pricing.api import warn_beyond_fit, zero_yield
from shortrates.reporting.paper import styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SHOWN_MATURITIES = 8


def _has_constant_premium(model: Model) -> bool:
    neutral, real = model.affine(), model.real_world().affine()
    if neutral is None or real is None:
        return model.real_world() == model
    return np.array_equal(neutral.slope, real.slope)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class TermStructureFit(ModelCurveFit[Model]):
    """The result of `fit_curves`: a model, and its unobserved factors on each day.

    Printing it gives a summary. Rates are decimals, and times are in years.

    Attributes
    ----------
    model : Model
        The fitted model under the risk-neutral measure, for pricing. ``model.real_world()`` has the
        real-world drifts, for simulating the future.
    state : float or tuple of float
        The factors on the last day. Pass it with ``model`` to `zero_yield` or `simulate`.
    states : pandas.DataFrame of shape (dates, factors)
        The filtered factors: each day's estimate uses the quotes up to that day.
    smoothed_states : pandas.DataFrame of shape (dates, factors)
        The smoothed factors: each day's estimate uses all quotes.
    state_covariance : numpy.ndarray of shape (factors, factors)
        The covariance matrix of the error in ``state``.
    short_rate, short_rate_error : pandas.Series
        The filtered short rate by date, and its standard error given the parameters. It extrapolates the
        curve to maturity zero, and may differ from an overnight rate.
    fitted : pandas.DataFrame of shape (dates, maturities)
        The model's yields at the filtered factors. With European curves, the columns are pairs of
        ``"domestic"`` or ``"european"`` and a maturity.
    maturities : tuple of float
        The fitted maturities.
    factors : int
        The number of factors.
    candidates : pandas.DataFrame or None
        If the fit chose the number of factors: ``log_likelihood``, ``bic`` (the Bayesian information
        criterion) and ``rmse_bp`` for each number that it tried.
    log_likelihood : float
        The log-likelihood of the yields as decimals at the estimates, with all constants and without any penalty.
    penalised : bool
        Whether the search maximised the penalised likelihood. The note ``penalty_binds`` says if that mattered.
    likelihood_is_exact : bool
        False if it is a quasi-likelihood, as for models that are not Gaussian.
    years : float
        The length of the sample.
    measure : str
        The measure of the drift of ``model``: ``"risk_neutral"``.
    parameters, standard_errors : dict of str to float
        The estimates, and their standard errors. ``pricing_error`` is the standard deviation of a quote's noise.
        A standard error is infinite if the data do not identify the parameter.
    residuals : pandas.DataFrame of shape (dates, maturities)
        The fitted yields minus the quoted ones.
    rmse_bp : float
        The unweighted root mean square of the residuals, in basis points.
    objective : float
        The negative of the log-likelihood, plus the penalty if there is one.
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
    >>> fit = sr.fit_curves(sr.read_curves("domestic.csv"), factors=2)
    >>> fit.factors, len(fit.state), fit.likelihood_is_exact
    (2, 2, True)
    >>> list(fit.errors_by_maturity())
    ['quotes', 'mean_bp', 'rmse_bp', 'largest_bp']
    """

    states: pd.DataFrame
    smoothed_states: pd.DataFrame
    state_covariance: Array
    log_likelihood: float
    likelihood_is_exact: bool
    years: float
    candidates: pd.DataFrame | None = None
    penalised: bool = False
    _volatilities: pd.DataFrame | None = None
    #: Each date's time in years.
    _clock: Array | None = None

    def _reach(self) -> SampleReach:
        return SampleReach(self.years, float(self.short_rate.min()), float(self.short_rate.max()))

    @cached_property
    def _history(self) -> History | None:
        if self._clock is None:
            return None
        quotes = self._own(self.fitted - self.residuals).to_numpy()
        return History.of(quotes, np.array(self.maturities), self._clock)

    @property
    def factors(self) -> int:
        """The number of factors."""
        return self.states.shape[1]

    @property
    def state(self) -> Any:
        """The filtered factors on the last day: a number for one factor, and otherwise a tuple."""
        last = tuple(self.states.iloc[-1].tolist())
        return last if len(last) > 1 else last[0]

    @property
    def maturities(self) -> tuple[float, ...]:
        """The fitted maturities in years. With European curves, those of the domestic ones."""
        return tuple(map(float, self._own(self.fitted).columns))

    @staticmethod
    def _own(frame: pd.DataFrame) -> pd.DataFrame:
        return frame[LEGS[0]] if frame.columns.nlevels > 1 else frame

    def errors_by_maturity(self) -> pd.DataFrame:
        """Summarise the residuals of each maturity.

        Returns
        -------
        pandas.DataFrame
            A row for each maturity, with the number of ``quotes`` and the residuals' mean (``mean_bp``), root
            mean square (``rmse_bp``) and largest absolute value (``largest_bp``), in basis points.
        """
        errors = 1e4 * self.residuals
        columns = {
            "quotes": errors.count(),
            "mean_bp": errors.mean(),
            "rmse_bp": np.sqrt((errors**2).mean()),
            "largest_bp": errors.abs().max(),
        }
        return pd.DataFrame(columns).rename_axis(["leg", "maturity"][-errors.columns.nlevels :])

    def volatilities(self) -> pd.DataFrame:
        """Compare the model's volatility of each yield with the data's.

        A volatility is the standard deviation of a yield's changes over a horizon, divided by the square root
        of that horizon. The horizons are the usual time between dates, and a month and a year if the sample
        is at least five times as long. The model's is under the real-world measure, averaged over the
        sample's states, and without the noise in the quotes.

        Returns
        -------
        pandas.DataFrame of shape (horizons * maturities, 2)
            The columns ``model`` and ``observed`` as decimals (0.01 is 100 bp), indexed by horizon and
            maturity in years. With European curves, the level ``leg`` comes between these two. ``observed``
            is NaN for a maturity with fewer than two changes over that horizon.

        Examples
        --------
        >>> import shortrates as sr
        >>> fit = sr.fit_curves(sr.read_curves("domestic.csv"))
        >>> one_year = fit.volatilities().xs(1, level="maturity")  # over a day, and over a month
        >>> (1e4 * one_year).round().values.tolist()
        [[131.0, 131.0], [129.0, 100.0]]
        """
        if self._volatilities is None:
            raise ValueError("this fit holds no volatilities; fit the curves again with fit_curves")
        return self._volatilities.copy()

    def forecast(
        self, horizons: ArrayLike, maturities: ArrayLike | None = None, *, level: float = 0.95, seed: int = 0,
        drift: str = "auto", bands: str = "auto",
    ) -> pd.DataFrame:  # fmt: skip
        """Forecast yields after the last day, with prediction bands. See `shortrates.forecast`.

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
        drift : {"auto", "trend", "none", "fitted"}, default "auto"
            The last quotes plus a damped trend, which "auto" takes; the last quotes alone; or the model's
            real-world drift.
        bands : {"auto", "historical", "model"}, default "auto"
            Bands from past errors, which "auto" takes, or from the model's distribution.

        Returns
        -------
        pandas.DataFrame of shape (h * m, 3)
            Continuous zero yields as decimals, indexed by horizon and maturity. The column ``mean`` is the
            forecast, and ``low`` and ``high`` are the ends of the band. Their heading and ``attrs`` name
            the drift and the bands that were used.
        """
        return forecast(self, horizons, maturities, level=level, seed=seed, drift=drift, bands=bands)

    def term_premium(self, maturities: ArrayLike | None = None) -> pd.DataFrame:
        """Compute the term premium on each day of the sample.

        It is the model's yield minus the yield that the model would have with a zero market price of risk.
        In a Gaussian model with a constant price of risk, it is the same on every day. For a premium that
        moves, fit with ``price_of_risk="affine"``.

        Parameters
        ----------
        maturities : float or array_like of shape (m,), optional
            In years. By default, the fitted ones.

        Returns
        -------
        pandas.DataFrame of shape (dates, m)
            The premia as decimals.

        Warns
        -----
        FitWarning
            If the model's premium cannot move.
        """
        tau = listed_years("maturities", self.maturities if maturities is None else maturities)
        warn_beyond_fit(self.model, tau, self.state)
        model, state = self.model.fitted_to(None), as_state(self.states.to_numpy().T[..., None])
        premium = zero_yield(model, tau, state) - zero_yield(model.real_world(), tau, state)
        if _has_constant_premium(model):
            detail = (
                "the term premium is the same on every day, since the model has no market price of risk that "
                "depends on its factors. It cannot show how the premium moved"
            )
            own = self.method.startswith("Gaussian model of")
            remedy = None if own else f"leave out the option model, and {codes.CONSTANT_TERM_PREMIUM.remedy}"
            warnings.warn(codes.CONSTANT_TERM_PREMIUM(detail, remedy), FitWarning, stacklevel=2)
        return pd.DataFrame(premium, self.states.index, pd.Index(tau, name="maturity"))

    def facts(self) -> list[str]:
        """The lines with which a printed fit opens: its error, its volatilities and the last short rate.

        Returns
        -------
        list of str
            One string for each line.
        """
        kind = "log-likelihood" if self.likelihood_is_exact else "quasi-log-likelihood"
        errors = self.errors_by_maturity()["rmse_bp"]
        lines = [
            f"RMSE {self.rmse_bp:.3g} bp over {len(self.states)} dates, {kind} {self.log_likelihood:.3f}"
        ]
        legs = {f"{leg} ": errors[leg] for leg in LEGS} if errors.index.nlevels > 1 else {"": errors}
        for name, leg in legs.items():
            shown = leg.iloc[spread_evenly(len(leg), _SHOWN_MATURITIES)]
            by_tenor = ", ".join(f"{tenor_label(tau)} {error:.2g}" for tau, error in shown.items())
            lines.append(f"{name}RMSE in bp by maturity: {by_tenor}")
        last = f"short rate on {day_label(self.states.index[-1])}: {self.short_rate.iloc[-1]:.4%}"
        return [
            *lines,
            *([] if self._volatilities is None else printed_table(self._volatilities, self.years)),
            last,
        ]

    def _report(self, findings: Iterable[Finding]) -> str:
        table = self.summary().join(self.intervals().add_suffix(" (95%)"))
        text = table.to_string(float_format="{:.6g}".format, index_names=False)
        parameters = ["", text, f"standard errors: {self.uncertainty}"]
        return "\n".join([self.method, *self.facts(), *printed(findings), *parameters])

    def table(self) -> pd.DataFrame:
        """The filtered short rate and factors, as the command ``fit`` writes them to CSV.

        Returns
        -------
        pandas.DataFrame
            A row for each date, with the short rate, its standard error and each factor.
        """
        return super().table().join(self.states.reset_index(drop=True))

    def details(self) -> dict[str, Any]:
        """The entries that this kind of fit adds to a saved fit.

        Returns
        -------
        dict
            The values by their keys in the JSON file.
        """
        return {
            **super().details(),
            "log_likelihood": self.log_likelihood,
            "likelihood_is_exact": self.likelihood_is_exact,
            "state_covariance": self.state_covariance,
            "years": self.years,
            "penalised": self.penalised,
            "history": self._history and self._history.record(),
            "volatilities": None
            if self._volatilities is None
            else self._volatilities.reset_index().to_dict("list"),
            "errors_by_maturity": self.errors_by_maturity().reset_index().to_dict("list"),
        }

    @styled
    def plot(self) -> "Figure":
        """Plot the fitted and quoted yields, and the filtered short rate."""
        from shortrates.reporting.plots import curve_fit_figure

        fitted, residuals = self._own(self.fitted), self._own(self.residuals)
        quoted = residuals.notna().any(axis=1)
        return curve_fit_figure(fitted[quoted], residuals[quoted], self.short_rate, self.short_rate_error)
