"""Checks of how a model is written: its class, its methods' signatures, its variables and its parameters."""

import inspect
import reprlib
from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import get_args

from shortrates.models.base import Domain, Model, OneFactorModel, Variable
from shortrates.models.contract.probing import attempt
from shortrates.models.parameters import list_parameters
from shortrates.models.roles import ROLE_BOUNDS, declared_roles, is_role

_DECORATOR = "@dataclass(frozen=True, kw_only=True)"


def class_problems(cls: type[Model]) -> Iterator[str]:
    if missing := sorted(cls.__abstractmethods__):
        yield f"{cls.__name__} lacks {', '.join(missing)}. help(sr.Model) and help(sr.OneFactorModel) describe them."
    for base in cls.__mro__:
        if (
            not issubclass(base, Model)
            or "__dataclass_fields__" in vars(base)
            or hasattr(cls, "own_parameters")
        ):
            continue
        annotated = inspect.get_annotations(base)
        if "__init__" in vars(base) or any("ClassVar" not in str(kind) for kind in annotated.values()):
            yield (
                f"{base.__name__} is not a dataclass, so estimators cannot see its parameters. Put {_DECORATOR} "
                "above the class, list each parameter as in `kappa: float`, and write no __init__."
            )


def signature_problems(model: Model) -> Iterator[str]:
    """Each member must be a method or a property as in the base class, and take the same arguments."""
    bases = (Model, OneFactorModel) if isinstance(model, OneFactorModel) else (Model,)
    members = {name: each for base in bases for name, each in vars(base).items() if not name.startswith("_")}
    for name, expected in members.items():
        if isinstance(expected, property):
            if callable(attempt(name, lambda: getattr(model, name))):  # noqa: B023
                yield f"{name} is a method, but must be an attribute. Put @property above it."
        elif inspect.isfunction(expected):
            parameters = inspect.signature(expected).parameters.values()
            names = [each.name for each in parameters if each.kind == each.POSITIONAL_OR_KEYWORD]
            wanted, method = f"{name}({', '.join(names)})", getattr(model, name)
            if not callable(method):
                yield (
                    f"{name} must be a method, {wanted}, but is {reprlib.repr(method)}. Remove any @property "
                    "above it, or rename the parameter that hides it."
                )
                continue
            try:
                inspect.signature(method).bind(*names[1:])
            except TypeError:
                yield f"{name} has the wrong arguments. Define it as {wanted}, and read the parameters from self."
            except ValueError:  # compiled functions may have no signature
                pass


def variable_problems(model: Model) -> Iterator[str]:
    variables, domains = model.variables, get_args(Domain)
    if not (
        isinstance(variables, tuple | list) and variables and all(isinstance(x, Variable) for x in variables)
    ):
        yield (
            f"variables must be a tuple of sr.Variable, but is {variables!r:.100}. "
            'For one variable write (sr.Variable("r", "real"),), with the comma.'
        )
        return
    for each in variables:
        if each.domain not in domains:
            yield f"The domain of {each.name} is {each.domain!r}. Choose one of {', '.join(domains)}."
    if len({each.name for each in variables}) < len(variables):
        yield "Two variables have the same name. Give each its own."
    if isinstance(model, OneFactorModel) and len(variables) > 1:
        yield f"A OneFactorModel has one variable, not {len(variables)}. For several, subclass sr.Model."


def parameter_problems(model: Model) -> Iterator[str]:
    cls, names = type(model), [field.name for field in fields(model)]
    roles = vars(cls).get("roles")
    for name, role in roles.items() if isinstance(roles, Mapping) else ():
        if name in names and not is_role(role):
            yield f"The role of {name} is {role!r}. Choose one of {', '.join(ROLE_BOUNDS)}."
        elif name not in names and is_role(role):
            yield f"roles names {name!r}, which is not a field. The fields are {', '.join(names) or 'none'}."
    parameters = attempt("Listing the parameters", lambda: list_parameters(model))
    for name, value, (low, high), *_ in parameters:
        if not low <= value <= high:
            yield (
                f"{name} is {value:g}, outside its bounds [{low:g}, {high:g}]. Change the value or the role. "
                "A __post_init__ of your own must call super().__post_init__(), which checks the bounds."
            )
            return
    values = {each.name: each.value for each in parameters}
    remedy = "Estimators rebuild the model from its fields, so __post_init__ must accept them and keep their values."
    again = attempt("with_parameters", lambda: model.with_parameters(**values).parameter_values(), remedy)
    if changed := [name for name in values if again.get(name) != values[name]]:
        yield f"Rebuilding the model from its own parameters changed {', '.join(changed)}. {remedy}"


def parameter_advice(model: Model) -> Iterator[str]:
    parameters, is_custom = list_parameters(model), hasattr(model, "own_parameters")
    if not parameters:
        how = "as an argument with a default" if is_custom else "as a field, such as `kappa: float`"
        yield f"The model has no parameters, so there is nothing to estimate. State each {how}."
    declared = vars(model).get("roles", ()) if is_custom else declared_roles(type(model))
    # The parameters of a model inside this one have a longer path of names, and that model's roles.
    own = [each.path[0] for each in parameters if not any(isinstance(key, str) for key in each.path[1:])]
    if undeclared := [str(name) for name in dict.fromkeys(own) if name not in declared]:
        yield (
            f"No role is declared for {', '.join(undeclared)}. Roles keep estimates within their bounds. "
            f'Set roles = {{"{undeclared[0]}": ROLE, ...}}, where ROLE is one of {", ".join(ROLE_BOUNDS)}.'
        )
