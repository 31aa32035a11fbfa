import mpmath
import numpy as np
import pytest

from shortrates.numerics.jets import expand

NAMES = {"arctan": "atan"}


@pytest.mark.parametrize(
    "name", ["sqrt", "exp", "expm1", "log", "log1p", "sin", "cos", "sinh", "cosh", "tanh", "arctan"]
)
def test_series_agree_with_mpmath(name):
    def composed(function):
        return lambda x: function(0.3 + x * x) / (1 + x) - 2**x * x**1.5

    true = mpmath.taylor(composed(getattr(mpmath, NAMES.get(name, name))), 0.7, 8)
    computed = expand(composed(getattr(np, name)), np.array(0.7), 8)
    np.testing.assert_allclose(computed, np.array(true, dtype=float), rtol=1e-10)


@pytest.mark.parametrize("function", [np.abs, lambda x: np.where(x > 0, x, 0), lambda x: np.maximum(x, 0)])
def test_a_kink_is_refused(function):
    with pytest.raises(ValueError, match="pde or monte_carlo"):
        expand(function, np.array([0.7]), 2)
