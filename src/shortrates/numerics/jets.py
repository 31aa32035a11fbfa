"""Truncated Taylor series that pass through numpy code, so that it yields its own derivatives."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from shortrates.numerics.checks import Array


def product(a: Array, b: Array) -> Array:
    """The Cauchy product along the first axis, as long as the shorter series."""
    return np.stack([_dot(a[: k + 1], b[k::-1]) for k in range(min(len(a), len(b)))])


def derivative(a: Array) -> Array:
    return a[1:] * _degrees(a)[1:]


def _degrees(a: Array) -> Array:
    return np.arange(len(a), dtype=float).reshape(-1, *[1] * (a.ndim - 1))


def _dot(a: Array, b: Array) -> Array:
    return np.einsum("k...,k...->...", a, b)


def quotient(a: Array, b: Array) -> Array:
    result = np.empty_like(a[: len(b)])
    for k in range(len(result)):
        result[k] = (a[k] - _dot(result[:k], b[k:0:-1])) / b[0]
    return result


def _exp(a: Array) -> Array:
    result, slope = np.empty_like(a), derivative(a)
    result[0] = np.exp(a[0])
    for k in range(1, len(a)):
        result[k] = _dot(slope[:k], result[k - 1 :: -1]) / k
    return result


def _with_slope(value: Array, a: Array, denominator: Array) -> Array:
    """The series with this value and the derivative a' / denominator."""
    return np.concatenate([value[None], quotient(derivative(a), denominator) / _degrees(a)[1:]])


def _power(a: Array, exponent: float) -> Array:
    if exponent >= 0 and exponent == int(exponent):  # the general recursion would divide by a zero base
        result = _constant(1.0, a)
        for _ in range(int(exponent)):
            result = product(result, a)
        return result
    result, degrees = np.empty_like(a), _degrees(a)
    result[0] = a[0] ** exponent
    for k in range(1, len(a)):
        weights = (exponent + 1) * degrees[1 : k + 1] - k
        result[k] = _dot(weights * a[1 : k + 1], result[k - 1 :: -1]) / (k * a[0])
    return result


def _constant(value: Any, like: Array) -> Array:
    result = np.zeros_like(like)
    result[0] = value
    return result


def _log(a: Array) -> Array:
    return _with_slope(np.log(a[0]), a, a)


def _tanh(a: Array) -> Array:
    sign = np.where(a[0] < 0, -1.0, 1.0)  # keeps the exponential from overflowing
    one, damped = _constant(1.0, a), _exp(-2 * sign * a)
    return sign * quotient(one - damped, one + damped)


_RULES: dict[str, Callable[..., Array]] = {
    "add": np.add,
    "subtract": np.subtract,
    "negative": np.negative,
    "positive": np.positive,
    "multiply": product,
    "divide": quotient,
    "power": lambda a, b: _exp(product(b, _log(a))),
    "reciprocal": lambda a: _power(a, -1),
    "square": lambda a: product(a, a),
    "sqrt": lambda a: _power(a, 0.5),
    "exp": _exp,
    "expm1": lambda a: _exp(a) - _constant(1.0, a),
    "log": _log,
    "log1p": lambda a: _log(a + _constant(1.0, a)),
    "sin": lambda a: _exp(1j * a).imag,
    "cos": lambda a: _exp(1j * a).real,
    "sinh": lambda a: (_exp(a) - _exp(-a)) / 2,
    "cosh": lambda a: (_exp(a) + _exp(-a)) / 2,
    "tanh": _tanh,
    "arctan": lambda a: _with_slope(np.arctan(a[0]), a, product(a, a) + _constant(1.0, a)),
}
SMOOTH_FUNCTIONS = tuple(_RULES)


class Jet(NDArrayOperatorsMixin):
    """Taylor coefficients along the first axis, at any array of points."""

    def __init__(self, coefficients: Array) -> None:
        self.coefficients = coefficients

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **kwargs: Any) -> Jet:
        name = ufunc.__name__
        if name not in _RULES or method != "__call__":
            raise TypeError(f"numpy.{name} has no Taylor series")
        if name == "power" and not isinstance(inputs[1], Jet):
            return Jet(_power(self.coefficients, float(inputs[1])))
        if name == "multiply" and not all(isinstance(x, Jet) for x in inputs):
            return Jet(self.coefficients * inputs[inputs[0] is self])
        return Jet(_RULES[name](*(_coefficients(x, self.coefficients) for x in inputs)))

    def __array__(self, *args: Any, **kwargs: Any) -> Array:
        raise TypeError("a Taylor series cannot become an array")


def _coefficients(value: Any, like: Array) -> Array:
    return value.coefficients if isinstance(value, Jet) else _constant(value, like)


def expand(function: Callable[[Any], Any], points: Array, order: int, scale: Array | float = 1.0) -> Array:
    """Taylor coefficients in h of ``function(points + scale * h)``, of shape (order + 1, *points.shape)."""
    seed = np.zeros((order + 1, *np.shape(points)))
    seed[0] = points
    seed[1:2] = scale
    try:
        with np.errstate(all="ignore"):  # callers name the point at which a series fails
            return _coefficients(function(Jet(seed)), seed)
    except TypeError as error:
        raise ValueError(
            f"this method needs derivatives of the drift and volatility, which failed ({error}). Write "
            "them with arithmetic and numpy's smooth functions (np.sqrt, np.exp, np.log, np.tanh, ...), "
            "or use the pde or monte_carlo method"
        ) from error
