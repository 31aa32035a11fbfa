"""QuantLib and FinancePy, warm and at their best."""

from functools import partial

import numba
import numpy as np
import QuantLib as ql
from financepy.models.cir_montecarlo import zero_price, zero_price_mc
from financepy.utils.global_types import CIRNumericalSchemeTypes

from benchmarks.measure import CIR, MATURITY, RATE, best_time

KAPPA, THETA, SIGMA = CIR["kappa"], CIR["theta"], CIR["sigma"]
EXACT = zero_price(RATE, KAPPA, THETA, SIGMA, MATURITY)


def quantlib_loop(name, sigma, tau, rates):
    """Over Python floats, with the method bound once."""
    model = (
        ql.CoxIngersollRoss(RATE, THETA, KAPPA, sigma)
        if name == "CIR"
        else ql.Vasicek(RATE, KAPPA, THETA, sigma)
    )
    now, tau, rates = [0.0] * len(tau), tau.tolist(), rates.tolist()
    return best_time(lambda: list(map(model.discountBond, now, tau, rates)))


@numba.njit(fastmath=True)
def _compiled_loop(tau, rates, kappa, theta, sigma):
    prices = np.empty(len(tau))
    for i in range(len(tau)):
        prices[i] = zero_price(rates[i], kappa, theta, sigma, tau[i])
    return prices


def financepy_loop(tau, rates):
    work = partial(_compiled_loop, tau, rates, KAPPA, THETA, SIGMA)
    work()
    return best_time(work)


def quantlib_tree(steps):
    """QuantLib exposes its tree through callable bonds; this one is never called."""
    today, days = ql.Date(1, 1, 2020), ql.Actual365Fixed()
    ql.Settings.instance().evaluationDate = today
    end, curve = today + round(365 * MATURITY), ql.YieldTermStructureHandle(ql.FlatForward(today, RATE, days))
    bond = ql.CallableZeroCouponBond(0, 1.0, ql.NullCalendar(), end, days, ql.Unadjusted, 100.0, today, [])
    model = ql.CoxIngersollRoss(RATE, THETA, KAPPA, SIGMA)

    def price():
        bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(model, steps, curve))
        return bond.NPV()

    return best_time(price)


def _simulated(scheme, steps, paths, seed=1):
    return zero_price_mc(
        RATE, KAPPA, THETA, SIGMA, MATURITY, MATURITY / steps * (1 + 1e-12), paths, seed, scheme.value
    )


def financepy_monte_carlo(error):
    """The cheapest scheme, steps and paths for this root mean square error, from pilot runs, and then that run."""
    pilot_steps, steps, plans = np.array([10, 20, 40, 80]), np.arange(10, 5000), []
    for scheme in CIRNumericalSchemeTypes:
        biases = [_simulated(scheme, count, 300_000, count) - EXACT for count in pilot_steps]
        first, second = np.linalg.lstsq(pilot_steps[:, None] ** [-1.0, -2.0], biases, rcond=None)[0]
        bias = first / steps + second / steps**2
        variance = np.var([_simulated(scheme, 200, 1, seed) for seed in range(20_000)])
        paths = variance / np.maximum(error**2 - bias**2, 1e-30)
        best = np.argmin(paths * steps)
        per_step = best_time(partial(_simulated, scheme, 1000, 1000), 0.2)[0] / 1e6
        plans.append((per_step * paths[best] * steps[best], scheme, int(steps[best]), int(paths[best])))
    _, scheme, count, paths = min(plans, key=lambda plan: plan[0])
    return *best_time(
        partial(_simulated, scheme, count, paths), calls=1
    ), f"{scheme.name.title()}, {paths:,} paths of {count} steps"
