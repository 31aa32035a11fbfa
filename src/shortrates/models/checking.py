"""Try a model against what the pricing, simulation and estimation methods expect of it."""

import reprlib
import textwrap
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from shortrates.models.base import Model, as_state
from shortrates.models.contract import definition, dynamics, structure
from shortrates.models.contract.probing import ContractError, described, trial_states


@dataclass(frozen=True, repr=False)
class ModelReport:
    """What `check_model` found. Print it to read it. In an ``if`` or ``assert`` it stands for `passed`.

    Attributes
    ----------
    name : str
        The name of the model's class.
    problems : tuple of str
        What is wrong or missing, each with its remedy.
    advice : tuple of str
        Optional additions that would make more methods available. They do not fail the check.
    passed : bool
        True if there are no problems.

    Examples
    --------
    >>> import shortrates as sr
    >>> report = sr.check_model(sr.CIR(kappa=0.5, theta=0.04, sigma=0.1), 0.03)
    >>> report.passed, report.problems
    (True, ())
    """

    name: str
    problems: tuple[str, ...]
    advice: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return not self.problems

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        count = len(self.problems)
        verdict = f"has {count} problem{'s' * (count > 1)}:" if count else "passed every check."
        advice = ["Advice:", *map(_bullet, self.advice)] if self.advice else []
        return "\n".join([f"{self.name} {verdict}", *map(_bullet, self.problems), *advice])


def _bullet(text: str) -> str:
    return textwrap.fill(text, 100, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False)


def check_model(model: Any, state: Any = None) -> ModelReport:
    """Check that a model of your own is written as the library's methods expect. It never raises.

    The model is evaluated at ``state``, at 11 states around it, and at the edge of each variable's domain.
    The check covers the class and the signatures of its methods, the parameters and their roles, the shapes
    and finiteness of drifts and volatilities, the correlation matrix, the domains, and whether a one-factor
    model can be differentiated. It also compares `Model.affine`, `Model.linear_system`, `Model.linear_drift`,
    `Model.independent_parts` and `OneFactorModel.log_dynamics` with the drifts, volatilities and short rate.

    It cannot tell whether the equation is the one you meant, nor see a fault that appears only at other
    parameter values or distant states. Use non-zero values for correlations and prices of risk, since a zero
    hides the terms that it multiplies.

    Parameters
    ----------
    model : Model
        An instance, with typical parameter values.
    state : float or tuple of float
        A typical state: the short rate as a decimal, or one number for each of ``model.variables``.

    Returns
    -------
    ModelReport
        With ``passed``, ``problems`` and ``advice``. Some problems hide others, so check again after a repair.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.check_model(sr.Vasicek(kappa=0.5, theta=0.04, sigma=0.01), 0.03)
    Vasicek passed every check.
    >>> model = sr.CustomModel(drift=0.01, volatility=lambda r: 0.1 * r**0.5, domain="real")
    >>> print(sr.check_model(model, 0.03).problems[0])  # doctest: +ELLIPSIS
    r is declared "real", but volatility gives nan at r = -0.03. Declare it "nonnegative" or "positive", ...
    """
    check = _Check()
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        check.run(lambda: check.everything(model, state))
    name = (model if isinstance(model, type) else type(model)).__name__
    return ModelReport(name, tuple(dict.fromkeys(check.problems)), tuple(dict.fromkeys(check.advice)))


class _Check:
    def __init__(self) -> None:
        self.problems: list[str] = []
        self.advice: list[str] = []

    def run(self, find: Callable[..., Iterable[str] | None], *arguments: Any) -> bool:
        """Note the problems that ``find`` yields or raises, and say whether there were none."""
        before = len(self.problems)
        try:
            self.problems.extend(find(*arguments) or ())
        except ContractError as error:
            self.problems.append(str(error))
        except Exception as error:
            self.problems.append(f"Using the model failed with {described(error)}.")
        return len(self.problems) == before

    def everything(self, model: Any, state: Any) -> None:
        self._require_instance(model)
        self.run(definition.class_problems, type(model))
        if not (
            self.run(definition.signature_problems, model) and self.run(definition.variable_problems, model)
        ):
            return
        if self.run(definition.parameter_problems, model):
            self.advice += definition.parameter_advice(model)
        values = _one_state(model, state)
        self.run(dynamics.time_problems, model)
        if branches := model.branches():
            for _, branch in branches:
                self.everything(branch, state)
            return
        if reduction := model.reduction():
            inner = reduction.state(tuple(map(np.asarray, values)))
            if not self._inner(reduction.model, as_state(inner)):
                return
            # With a step of its own it is priced and simulated through the inner model, and may have no equation.
            if type(model).own_step is not Model.own_step and model.linear_drift() is None:
                return
        self._equation(model, values)

    def _require_instance(self, model: Any) -> None:
        if isinstance(model, type) and issubclass(model, Model):
            self.run(definition.class_problems, model)
            raise ContractError(
                f"{model.__name__} is a class. Pass an instance with typical parameter values, as in "
                f"check_model({model.__name__}(...), state)."
            )
        if not isinstance(model, Model):
            is_fit = isinstance(getattr(model, "model", None), Model)
            remedy = "Pass fit.model and fit.state" if is_fit else "Subclass sr.OneFactorModel or sr.Model"
            raise ContractError(f"{reprlib.repr(model)} is not a model. {remedy}.")

    def _equation(self, model: Model, state: tuple[float, ...]) -> None:
        is_correlation = self.run(dynamics.correlation_problems, model)
        found = dynamics.coefficients(model, trial_states(model, state))
        if not self.run(dynamics.value_problems, model, found):
            return
        self.run(dynamics.smoothness_problems, model, found)
        if is_correlation and self.run(structure.structure_problems, model, found):
            self.advice += structure.structure_advice(model, found)
            for part, value in zip(model.independent_parts() or (), state, strict=False):
                if part is not model:
                    self._inner(part, value)
        if model.reduction() is None:
            self.run(dynamics.domain_problems, model, found)

    def _inner(self, model: Model, state: Any) -> bool:
        report = check_model(model, state)
        self.problems += [f"In the inner {report.name}: {text}" for text in report.problems]
        self.advice += [f"In the inner {report.name}: {text}" for text in report.advice]
        return report.passed


def _one_state(model: Model, state: Any) -> tuple[float, ...]:
    names = ", ".join(variable.name for variable in model.variables)
    form = f"a tuple ({names})" if len(model.variables) > 1 else f"one number, {names}"
    if state is None:
        raise ContractError(f"The state is missing. Pass a typical one as the second argument: {form}.")
    try:
        return model.check_one_state(state)
    except (TypeError, ValueError) as error:
        raise ContractError(
            f"The state cannot be used (expected: {form}): {str(error).rstrip('.')}."
        ) from None
