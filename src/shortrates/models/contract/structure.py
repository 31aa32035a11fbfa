"""Checks that the optional methods, which closed forms rely on, describe the same model as the required ones."""

import reprlib
from collections.abc import Iterator, Mapping
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from shortrates.models.base import Model, OneFactorModel
from shortrates.models.coefficients import AffineCoefficients, LinearSystem
from shortrates.models.contract.probing import Coefficients, ContractError, attempt, disagreement
from shortrates.numerics.checks import Array

STRUCTURES = ("linear_system", "linear_drift", "affine", "log_dynamics", "independent_parts")

#: The drifts, covariances and short rate that a method implies at the trial states, or None where it is silent.
Implied = tuple[Array, Array | None, Array | None]


def _require_arrays(method: str, arrays: Mapping[str, tuple[Any, int]], size: int) -> None:
    for name, (value, axes) in arrays.items():
        if not isinstance(value, np.ndarray) or value.shape != (size,) * axes:
            got = f"has shape {value.shape}" if isinstance(value, np.ndarray) else f"is {reprlib.repr(value)}"
            raise ContractError(
                f"In {method}(), {name} must be a numpy array of shape {(size,) * axes}, but {got}."
            )


def _require_record(method: str, given: Any, kind: type, size: int, **axes: int) -> None:
    if not isinstance(given, kind):
        raise ContractError(
            f"{method}() must return sr.{kind.__name__} or None, but returned {reprlib.repr(given)}."
        )
    axes |= {"intercept": 1, "slope": 2, "weights": 1}
    _require_arrays(method, {name: (getattr(given, name), count) for name, count in axes.items()}, size)


def _require_tuple(method: str, given: Any, length: int, content: str) -> None:
    if not isinstance(given, tuple | list) or len(given) != length:
        raise ContractError(f"{method}() must return {content} or None, but returned {reprlib.repr(given)}.")


def _implied(method: str, given: Any, x: Array) -> Implied:
    size = len(x)
    if method == "linear_drift":
        _require_tuple(method, given, 2, "(intercept, slope)")
        _require_arrays(method, {"intercept": (given[0], 1), "slope": (given[1], 2)}, size)
        return given[0][:, None] + given[1] @ x, None, None
    if method == "log_dynamics":
        _require_tuple(method, given, 3, "three numbers (a, b, sigma)")
        a, b, sigma = given
        return x * (a + b * np.log(x) + sigma**2 / 2), (sigma * x[None]) ** 2, None
    if method == "independent_parts":
        content = f"a tuple of {size} OneFactorModel, one for each variable,"
        _require_tuple(method, given, size, content)
        if not all(isinstance(part, OneFactorModel) for part in given):
            raise ContractError(f"{method}() must return {content} but returned {reprlib.repr(given)}.")
        drifts = np.array([part.drift(row) + 0 * row for part, row in zip(given, x, strict=True)])
        variances = np.array([part.variance(row) + 0 * row for part, row in zip(given, x, strict=True)])
        return drifts, np.eye(size)[..., None] * variances, x.sum(axis=0)
    if method == "affine":
        _require_record(method, given, AffineCoefficients, size, covariance=2, covariance_slopes=3)
        covariances = given.covariance[..., None] + np.einsum("kij,kn->ijn", given.covariance_slopes, x)
    else:
        _require_record(method, given, LinearSystem, size, sigma=1, gamma=1, correlation=2)
        volatilities = given.sigma[:, None] * x ** given.gamma[:, None]
        covariances = given.correlation[..., None] * volatilities[:, None] * volatilities[None]
    return given.intercept[:, None] + given.slope @ x, covariances, given.offset + given.weights @ x


