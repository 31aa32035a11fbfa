"""A one-factor model's coefficients as sympy formulas, traced through its numpy code."""

from __future__ import annotations

import copy
import operator
from dataclasses import fields
from typing import Any

import numpy as np
import sympy
from numpy.lib.mixins import NDArrayOperatorsMixin

from shortrates.models.base import OneFactorModel
from shortrates.numerics.jets import SMOOTH_FUNCTIONS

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


def drift_and_variance(model: OneFactorModel, symbolic_parameters: bool = False) -> tuple[Any, Any]:
    """Both in the symbol ``r``. With ``symbolic_parameters`` the parameters are symbols of their own names."""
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
    return drift, variance
