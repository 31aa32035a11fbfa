import numpy as np
import pytest

from shortrates.estimation.curves.search import minimise

GRID = np.linspace(-1, 1, 41)


def bowl(x):
    return np.exp(x) - 1.3 * x


def test_a_smooth_function_takes_three_calls():
    calls = []

    def counted(x):
        calls.append(x)
        return bowl(x)

    assert minimise(counted, GRID, smooth=counted) == pytest.approx(np.log(1.3), abs=1e-10)
    assert len(calls) == 3


def test_a_constraint_that_holds_at_the_minimum_is_not_smoothed_away():
    def constrained(x):
        return bowl(x) + 10 * np.maximum(x - 0.25, 0)

    assert minimise(constrained, GRID + 0.01, smooth=bowl) == pytest.approx(0.25, abs=1e-7)
