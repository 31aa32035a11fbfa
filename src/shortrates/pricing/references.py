"""The best available price with a bound on its own error, so that noise is not mistaken for a method's error."""

from contextlib import suppress
from typing import Any

import numpy as np

from shortrates.errors import AccuracyError
from shortrates.models.base import Model
from shortrates.models.ckls import CKLSFamily
from shortrates.models.reduction import reduced
from shortrates.numerics.checks import Array
from shortrates.pricing import accuracy
from shortrates.pricing.api import log_bond_price, zero_yield
from shortrates.pricing.diagnostics import PDESolution, monte_carlo_price, solve_pde
from shortrates.pricing.methods import select
from shortrates.pricing.pde.solver import DEFAULT_TOLERANCE

_EPSILON = float(np.finfo(float).eps)
#: Tried in turn before the solver's default, by the number of state variables. Each takes a second at most.
_TIGHT_TOLERANCES = {1: (1e-12, 1e-11, 1e-10, 1e-9)}
#: An order of convergence is reported if the errors of the reference can move it by no more than this.
ORDER_PRECISION = 0.25


def _tightest_solution(model: Model, tau: Array, state: Any) -> PDESolution:
    for tolerance in _TIGHT_TOLERANCES.get(len(model.variables), ()):
        with suppress(AccuracyError):
            return solve_pde(model, tau, state, tolerance=tolerance)
    return solve_pde(model, tau, state)


def reference_yields(
    model: Model, tau: Array, state: Any, method: str = "auto", **options: Any
) -> tuple[Array, Array]:
    """The yields by ``method``, and their uncertainty.

    That is the error estimate of the PDE solver or of Monte Carlo. For a formula it is the rounding error, so
    the truncation error of a series is not included. Without a tolerance, ``auto`` takes the tightest it can meet.
    """
    chosen, passed = select(reduced(model).model, method, options)
    if chosen.name == "pde":
        is_free = method == "auto" and not options
        solution = (
            _tightest_solution(model, tau, state) if is_free else solve_pde(model, tau, state, **passed)
        )
        return solution.zero_yield, solution.error
    if chosen.name == "monte_carlo":
        run = monte_carlo_price(model, tau, state, **passed)
        return -np.log(run.price) / tau, run.error / run.price / tau
    yields = zero_yield(model, tau, state, method, **options)
    if chosen.name == "auto":  # independent factors, priced one by one
        return yields, np.full(np.shape(yields), options.get("tolerance", len(state) * DEFAULT_TOLERANCE[1]))
    # The Riccati equations of an affine model are integrated to 13 digits.
    is_integrated = chosen.name == "exact" and not isinstance(reduced(model).model, CKLSFamily)
    return yields, (1e-12 if is_integrated else 16 * _EPSILON) * np.abs(yields)


def measured_reference(
    model: Model, tau: float, state: Any, tolerance: float, approximations: Array
) -> tuple[float, float]:
    """`reference_yields` at one maturity, with an uncertainty that suits these approximate yields.

    The PDE solver's own estimate is often a hundred times its error. Where it would hide the error of an
    approximation, it gives way to twice the change under another tolerance.
    """
    value, uncertainty = map(float, reference_yields(model, np.asarray(tau), state, tolerance=tolerance))
    for factor in (10, 0.1):
        if uncertainty > 0.05 * np.abs(approximations - value).min():
            with suppress(AccuracyError):
                # No change means that the solver stopped at the same grid, which tells nothing.
                if change := abs(zero_yield(model, tau, state, tolerance=factor * tolerance) - value):
                    uncertainty = min(uncertainty, 2 * max(float(change), _EPSILON / tau))
    return value, uncertainty


def ckls_errors(model: CKLSFamily, tau: Array, r: Array, method: str, improved: bool) -> tuple[Array, Array]:
    """`log_price_error` of a CKLS approximation with its uncertainty, against the tightest reference."""
    tau, r = np.asarray(tau, dtype=float), np.asarray(r, dtype=float)
    # At r = 0 most models have no series, and that must not cost the other rates theirs.
    inside = np.where(r > 0, r, r.max())
    error, settled, remainder = accuracy.series_error(model, tau, (r,), method, improved)
    if not settled.any() and (r == 0).any():
        error, settled, remainder = accuracy.series_error(model, tau, (inside,), method, improved)
        settled = settled & (r > 0)
    alpha, beta, _, _ = model.ckls_parameters()
    # The series cancel in their higher terms too, which the drift and the variance make.
    rounding = 4 * _EPSILON * (abs(alpha) + np.abs(beta * r) + model.variance(r)) * tau**4
    uncertainty = np.array(remainder + rounding)
    # The PDE solver chooses one grid for a whole call, so each maturity gets its own. Otherwise its uncertainty
    # would depend on the other maturities.
    for maturity in np.unique(np.broadcast_to(tau, error.shape)[~settled]):
        left = ~settled & (tau == maturity)
        rest, at = (np.broadcast_to(array, error.shape)[left] for array in (tau, r))
        exact, of_yields = reference_yields(model, rest, at)
        approximate = log_bond_price(model, rest, at, method, improved=improved)
        is_formula = select(model, "auto", {})[0].name == "exact"
        error[left] = approximate - (log_bond_price(model, rest, at) if is_formula else -rest * exact)
        uncertainty[left] = rest * of_yields
    return error, uncertainty


def norm_with_uncertainty(errors: Array, uncertainty: Array, step: float, p: float) -> tuple[Array, Array]:
    """`grid_norm`, and the most that it changes when each error moves within its uncertainty."""
    size = np.abs(errors)
    norm, low, high = (
        accuracy.grid_norm(each, step, p)
        for each in (size, np.maximum(size - uncertainty, 0), size + uncertainty)
    )
    return norm, np.where(low > 0, np.maximum(high - norm, norm - low), high)


def resolved_orders(parameters: Array, errors: Array, uncertainty: Array) -> Array:
    """`convergence_orders`, with NaN for each order that the uncertainty of its two errors leaves open."""
    size = np.abs(errors)
    is_resolved = size > uncertainty
    size = np.where(is_resolved, size, 1.0)
    orders = accuracy.convergence_orders(parameters, size)
    relative = np.where(is_resolved, uncertainty / size, np.inf)
    shift = (relative[1:] + relative[:-1]) / np.abs(np.diff(np.log(parameters)))
    return np.where(shift <= ORDER_PRECISION, orders, np.nan)
