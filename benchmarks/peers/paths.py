"""QuantLib's Hull–White paths, as Python reaches them."""

import numpy as np
import QuantLib as ql

from benchmarks.measure import best_time


def quantlib_hull_white(kappa, sigma, rate, years, steps, paths):
    """On a flat curve, which is its cheapest. The times with and without reading the paths, and the last rates."""
    curve = ql.YieldTermStructureHandle(ql.FlatForward(ql.Date(1, 1, 2020), rate, ql.Actual365Fixed()))
    normals = ql.GaussianRandomSequenceGenerator(
        ql.UniformRandomSequenceGenerator(steps, ql.UniformRandomGenerator(1))
    )
    generator = ql.GaussianPathGenerator(
        ql.HullWhiteProcess(curve, kappa, sigma), years, steps, normals, False
    )
    points = range(steps + 1)

    def read():
        # Twice as quick as list(path), which runs into an IndexError.
        return np.array([list(map(generator.next().value().value, points)) for _ in range(paths)])

    seconds, rates = best_time(read)
    return (
        seconds,
        best_time(lambda: [generator.next().value().back() for _ in range(paths)])[0],
        rates[:, -1],
    )
