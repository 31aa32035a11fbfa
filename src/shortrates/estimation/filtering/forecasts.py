"""Future yields under the real-world measure, from a fit of any estimator."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import filtering as codes
from shortrates.estimation.core.fits import ModelFit
from shortrates.estimation.core.storage import SavedFit
from shortrates.models.base import Model, as_state
from shortrates.models.records import model_from_record
from shortrates.numerics.checks import Array, finite_array, number
from shortrates.numerics.linear_flow import accumulated_covariance, flow, matrix_root
from shortrates.pricing.api import beyond_fit, zero_yield
from shortrates.simulation.paths import simulate

PATHS = 10_000
#: Of the sample's length. At this horizon the error of the drift adds half to the variance that a band covers.
_TRUSTED_SHARE = 0.5


def listed_years(name: str, values: ArrayLike) -> Array:
    years = np.atleast_1d(finite_array(name, values, 0.0))
    if years.ndim > 1 or not years.size:
        raise ValueError(f"{name} must be a number of years or a list of them, got {values!r}")
    return years


def is_gaussian(model: Model) -> bool:
    affine = model.affine()
    return affine is not None and not affine.covariance_slopes.any()


def _record(fit: ModelFit[Model] | SavedFit) -> dict[str, Any]:
    if isinstance(fit, SavedFit):
        return fit.record
    return {"maturities": fit.maturities, "estimates": fit.parameters, **fit.details()}


def real_model(fit: ModelFit[Model] | SavedFit) -> Model:
    """With the real-world drifts. A fit keeps one of its own if its model has no place for a price of risk."""
    kept = _record(fit).get("real_model") or fit.model.real_world()
    return (model_from_record(kept, [type(fit.model)]) if isinstance(kept, dict) else kept).fitted_to(None)


def forecast(
    fit: ModelFit[Model] | SavedFit, horizons: ArrayLike, maturities: ArrayLike | None = None, *,
    level: float = 0.95, seed: int = 0,
) -> pd.DataFrame:  # fmt: skip
    """Forecast zero-coupon yields from a fitted model, with prediction bands.

    The state starts from the last date of the fit and evolves under the real-world measure. The future
    yields are then priced with the risk-neutral model. For a Gaussian model the mean and the band are
    exact. For any other they come from 10,000 simulated paths.

    Parameters
    ----------
    fit : fit or SavedFit
        The result of any estimator that fits one model, or of `load_fit`.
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

    Warns
    -----
    FitWarning
        If a horizon exceeds half the length of the sample, or a maturity is more than twice the longest
        fitted one.

    Notes
    -----
    The band covers the future shocks to the factors. After `fit_curves` it also covers the uncertainty
    of the last state and the noise in a quote. It treats the parameters as known, so it is too narrow
    if the sample is short.

    Examples
    --------
    >>> import shortrates as sr
    >>> fit = sr.fit_curves(sr.read_curves("domestic.csv"), factors=2)
    >>> sr.forecast(fit, horizons=[0.1, 0.25], maturities=2).round(3).reset_index()
       horizon  maturity   mean    low   high
    0     0.10       2.0  0.023  0.016  0.029
    1     0.25       2.0  0.024  0.014  0.033
    """
    if not isinstance(fit, ModelFit | SavedFit):
        raise ValueError(
            f"fit must be the fit of one model, or come from load_fit; got a {type(fit).__name__}"
        )
    if not 0 < number("level", level) < 1:
        raise ValueError(f"level must lie between 0 and 1, such as 0.95; got {level!r}")
    record, real, times = _record(fit), real_model(fit), listed_years("horizons", horizons)
    fitted = record.get("maturities") or record.get("quoted_maturity", 0)
    tau = listed_years("maturities", fitted if maturities is None else maturities)
    if beyond := beyond_fit(fit.model, tau):
        warnings.warn(codes.BEYOND_FITTED_MATURITIES(*beyond), FitWarning, stacklevel=2)
    if times.max() > _TRUSTED_SHARE * record.get("years", np.inf):
        detail = (
            f"the horizon of {times.max():.3g} years is more than half the {record['years']:.3g} years of the sample. "
            "The band ignores the error of the estimated drift, so at this horizon it is too narrow"
        )
        warnings.warn(codes.LONG_HORIZON(detail), FitWarning, stacklevel=2)
    model, state = fit.model.fitted_to(None), np.atleast_1d(fit.state)
    covariance = finite_array("state_covariance", record.get("state_covariance", np.zeros(2 * state.shape)))
    noise = np.where(tau > 0, record.get("estimates", {}).get("pricing_error", 0.0), 0.0)
    if is_gaussian(model) and is_gaussian(real):
        mean, variance = np.stack(
            [normal_yields(model, real, state, covariance, time, tau) for time in times], axis=1
        )
        reach = scipy.special.ndtri((1 + level) / 2) * np.sqrt(variance + noise**2)
        low, high = mean - reach, mean + reach
    else:
        generator = np.random.default_rng(seed)
        yields = _simulated_yields(model, real, state, covariance, times, tau, generator)
        mean, quotes = yields.mean(axis=0), yields + noise * generator.standard_normal(yields.shape)
        low, high = np.quantile(quotes, [(1 - level) / 2, (1 + level) / 2], axis=0)
    if not np.isfinite(high - low).all():
        raise ValueError(f"the model's paths overflow by the horizon {times.max():g}; use a shorter one")
    index = pd.MultiIndex.from_product([times, tau], names=["horizon", "maturity"])
    return pd.DataFrame({"mean": mean.ravel(), "low": low.ravel(), "high": high.ravel()}, index)


def normal_yields(
    model: Model, real: Model, states: Array, covariance: Array, time: float, tau: Array
) -> tuple[Array, Array]:
    """The mean and variance of a Gaussian model's yields after ``time``. ``states`` is one, or a row for each."""
    law, size = real.affine(), len(covariance)
    assert law is not None
    corners = zero_yield(model, tau, as_state(np.eye(size, size + 1)[..., None]))
    loadings = corners[:-1] - corners[-1]
    with np.errstate(all="ignore"):  # the caller reports an overflow
        shift, matrix = flow(law.intercept, law.slope, time)
        spread = matrix @ covariance @ matrix.T + accumulated_covariance(law.slope, law.covariance, time)
        variance = np.maximum(np.einsum("im,ij,jm->m", loadings, spread, loadings), 0)
        return corners[-1] + (shift + states @ matrix.T) @ loadings, variance


def _simulated_yields(
    model: Model, real: Model, state: Array, covariance: Array, times: Array, tau: Array, generator: Any
) -> Array:
    """(path, horizon, maturity)"""
    starts = state + generator.standard_normal((PATHS, len(state))) @ matrix_root(covariance)
    starts = np.where(starts > [variable.floor for variable in model.variables], starts, state)
    distinct, which = np.unique(times, return_inverse=True)
    paths = simulate(real, as_state(starts.T), distinct, PATHS, generator).reshape(len(state), PATHS, -1)
    yields = [
        zero_yield(model.at(time), tau, as_state(paths[..., k, None])) for k, time in enumerate(distinct)
    ]
    return np.stack(yields, axis=1)[:, which]
