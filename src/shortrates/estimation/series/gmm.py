"""The generalised method of moments of Chan, Karolyi, Longstaff and Sanders (1992).

With ε = Δr − (α + βr)Δt, the moments are ε, εr, ε² − σ²r^2γ Δt, and the last times r.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq, least_squares
from scipy.special import chdtrc

from shortrates.estimation.fits import announced
from shortrates.estimation.series.pairs import GAMMA_BOUNDS, NAMES, Pairs, SeriesFit, fixed_parameters
from shortrates.estimation.uncertainty import inverse_information, long_run_covariance
from shortrates.models.ckls import SPECIAL_CASES
from shortrates.numerics.checks import Array, count


class _Moments:
    """Functions of the parameters (α, β, σ², γ)."""

    def __init__(self, pairs: Pairs) -> None:
        self.r, self.change, self.dt = pairs.before, pairs.after - pairs.before, pairs.step
        # Centring r mixes the four moments linearly, which changes no estimate and helps the arithmetic.
        self.instruments = np.array([np.ones_like(self.r), (self.r - self.r.mean()) / self.r.std()])

    def shocks(self, values: Array) -> Array:
        return self.change - (values[0] + values[1] * self.r) * self.dt

    def __call__(self, values: Array) -> Array:
        shocks = self.shocks(values)
        excess = shocks**2 - values[2] * self.r ** (2 * values[3]) * self.dt
        return np.concatenate([shocks * self.instruments, excess * self.instruments])

    def jacobian(self, values: Array) -> Array:
        zero, power = np.zeros_like(self.r), self.r ** (2 * values[3])
        of_shock = -self.dt * np.array([zero + 1, self.r, zero, zero])
        of_excess = 2 * self.shocks(values) * of_shock
        of_excess[2] = -power * self.dt
        if self.r.min() > 0:
            of_excess[3] = -2 * values[2] * power * np.log(self.r) * self.dt
        return np.concatenate([self.instruments @ of_shock.T, self.instruments @ of_excess.T]) / len(self.r)

    def start(self, gamma: float | None) -> Array:
        """Least squares for the drift. With γ free, this solves all four equations if it can."""
        beta, alpha = np.polyfit(self.r, self.change / self.dt, 1)
        squares = self.shocks(np.array([alpha, beta])) ** 2

        def imbalance(trial: float) -> float:
            return float(
                np.average(self.r, weights=self.r ** (2 * trial)) - np.average(self.r, weights=squares)
            )

        if gamma is None:
            low, high = GAMMA_BOUNDS
            gamma = (
                low if imbalance(low) >= 0 else high if imbalance(high) <= 0 else brentq(imbalance, low, high)
            )
        return np.array([alpha, beta, squares.mean() / np.mean(self.r ** (2 * gamma)) / self.dt, gamma])


def fit_gmm(series: Any, model: str = "ckls", *, step: float | None = None, lags: int = 0) -> SeriesFit:
    """Fit the CKLS model, or the one of `SPECIAL_CASES` that ``model`` names, to a series of the short rate.

    The weighting matrix is the unrestricted model's, so that a restricted fit's ``statistic`` is the
    χ² test of its restrictions (Newey and West, 1987). Where rates are not all positive, γ must be 0 and
    the matrix is the Vasicek model's. ``step`` is in years, and by default follows from the dates.
    ``lags`` allows for that many autocorrelations of the moments.
    """
    pairs, fixed = Pairs(series, step), fixed_parameters(model)
    if fixed.get("gamma") != 0:
        pairs.require_positive()
    moments, size = _Moments(pairs), len(pairs.before)
    sample = moments(moments.start(None if pairs.before.min() > 0 else 0.0)).T
    whitening = np.linalg.inv(np.linalg.cholesky(long_run_covariance(sample, count("lags", lags, 0)) / size))

    values, free = moments.start(fixed.get("gamma")), [i for i, name in enumerate(NAMES) if name not in fixed]
    values[[NAMES.index(name) for name in fixed]] = list(fixed.values())

    def filled(entries: Array) -> Array:
        values[free] = entries
        return values

    lower, upper = np.array(
        [[-np.inf, -np.inf, 0, GAMMA_BOUNDS[0]], [np.inf, np.inf, np.inf, GAMMA_BOUNDS[1]]]
    )
    found = least_squares(
        lambda entries: whitening @ moments(filled(entries)).mean(axis=1),
        values[free],
        lambda entries: whitening @ moments.jacobian(filled(entries))[:, free],
        (lower[free], upper[free]),
        x_scale="jac", ftol=1e-14, xtol=1e-14, gtol=1e-14, max_nfev=5000,
    )  # fmt: skip
    covariance, unidentified = inverse_information(found.jac * np.sqrt(size))
    statistic = 2 * size * found.cost
    return announced(
        SeriesFit(
            method=f"GMM, {model}",
            uncertainty="asymptotic, from the covariance of the moments",
            objective=2 * found.cost,
            residuals=pd.Series(-moments.shocks(filled(found.x)), pairs.index),
            statistic=statistic if fixed else None,
            degrees_of_freedom=len(fixed) or None,
            p_value=float(chdtrc(len(fixed), statistic)) if fixed else None,
            **pairs.fields(filled(found.x), free, covariance, unidentified),
        )
    )


def restriction_tests(series: Any, *, step: float | None = None, lags: int = 0) -> pd.DataFrame:
    """The GMM estimates of the CKLS model and of each special case, with the test of its restrictions."""
    rows = {}
    for name in ("ckls", *SPECIAL_CASES):
        fit = fit_gmm(series, name, step=step, lags=lags)
        rows[name] = {
            **dict(zip(NAMES, fit.model.ckls_parameters(), strict=True)),
            **{f"{parameter}_error": fit.standard_errors.get(parameter) for parameter in NAMES},
            **{key: getattr(fit, key) for key in ("statistic", "degrees_of_freedom", "p_value", "rmse_bp")},
        }
    return pd.DataFrame.from_dict(rows, orient="index", dtype=float).rename_axis("model")
