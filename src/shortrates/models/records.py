"""Models as plain JSON values and back. Reading one runs no code but the classes already defined."""

import sys
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

import shortrates
from shortrates.models.base import Model


def model_record(model: Any) -> dict[str, Any]:
    """The class's name and its fields. A function becomes a mark that `model_from_record` refuses by name."""
    parameters = {field.name: _plain(getattr(model, field.name)) for field in fields(model) if field.init}
    record = {"type": type(model).__name__, "parameters": parameters}
    if _is_shipped(type(model)):
        return record
    # It tells a user's class from a shipped one of the same name, and the reader what to supply. It is never imported.
    return record | {"defined_in": _home(type(model))}


def sampled_dynamics(model: Model, state: Any) -> list[float]:
    """The drifts, volatilities, short rate and correlations just above ``state``. They show an edit of the class."""
    states = tuple(value + np.array([0.007, 0.031]) for value in np.atleast_1d(state))
    with np.errstate(all="ignore"):
        parts = (*model.drifts(states), *model.volatilities(states), model.short_rate(states))
    return np.nan_to_num(np.hstack([*parts, np.ravel(model.correlation_matrix())])).tolist()


def is_users(model: Any) -> bool:
    """Whether the model, or one inside it, is of a user's class."""
    if isinstance(model, tuple | list):
        return any(map(is_users, model))
    inner = [getattr(model, field.name) for field in fields(model)] if is_dataclass(model) else None
    return inner is not None and (not _is_shipped(type(model)) or is_users(inner))


def _home(kind: type) -> str:
    file = getattr(sys.modules.get(kind.__module__), "__file__", None)
    return Path(file).name if file else kind.__module__


def _is_shipped(kind: type) -> bool:
    return kind.__module__.startswith("shortrates.")


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return model_record(value)
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, tuple | list):
        return [_plain(entry) for entry in value]
    return {"function": getattr(value, "__name__", "unnamed")} if callable(value) else value


def model_from_record(record: dict[str, Any], supplied: Sequence[type] = ()) -> Any:
    """A user's class is sought among those ``supplied``, and then among all that are defined."""
    kind = _class_named(record["type"], record.get("defined_in"), supplied)
    return kind(**{name: _revived(name, value, supplied) for name, value in record["parameters"].items()})


class UnknownModelError(ValueError):
    """A record is sound, but its model needs code that this process lacks."""


def _revived(name: str, value: Any, supplied: Sequence[type]) -> Any:
    if isinstance(value, list):
        return tuple(_revived(name, entry, supplied) for entry in value)
    if not isinstance(value, dict):
        return value
    if "function" in value:
        raise UnknownModelError(
            f"its {name} is a Python function, which a file cannot hold; "
            "in Python, pass load_fit a model of the same form as like="
        )
    return model_from_record(value, supplied)


def _class_named(name: str, defined_in: str | None, supplied: Sequence[type]) -> Any:
    public = getattr(shortrates, name) if name in dir(shortrates) and not defined_in else None
    if isinstance(public, type) and is_dataclass(public):
        return public
    waiting, defined = Model.__subclasses__(), []
    while waiting:
        kind = waiting.pop(0)
        waiting += kind.__subclasses__()
        defined.append(kind)
    defined.sort(key=lambda kind: kind.__name__ == name and _home(kind) == defined_in)
    # That of the same file if there is one, and the last if a notebook defined it twice.
    for kind in (*supplied, *reversed(defined)):
        if kind.__name__ == name and not (defined_in and _is_shipped(kind)):
            return kind
    file = defined_in if str(defined_in).endswith(".py") else "FILE.py"
    raise UnknownModelError(
        f"its model {name} is not one of shortrates' own, and a saved fit loads no code. Supply the class with "
        f"--models {file}; in Python, define that class before load_fit, or give its file as the argument models"
    )
