"""Columns, config keys and coded values in words and symbols. What a user named is never reworded."""

import json
import re

from pipeline.experiments import wording
from shortrates.reporting.symbols import LETTERS

_COLUMNS = {
    "tau": "Maturity τ",
    "r": "Short rate r",
    "rate": "Rate",
    "original": "Error of ln P, original",
    "improved": "Error of ln P, improved",
    "improved_as_printed": "Error of ln P, improved as printed",
    "original_eoc": "EOC, original",
    "improved_eoc": "EOC, improved",
    "improved_as_printed_eoc": "EOC, improved as printed",
    "error_bp": "Yield error (bp)",
    "difference_bp": "Yield less reference (bp)",
    "reference": "Reference",
    "max_norm": "Maximum error of ln P",
    "rms_norm": "RMS error of ln P",
    "max_eoc": "EOC, maximum norm",
    "rms_eoc": "EOC, RMS norm",
    "objective": "Optimal F",
    "sigma_squared": "σ²",
    "variances": "Variance",
    "epsilon": "Time scale ε",
    "epsilons": "Time scale ε",
    "horizon": "Longest accurate maturity",
    "eonia_mean_bp": "Mean distance from EONIA (bp)",
    "eonia_rms_bp": "RMS distance from EONIA (bp)",
    "quote_decimals": "Decimals quoted",
    "p_value": "p-value",
    "unit_root_p_value": "Unit-root p-value",
    "r_hat": "R-hat",
    "gammas": "γ",
    "rhos": "ρ",
    "from": "Lowest",
    "to": "Highest",
}
_WORDS = {
    "eoc": "EOC", "rmse": "RMSE", "rms": "RMS", "pde": "PDE", "eonia": "EONIA", "vix": "VIX", "bp": "(bp)",
    "cir": "CIR", "ckls": "CKLS", "gmm": "GMM", "taylor": "Taylor", "monte": "Monte", "carlo": "Carlo",
    "vasicek": "Vasicek", "choi": "Choi", "wirjanto": "Wirjanto", "fong": "Fong", "karasinski": "Karasinski",
    "european": "European", "euribor": "Euribor",
}  # fmt: skip
_SYMBOL = re.compile(rf"({'|'.join(LETTERS)}|[a-z])(_minus)?(\d*|_d?[de\d]\d?)")
_METHODS = {
    "vasicek_based": "Vasicek-based",
    "choi_wirjanto": "Choi–Wirjanto",
    "taylor": "Series of P",
    "log_taylor": "Series of ln P",
    "exponent_expansion": "Exponent expansion",
    "fast_scale": "Fast-scale expansion",
    "pde": "PDE",
    "monte_carlo": "Monte Carlo",
    "exact": "Exact",
    "auto": "Automatic choice",
    "likelihood": "Likelihood",
    "expansion": "Density expansion",
    "gmm": "GMM",
    "robust_gmm": "Robust GMM",
    "indirect": "Indirect inference",
    "bayes": "Bayes",
}
#: By the last part of a column's name. Each value reads well without that name.
_VALUES = {
    "norm": {"max": "Maximum norm", "l2": "L₂ norm"},
    "weights": {key: text.capitalize() for key, text in wording.WEIGHTS.items()},
    "pricing": {key: text.capitalize() for key, text in wording.PRICINGS.items()},
    "maturities": {"months": "Maturities in months", "years": "Maturities in years"},
    "day": {"first": "First day", "last": "Last day", "last_fitted": "Last day, fitted state"},
    "quote_decimals": {"none": "Not rounded"},
    "model": {
        "cir": "CIR", "ckls": "CKLS", "vasicek": "Vasicek", "dothan": "Dothan",
        "two_factor": "Two factors", "three_factor": "Three factors",
    },
    "quotes": {
        "continuous": "Continuous compounding",
        "simple_act360": "Simple, Act/360",
        "simple_act365": "Simple, Act/365",
        "par_annual": "Annual par yields",
        "par_semiannual": "Semiannual par yields",
        "discount_factors": "Discount factors",
    },
}  # fmt: skip


def words(name: str) -> str:
    """``sigma_error`` as "σ error", and ``table_03`` as "Table 3"."""
    if _SYMBOL.fullmatch(name):
        return wording.symbol(name)
    if not re.fullmatch(r"[a-z][a-z\d_.]*", name):  # a user's, such as a country
        return name
    parts = [part.lstrip("0") if re.fullmatch(r"0\d", part) else part for part in name.split("_")]
    text = " ".join(
        wording.symbol(part) if _SYMBOL.fullmatch(part) else _WORDS.get(part, part) for part in parts
    )
    return text if _SYMBOL.fullmatch(parts[0]) else text[0].upper() + text[1:]


def column(name: str, is_key: bool = False) -> str:
    """A config key is known by its last part."""
    *sections, last = name.split(".") if is_key else [name]
    if last in ("from", "to") and sections:
        return f"{_COLUMNS[last]} of the {words(sections[-1]).lower()}"
    return _COLUMNS.get(last) or words(last)


def method(text: str) -> str:
    """``taylor order=5`` as "Series of P, order 5"."""
    name, *options = text.split(" ")
    if name not in _METHODS:
        return text
    return ", ".join([_METHODS[name], *(each.removesuffix("=True").replace("=", " ") for each in options)])


def value(name: str, text: str) -> str:
    """One value of a column or a config key that holds text."""
    last = name.rpartition(".")[2]
    if last in ("method", "methods", "reference"):
        if text.startswith("{"):  # a method with its options, as JSON
            call = json.loads(text)
            text = " ".join([call.pop("method"), *(f"{key}={each}" for key, each in call.items())])
        return method(text)
    if last == "result" or (last == "parameter" and _SYMBOL.fullmatch(text)):
        return words(text)
    if last == "model" and ":" in text:
        return text.rpartition(":")[2]
    return _VALUES.get(last, {}).get(text, text)
