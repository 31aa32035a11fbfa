"""The risk-free model from `fit_curves` first, and then each country's spread over its yields."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from shortrates.data.tenors import tenor_label
from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import curves as codes
from shortrates.estimation.core.codes.filtering import PERSISTENT_PRICING_ERRORS
from shortrates.estimation.core.codes.shared import MISSES_CURVES
from shortrates.estimation.core.findings import Finding, by_severity
from shortrates.estimation.core.fits import Fit
from shortrates.estimation.core.panel import Panel
from shortrates.estimation.credit.result import SpreadFit
from shortrates.estimation.curves import remedies
from shortrates.estimation.curves.short_rate import estimate_short_rate
from shortrates.estimation.filtering.fit import fit_curves
from shortrates.estimation.filtering.nested import for_outer_fit
from shortrates.estimation.filtering.result import TermStructureFit
from shortrates.models.base import as_state
from shortrates.models.ckls import CKLS
from shortrates.numerics.checks import Array
from shortrates.pricing.api import TRUSTED_REACH, zero_yield

#: A spread needs its own level, α, β and σ: one maturity for each.
MATURITIES_FOR_DYNAMICS = 4
COMMON = "common factor"
_COUPONS_A_YEAR = {"par_annual": 1, "par_semiannual": 2}
_NEWTON_STEPS = 12
_NOTABLE_ERROR = 0.0005
FLAT_SPREAD = "give at most three maturities of that country, so that its spread is taken as flat"
#: No spread is observed, and none can have several factors.
_FOR_A_SPREAD = dict.fromkeys((remedies.MORE_FACTORS, remedies.GIVE_SHORT_RATE), FLAT_SPREAD)
_FLAT = CKLS(alpha=0, beta=0, sigma=0, gamma=0)


@dataclass(frozen=True, eq=False)
class _IntervalsOfParts:
    fits: Mapping[str, Fit]

    def __call__(self, level: float) -> dict[str, tuple[float, float]]:
        return {
            f"{key} ({name})": (low, high)
            for name, fit in self.fits.items()
            for key, (low, high) in fit.intervals(level).iterrows()
        }


def par_spread(coupons: Array, maturity: float, frequency: int, risk_free: Callable[[Array], Array]) -> Array:
    """By date, the constant over the ``risk_free`` zero yields at which a bond with this coupon is worth par."""
    payments = np.arange(maturity, 1e-9, -1 / frequency)[::-1]
    amounts = coupons[:, None] * np.diff(payments, prepend=0) + (payments == maturity)
    values = amounts * np.exp(-payments * risk_free(payments))
    spread = np.zeros(len(coupons))
    for _ in range(_NEWTON_STEPS):  # on ln(price), which is nearly linear
        terms = values * np.exp(-payments * spread[:, None])
        spread += np.log(terms.sum(axis=1)) * terms.sum(axis=1) / (terms @ payments)
    return spread


def _rate_error(fit: TermStructureFit, curves: pd.DataFrame) -> tuple[pd.Series, list[Finding]]:
    """The filter's error holds if the model is right. If it is not, another extrapolation shows how far off it may be."""
    assert fit.short_rate_error is not None
    if not {PERSISTENT_PRICING_ERRORS.name, MISSES_CURVES.name} & {each.code for each in fit.findings}:
        return fit.short_rate_error, []
    tau = curves.columns[curves.count() >= curves.count().max() / 2].sort_values()
    near, far = tau[0], min(tau[tau >= 2 * tau[0]], default=tau[-1])
    line = curves[near] - (near * (curves[far] - curves[near]) / (far - near) if far > near else 0)
    squares = (fit.short_rate - line.reindex(fit.short_rate.index)) ** 2
    # The two may cross by chance, so no date gets less than their usual distance.
    error = (fit.short_rate_error**2 + squares.fillna(0).clip(lower=squares.mean())) ** 0.5
    if not squares.mean() > _NOTABLE_ERROR**2:
        return error, []
    detail = (
        f"the risk-free rate is extrapolated from {tenor_label(near)}, and lies {1e4 * squares.mean() ** 0.5:.0f} bp "
        "(RMS) from a linear extrapolation, which its standard error includes"
    )
    remedy = "add maturities of 3 and 6 months to the reference's curves" * bool(near > 0.5)
    return error, [codes.RISK_FREE_EXTRAPOLATED(detail, remedy)]


