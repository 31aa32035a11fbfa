"""Claims about prices and paths, at the survey's own parameters."""

from collections.abc import Iterator
from typing import Any

import mpmath  # type: ignore[import-untyped]
import numpy as np
import scipy

import shortrates as sr
from pipeline.comparison.claims import Claim
from shortrates.numerics.checks import Array
from shortrates.numerics.linear_flow import flow
from shortrates.reporting.printed import Printed

#: What a gap in yield must exceed to be no rounding.
_NOISE = 1e-11
#: In standard deviations: a state this far from a path's mean does not come from that path.
_IMPLAUSIBLE = 3


def dothan_formula(mu: float, variance: float, r: float, tau: float) -> float:
    """Dothan's (1978) price for μ ≤ σ²/2, with the inner integral done: it is a Bessel function of imaginary order."""
    p, root = 0.5 - mu / variance, np.sqrt(8 * r / variance)
    edges = np.sqrt(8 * 30 / (variance * tau)) * np.array([0, 0.03, 0.15, 0.5, 1])
    nodes, weights = np.polynomial.legendre.leggauss(24)
    z = (edges[:-1, None] + np.outer(np.diff(edges), nodes + 1) / 2).ravel()
    bessel = np.array([float(mpmath.besselk(1j * order, root).real) for order in z])
    spectrum = z * np.sinh(np.pi * z) / 2 * np.abs(scipy.special.gamma(1j * z / 2 - p)) ** 2 * bessel
    integral = np.outer(np.diff(edges), weights / 2).ravel() @ (
        spectrum * np.exp(-variance * tau * (4 * p * p + z * z) / 8)
    )
    return (root / 2) ** (2 * p) * (
        integral / np.pi**2 + 2 * scipy.special.rgamma(2 * p) * scipy.special.kv(2 * p, root)
    )


def dothan(given: dict[str, Any]) -> Claim:
    mu, r, variance, tau = given["mu"], given["rate"], given["variances"][1], given["maturities"][-1]
    explicit = dothan_formula(mu, variance, r, tau)
    solved = sr.solve_pde(sr.Dothan(mu=mu, sigma=variance**0.5), tau, r, tolerance=1e-10)
    return Claim.of_formula(
        f"The Dothan price has an explicit formula (σ² = {variance:g}, τ = {tau:g})",
        float(solved.price),
        explicit,
        "by the PDE",
    )


def gap_to_one_factor(log_prices: Array, kappa: float, tau: Array, r: float) -> float:
    """The least RMS gap in yield to a one-factor model whose prices have the same exp(−Br).

    The pricing equation leaves only Vasicek models of that speed, and their ln P is linear in α and σ².
    """
    none, *units = (
        sr.zero_yield(sr.CKLS(alpha=alpha, beta=-kappa, sigma=sigma, gamma=0), tau, r)
        for alpha, sigma in ((0, 0), (0.01, 0), (0, 0.01))
    )
    design, target = np.transpose(units - none), -log_prices / tau - none
    return float(np.std(target - design @ np.linalg.lstsq(design, target)[0]))


def averaged_price(given: dict[str, Any], maturities: list[float]) -> Iterator[Claim]:
    model, r, tau = sr.FongVasicek(**given["model"]), given["rate"], np.array(maturities, dtype=float)
    # ln P is linear in y, and the stationary law of y is a gamma distribution.
    level, slope = (sr.log_bond_price(model, tau, (r, y)) for y in (0, model.theta2))
    shape = 2 * model.kappa2 * model.theta2 / model.v**2
    averaged = level - shape * np.log1p((level - slope) / shape)
    leading = sr.log_bond_price(model, tau, (r, model.theta2), "fast_scale", order=0)
    gap = np.abs((averaged - leading) / tau).max()
    yield Claim.tested(
        "Under fast volatility, order 0 is not the averaged price",
        gap > _NOISE,
        f"Their yields differ by up to {gap:.1e}.",
    )
    gaps = [gap_to_one_factor(prices, model.kappa1, tau, r) for prices in (averaged, leading)]
    yield Claim.tested(
        "The averaged price is that of no one-factor model",
        gaps[0] > _NOISE > gaps[1],
        f"The nearest misses its yields by {gaps[0]:.1e}. The same search finds order 0 to {gaps[1]:.0e}.",
    )


def limit_of_the_domestic_rate(given: dict[str, Any]) -> Iterator[Claim]:
    model = sr.Convergence.from_real_measure(**given["model"], gamma_d=0, gamma_e=0)
    drift = model.linear_drift()
    assert drift is not None
    (domestic, european), _ = flow(*drift, 1000)
    ratio = given["model"]["a"] / given["model"]["b"]
    yield Claim.of_formula(
        "The domestic rate reverts to r_e + a/b",
        domestic - european,
        ratio,
        "the long-run mean of r_d − r_e is",
    )
    stated = Printed(given["stated_ratio"])
    yield Claim.tested(
        f"For Figure 8, a/b is about {stated.text}",
        stated.within(ratio, ratio),
        f"It is {ratio:.4f}, which rounds to {ratio:.2f}.",
    )


def daily_path(
    given: dict[str, Any], table: dict[str, Any], fitted: tuple[float, float], seed: int
) -> Iterator[Claim]:
    """Euler paths in the real measure, from Table 9's first day."""
    real = sr.Convergence.from_real_measure(**given["model"], gamma_d=0.5, gamma_e=0.5)
    days, states = given["days"], table["states"]
    paths = sr.simulate(
        real, tuple(states["first"]), np.arange(days) / days, given["paths"], seed, scheme="euler"
    )
    priced, tau = sr.Convergence(**table["model"], gamma_d=0.5, gamma_e=0.5), np.array(table["maturities"])
    one = tuple(paths[:, 0, :, None])
    gaps = 100 * (sr.zero_yield(priced, tau, one) - sr.zero_yield(priced, tau, one, "vasicek_based"))
    largest, swing, quoted = np.abs(gaps).max(), np.ptp(gaps, axis=0).max(), given["quoted_to"]
    yield Claim.tested(
        f"On all {days} days, Table 9's differences stay below the {quoted:g} points of a quote",
        largest < quoted,
        f"On a path of seed {seed} they reach {largest:.1e} points, and move by {swing:.1e} at most.",
    )
    last = paths[..., -1]
    for name, state in ("the caption's", states["last"]), ("the fitted", fitted):
        distance = np.abs((state - last.mean(axis=1)) / last.std(axis=1)).max()
        yield Claim.tested(
            f"Day {days} of such a path can have {name} state, ({state[0]:.2%}, {state[1]:.2%})",
            distance < _IMPLAUSIBLE,
            f"It lies {distance:.1f} standard deviations from the mean of {given['paths']:,} paths.",
        )
