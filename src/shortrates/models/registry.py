"""Models by name: their classes, the starting values of a fit, and a user's ``FILE.py:Class``.

The names themselves are in `choices`, which the command line can import without numpy.
"""

import dataclasses
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

import shortrates
from shortrates.models.base import Model
from shortrates.models.choices import (
    MODEL_CLASSES,
    MODEL_NAMES,
    OWN_FORMS,
    RESTRICTIONS,
    SERIES_MODELS,
    known_name,
    own_name,
)
from shortrates.models.ckls import SPECIAL_CASES
from shortrates.models.loading import own_class, try_dynamics
from shortrates.models.shifted import Shifted

#: The models of the survey's Table 2.
CKLS_FAMILY = ("ckls", *RESTRICTIONS)

_CONVERGING = {"a1": 0, "a2": -1, "a3": 1, "b1": 0.01, "b2": -0.3, "sigma_d": 0.01, "gamma_d": 0}
#: Where a fit to curves or to a series starts. A restriction of CKLS takes the values of CKLS.
_STARTS: dict[str, dict[str, Any]] = {
    "vasicek": {"kappa": 0.3, "theta": 0.04, "sigma": 0.01},
    "cir": {"kappa": 0.3, "theta": 0.04, "sigma": 0.05},
    "ckls": {"alpha": 0.012, "beta": -0.3, "sigma": 0.05, "gamma": 0.5},
    "dothan": {"mu": 0, "sigma": 0.2},
    "black-karasinski": {"kappa": 0.2, "theta": -3.2, "sigma": 0.3},
    "ait-sahalia": {
        "alpha_minus1": 1e-5,
        "alpha0": 0.01,
        "alpha1": -0.2,
        "alpha2": -1,
        "sigma": 0.2,
        "gamma": 1,
    },
    "fong-vasicek": {
        "kappa1": 0.4,
        "theta1": 0.04,
        "kappa2": 0.2,
        "theta2": 1e-4,
        "v": 0.005,
        "lambda1": -20,
    },
    "convergence": _CONVERGING | {"sigma_e": 0.01, "gamma_e": 0},
    "three-factor-convergence": _CONVERGING
    | {"a4": 1, "c1": 0, "c2": -2, "sigma_1": 0.01, "sigma_2": 0.01, "gamma_1": 0, "gamma_2": 0},
    "babbs-nowman": {"mu": 0.04, "xi": (-1, -0.1), "sigma": 0.01},
    "gaussian-factors": {"kappa": (1, 0.1), "alpha": 0.004, "sigma": 0.01},
}
_USUAL_RATE, _USUAL_VOLATILITY = 0.04, 0.01
#: Parameters of the classes Vasicek, CIR and Dothan that the restrictions of CKLS with those names lack.
_OF_CLASSES = {"kappa", "theta", "mu", "market_price_of_risk"}


def named_model(name: str, parameters: Mapping[str, Any]) -> Model:
    """A name that has a class takes that class's parameters, and a restriction of CKLS its free ones.

    Any of them takes ``shift`` too.
    """
    return _built(name, parameters, "")


def stand_ins(name: str, given: Collection[str]) -> dict[str, Any]:
    """A usual value for each parameter that the named model requires and that is not ``given``."""
    usual, required = _STARTS.get(known_name(name) or "", {}), _form(name)[2]
    return {
        key: usual.get(key, _USUAL_RATE) for key, needed in required.items() if needed and key not in given
    }


def _form(name: str) -> tuple[str, Callable[..., Model], dict[str, bool]]:
    """The title, the constructor, and whether each of its arguments is required."""
    if own := own_name(name):
        kind = own_class(own)
    elif (known := known_name(name)) in MODEL_CLASSES:
        kind = getattr(shortrates, MODEL_CLASSES[known])
    elif known:
        case = SPECIAL_CASES[known.replace("-", "_")]
        return case.title, case, dict.fromkeys(case.free, True)
    else:
        raise ValueError(f"the model {name!r} is unknown; use one of {', '.join(MODEL_NAMES)}, {OWN_FORMS}")
    required = {
        field.name: field.default is dataclasses.MISSING and field.default_factory is dataclasses.MISSING
        for field in dataclasses.fields(kind)
        if field.init
    }
    return kind.__name__, kind, required


