import numpy as np
import pytest

from shortrates.numerics.roughness import Scan, TooRoughError


def cuts(function):
    return Scan(lambda x: function(x)[None], 0, 1, samples=4096, cells=8, precision=1e-9, floor=1e-3).cuts(40)


def test_a_smooth_function_is_left_whole():
    assert cuts(lambda x: np.exp(x) * np.sin(5 * x)) == []


@pytest.mark.parametrize("place", [0.5, *np.random.default_rng(0).uniform(0.01, 0.99, 5)])
def test_jumps_and_kinks_get_one_cut_each(place):
    assert cuts(lambda x: np.cos(x) + (x > place)) == pytest.approx([place], abs=1e-11)
    assert cuts(lambda x: np.cos(x) + np.abs(x - place)) == pytest.approx([place], abs=1e-8)


def test_a_narrow_bump_is_fenced_in():
    found = np.array(cuts(lambda x: np.exp(-(((x - 0.37) / 1e-3) ** 2))))
    assert found[found < 0.37].max() > 0.36 and found[found > 0.37].min() < 0.38


def test_too_many_jumps_are_refused():
    with pytest.raises(TooRoughError):
        cuts(lambda x: np.floor(100 * x))
