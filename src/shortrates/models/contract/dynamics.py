"""Checks of the required methods: the shapes and values of drifts, volatilities and the short rate."""

import reprlib
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from shortrates.models.base import Model, OneFactorModel, check_correlation
from shortrates.models.contract.probing import (
    Coefficients,
    ContractError,
    attempt,
    described,
    disagreement,
    state_text,
)
from shortrates.numerics import jets
from shortrates.numerics.checks import Array

_METHODS = ("drifts", "volatilities", "short_rate")
_USE_NUMPY = (
    "Write it with numpy, element by element: np.sqrt for math.sqrt, np.where for if, np.maximum for max."
)
#: How far above its floor a variable that never reaches the floor is tried.
_NEAR = 1e-12


def _written_as(model: Model, method: str) -> str:
    """The name of the method that the user wrote."""
    singular = {"drifts": "drift", "volatilities": "volatility"}
    return singular.get(method, method) if isinstance(model, OneFactorModel) else method


def _evaluated(model: Model, method: str, state: Sequence[Any]) -> Array:
    """One row a variable, or a single row for the short rate, each of the shape of the state."""
    name, shape = _written_as(model, method), np.broadcast_shapes(*map(np.shape, state))
    given = tuple(x.copy() for x in state)
    where = f"on arrays of shape {shape}" if shape else f"at {state_text(model, state)}"
    result = attempt(f"{name} {where}", lambda: getattr(model, method)(given), _USE_NUMPY if shape else "")
    if not all(map(np.array_equal, given, state)):
        raise ContractError(f"{name} changes the array that it is given. Write x = x * y in place of x *= y.")
    if method == "short_rate":
        result = (result,)
    elif not (isinstance(result, tuple | list) or np.ndim(result)) or len(result) != len(state):
        raise ContractError(
            f"{name} must return a tuple of length {len(state)}, with one entry for each variable, "
            f"but returned {reprlib.repr(result)}."
        )
    for entry in result:
        try:
            fits = np.broadcast_to(entry, shape).dtype.kind in "fiu"
        except ValueError:
            fits = False
        if not fits:
            raise ContractError(
                f"{name} {where} gave {reprlib.repr(entry)}. It must return real numbers: one for each "
                "state, in the shape of the state, or a single constant."
            )
    return np.array([np.broadcast_to(entry, shape) for entry in result], dtype=float)


def coefficients(model: Model, states: Array) -> Coefficients:
    """The required methods at each of ``states``, called with one state at a time."""
    drifts, volatilities, rates = (
        np.transpose([_evaluated(model, method, tuple(state)) for state in states.T]) for method in _METHODS
    )
    return Coefficients(states, drifts, volatilities, rates[0])


def _first_not_finite(model: Model, found: Coefficients) -> str | None:
    for method, values in zip(_METHODS, found[1:], strict=True):
        if (bad := np.argwhere(~np.isfinite(rows := np.atleast_2d(values)))).size:
            row, column = bad[0]
            return f"{_written_as(model, method)} gives {rows[row, column]} at {state_text(model, found.states[:, column])}"
    return None


def value_problems(model: Model, found: Coefficients) -> Iterator[str]:
    if fault := _first_not_finite(model, found):
        yield f"{fault}. It must be finite at and around the state: check the formula, the parameters and the state."
        return
    # A state may have one axis or several.
    for method, expected in zip(_METHODS, found[1:], strict=True):
        for shape in ((-1,), (-1, 2)):
            values = _evaluated(model, method, [row.reshape(shape) for row in found.states])
            rows = zip(values.reshape(len(values), -1), np.atleast_2d(expected), strict=True)
            if clash := next(filter(None, (disagreement(model, found.states, *pair) for pair in rows)), None):
                yield (
                    f"{_written_as(model, method)} gives {clash[0]} within an array of states, but {clash[1]} for "
                    f"the same state alone ({clash[2]}). Each value must depend on its own state only."
                )
                break
    # The short rate is also taken at a user's own states, whose shapes need only broadcast.
    _evaluated(model, "short_rate", np.meshgrid(*found.states[:, :2], indexing="ij", sparse=True))