def _built(name: str, parameters: Mapping[str, Any], advice: str) -> Model:
    title, build, required = _form(name)
    faults = [f"{key} is unknown" for key in parameters if key not in (*required, "shift")]
    faults += [f"{key} is missing" for key, needed in required.items() if needed and key not in parameters]
    if faults:
        usage = [
            f"{key}=X" if needed else f"[{key}=X]" for key, needed in ({**required, "shift": False}).items()
        ]
        raise ValueError(f"{', '.join(faults)}; {title} takes {' '.join(usage)}{advice}")
    values = {key: tuple(each) if isinstance(each, list) else each for key, each in parameters.items()}
    model = build(**{key: value for key, value in values.items() if key in required})
    if own_name(name):
        try_dynamics(model)
    return model if "shift" in required else _shifted(model, parameters)


def with_changes(model: Model, parameters: Mapping[str, Any]) -> Model:
    """`Model.with_parameters`, where ``shift`` shifts a model that has none."""
    if "shift" in model.parameter_values():
        return model.with_parameters(**parameters)
    unshifted = {key: value for key, value in parameters.items() if key != "shift"}
    return _shifted(model.with_parameters(**unshifted), parameters)


def _shifted(model: Model, parameters: Mapping[str, Any]) -> Model:
    return Shifted(model=model, shift=parameters["shift"]) if "shift" in parameters else model


def _usual(known: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Starting values. With a given γ, σ is such that σ r^γ is a usual volatility at a usual rate."""
    usual = dict(_STARTS.get(known, {}))
    for key, gamma in given.items():
        if key.startswith("gamma") and (sigma := key.replace("gamma", "sigma")) in usual:
            usual[sigma] = _USUAL_VOLATILITY / _USUAL_RATE**gamma
    return usual


def named_start(name: str, given: Mapping[str, Any], fixed: Iterable[str]) -> tuple[Model, list[str]]:
    """The model from which a fit starts, and all that must be held: a restriction stays one.

    Values that are not ``given`` are the usual ones, or for a user's class the defaults of its fields.
    """
    fixed = list(fixed)
    if own_name(name):
        advice = ". A fit needs a starting value for each: give it by name, or as a default in the class"
        return _built(name, given, advice), fixed
    known = known_name(name) or ""
    held = {} if known in MODEL_CLASSES else RESTRICTIONS.get(known.replace("-", "_"), ("", {}))[1]
    usual = _usual("ckls" if held else known, {**given, **held})
    usual = {key: value for key, value in usual.items() if key not in held}
    if unset := [key for key in fixed if key in usual and key not in given]:
        raise ValueError(
            f"{unset[0]} is to be fixed, but has no value; give one, as in {unset[0]}={usual[unset[0]]}"
        )
    return named_model(name, usual | dict(given)), [*fixed, *held]


def resolved(
    model: Any, fixed: Any = (), start: Mapping[str, float] | None = None, mentioned: Collection[str] = ()
) -> tuple[Any, Any]:
    """For a fit to one series: a name as its model, and all that is then fixed. A model stays.

    A special case of CKLS has α and β, unless ``fixed``, ``start`` or ``mentioned`` names κ, θ or μ.
    Either of the first two may give a ``shift``.
    """
    if not isinstance(model, str) and not start and not (isinstance(fixed, Mapping) and "shift" in fixed):
        return model, fixed
    names = (fixed,) if isinstance(fixed, str) else tuple(fixed)
    values = {**(start or {}), **(fixed if isinstance(fixed, Mapping) else {})}
    if not isinstance(model, str):
        return with_changes(model, values), tuple(dict.fromkeys(names))
    if own_name(model):
        return named_start(model, values, names)[0], tuple(dict.fromkeys(names))
    known = known_name(model) or model
    if (name := known.replace("-", "_")) not in SERIES_MODELS:
        raise ValueError(f"model must be one of {', '.join(SERIES_MODELS)}, {OWN_FORMS}; got {model!r}")
    if unvalued := [key for key in names if key not in values]:
        raise ValueError(
            f"the name {model!r} gives no value to hold {unvalued[0]} at; give one, as in {unvalued[0]}=1.5"
        )
    held: dict[str, float] = {}
    if name in RESTRICTIONS and not (known in MODEL_CLASSES and {*values, *mentioned} & _OF_CLASSES):
        known, held = "ckls", RESTRICTIONS[name][1]
    if clash := [key for key in held if values.get(key, held[key]) != held[key]]:
        raise ValueError(f"the {name} model has {clash[0]} = {held[clash[0]]:g}; use ckls for another value")
    usual = named_model(known, _usual(known, held | values))
    return with_changes(usual, held | values), tuple(dict.fromkeys([*held, *names]))
