"""The parameters of a model stated as functions: those of their arguments that default to a number."""

import inspect
from collections.abc import Callable, Mapping
from functools import partial
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from shortrates.models.roles import ROLE_BOUNDS, Bounds, Role, is_role, role_from_name
from shortrates.numerics.checks import number


class Keyword(NamedTuple):
    name: str
    value: float
    bounds: Bounds
    #: The names of the functions that take it, what they call it, and their own value for it.
    functions: tuple[str, ...]
    argument: str
    default: float
    role: Role

    def at(self, value: float) -> "Keyword":
        return self._replace(value=number(self.name, value, *self.bounds))


def keywords_of(
    functions: Mapping[str, Callable[..., Any]], bounds: Mapping[str, Bounds], roles: Mapping[str, Role]
) -> tuple[Keyword, ...]:
    """Functions share an argument of one name and default. With two defaults it is ``drift_a`` and ``volatility_a``."""
    if not isinstance(roles, Mapping) or not all(map(is_role, roles.values())):
        raise ValueError(f"roles must map each name to one of {', '.join(ROLE_BOUNDS)}; got {roles!r}")
    users: dict[tuple[str, float], list[str]] = {}
    for name, function in functions.items():
        for pair in _defaults(function).items():
            users.setdefault(pair, []).append(name)
    arguments, found = [argument for argument, _ in users], []
    for (argument, default), names in users.items():
        name = argument if arguments.count(argument) == 1 else f"{names[0]}_{argument}"
        ends = _ends(name, bounds, ROLE_BOUNDS[roles.get(name, "other")])
        role = roles.get(name, "other") if roles else role_from_name(name, ends)
        found.append(Keyword(name, default, ends, tuple(names), argument, default, role).at(default))
    known = [each.name for each in found]
    for option, given in (("bounds", bounds), ("roles", roles)):
        if unknown := [name for name in given if name not in known]:
            raise ValueError(
                f"{option} names {unknown[0]}, but the functions' parameters are {', '.join(known) or 'none'}"
            )
    return tuple(found)


def _ends(name: str, bounds: Mapping[str, Bounds], default: Bounds) -> Bounds:
    try:
        low, high = map(float, bounds.get(name, default))
    except (AttributeError, TypeError, ValueError):
        low = high = np.nan
    if not low < high:
        raise ValueError(
            f"bounds must map a name to (low, high), as in {{{name!r}: (0, np.inf)}}; got {bounds!r}"
        )
    return low, high


def _defaults(function: Callable[..., Any]) -> dict[str, float]:
    # The options of a callable object, such as a spline's order of derivative, are no parameters.
    if not inspect.isfunction(function.func if isinstance(function, partial) else function):
        return {}
    _, *arguments = inspect.signature(function).parameters.values()
    return {
        each.name: float(each.default)
        for each in arguments
        if each.kind != each.POSITIONAL_ONLY
        and each.name not in ("t", "time")
        and isinstance(each.default, Real)
        and not isinstance(each.default, bool)
        and np.isfinite(float(each.default))
    }
