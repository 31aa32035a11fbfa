"""A million exact prices. Errors are the largest relative ones in a sample, against mpmath."""

import os
from functools import partial
from unittest import mock

import numpy as np

import references
import shortrates as sr
from benchmarks.measure import CIR, Row, best_time, peer, timed

SIZE, SAMPLE = 10**6, slice(None, None, 1999)


def error(model, tau, rates, prices):
    alpha, beta, sigma, gamma = model.ckls_parameters()
    log_price = partial(references.cir if gamma else references.vasicek, alpha, beta, sigma)
    sample = zip(tau[SAMPLE], rates[SAMPLE], np.ravel(prices)[SAMPLE], strict=True)
    return max(abs(float(price / references.mp.exp(log_price(t, r)) - 1)) for t, r, price in sample)


def compared(work, model, tau, rates, peer_name, theirs, target):
    seconds, prices = best_time(partial(sr.bond_price, model, tau, rates))
    measured = partial(error, model, *(array.ravel() for array in np.broadcast_arrays(tau, rates)))
    against = f"{peer_name}: {timed(theirs[0], error=measured(theirs[1]))}"
    return Row(work, timed(seconds, error=measured(prices)), against, theirs[0] / seconds, at_least=target)


def rows():
    generator = np.random.default_rng(0)
    tau, rates = generator.uniform(0, 30, SIZE), generator.uniform(0.001, 0.1, SIZE)
    cir, vasicek = sr.CIR(**CIR), sr.Vasicek(**CIR | {"sigma": 0.01})
    for model, target in ((cir, 100), (vasicek, 40)):
        name = type(model).__name__
        theirs = peer("quantlib_loop", name, model.sigma, tau, rates)
        yield compared(f"10⁶ {name} prices", model, tau, rates, "QuantLib's loop", theirs, target)
    compiled = "FinancePy, compiled loop", peer("financepy_loop", tau, rates)
    yield compared("10⁶ CIR prices", cir, tau, rates, *compiled, 3)
    with mock.patch.dict(os.environ, OMP_NUM_THREADS="1"):
        yield compared("The same on one thread", cir, tau, rates, *compiled, None)
    short = peer("financepy_loop", tau / 30, rates)
    yield compared("10⁶ CIR prices within one year", cir, tau / 30, rates, "the same", short, None)
    row, column = tau[:1000], rates[:1000, None]
    panel = peer("financepy_loop", *(array.ravel() for array in np.broadcast_arrays(row, column)))
    yield compared("CIR, 1,000 rates by 1,000 maturities", cir, row, column, "the same", panel, 5)
