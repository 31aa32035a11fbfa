"""A plain Crank–Nicolson solver for Black–Karasinski yields: even steps in ln r and in time, one factorisation."""

import numpy as np
from scipy.linalg import lapack

#: How far the grid reaches below and above ln r. Within this, its ends move no yield by 1e-8.
BELOW, ABOVE = 9, 6


def yields(model, rate, years, nodes_per_unit, steps_per_year):
    """At 1, 2, … years. The rate is a node, so nothing is interpolated."""
    h, dt, start = 1 / nodes_per_unit, 1 / steps_per_year, BELOW * nodes_per_unit
    x = np.log(rate) + h * np.arange(-start, ABOVE * nodes_per_unit + 1)
    drift, diffusion = model.kappa * (model.theta - x) / (2 * h), model.sigma**2 / (2 * h * h)
    down, up = diffusion - drift, diffusion + drift
    down[0], up[0], down[-1], up[-1] = (
        0,
        2 * drift[0],
        -2 * drift[-1],
        0,
    )  # the drift points inwards at both ends
    factors = lapack.dgttrf(-dt / 2 * down[1:], 1 + dt / 2 * (down + up + np.exp(x)), -dt / 2 * up[:-1])[:5]
    price, found = np.ones_like(x), []
    for _ in range(years):
        for _ in range(steps_per_year):
            price = 2 * lapack.dgttrs(*factors, price)[0] - price
        found.append(price[start])
    return -np.log(found) / np.arange(1, years + 1)


def cheapest_grid(solve, exact, tolerance):
    """The fewest nodes times steps that meet the tolerance, by a model of the error that a last solve confirms."""
    coarse = solve(20, 20)
    in_space, in_time = ((coarse - solve(*finer)) * 20**2 * 4 / 3 for finer in ((40, 20), (20, 40)))
    sizes = np.unique(np.geomspace(10, 3000, 200).astype(int))
    errors = np.abs(in_space / sizes[:, None, None] ** 2 + in_time / sizes[:, None] ** 2).max(axis=-1)
    costs = np.where(errors <= tolerance, np.outer(sizes, sizes), np.inf)
    grid = sizes[list(np.unravel_index(costs.argmin(), costs.shape))]
    for _ in range(10):
        if np.abs(solve(*grid) - exact).max() <= tolerance:
            return grid
        grid = np.ceil(1.03 * grid).astype(int)
    raise RuntimeError("Crank–Nicolson does not converge to the reference")


def refined(solve, tolerance):
    """Without knowing the answer: halve both steps until Richardson's estimate meets the tolerance."""
    size, last = 10, solve(5, 5)
    while np.abs((found := solve(size, size)) - last).max() / 3 > tolerance:
        size, last = 2 * size, found
    return found