def correlation_problems(model: Model) -> Iterator[str]:
    matrix = attempt("correlation_matrix", model.correlation_matrix)
    if not isinstance(matrix, np.ndarray):
        yield f"correlation_matrix must return a numpy array, but returned {reprlib.repr(matrix)}. Use np.array."
        return
    try:
        check_correlation(matrix, len(model.variables))
    except ValueError as error:
        yield f"correlation_matrix is not valid: {error}."


def domain_problems(model: Model, found: Coefficients) -> Iterator[str]:
    """The model must be defined wherever a variable may go, and must not drive it anywhere else."""
    problems = [
        problem for i in range(len(model.variables)) if (problem := _edge_problem(model, found.states, i))
    ]
    yield from problems
    if not problems:
        attempt("check_stays_in_domain", model.check_stays_in_domain)


def _edge_problem(model: Model, states: Array, i: int) -> str | None:
    variable, edge = model.variables[i], states.copy()
    name, domain, lower = variable.name, variable.domain, variable.lower
    edge[i] = -np.abs(edge[i]) if domain == "real" else lower + _NEAR * (domain == "positive")
    found = coefficients(model, edge)
    if fault := _first_not_finite(model, found):
        narrower = {"real": '"nonnegative" or "positive"', "nonnegative": '"positive"'}.get(domain)
        remedy = f"Declare it {narrower}, or correct the formula." if narrower else "Correct the formula."
        return f'{name} is declared "{domain}", but {fault}. {remedy}'
    if domain == "real":
        return None
    drift, volatility = found.drifts[i], np.abs(found.volatilities[i])
    remedy = f'Change it, or declare {name} "real".'
    if drift.min() < -1e-8:
        at = state_text(model, edge[:, drift.argmin()])
        return (
            f"The drift of {name} is {drift.min():.4g} at {at}, which pushes {name} below {lower:g}. {remedy}"
        )
    if domain == "positive":
        # A volatility that stays level towards the floor is harmless only under a drift of at least σ²/(2x).
        edge[i] = lower + 100 * _NEAR
        is_level = volatility > 0.9 * np.abs(coefficients(model, edge).volatilities[i])
        volatility = volatility * (is_level & (2 * _NEAR * drift < volatility**2))
    if volatility.max() > 1e-8:
        return (
            f"The volatility of {name} is {volatility.max():.4g} as {name} reaches {lower:g}. It must vanish "
            f"there, or {name} leaves its domain. {remedy}"
        )
    return None


def time_problems(model: Model) -> Iterator[str]:
    if model.time_dependent and type(model).at is Model.at:
        yield "time_dependent is true, but at(time) is missing. It must return the model as it stands at that time."
    for name, call in (("at(1.0)", lambda: model.at(1.0)), ("real_world()", model.real_world)):
        if not isinstance(other := attempt(name, call), Model):
            yield f"{name} must return a model, but returned {reprlib.repr(other)}. Use dataclasses.replace."
    times = attempt("break_times", lambda: np.array(model.break_times(), dtype=float))
    if times.ndim != 1 or not (np.diff(times) >= 0).all():
        yield f"break_times must return a tuple of times in ascending order, but returned {times.tolist()}."


def smoothness_problems(model: Model, found: Coefficients) -> Iterator[str]:
    """The series methods differentiate a one-factor model by passing it Taylor series and symbols."""
    if not isinstance(model, OneFactorModel) or model.time_dependent:
        return
    remedy = f"Use only arithmetic and these functions of numpy: {', '.join(sorted(_named_functions()))}."
    for name in ("drift", "volatility", "variance"):
        try:
            jets.expand(getattr(model, name), found.states[0], 2)
        except Exception as error:
            yield (
                f"{name} fails on a Taylor series, with {described(error.__cause__ or error)}. The methods taylor, "
                f"log_taylor and exponent_expansion need that; pde and monte_carlo do not. {remedy}"
            )
            return
    from shortrates.models.formulas import drift_and_variance  # sympy is slow to import

    try:
        drift_and_variance(model)
    except Exception as error:
        yield (
            f"The drift or volatility fails on symbols, with {described(error.__cause__ or error)}. Only "
            f"series_coefficients needs that. The parameters become symbols too, so do not branch on them. {remedy}"
        )


def _named_functions() -> set[str]:
    arithmetic = {"add", "subtract", "multiply", "divide", "negative", "positive", "power"}
    return set(jets.SMOOTH_FUNCTIONS) - arithmetic
