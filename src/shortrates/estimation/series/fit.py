"""A model fitted to one rate over time."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from shortrates.estimation.core.fits import ModelFit
from shortrates.estimation.series.pairs import Pairs, labels, make_pairs
from shortrates.estimation.series.reversion import MeanReversion
from shortrates.reporting.paper import styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shortrates.estimation.series.methods.bayes import Posterior


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SeriesFit(ModelFit[Any]):
    """A one-factor model fitted to a time series, as `fit_series` and the other such estimators return it.

    Print it to see the estimates, their confidence intervals and the findings. Rates are decimals, and a
    "move" is the change of the rate from one observation to the next.

    Attributes
    ----------
    model : Model
        The fitted model. The estimates describe the real-world measure.
    short_rate : Series, shape (observations,)
        The series that was fitted.
    step : float
        The usual time between observations, in years.
    residuals : Series, shape (moves,)
        The one-step forecast minus the observed rate, by the date on which the move ends.
    objective : float
        The value that was minimised, such as minus the log-likelihood.
    log_likelihood : float or None
        The log-likelihood at the estimates, if the method has one.
    statistic, degrees_of_freedom, p_value : float, int and float, or None
        The χ² test of the overidentifying restrictions, if the method has more moments than parameters.
    mean_reversion : MeanReversion or None
        The speed of mean reversion per year: ``speed`` as fitted, ``corrected`` for small-sample bias, its
        confidence ``interval(level)``, and ``detected``, which is true if the 95% interval lies above zero.
        None if no estimated parameter affects the speed.
    discounted : Series or None
        From a robust method: the weight of each date whose weight is below 0.5.
    posterior : Posterior or None
        From the method "bayes": the ``draws``, the ``priors``, the convergence diagnostics ``r_hat`` and
        ``effective_size``, and the credible ``intervals(level)``.
    pairs : Pairs or None
        The moves that were fitted. See `moves`.
    parameters : dict of str to float
        The estimates. Parameters that were held fixed appear only in ``model``.
    standard_errors : dict of str to float
        The standard error of each estimate. It is infinite if the data do not identify the parameter.
    uncertainty : str
        How the standard errors were computed.
    method : str
        The name of the estimator.
    warnings, notes : tuple of Finding
        The findings that make a part of the fit unreliable, and those that only help to interpret it.
        ``findings`` has both.
    interval_rule : callable or None
        The rule behind `intervals`. Call that method instead.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> fit = sr.fit_series(rate, truth, step=1 / 12)
    >>> low, high = fit.intervals().loc["kappa"]
    >>> low < 2 < high, fit.mean_reversion.detected, len(fit.residuals)
    (True, True, 599)
    """

    measure = "real"

    step: float
    log_likelihood: float | None = None
    statistic: float | None = None
    degrees_of_freedom: int | None = None
    p_value: float | None = None
    mean_reversion: MeanReversion | None = None
    discounted: pd.Series | None = None
    posterior: "Posterior | None" = None
    pairs: Pairs | None = None

    def moves(self) -> Pairs:
        """Give the pairs of successive observations that were fitted.

        Returns
        -------
        Pairs
            Its arrays ``before``, ``after`` and ``steps`` (in years) have an entry for each move, and ``index``
            has the dates on which the moves end.
        """
        return self.pairs or make_pairs(self.short_rate, self.step)

    def normal_scores(self) -> pd.Series:
        """Compute residuals that are independent and standard normal if the model is right.

        The score of a move is Φ⁻¹(F(r)), where r is the rate at its end, F is the model's distribution function
        for that rate given the one before, and Φ is the standard normal distribution function.

        Returns
        -------
        Series, shape (moves,)
            The scores, by the date on which each move ends.
        """
        from shortrates.estimation.series.residuals import normal_scores

        pairs = self.moves()
        return pd.Series(normal_scores(self.model.real_world(), pairs), pairs.index, name="normal_score")

    def residual_tests(self) -> pd.Series:
        """Test whether the `normal_scores` are independent and standard normal.

        Returns
        -------
        Series
            P-values, of which a small one is evidence against the model: ``normality`` (Shapiro–Wilk and
            Kolmogorov–Smirnov), ``autocorrelation`` (Ljung–Box, with up to 10 lags), ``volatility_clustering``
            (the same on the absolute scores), ``volatility_by_level`` (Spearman's correlation of the absolute
            scores with the rate), and ``overall`` (Bonferroni's bound for the four together).
        """
        from shortrates.estimation.series.residuals import residual_tests

        return residual_tests(self.normal_scores().to_numpy(), self.moves().before)

    def facts(self) -> list[str]:
        lines = super().facts()
        if self.log_likelihood is not None:
            lines.append(f"log-likelihood {self.log_likelihood:.3f} over {len(self.residuals)} steps")
        if self.p_value is not None:
            lines.append(
                f"test of the overidentifying restrictions: chi-square {self.statistic:.4g}, p-value {self.p_value:.4g}"
            )
        if self.mean_reversion is not None:
            lines.append(repr(self.mean_reversion))
        return lines + (self.posterior.facts() if self.posterior else [])

    def details(self) -> dict[str, Any]:
        names = ("step", "log_likelihood", "statistic", "degrees_of_freedom", "p_value")
        found = {name: getattr(self, name) for name in names if getattr(self, name) is not None}
        if self.mean_reversion is not None:
            found["mean_reversion"] = self.mean_reversion.record()
        if self.discounted is not None:
            found["discounted"] = dict(zip(labels(self.discounted.index), self.discounted, strict=True))
        return found | ({"posterior": self.posterior.record()} if self.posterior else {})

    @styled
    def plot(self) -> "Figure":
        """Plot the series, its forecast errors, the fitted drift and a normal quantile plot of the residuals."""
        from shortrates.estimation.series.plot_data import series_panels
        from shortrates.reporting.series import fit_figure

        model, scores = self.model.real_world(), self.normal_scores()
        return fit_figure(
            series_panels(model, self.short_rate, self.moves(), self.step, scores, self.discounted)
        )
