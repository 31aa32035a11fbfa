"""Zero yields from par yields, with the forward rate constant between quoted maturities."""

import numpy as np

from shortrates.numerics.checks import Array

_SAME_DATE = 1e-9
_NEWTON_STEPS = 50


def bootstrap(par: Array, tau: Array, frequency: int) -> Array:
    """``par`` is days by maturities. A gap gives NaN, and so does a quote that no discount factor matches.

    Each quote is the coupon of a bond worth 1, which pays every 1/``frequency`` years back from its
    maturity. A short first period pays in proportion, so a bill's quote is simple interest.
    """
    schedules = [
        maturity - np.arange(np.ceil(maturity * frequency - _SAME_DATE))[::-1] / frequency for maturity in tau
    ]
    dates = np.unique(np.concatenate(schedules))
    log_prices, zero = np.zeros((len(par), len(dates))), np.where(tau == 0, par, np.nan)
    reached, log_reached = np.zeros((len(par), 1)), np.zeros((len(par), 1))
    for column in np.argsort(tau):
        payments, days = schedules[column], np.flatnonzero(~np.isnan(par[:, column]))
        if not len(payments) or not len(days):
            continue
        # ln P = known + share · step, where the step is what ln P gains up to this maturity.
        share = np.clip((dates - reached[days]) / (tau[column] - reached[days]), 0, 1)
        known = np.where(share > 0, log_reached[days], log_prices[days])
        amounts = par[days, column, None] * np.diff(payments, prepend=0)
        amounts[:, -1] += 1
        paid = np.searchsorted(dates, payments)
        step = _step_to_par(amounts * np.exp(known[:, paid]), share[:, paid])
        log_prices[days] = known + share * step
        reached[days], log_reached[days] = tau[column], log_reached[days] + step
        zero[days, column] = -log_reached[days, 0] / tau[column]
    return zero


def _step_to_par(values: Array, share: Array) -> Array:
    """Solve Σ values · exp(share · step) = 1 for each row.

    Newton's method runs on ln(income) − ln(outlay), which rises and is convex or concave throughout,
    so it converges from any start. Negative coupons count as outlay.
    """
    cost = 1 - np.sum(values * (share == 0), axis=1, keepdims=True)
    solvable = (cost > 0) & (values[:, -1:] > 0)
    values, step = np.where(solvable, values * (share > 0), np.nan), np.zeros_like(cost)
    for _ in range(_NEWTON_STEPS):
        terms = values * np.exp(share * step)
        received, given = np.maximum(terms, 0), np.maximum(-terms, 0)
        income, outlay = received.sum(axis=1, keepdims=True), cost + given.sum(axis=1, keepdims=True)
        slope = np.sum(share * (received / income - given / outlay), axis=1, keepdims=True)
        change = np.log(outlay / income) / slope
        step += change
        if not (np.abs(change) > 1e-13).any():
            break
    return step
