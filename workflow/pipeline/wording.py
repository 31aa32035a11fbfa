"""Parameters as they read in a caption."""

from collections.abc import Iterable, Mapping
from typing import Any

_LETTERS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "rho": "ρ",
    "sigma": "σ", "_minus": "₋", "0": "₀", "1": "₁", "2": "₂", "3": "₃", "4": "₄",
}  # fmt: skip
WEIGHTS = {"tau_squared": "weights τ²", "tau": "weights τ", "equal": "equal weights"}


def symbol(name: str) -> str:
    for spelled, letter in _LETTERS.items():
        name = name.replace(spelled, letter)
    return name


def values(parameters: Mapping[str, Any]) -> str:
    return ", ".join(f"{symbol(name)} = {value:g}".replace(" -", " −") for name, value in parameters.items())


def series(numbers: Iterable[float]) -> str:
    return ", ".join(f"{number:g}" for number in numbers)