def _comparisons(model: Model, found: Coefficients, implied: Implied) -> Iterator[tuple[str, Array, Array]]:
    names, (drifts, covariances, rate) = [each.name for each in model.variables], implied
    for i, name in enumerate(names):
        yield f"the drift of {name}", drifts[i], found.drifts[i]
    if covariances is not None:
        actual = found.covariances(model.correlation_matrix())
        for i, j in combinations_with_replacement(range(len(names)), 2):
            what = f"the variance of {names[i]}" if i == j else f"the covariance of {names[i]} and {names[j]}"
            yield what, covariances[i, j], actual[i, j]
            yield what, covariances[j, i], actual[j, i]
    if rate is not None:
        yield "the short rate", rate, found.short_rate


def _problem(model: Model, method: str, found: Coefficients) -> str | None:
    given = attempt(f"{method}()", getattr(model, method))
    if given is None:
        return None
    if model.time_dependent:
        return f"{method}() must return None, because time_dependent is true and closed forms assume constant coefficients."
    for what, claimed, actual in _comparisons(model, found, _implied(method, given, found.states)):
        if clash := disagreement(model, found.states, claimed, actual):
            return (
                f"{method}() implies that {what} is {clash[0]} at {clash[2]}, but the model's own equation gives "
                f"{clash[1]}. Closed forms and simulation would describe different models. Correct one of the "
                f"two, or let {method}() return None."
            )
    return None


def structure_problems(model: Model, found: Coefficients) -> Iterator[str]:
    if isinstance(model, OneFactorModel):
        r, variance = found.states[0], found.volatilities[0] ** 2
        if clash := disagreement(
            model, found.states, attempt("variance", lambda: model.variance(r)), variance
        ):
            yield f"variance gives {clash[0]} at {clash[2]}, but the squared volatility is {clash[1]}. Correct it."
        if disagreement(model, found.states, r, found.short_rate):
            yield "The variable of a OneFactorModel must be the short rate itself. Otherwise subclass sr.Model."
    system_is_wrong = False
    for method in (
        name for name in STRUCTURES if name != "log_dynamics" or isinstance(model, OneFactorModel)
    ):
        # By default these two come from linear_system, whose fault needs telling only once.
        is_derived = method in ("linear_drift", "affine") and getattr(type(model), method) is getattr(
            Model, method
        )
        if not (system_is_wrong and is_derived) and (problem := _problem(model, method, found)):
            system_is_wrong |= method == "linear_system"
            yield problem


def _is_affine(found: Coefficients, values: Array) -> bool:
    """Whether a constant plus a linear function of the state fits every row of ``values`` to round-off."""
    x = found.states - found.states[:, :1]
    design = np.vstack([np.ones(x.shape[1]), x / np.abs(x).max(axis=1, keepdims=True)]).T
    rows = values.reshape(-1, x.shape[1]).T
    residuals = rows - design @ np.linalg.lstsq(design, rows)[0]
    return bool((np.abs(residuals) <= 1e-10 * np.abs(rows).max(axis=0)).all())


def structure_advice(model: Model, found: Coefficients) -> Iterator[str]:
    """Name an optional method only if the model has the form that it asks for."""
    if model.time_dependent:
        return
    if _is_affine(found, found.drifts) and _is_affine(found, found.short_rate):
        if model.affine() is None and _is_affine(found, found.covariances(model.correlation_matrix())):
            yield (
                "The drifts and covariances appear to be affine in the state. Define affine(), returning "
                "sr.AffineCoefficients, to get exact bond prices."
            )
        elif model.affine() is None and model.linear_drift() is None:
            yield (
                "The drifts appear to be linear in the state. If each volatility is a power of its own variable, "
                "define linear_system(), returning sr.LinearSystem, to get the Vasicek-based approximation."
            )
    if isinstance(model, OneFactorModel) and model.log_dynamics() is None and (found.states > 0).all():
        relative, logs = found.volatilities / found.states, found._replace(states=np.log(found.states))
        if np.ptp(relative) < 1e-10 * np.abs(relative).max() and _is_affine(
            logs, found.drifts / found.states
        ):
            yield "ln r appears to be Gaussian. Define log_dynamics() to get exact simulation and likelihoods."
