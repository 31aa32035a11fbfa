"""`calibrate_to_options`."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from shortrates.errors import InputWarning
from shortrates.estimation.core import checks as shared_checks
from shortrates.estimation.core import covariance
from shortrates.estimation.core.codes.options import NOT_CALIBRATED
from shortrates.estimation.core.coordinates import Fixed, FreeParameters
from shortrates.estimation.core.findings import Finding, by_severity
from shortrates.estimation.core.fits import announced
from shortrates.estimation.options import checks, starting
from shortrates.estimation.options.basket import Basket
from shortrates.estimation.options.choices import OPTION_QUOTES
from shortrates.estimation.options.prices import Pricer
from shortrates.estimation.options.quotes import coterminal_strip, is_matrix, labels, quote_table
from shortrates.estimation.options.result import OptionFit
from shortrates.estimation.options.search import Optimum, Search
from shortrates.instruments import methods
from shortrates.models.base import Model, as_state
from shortrates.models.ckls import Vasicek
from shortrates.models.roles import Role
from shortrates.models.slips import warn_caller, warn_if_percent
from shortrates.numerics.checks import Array, choice, number, positive
from shortrates.pricing.api import bond_price
from shortrates.pricing.matching import match_curve


def calibrate_to_options(
    model: Model | str, state: Any, curve: Any, volatilities: Any, quotes: str = "normal", *, fixed: Fixed = (),
    piecewise: bool = False, coterminal: float | None = None, shift: float = 0.0, every: float = 1.0,
    interpolation: str = "smooth", through: str = "shift", method: str = "auto", check: bool = True,
    **options: Any,
) -> OptionFit:  # fmt: skip
    """Calibrate a model to swaptions and caps, while it stays matched to today's curve.

    The estimates minimise Σ wᵢ (σᵢ − σᵢ*)², where σᵢ* is the quote of option i as a normal volatility, and σᵢ is
    the normal volatility that the model's price implies. The search starts from the given model and from several
    points of its own, so rough starting values will do. Parameters that have no effect on the options are not
    estimated, and neither is a market price of risk.

    Parameters
    ----------
    model : Model or {"hull-white", "g2++"}
        Any model that `swaption` can price, with starting values. "hull-white" stands for `Vasicek`, and "g2++"
        for a `FactorSum` of two correlated Vasicek factors. Gaussian models are by far the fastest.
    state : float, tuple of float or None
        Today's state. None takes the curve's shortest yield as the short rate, in a Gaussian or one-factor model.
    curve : pandas.Series or dict
        Continuously compounded zero yields as decimals, by maturity in years, as for `match_curve`.
    volatilities : pandas.DataFrame or list of dict
        The quotes, as decimals. A matrix holds swaptions at the money, with a row for each expiry and a column for
        each tenor, in years or as labels such as "6m". A list, or a DataFrame with a row for each option, has the
        keys ``expiry``, ``tenor``, and ``volatility`` or ``price`` (or ``bid`` and ``ask``, whose mean is used).
        It may also have ``kind`` ("swaption", "payer", "receiver", "cap" or "floor"), ``strike``, ``weight``,
        ``shift`` and ``every``. A cap's expiry is its first fixing. `read_option_quotes` reads either form.
    quotes : {"normal", "black", "price"}, default "normal"
        Whether the quotes are normal (Bachelier) volatilities, Black volatilities, or prices for a notional of 1.
    fixed : str, sequence of str or dict
        Parameters to hold at the model's values, or at the values of the dict.
    piecewise : bool, default False
        Give a Gaussian model a `PiecewiseVolatility` with one period for each expiry. With one quote for each
        expiry, the quotes are matched exactly and the speeds and correlations keep their given values.
    coterminal : float, optional
        Use only the swaptions whose swaps end in this year. Missing tenors are interpolated.
    shift : float, default 0
        The shift of Black volatilities, as a decimal.
    every : float, default 1
        The years between two fixed payments or two caplets, counted back from the last payment.
    interpolation : {"smooth", "log_linear"}, default "smooth"
        The curve between its quotes, as in `match_curve`.
    through : {"shift", "drift"}, default "shift"
        How the model is matched to the curve, as in `match_curve`. The usual Black–Karasinski model needs "drift".
    method : {"auto", "exact", "pde", "monte_carlo"}, default "auto"
        The pricing method, as in `swaption`.
    check : bool, default True
        Whether to raise the fit's warnings, each as a `FitWarning`.
    **options
        The pricing method's options, such as ``tolerance`` or ``paths``.

    Returns
    -------
    OptionFit
        The matched model and its state, the estimates, the error of each quote, and the findings.

    Raises
    ------
    ValueError
        If a quote is crossed, not positive or in the wrong unit, or if there are fewer quotes than parameters.

    Examples
    --------
    >>> import shortrates as sr
    >>> volatilities, curve = sr.read_option_quotes("swaptions.csv"), {1: 0.02, 5: 0.026, 20: 0.03}
    >>> fit = sr.calibrate_to_options("g2++", None, curve, volatilities)
    >>> print(fit.rmse_bp < 1)
    True
    >>> model = sr.Vasicek(kappa=0.05, theta=0.03, sigma=0.01)
    >>> strip = sr.calibrate_to_options(model, 0.02, curve, volatilities, piecewise=True, coterminal=10)
    >>> print(f"{strip.rmse_bp:.6f}")
    0.000000
    """
    choice("quotes", quotes, OPTION_QUOTES)
    # Under the interpolation "model", the strikes at the money would move with the parameters.
    choice("interpolation", interpolation, ("smooth", "log_linear"))
    if number("shift", shift) and quotes != "black":
        raise ValueError(
            f'a shift of {shift:g} belongs to Black volatilities; use quotes="black", or no shift'
        )
    table, findings = quote_table(volatilities, quotes, shift, positive("every", every))
    yields = _checked_yields(curve)
    model = starting.unmatched(model)
    today = starting.todays_state(model, state, yields[0])
    certain = match_curve(Vasicek(kappa=0, theta=0, sigma=0), model.short_rate(today), curve, interpolation)
    discount = partial(bond_price, certain, state=certain.today)

    basket = Basket(table, discount)
    market = basket.quoted_volatilities(quotes)
    if coterminal is not None:
        table, interpolated = coterminal_strip(table | {"quote": market}, positive("coterminal", coterminal))
        basket, market, findings = Basket(table, discount), table["quote"], findings + interpolated
    if piecewise:
        model = starting.with_periods(model, basket)

    match = partial(
        match_curve, state=as_state(today), curve=curve, interpolation=interpolation, through=through
    )
    methods.choose(model, method, options)  # the Gaussian prices would pass over an unknown option
    pricer, given = Pricer(basket, match, method, options), FreeParameters(model, fixed)
    search = Search(given.template, today, given.names, pricer, market)
    held, notes = _narrow(search, given.held, len(market))
    optimum = search.best()
    model = search.model.with_parameters(**optimum.values)
    matched, fitted = match(model), _by_quote(basket, market, pricer(model))
    uncertainty = _uncertainty(optimum, model.parameter_roles())
    findings += [
        *notes,
        *checks.beyond_curve(fitted, matched.maturities[-1]),
        *checks.misses(fitted, model),
        *checks.on_bounds(fitted, model, optimum.values, search.scales),
        *checks.explosive(model),
        *shared_checks.not_converged(optimum.converged),
        *shared_checks.unidentified(uncertainty["standard_errors"], "hold one of them with fixed"),
    ]
    residuals: Any = 1e-4 * fitted["error_bp"].rename("error")
    if is_matrix(volatilities) and coterminal is None:
        rows, columns = (np.unique(table[name], return_inverse=True) for name in ("expiry", "tenor"))
        cells = np.full((len(rows[0]), len(columns[0])), np.nan)
        cells[rows[1], columns[1]] = residuals
        residuals = pd.DataFrame(cells, pd.Index(rows[0], name="expiry"), pd.Index(columns[0], name="tenor"))
    fit = OptionFit(
        method="least squares in the normal volatilities of options",
        parameters=optimum.values,
        objective=1e-8 * optimum.squares / len(market),
        residuals=residuals,
        model=matched,
        quotes=fitted,
        held=held,
        **uncertainty,
        **by_severity(findings),
    )
    return announced(fit, check)


def _checked_yields(curve: Any) -> Array:
    """`match_curve` checks the curve, but leaves it to an estimator to warn its own caller."""
    yields = np.array(match_curve(Vasicek(kappa=0, theta=0, sigma=0), 0.0, curve).yields)
    warn_if_percent("the curve's yield", yields)
    if getattr(curve, "attrs", {}).get("quotes") == "par":
        warn_caller("the curve holds par yields; convert them with zero_rates first", InputWarning)
    return yields


def _narrow(search: Search, fixed: Mapping[str, float], count: int) -> tuple[dict[str, float], list[Finding]]:
    """Take what ``count`` quotes cannot determine out of the search. Returns the held values that matter."""
    values, roles = search.model.parameter_values(), search.model.parameter_roles()
    held, details = dict(fixed), []

    def drop(names: list[str], reason: str, *, matter: bool = True) -> None:
        search.free = [name for name in search.free if name not in names]
        held.update({name: values[name] for name in names if matter})
        details.extend([f"not estimated: {', '.join(names)}. {reason}"] * bool(names))

    # Options show the risk-neutral drift only, of which a price of risk is one part among others.
    search.free = [name for name in search.free if roles[name] != "price_of_risk"]
    drop(
        search.without_effect(), "The matched model's option prices are the same for any value", matter=False
    )
    others = [name for name in search.free if name not in search.scales]
    if search.scales and count <= len(search.scales):
        drop(
            others,
            "The piecewise constant volatility alone matches these quotes. Bermudan prices still depend on the "
            "speed of mean reversion, so take it from a fit to the whole matrix",
        )
    elif search.scales and not any(roles[name] == "volatility" and value for name, value in fixed.items()):
        drop(
            [name for name in others if roles[name] == "volatility"][:1],
            "Only its product with each scale matters",
        )
    if not search.free:
        raise ValueError("no free parameter has an effect on these options; take a volatility out of fixed")
    if count < len(search.free):
        raise ValueError(
            f"{count} quote{'s' * (count > 1)} cannot determine the {len(search.free)} parameters "
            f"{', '.join(search.free)}; give more quotes, or hold some parameters with fixed"
        )
    return held, list(map(NOT_CALIBRATED, details))


def _by_quote(basket: Basket, market: Array, fitted: Array) -> pd.DataFrame:
    table, intrinsic = basket.table, basket.table["intrinsic"]
    tiny = np.finfo(float).tiny ** 0.25  # the formula divides by the volatility
    columns = {name: table[name] for name in ("kind", "expiry", "tenor", "strike", "forward", "annuity")} | {
        "market_bp": 1e4 * market,
        "model_bp": 1e4 * fitted,
        "error_bp": 1e4 * (fitted - market),
        "market_price": intrinsic + basket.time_values(market)[0],
        "model_price": intrinsic + basket.time_values(np.maximum(fitted, tiny))[0],
    }
    return pd.DataFrame(columns, pd.Index(labels(table), name="option"))


def _uncertainty(optimum: Optimum, roles: Mapping[str, Role]) -> dict[str, Any]:
    """The fit's arguments ``standard_errors``, ``uncertainty`` and ``interval_rule``, from s²(JᵀJ)⁻¹."""
    spare = len(optimum.errors) - len(optimum.point)
    inverse, flat = covariance.inverse_information(optimum.jacobian)
    found = np.sqrt(np.diag(inverse) * (optimum.squares / spare if spare else 1.0))
    errors = {
        name: np.inf
        if is_flat
        else covariance.error_of_root(x, error)
        if name in optimum.squared
        else float(error)
        for name, x, error, is_flat in zip(optimum.values, optimum.point, found, flat, strict=True)
    }
    source = "from the residuals, taken as independent"
    return {
        "standard_errors": errors,
        "uncertainty": source if spare else "the effect of an independent error of 1 bp in each quote",
        "interval_rule": partial(_intervals, optimum.values, errors, dict(roles), spare or np.inf),
    }


def _intervals(
    values: Mapping[str, float],
    errors: Mapping[str, float],
    roles: Mapping[str, Role],
    spare: float,
    level: float,
) -> dict[str, tuple[float, float]]:
    critical, found = covariance.critical_value(level, spare), {}
    for name, value in values.items():
        role = "other" if not value or (roles[name] == "correlation" and abs(value) == 1) else roles[name]
        low, high = covariance.wald_interval(value, errors[name], critical, role)
        found[name] = (float(low), float(high))
    return found
