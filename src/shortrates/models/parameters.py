"""A model's parameters as one flat list of named numbers, read from its dataclass fields.

A number keeps its field's name. The entries of a sequence are ``sigma_1``, ``sigma_2``, …, and those above a
correlation matrix's diagonal ``correlation_12``, …. A model inside another lends its names, with its number if
it is one of several (``kappa_2``), and with the field's name where they would clash (``european_sigma``).
A model whose numbers are no fields supplies ``own_parameters()`` and ``with_own_parameters(values)``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from numbers import Real
from typing import Any, NamedTuple, TypeVar

from shortrates.models.roles import Bounds as Bounds
from shortrates.models.roles import Role, field_bounds, field_role, is_correlation_matrix

T = TypeVar("T")


class Parameter(NamedTuple):
    name: str
    value: float
    bounds: Bounds
    #: The field, then the indices and fields below it.
    path: tuple[str | int, ...]
    role: Role = "other"


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _within(owner: Any, name: str) -> Iterator[Parameter]:
    value, bounds, role = getattr(owner, name), field_bounds(owner, name), field_role(owner, name)
    if _is_number(value):
        yield Parameter(name, float(value), bounds, (name,), role)
    elif is_dataclass(value):
        yield from (inner._replace(path=(name, *inner.path)) for inner in list_parameters(value))
    elif isinstance(value, tuple | list):
        for i, entry in enumerate(value):
            if _is_number(entry):
                yield Parameter(f"{name}_{i + 1}", float(entry), bounds, (name, i), role)
            elif is_dataclass(entry):
                for inner in list_parameters(entry):
                    yield inner._replace(name=f"{inner.name}_{i + 1}", path=(name, i, *inner.path))
            elif isinstance(entry, tuple | list):
                for j in range(i + 1 if is_correlation_matrix(owner, name) else 0, len(entry)):
                    yield Parameter(f"{name}_{i + 1}{j + 1}", float(entry[j]), bounds, (name, i, j), role)


def list_parameters(owner: Any) -> list[Parameter]:
    if hasattr(owner, "own_parameters"):
        return owner.own_parameters()
    skipped = getattr(owner, "settings", ())
    names = [field.name for field in fields(owner) if field.init and field.name not in skipped]
    found = [parameter for name in names for parameter in _within(owner, name)]
    taken = [parameter.name for parameter in found]
    return [
        each._replace(name=f"{each.path[0]}_{each.name}")
        if taken.count(each.name) > 1 and each.path != (each.name,)
        else each
        for each in found
    ]


def _is_plain_field(owner: Any, name: str) -> bool:
    field = owner.__dataclass_fields__.get(name)
    is_given = field is not None and field.init and not hasattr(owner, "own_parameters")
    return is_given and type(vars(owner).get(name)) is float and name not in getattr(owner, "settings", ())


def with_parameters(owner: T, values: Mapping[str, float]) -> T:
    # The usual case, in the inner loop of every search.
    if values and all(_is_plain_field(owner, name) for name in values):
        return replace(owner, **values)  # type: ignore[type-var]
    return parameter_setter(owner)(values)


def parameter_setter(owner: T) -> Callable[[Mapping[str, float]], T]:
    """`with_parameters` for many calls, which lists the parameters only once."""
    paths = {parameter.name: parameter.path for parameter in list_parameters(owner)}

    def changed(values: Mapping[str, float]) -> T:
        if unknown := [name for name in values if name not in paths]:
            raise ValueError(
                f"{type(owner).__name__} has no parameter {', '.join(unknown)}; it has {', '.join(paths) or 'none'}"
            )
        return _changed(owner, {paths[name]: value for name, value in values.items()})

    return changed


def _changed(item: Any, changes: Mapping[tuple[Any, ...], float]) -> Any:
    """Every level is rebuilt once, so that its checks see all the new values together."""
    if () in changes:
        return changes[()]
    if not changes:
        return item
    if hasattr(item, "with_own_parameters"):
        return item.with_own_parameters({name: value for (name,), value in changes.items()})
    below: dict[Any, dict[tuple[Any, ...], float]] = {}
    for path, value in changes.items():
        below.setdefault(path[0], {})[path[1:]] = value
        if (
            len(path) == 3
            and all(isinstance(i, int) for i in path[1:])
            and is_correlation_matrix(item, path[0])
        ):
            below[path[0]][path[2], path[1]] = value
    if isinstance(item, tuple | list):
        return tuple(_changed(entry, below.get(i, {})) for i, entry in enumerate(item))
    return replace(item, **{name: _changed(getattr(item, name), inner) for name, inner in below.items()})
