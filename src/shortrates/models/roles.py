"""What each parameter does in its model. Its bounds, and the way estimators treat it, follow from that role."""

import inspect
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Literal

import numpy as np

Bounds = tuple[float, float]
Role = Literal["speed", "level", "volatility", "correlation", "exponent", "price_of_risk", "other"]

UNBOUNDED: Bounds = (-np.inf, np.inf)
NONNEGATIVE: Bounds = (0.0, np.inf)
ROLE_BOUNDS: Mapping[Role, Bounds] = {
    "speed": NONNEGATIVE,
    "level": UNBOUNDED,
    "volatility": NONNEGATIVE,
    "correlation": (-1.0, 1.0),
    "exponent": NONNEGATIVE,
    "price_of_risk": UNBOUNDED,
    "other": UNBOUNDED,
}


def is_role(value: Any) -> bool:
    return isinstance(value, str) and value in ROLE_BOUNDS


def own_roles(cls: type) -> dict[str, Role]:
    """The roles in the body of this class. A user's class may use the name ``roles`` for something else."""
    given = vars(cls).get("roles")
    return {name: role for name, role in given.items() if is_role(role)} if isinstance(given, Mapping) else {}


def declared_roles(cls: type) -> dict[str, Role]:
    """The roles that the class and its bases declare. A subclass overrides its bases, field by field."""
    return {name: role for base in reversed(cls.__mro__) for name, role in own_roles(base).items()}


def nonnegative_fields(cls: type) -> tuple[str, ...]:
    """The ``nonnegative_parameters`` of a class that declares roles: those listed, and those its roles imply."""
    own, listed = own_roles(cls), getattr(cls, "nonnegative_parameters", ())
    if "nonnegative_parameters" in vars(cls):
        own = declared_roles(cls)
    else:
        listed = [name for name in listed if name not in own]
    return tuple(dict.fromkeys([*listed, *(name for name in own if ROLE_BOUNDS[own[name]] == NONNEGATIVE)]))


@lru_cache(maxsize=4096)
def _declared_role(cls: type, name: str) -> Role | None:
    """None for a field of a class that declares no roles."""
    if role := declared_roles(cls).get(name):
        return role
    home = next((base for base in cls.__mro__ if name in inspect.get_annotations(base)), cls)
    return "other" if own_roles(home) else None


def role_from_name(name: str, bounds: Bounds | None = None) -> Role:
    """The role of a parameter whose model declares none. This is the only place where a name is interpreted."""
    if name.startswith(("rho", "correlation")):
        return "correlation" if bounds is None or -1 <= bounds[0] <= bounds[1] <= 1 else "other"
    return "volatility" if name.startswith("sigma") else "exponent" if name.startswith("gamma") else "other"


def _listed_bounds(owner: Any, name: str) -> Bounds | None:
    if name in getattr(owner, "parameter_limits", {}):
        return owner.parameter_limits[name]
    return NONNEGATIVE if name in getattr(owner, "nonnegative_parameters", ()) else None


def field_role(owner: Any, name: str) -> Role:
    cls: type = type(owner)
    if role := _declared_role(cls, name):
        return role
    if name in getattr(owner, "rate_parameters", ()):
        return "level"
    return role_from_name(name, _listed_bounds(owner, name))


def field_bounds(owner: Any, name: str) -> Bounds:
    if listed := _listed_bounds(owner, name):
        return listed
    cls: type = type(owner)
    declared = _declared_role(cls, name)
    if (declared or role_from_name(name)) == "correlation":
        return ROLE_BOUNDS["correlation"]
    # A model's roles are already in its nonnegative_parameters, which a subclass may shorten.
    return ROLE_BOUNDS[declared] if declared and not hasattr(owner, "nonnegative_parameters") else UNBOUNDED


def is_correlation_matrix(owner: Any, name: str) -> bool:
    """Whether a matrix in this field is symmetric, with its parameters above the diagonal."""
    cls: type = type(owner)
    declared = _declared_role(cls, name)
    return declared == "correlation" if declared else name.startswith("correlation")
