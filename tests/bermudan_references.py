"""Bermudan prices by methods that share no code with the library."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import make_interp_spline
from scipy.linalg import solve_banded


def swap_flows(time, payments, rate):
    """The payer swap that starts at this time: 1 at once, and these later amounts."""
    later = np.array([each for each in payments if each > time], dtype=float)
    return later, -rate * np.diff(later, prepend=time) - (later == later[-1])


def gaussian(speeds, volatilities, rho, level, exercises, payments, rate, size, sign=1):
    """A swaption in Hull–White or G2++ on a flat curve (Brigo and Mercurio, 2006, chapter 4).

    Each period's expectation is a convolution with the exact normal density under that period's forward measure.
    """
    a, count = np.array(speeds), len(speeds)
    both = a[:, None] + a
    shocks = np.outer(volatilities, volatilities) * np.where(np.eye(count), 1, rho)

    def span(speed, t):
        return -np.expm1(-speed * t) / speed

    def variance(t):
        return (shocks / np.outer(a, a) * (t - span(a, t)[:, None] - span(a, t) + span(both, t))).sum()

    widths = 8 * np.sqrt(np.diag(shocks * span(both, exercises[-1])))
    axes = [np.linspace(-width, width, size + 1) for width in widths]
    states = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
    waves = np.stack(
        np.meshgrid(*(2 * np.pi * np.fft.fftfreq(size + 1, x[1] - x[0]) for x in axes), indexing="ij"),
        axis=-1,
    )

    def bond(t, end):
        convexity = (variance(end - t) - variance(end) + variance(t)) / 2
        return np.exp(-level * (end - t) + convexity - states @ span(a, end - t))

    values = 0.0
    for later, earlier in pairwise([*exercises[::-1], 0]):
        swap = 1 + sum(c * bond(later, t) for t, c in zip(*swap_flows(later, payments, rate), strict=True))
        gap = later - earlier
        damping = np.exp(-(waves @ (shocks * span(both, gap)) * waves).sum(axis=-1) / 2)
        values = np.fft.ifftn(np.fft.fftn(np.maximum(values, sign * swap)) * damping).real
        pulls = (shocks / a * (span(a, gap)[:, None] - span(both, gap))).sum(axis=1)
        for i, x in enumerate(axes):
            values = make_interp_spline(x, values, 5, axis=i)(np.exp(-a[i] * gap) * x - pulls[i])
        values = values * bond(earlier, later)
    return values[(size // 2,) * count]


def finite_differences(drift, volatility, x, rates, today, rights, steps):
    """Crank–Nicolson with Rannacher's start on the nodes x, at which the short rate is ``rates``.

    ``drift`` and ``volatility`` take (x, t). ``rights`` maps each exercise time to (cash, times, amounts).
    Returns the price at x = ``today``, and the critical x of each exercise time.
    """
    maturities = np.unique(np.concatenate([times for _, times, _ in rights.values()]))
    values, boundary, h = np.zeros((len(x), 1 + len(maturities))), {}, np.diff(x)
    below, above = h[:-1], h[1:]

    def bands(t):
        mu, variance = drift(x, t) + 0 * x, (volatility(x, t) ** 2 + 0 * x)[1:-1]
        up = np.append(max(mu[0], 0) / h[0], (variance + mu[1:-1] * below) / (above * (below + above)))
        down = np.append((variance - mu[1:-1] * above) / (below * (below + above)), max(-mu[-1], 0) / h[-1])
        return np.array(
            [np.append(0, up), -rates - np.append(up, 0) - np.append(0, down), np.append(down, 0)]
        )

    for later, earlier in pairwise(np.unique([0, *rights, *maturities])[::-1]):
        if later in rights:
            cash, times, amounts = rights[later]
            gain = cash + values[:, 1 + np.searchsorted(maturities, times)] @ amounts - values[:, 0]
            values[:, 0] += np.maximum(gain, 0)
            for i in np.flatnonzero(np.diff(gain > 0)):
                # The kink's own term in the Euler–Maclaurin formula keeps the order at two.
                share = gain[i] / (gain[i] - gain[i + 1])
                boundary[later] = x[i] + share * h[i]
                values[i : i + 2, 0] += abs(gain[i + 1] - gain[i]) * (share**2 - share + 1 / 6) / 4
        values[:, 1:][:, maturities == later] = 1
        edges = np.linspace(later, earlier, steps + 1)
        edges = np.concatenate([np.linspace(edges[0], edges[1], 5), edges[2:]])
        for number, (end, begin) in enumerate(pairwise(edges)):
            implicit = 1 if number < 4 else 0.5
            matrix = np.array([[0], [1], [0]]) - implicit * (end - begin) * bands((begin + end) / 2)
            values = values + (solve_banded((1, 1), matrix, values) - values) / implicit
    return float(make_interp_spline(x, values[:, 0])(today)), boundary
