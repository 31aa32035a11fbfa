"""A referee for the PDE solver that shares none of its code: finite differences, for rates that stay non-negative.

The domain comes from simulated paths. Stencils have five or six points, and the time steps are Hundsdorfer and Verwer's.
"""

from functools import reduce
from itertools import combinations
from math import factorial

import numpy as np

import shortrates as sr

THETA = 0.8
#: Nodes an axis on a coarse and a fine grid, by the number of variables.
SIZES = {1: (200, 400), 2: (44, 66), 3: (22, 32)}


def _stencil(nodes, at, order, points=5, lean=0):
    """The weights for a derivative of the polynomial through the nearest nodes."""
    first = np.clip(np.abs(nodes - at).argmin() - points // 2 + lean, 0, len(nodes) - points)
    offsets, row = nodes[first : first + points] - at, np.zeros(len(nodes))
    scale, target = np.ptp(offsets), factorial(order) * (np.arange(points) == order)
    row[first : first + points] = np.linalg.solve(np.vander(offsets / scale, increasing=True).T, target)
    return row / scale**order


def _matrix(nodes, order, **options):
    return np.array([_stencil(nodes, at, order, **options) for at in nodes])


def _apply(matrices, values, axis):
    lines = np.moveaxis(values, axis, -1)
    product = lines @ matrices.T if matrices.ndim == 2 else (matrices @ lines[..., None].copy())[..., 0]
    return np.moveaxis(product, -1, axis)


class _Equation:
    def __init__(self, model, axes):
        state = np.meshgrid(*axes, indexing="ij")
        drifts, volatilities = np.array(model.drifts(state)), np.array(model.volatilities(state))
        self.slopes, self.lines = [_matrix(nodes, 1) for nodes in axes], []
        for i, nodes in enumerate(axes):
            drift, volatility = np.moveaxis(drifts[i], i, -1), np.moveaxis(volatilities[i], i, -1)
            volatility[..., -1], drift[..., -1] = 0, np.minimum(drift[..., -1], 0)
            rising, falling = (
                _matrix(nodes, 1, points=6, lean=lean) for lean in (1, 0)
            )  # upwind by one node
            discount = model.linear_system().weights[i] * np.diag(nodes)
            transport = drift[..., None] * np.where(drift[..., None] > 0, rising, falling)
            self.lines.append(transport + volatility[..., None] ** 2 / 2 * _matrix(nodes, 2) - discount)
        self.mixed = [
            (i, j, model.correlation_matrix()[i, j] * volatilities[i] * volatilities[j])
            for i, j in combinations(range(len(axes)), 2)
        ]

    def slope(self, price):
        along = sum(_apply(lines, price, i) for i, lines in enumerate(self.lines))
        return along + sum(
            c * _apply(self.slopes[i], _apply(self.slopes[j], price, j), i) for i, j, c in self.mixed
        )

    def prices(self, shape, tau, steps):
        dt, price = tau / steps, np.ones(shape)
        inverses = [np.linalg.inv(np.eye(shape[0]) - THETA * dt * lines) for lines in self.lines]

        def implicit(change):
            return reduce(lambda values, i: _apply(inverses[i], values, i), range(len(shape)), change)

        for _ in range(steps):
            explicit = dt * self.slope(price)
            predicted = implicit(explicit)
            price = (
                price + predicted + implicit((explicit + dt * self.slope(price + predicted)) / 2 - predicted)
            )
        return price


def zero_yield(model, tau, state):
    """The yield, and its change since a coarser grid, which also ends sooner."""
    times, start = np.linspace(0, tau, 40), state if len(state) > 1 else state[0]
    paths = sr.simulate(model, start, times, 2000, seed=0, max_step=0.25)
    paths = np.reshape(paths, (len(state), -1))
    # Above γ = 1 the tails are so heavy that an end moves the yield in inverse proportion to its distance.
    heaviness = 2 * max(model.linear_system().gamma.max() - 1, 0)
    found = []
    for size, margin in zip(SIZES[len(state)], (2 * 50**heaviness, 3 * 300**heaviness), strict=True):
        axes = []
        for visited in paths:
            usual = np.mean(visited)
            u = np.linspace(0, 1, size)
            axes.append(usual * np.sinh(u * np.arcsinh((margin * visited.max() / usual) ** 0.5)) ** 2)
        equation, steps = _Equation(model, axes), int(size**0.5 * (1 + 1.5 * tau**0.5))
        rough, fine = (equation.prices((size,) * len(state), tau, n) for n in (steps, 2 * steps))
        price = fine + (fine - rough) / 3
        for nodes, rate in zip(axes, state, strict=True):
            price = np.tensordot(_stencil(nodes, rate, 0, points=6), price, 1)
        found.append(-np.log(price) / tau)
    return found[1], abs(found[1] - found[0])
