"""Models as plain JSON values and back. Reading one runs no code but the classes already defined."""

from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

import shortrates
from shortrates.models.base import Model


def model_record(model: Any) -> dict[str, Any]:
    """The class's name and its fields. A function becomes a mark that `model_from_record` refuses by name."""
    parameters = {field.name: _plain(getattr(model, field.name)) for field in fields(model) if field.init}
    return {"type": type(model).__name__, "parameters": parameters}


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return model_record(value)
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, tuple | list):
        return [_plain(entry) for entry in value]
    return {"function": getattr(value, "__name__", "unnamed")} if callable(value) else value


def model_from_record(record: dict[str, Any]) -> Any:
    kind = _class_named(record["type"])
    return kind(**{name: _revived(name, value) for name, value in record["parameters"].items()})


class UnknownModelError(ValueError):
    """A record is sound, but its model needs code that this process lacks."""


def _revived(name: str, value: Any) -> Any:
    if isinstance(value, list):
        return tuple(_revived(name, entry) for entry in value)
    if not isinstance(value, dict):
        return value
    if "function" in value:
        raise UnknownModelError(
            f"its {name} is a Python function, which a file cannot hold; "
            "in Python, pass load_fit a model of the same form as like="
        )
    return model_from_record(value)


def _class_named(name: str) -> Any:
    public = getattr(shortrates, name) if name in dir(shortrates) else None
    if isinstance(public, type) and is_dataclass(public):
        return public
    waiting, found = Model.__subclasses__(), None
    while waiting:
        kind = waiting.pop(0)
        waiting += kind.__subclasses__()
        found = kind if kind.__name__ == name else found  # the last, if a notebook defined it twice
    if found is None:
        raise UnknownModelError(
            f"its model {name} is not one of shortrates' own; in Python, define that class before load_fit"
        )
    return found
