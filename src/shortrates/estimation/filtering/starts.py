"""Starting values for a model that a command or a config gives by name."""

from collections.abc import Mapping, Sequence
from typing import Any

from shortrates.models.base import Model
from shortrates.models.choices import MODEL_CLASSES, RESTRICTIONS, known_name
from shortrates.models.named import named_model

_CONVERGING = {"a1": 0, "a2": -1, "a3": 1, "b1": 0.01, "b2": -0.3, "sigma_d": 0.01, "gamma_d": 0}
_USUAL: dict[str, dict[str, Any]] = {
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


def named_start(name: str, given: Mapping[str, Any], fixed: Sequence[str]) -> tuple[Model, list[str]]:
    """The model, with usual values where none is given, and all that must be held: a restriction stays one."""
    known = known_name(name) or ""
    held = {} if known in MODEL_CLASSES else RESTRICTIONS.get(known.replace("-", "_"), ("", {}))[1]
    usual = {
        key: value for key, value in _USUAL.get("ckls" if held else known, {}).items() if key not in held
    }
    if unset := [key for key in fixed if key in usual and key not in given]:
        raise ValueError(
            f"{unset[0]} is to be fixed, but has no value; give one, as in {unset[0]}={usual[unset[0]]}"
        )
    for key, gamma in {**given, **held}.items():
        if key.startswith("gamma") and (sigma := key.replace("gamma", "sigma")) in usual:
            usual[sigma] = _USUAL_VOLATILITY / _USUAL_RATE**gamma
    return named_model(name, usual | dict(given)), [*fixed, *held]
