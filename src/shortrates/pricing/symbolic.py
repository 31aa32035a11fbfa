"""The coefficients of the Taylor series as formulas. See `taylor` for the recursion."""

from __future__ import annotations

import copy
import operator
from dataclasses import fields
from typing import Any

import numpy as np
import sympy
from numpy.lib.mixins import NDArrayOperatorsMixin

from shortrates.models.base import OneFactorModel
from shortrates.numerics.checks import count
from shortrates.numerics.jets import SMOOTH_FUNCTIONS
from shortrates.pricing.timeline import require_constant_coefficients

_NOT_IN_SYMPY: dict[str, Any] = {
    "add": operator.add,
    "subtract": operator.sub,
    "negative": operator.neg,
    "positive": operator.pos,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "power": operator.pow,
    "reciprocal": lambda x: 1 / x,
    "square": lambda x: x**2,
    "expm1": lambda x: sympy.exp(x) - 1,
    "log1p": lambda x: sympy.log(1 + x),
    "arctan": sympy.atan,
}


class _Traced(NDArrayOperatorsMixin):
    """A formula that passes through code written for numpy."""

    def __init__(self, formula: Any) -> None:
        self.formula = formula

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **kwargs: Any) -> _Traced:
        name = ufunc.__name__
        if name not in SMOOTH_FUNCTIONS:
            raise TypeError(f"numpy.{name} is not smooth")
        return _Traced((_NOT_IN_SYMPY.get(name) or getattr(sympy, name))(*map(_formula, inputs)))


def _formula(value: Any) -> Any:
    return value.formula if isinstance(value, _Traced) else sympy.Rational(repr(float(value)))


def series_coefficients(
    model: OneFactorModel, order: int, *, logarithm: bool = False, symbolic_parameters: bool = False
) -> list[Any]:
    """The coefficients of τ⁰ … τ^order of P, or of ln P, as sympy expressions in the symbol ``r``.

    With ``symbolic_parameters`` the model's parameters stay symbols of their own names.

    >>> import shortrates as sr
    >>> sr.series_coefficients(sr.Dothan(mu=0, sigma=1), 2, logarithm=True, symbolic_parameters=True)
    [0, -r, -mu*r/2]
    """
    if not isinstance(model, OneFactorModel):
        raise ValueError(f"the Taylor series needs a one-factor model, got {type(model).__name__}")
    require_constant_coefficients(model, "the Taylor series")
    r, traced = sympy.Symbol("r"), copy.copy(model)
    for field in fields(model):
        value = getattr(model, field.name)
        if isinstance(value, float):
            formula = sympy.Symbol(field.name) if symbolic_parameters else _formula(value)
            object.__setattr__(traced, field.name, _Traced(formula))
    try:
        drift, variance = (_formula(function(_Traced(r))) for function in (traced.drift, traced.variance))
    except TypeError as error:
        raise ValueError(
            f"the drift and volatility must be smooth functions written with numpy: {error}"
        ) from error

    terms, slopes = [sympy.Integer(not logarithm), -r], [sympy.Integer(0)]
    for j in range(1, count("order", order)):
        slopes.append(sympy.diff(terms[j], r))
        following = drift * slopes[j] + variance / 2 * sympy.diff(slopes[j], r)
        if logarithm:
            following += variance / 2 * sum(slopes[i] * slopes[j - i] for i in range(1, j))
        else:
            following -= r * terms[j]
        terms.append(sympy.powsimp(sympy.expand(following / (j + 1))))
    return terms
