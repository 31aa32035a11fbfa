"""A model from its name and its parameters."""

import dataclasses
from collections.abc import Mapping
from typing import Any

import shortrates
from shortrates.models.base import Model
from shortrates.models.choices import MODEL_CLASSES, MODEL_NAMES, known_name
from shortrates.models.ckls import SPECIAL_CASES
from shortrates.models.shifted import Shifted


def named_model(name: str, parameters: Mapping[str, Any]) -> Model:
    """A name that has a class takes that class's parameters, and a restriction of CKLS its free ones.

    Any of them takes ``shift`` too.
    """
    known = known_name(name)
    if known is None:
        raise ValueError(f"the model {name!r} is unknown; use one of {', '.join(MODEL_NAMES)}")
    if known in MODEL_CLASSES:
        title = MODEL_CLASSES[known]
        build = getattr(shortrates, title)
        required = {field.name: field.default is dataclasses.MISSING for field in dataclasses.fields(build)}
    else:
        build = SPECIAL_CASES[known.replace("-", "_")]
        title, required = build.title, dict.fromkeys(build.free, True)
    faults = [f"{key} is unknown" for key in parameters if key not in (*required, "shift")]
    faults += [f"{key} is missing" for key, needed in required.items() if needed and key not in parameters]
    if faults:
        usage = " ".join(f"{key}=X" if needed else f"[{key}=X]" for key, needed in required.items())
        raise ValueError(f"{', '.join(faults)}; {title} takes {usage} [shift=X]")
    return _shifted(build(**_unshifted(parameters)), parameters)


def with_changes(model: Model, parameters: Mapping[str, Any]) -> Model:
    """`Model.with_parameters`, where ``shift`` shifts a model that has none."""
    if "shift" in model.parameter_values():
        return model.with_parameters(**parameters)
    return _shifted(model.with_parameters(**_unshifted(parameters)), parameters)


def _unshifted(parameters: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in parameters.items() if key != "shift"}


def _shifted(model: Model, parameters: Mapping[str, Any]) -> Model:
    return Shifted(model=model, shift=parameters["shift"]) if "shift" in parameters else model
