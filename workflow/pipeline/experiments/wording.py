"""Parameters as they read in a caption."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

_LETTERS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "rho": "ρ",
    "sigma": "σ", "tau": "τ", "_minus": "₋",
}  # fmt: skip
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
WEIGHTS = {"tau_squared": "weights τ²", "tau": "weights τ", "equal": "equal weights"}
PRICINGS = {"vasicek_based": "the survey's formula", "exact": "exact prices"}


def symbol(name: str, subscripts: bool = True) -> str:
    name = re.sub(r"_(?=\d)", "", name)
    for spelled, letter in _LETTERS.items():
        name = name.replace(spelled, letter)
    return name.translate(_SUBSCRIPTS) if subscripts else name


def values(parameters: Mapping[str, Any]) -> str:
    return ", ".join(f"{symbol(name)} = {value:g}".replace(" -", " −") for name, value in parameters.items())


def series(numbers: Iterable[float]) -> str:
    return ", ".join(f"{number:g}" for number in numbers)


def approximation(method: str, improved: bool) -> str:
    return {"vasicek_based": "Vasicek-based", "choi_wirjanto": "Choi–Wirjanto"}[
        method
    ] + ", improved" * improved


def remarks(label: str, sentences: Iterable[str]) -> list[str]:
    """A fit's warnings and notes as one paragraph, or none."""
    text = "; ".join(dict.fromkeys(sentences))
    return [f"{label}: {text}."] if text else []


def fit_remarks(fits: Mapping[Any, Any]) -> list[str]:
    """A paragraph on each fit that has warnings or notes, and then each remedy once."""
    paragraphs, remedies = [], []
    for label, fit in fits.items():
        parts = [text.partition("; ") for text in fit.warnings]
        notes = [text for text in fit.notes if text not in fit.warnings]
        paragraphs += remarks(str(label), [*(cause for cause, _, _ in parts), *notes])
        remedies += [remedy for _, _, remedy in parts if remedy]
    return paragraphs + remarks("Remedies", remedies)


def black_karasinski(given: Mapping[str, float]) -> str:
    return (
        f"d ln r = a(b − ln r) dt + σ dw with a = {given['a']:g}, b = ln {given['level']:g}, σ = {given['sigma']:g}, "
        f"from r = {given['rate']:g}. The star marks a = {given['caption_a']:g}, the value in the survey's caption. "
        "Exact prices are from our PDE solver."
    )