def spreads_over_curve(
    curves: Mapping[str, pd.DataFrame], panels: Mapping[str, Panel], quotes: Mapping[str, str], reference: str,
    on_input: list[Finding], *, factors: int | None, step: Any, **spread_options: Any,
) -> SpreadFit:  # fmt: skip
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FitWarning)
        common = fit_curves(panels[reference].curves, factors=factors, step=step)
    model, noise = common.model.fitted_to(None), common.parameters["pricing_error"]
    rate_error, on_rate = _rate_error(common, panels[reference].curves)
    found = [*on_input, *on_rate]
    fits: dict[str, Any] = {COMMON: common}
    spreads, errors, residuals = {}, {"risk_free": rate_error}, {reference: common.residuals}
    for name, panel in panels.items():
        if name == reference:
            continue
        state = as_state(common.states.loc[panel.curves.index].to_numpy().T[..., None])
        excess = panel.curves - zero_yield(model, panel.tau, state)
        if panel.tau.max() > TRUSTED_REACH * max(common.maturities):
            found.append(codes.BEYOND_REFERENCE(f"{name} has maturities far beyond those of {reference}"))
        if len(panel.tau) >= MATURITIES_FOR_DYNAMICS:
            fit = fits[name] = estimate_short_rate(excess, check=False, **spread_options)
            assert fit.short_rate_error is not None
            spreads[name], residuals[name] = fit.short_rate, fit.residuals
            errors[name] = (fit.short_rate_error**2 + noise**2) ** 0.5
            continue
        # A few par yields cannot be bootstrapped. The risk-free curve lends them its shape.
        for maturity in excess if quotes[name] in _COUPONS_A_YEAR else ():
            coupons = curves[name][maturity].reindex(excess.index)
            known = as_state(common.states.loc[coupons.dropna().index].to_numpy().T[..., None])
            excess.loc[coupons.notna(), maturity] = par_spread(
                coupons.dropna().to_numpy(dtype=float), float(maturity), _COUPONS_A_YEAR[quotes[name]],
                partial(zero_yield, model, state=known),
            )  # fmt: skip
        spreads[name] = excess.mean(axis=1)
        residuals[name] = excess.rsub(spreads[name], axis=0)
        # The country's quotes are taken to be as noisy as the reference's, unless they disagree by more.
        errors[name] = (noise**2 + np.fmax(excess.var(axis=1), noise**2) / excess.count(axis=1)) ** 0.5

    def of_all(field: str) -> dict[str, float]:
        return {f"{key} ({name})": x for name, fit in fits.items() for key, x in getattr(fit, field).items()}

    found += level_notes(reference, [name for name in spreads if name not in fits])
    for name, part in fits.items():
        said = remedies.replaced(part.findings, {} if part is common else _FOR_A_SPREAD)
        found += [for_outer_fit(each).about(str(name)) for each in said]

    dates, misses = common.states.index, pd.concat(residuals, axis=1, sort=True)
    return SpreadFit(
        method=f"credit spreads over a {common.method}",
        parameters=of_all("parameters"),
        standard_errors=of_all("standard_errors"),
        uncertainty="those of each factor's own fit",
        interval_rule=_IntervalsOfParts(fits),
        objective=float(np.nanmean(misses.to_numpy() ** 2)),
        residuals=misses,
        **by_severity(found),
        risk_free=common.short_rate.rename("risk_free"),
        spreads=pd.DataFrame(spreads).reindex(dates),
        rate_errors=pd.DataFrame(errors).reindex(dates),
        model=common.model,
        spread_models={name: fits[name].model if name in fits else _FLAT for name in spreads},
        reference=reference,
    )


def level_notes(reference: str, flat: list[str]) -> list[Finding]:
    too_few = f"too few maturities to identify a spread's dynamics, so it is taken as flat: {', '.join(map(str, flat))}"
    return [
        codes.REFERENCE_COUNTRY(f"all spreads are relative to {reference}, which is given no spread"),
        *[codes.FLAT_SPREAD(too_few)] * bool(flat),
    ]
