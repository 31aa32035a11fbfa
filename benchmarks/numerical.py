"""Monte Carlo and the PDE solver. Our times include the work of controlling the error; the peers' do not."""

from functools import partial

import numpy as np

import shortrates as sr
from benchmarks import crank_nicolson
from benchmarks.measure import CIR, MATURITY, RATE, Row, best_time, peer, timed

MODEL = sr.CIR(**CIR)
EXACT = sr.bond_price(MODEL, MATURITY, RATE)


def monte_carlo(error=1e-4):
    # The tolerance is in yield. As a custom model, the bond has no closed form that the method could use.
    model = sr.CustomModel(drift=MODEL.drift, volatility=MODEL.volatility)
    price = partial(sr.bond_price, model, MATURITY, RATE, "monte_carlo", tolerance=error / MATURITY)
    runs = [best_time(partial(price, seed=seed), 0) for seed in range(30)]
    seconds, ours = (
        np.mean([run[0] for run in runs]),
        np.sqrt(np.mean([(run[1] - EXACT) ** 2 for run in runs])),
    )
    their_seconds, theirs, setting = peer("financepy_monte_carlo", error)
    against = f"FinancePy ({setting}): {timed(their_seconds, error=abs(theirs - EXACT))}"
    work = "Monte Carlo CIR bond to 1e-4"
    return Row(
        work, timed(seconds, RMS_error=ours), against, their_seconds / seconds, 50, None, ours <= error
    )


def cir_pde(error=1e-9):
    seconds, price = best_time(
        partial(sr.bond_price, MODEL, MATURITY, RATE, "pde", tolerance=error / MATURITY)
    )
    their_seconds, theirs = peer("quantlib_tree", 1000)
    against = f"QuantLib's tree, 1,000 steps: {timed(their_seconds, error=abs(theirs - EXACT))}"
    ours = abs(price - EXACT)
    return Row(
        "PDE, that bond to 1e-9",
        timed(seconds, error=ours),
        against,
        their_seconds / seconds,
        1,
        None,
        ours < error,
    )


def black_karasinski(error=1e-7, rate=0.06, years=30):
    """Table 7's model. The reference is our solver at a far tighter tolerance, which Crank–Nicolson confirms."""
    model = sr.BlackKarasinski(kappa=0.1, theta=np.log(0.04), sigma=0.85)
    curve = partial(sr.zero_yield, model, np.arange(1, years + 1), rate)
    exact, solve = curve(tolerance=1e-11), partial(crank_nicolson.yields, model, rate, years)
    grid = crank_nicolson.cheapest_grid(solve, exact, error)
    (seconds, ours), (their_seconds, theirs) = (
        best_time(partial(curve, tolerance=error)),
        best_time(partial(solve, *grid)),
    )
    ours, theirs = (np.abs(found - exact).max() for found in (ours, theirs))
    size = f"{grid[0] * (crank_nicolson.BELOW + crank_nicolson.ABOVE):,} nodes, {grid[1] * years:,} steps"
    against = f"Crank–Nicolson ({size}): {timed(their_seconds, error=theirs)}"
    work = "30-year Black–Karasinski curve to 1e-7"
    yield Row(work, timed(seconds, error=ours), against, their_seconds / seconds, 20, None, ours <= error)
    their_seconds, found = best_time(partial(crank_nicolson.refined, solve, error))
    against = (
        f"Crank–Nicolson that finds its own grid: {timed(their_seconds, error=np.abs(found - exact).max())}"
    )
    yield Row("The same", timed(seconds, error=ours), against, their_seconds / seconds)


def rows():
    return monte_carlo(), cir_pde(), *black_karasinski()
