"""Models by name, for callers that have no starting values."""

from collections.abc import Collection, Mapping
from typing import Any

from shortrates.estimation.core.coordinates import Fixed
from shortrates.estimation.series.choices import MODELS
from shortrates.models.base import Model
from shortrates.models.choices import known_name
from shortrates.models.ckls import CIR, CKLS, SPECIAL_CASES, Dothan, Vasicek
from shortrates.models.named import with_changes
from shortrates.models.nonlinear import AitSahalia, BlackKarasinski
from shortrates.numerics.checks import choice

#: The models of the survey's Table 2.
CKLS_FAMILY = ("ckls", *SPECIAL_CASES)
_STARTS: dict[str, Model] = {
    "ckls": CKLS(alpha=0.01, beta=-0.2, sigma=0.1, gamma=0.75),
    "black_karasinski": BlackKarasinski(kappa=0.2, theta=-3, sigma=0.3),
    "ait_sahalia": AitSahalia(
        alpha_minus1=1e-5, alpha0=0.01, alpha1=-0.2, alpha2=-0.1, sigma=0.1, gamma=0.75
    ),
}
#: The same names as classes, for a caller who speaks of their parameters.
_CLASSES: dict[str, Model] = {
    "vasicek": Vasicek(kappa=0.2, theta=0.05, sigma=0.01),
    "cir": CIR(kappa=0.2, theta=0.05, sigma=0.1),
    "dothan": Dothan(mu=0, sigma=0.3),
}


def resolved(
    model: Any, fixed: Fixed = (), start: Mapping[str, float] | None = None, mentioned: Collection[str] = ()
) -> tuple[Any, Fixed]:
    """A name as its model, and all that is then fixed. A model stays.

    A special case of CKLS has α and β, unless ``fixed``, ``start`` or ``mentioned`` names κ, θ or μ.
    Either of the first two may give a ``shift``.
    """
    if not isinstance(model, str) and not start and not (isinstance(fixed, Mapping) and "shift" in fixed):
        return model, fixed
    names, held = (fixed,) if isinstance(fixed, str) else tuple(fixed), {}
    values = {**(start or {}), **(fixed if isinstance(fixed, Mapping) else {})}
    if isinstance(model, str):
        name = choice("model", (known_name(model) or model).replace("-", "_"), MODELS)
        if unvalued := [key for key in names if key not in values]:
            raise ValueError(
                f"the name {model!r} gives no value to hold {unvalued[0]} at; give one, as in {unvalued[0]}=1.5"
            )
        if name in _CLASSES and {*values, *mentioned} & {"kappa", "theta", "mu", "market_price_of_risk"}:
            model = _CLASSES[name]
        else:
            model, held = (
                _STARTS.get(name, _STARTS["ckls"]),
                SPECIAL_CASES[name].fixed if name in SPECIAL_CASES else {},
            )
        if clash := [key for key in held if values.get(key, held[key]) != held[key]]:
            raise ValueError(
                f"the {name} model has {clash[0]} = {held[clash[0]]:g}; use ckls for another value"
            )
    return with_changes(model, held | values), tuple(dict.fromkeys([*held, *names]))
