"""Future yields from a fit of any estimator: by its model, or by the history of its quotes."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates.data.tenors import tenor_label
from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import forecasts as codes
from shortrates.estimation.core.findings import Finding, ranked
from shortrates.estimation.core.fits import ModelFit
from shortrates.estimation.core.real_world import SampleReach
from shortrates.estimation.core.storage import SavedFit
from shortrates.estimation.filtering.choices import BANDS, DRIFTS
from shortrates.estimation.filtering.forecaster import Forecaster
from shortrates.estimation.filtering.history import History
from shortrates.models.base import Model
from shortrates.models.records import model_from_record
from shortrates.numerics.checks import Array, choice, confidence_level, finite_array
from shortrates.pricing.api import beyond_fit


def listed_years(name: str, values: ArrayLike) -> Array:
    years = np.atleast_1d(finite_array(name, values, 0.0))
    if years.ndim > 1 or not years.size:
        raise ValueError(f"{name} must be a number of years or a list of them, got {values!r}")
    return years


def _record(fit: ModelFit[Model] | SavedFit) -> dict[str, Any]:
    if isinstance(fit, SavedFit):
        return fit.record
    rates = {"values": fit.short_rate.dropna().to_numpy()}
    return {"maturities": fit.maturities, "estimates": fit.parameters, "short_rate": rates, **fit.details()}


def real_model(fit: ModelFit[Model] | SavedFit) -> Model:
    """With the real-world drifts. A fit keeps one of its own if its model has no place for a price of risk."""
    kept = _record(fit).get("real_model") or fit.model.real_world()
    return (model_from_record(kept, [type(fit.model)]) if isinstance(kept, dict) else kept).fitted_to(None)


def labelled(frame: pd.DataFrame, drift: str, bands: str, findings: list[Finding]) -> pd.DataFrame:
    """Say how the forecasts were made, in the printed heading and in ``attrs``."""
    frame = frame.rename_axis(columns=f"drift={drift}, bands={bands}")
    frame.attrs.update(drift=drift, bands=bands, findings=ranked(findings))
    return frame


def forecast(
    fit: ModelFit[Model] | SavedFit, horizons: ArrayLike, maturities: ArrayLike | None = None, *,
    level: float = 0.95, seed: int = 0, drift: str = "auto", bands: str = "auto",
) -> pd.DataFrame:  # fmt: skip
    """Forecast zero-coupon yields from a fit, with prediction bands.

    After `fit_curves`, the default forecast starts from the last quotes and continues their latest monthly
    change as far as such changes have persisted in the sample. Its band comes from that rule's past errors.
    The model supplies the maturities that are not quoted. Out of sample this usually does better than the model's
    own forecast, which ``drift="fitted", bands="model"`` gives. Use `backtest` to compare the two on your data.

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
    drift : {"auto", "trend", "none", "fitted"}, default "auto"
        "trend" adds a damped trend to the last quotes, and "none" keeps them: that is the random walk.
        "fitted" moves the model's state by its real-world drift, and prices the future curve with the
        risk-neutral model. "auto" is "trend" after `fit_curves`, and "fitted" after any other estimator.
    bands : {"auto", "historical", "model"}, default "auto"
        "historical" takes the width from past errors, scaled to the recent volatility. With the fitted drift,
        these are the errors of the random walk. "model" takes it from the model's distribution. "auto" is
        "historical" after `fit_curves`, and "model" after any other estimator.

    Returns
    -------
    pandas.DataFrame of shape (h * m, 3)
        Continuous zero yields as decimals, indexed by horizon and maturity. The column ``mean`` is the
        forecast, and ``low`` and ``high`` are the ends of the band. The heading of the columns names the drift
        and the bands that were used. ``attrs`` holds them as ``drift`` and ``bands``, beside the ``findings``.

    Warns
    -----
    FitWarning
        If a horizon exceeds half the length of the sample, a maturity lies far beyond the fitted ones, or the
        fitted drift leads out of the range of the data. Also if "auto" has to use the model because a file
        from an earlier release holds no past errors.

    Notes
    -----
    The model's band covers the future shocks to the factors. After `fit_curves` it also covers the uncertainty
    of the last state and the noise in a quote. It treats the parameters as known, so it is too narrow if the
    sample is short. It is exact for a Gaussian model, and otherwise comes from 10,000 simulated paths.

    Examples
    --------
    >>> import shortrates as sr
    >>> fit = sr.fit_curves(sr.read_curves("domestic.csv"), factors=2)
    >>> sr.forecast(fit, horizons=[0.1, 0.25], maturities=2).round(3)  # doctest: +NORMALIZE_WHITESPACE
    drift=trend, bands=historical   mean    low   high
    horizon maturity
    0.10    2.0                    0.022  0.016  0.028
    0.25    2.0                    0.022  0.011  0.033
    >>> sr.forecast(fit, 0.25, 2, drift="fitted", bands="model").round(3).values.tolist()
    [[0.024, 0.014, 0.033]]
    """
    if not isinstance(fit, ModelFit | SavedFit):
        raise ValueError(
            f"fit must be the fit of one model, or come from load_fit; got a {type(fit).__name__}"
        )
    record, real, times = _record(fit), real_model(fit), listed_years("horizons", horizons)
    fitted = record.get("maturities") or record.get("quoted_maturity", 0)
    tau = listed_years("maturities", fitted if maturities is None else maturities)
    history = History.from_record(record["history"]) if record.get("history") else None
    drift, bands, findings = _methods(drift, bands, history, "errors_by_maturity" in record)
    noise = record.get("estimates", {}).get("pricing_error", 0.0)
    method = Forecaster(fit.model.fitted_to(None), real, noise, times, tau, confidence_level(level), seed)

    state = np.atleast_1d(fit.state)
    findings += _reach_findings(fit, SampleReach.of(record), method, drift, bands)
    if history and bands == "historical":
        findings += _extrapolated_band(history, times.max(), tau)
    for finding in findings:
        if finding.severity != "note":
            warnings.warn(finding, FitWarning, stacklevel=2)
    covariance = finite_array("state_covariance", record.get("state_covariance", np.zeros(2 * state.shape)))
    needs_model = drift == "fitted" or bands == "model"
    found = method.by_model(state[None], covariance[None])[0] if needs_model else None
    mean, low, high = method.combined(found, history, state, drift, bands)
    index = pd.MultiIndex.from_product([times, tau], names=["horizon", "maturity"])
    frame = pd.DataFrame({"mean": mean.ravel(), "low": low.ravel(), "high": high.ravel()}, index)
    return labelled(frame, drift, bands, findings)


def _methods(
    drift: str, bands: str, history: History | None, of_curves: bool
) -> tuple[str, str, list[Finding]]:
    """What "auto" stands for in this fit, with a finding if that is not the usual choice."""
    asked = choice("drift", drift, DRIFTS), choice("bands", bands, BANDS)
    has_errors = history is not None and history.measured.size > 0
    if history is not None:
        lack = "the sample has too few dates to measure past errors"
    elif of_curves:
        lack = "this fit was saved by an earlier release, and holds no past quotes"
    else:
        lack = "this fit does not come from fit_curves, and holds no past quotes"
    drift = ("trend" if history else "fitted") if drift == "auto" else drift
    bands = ("historical" if has_errors else "model") if bands == "auto" else bands
    if (drift != "fitted" and history is None) or (bands == "historical" and not has_errors):
        raise ValueError(
            f'{lack}; forecast with drift="fitted" and bands="model", or fit five or more dates with fit_curves'
        )
    used = ["drift"] * (asked[0] == "auto" and not history) + ["band"] * (
        asked[1] == "auto" and not has_errors
    )
    code = codes.NO_HISTORY if of_curves else codes.MODEL_FORECAST
    detail = f"{lack}, so the forecast uses the model's own {' and '.join(used)}"
    return drift, bands, [code(detail)] if used else []


def _reach_findings(
    fit: ModelFit[Model] | SavedFit, reach: SampleReach, method: Forecaster, drift: str, bands: str
) -> list[Finding]:
    beyond, horizon = beyond_fit(fit.model, method.tau, fit.state), float(method.times.max())
    found = [codes.BEYOND_FITTED_MATURITIES(*beyond)] if beyond else []
    if bands == "model":
        reason = "The band ignores the error of the estimated drift, so at this horizon it is too narrow"
    else:
        reason = "The band is extrapolated from the errors at shorter horizons"
    found += reach.long_horizon(horizon, reason)
    return found + (reach.runaway_drift(method.real, fit.state, horizon) if drift == "fitted" else [])


def _extrapolated_band(history: History, horizon: float, tau: Array) -> list[Finding]:
    shortest, longest = history.measured[[0, -1]]
    details = []
    if horizon > 1.05 * history.horizons[-1]:
        details.append(
            f"the past errors reach a horizon of {history.horizons[-1]:.2g} years, and later bands are extrapolated"
        )
    if tau.min() < shortest * (1 - 1e-9) or tau.max() > longest * (1 + 1e-9):
        details.append(
            f"past errors exist for the maturities from {tenor_label(shortest)} to {tenor_label(longest)}, and a "
            "band outside them has the width of the nearest"
        )
    return [codes.BAND_EXTRAPOLATED(detail) for detail in details]
