"""Models, rates and maturities as they are typed."""

import dataclasses
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import shortrates as sr
from shortrates.cli.output import remark

MODELS = {
    "vasicek": "Vasicek",
    "cir": "CIR",
    "ckls": "CKLS",
    "dothan": "Dothan",
    "black-karasinski": "BlackKarasinski",
    "ait-sahalia": "AitSahalia",
    "fong-vasicek": "FongVasicek",
    "convergence": "Convergence",
    "three-factor-convergence": "ThreeFactorConvergence",
}


def number(name: str, text: str) -> float:
    """A decimal, or a percentage with its sign."""
    try:
        return float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        raise ValueError(f"{name} must be a number such as 0.03 or 3%, got {text!r}") from None


def assignments(texts: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for text in texts:
        name, equals, value = text.partition("=")
        if not equals or name in values:
            raise ValueError(f"write each parameter once, as name=value; got {text!r}")
        values[name] = value
    return values


def method_options(texts: Sequence[str]) -> dict[str, Any]:
    def value(name: str, text: str) -> Any:
        if text.lower() in ("true", "false"):
            return text.lower() == "true"
        return int(text) if text.isdecimal() else number(name, text)

    return {name: value(name, text) for name, text in assignments(texts).items()}


def years(name: str, text: str) -> float:
    from shortrates.data.tenors import named_tenor

    try:
        return float(text)
    except ValueError:
        length = named_tenor(text)
    if length is None or text.startswith("-"):
        raise ValueError(f"{name} must be years or a tenor, such as 0.25, 3m or 10y; got {text!r}")
    return length


def model_and_state(name: str, parameters: Sequence[str], state: str | None, measure: str) -> tuple[Any, Any]:
    """From a model's name or a saved fit. Parameters given with a fit replace its own."""
    given = {key: number(key, text) for key, text in assignments(parameters).items()}
    known = MODELS.get(name.lower().replace("_", "-"))
    start = None
    if known:
        model = _build(getattr(sr, known), given)
    elif Path(name).exists():
        saved = sr.load_fit(name)
        model = saved.model.with_parameters(**given).fitted_to(saved.model.longest_fitted)
        start = saved.state
        if saved.measure != measure and model.real_world() == model:
            source = "a time series" if saved.measure == "real" else "yield curves"
            remark("note", f"{name} was fitted to {source}, so this takes the market price of risk as zero")
    else:
        raise ValueError(f"{name!r} is neither a file with a saved fit nor a model: {', '.join(MODELS)}")
    names = [variable.name for variable in model.variables]
    if state is None:
        if start is None:
            raise ValueError(f"give today's state with --rate {','.join(names)}, as decimals or with % signs")
        return model, start
    values = tuple(number("--rate", text.strip()) for text in state.split(","))
    if len(values) != len(names):
        raise ValueError(f"--rate takes {len(names)} here ({','.join(names)}), got {state!r}")
    if max(map(abs, values)) >= 1:
        remark("warning", f"--rate {state} is 100% or more; rates are decimals unless they have a % sign")
    return model, values if len(values) > 1 else values[0]


def _build(kind: Any, given: dict[str, float]) -> Any:
    fields = {field.name: field.default is dataclasses.MISSING for field in dataclasses.fields(kind)}
    faults = [f"{name} is unknown" for name in given if name not in fields]
    faults += [f"{name} is missing" for name, required in fields.items() if required and name not in given]
    if faults:
        usage = " ".join(f"{name}=X" if required else f"[{name}=X]" for name, required in fields.items())
        raise ValueError(f"{', '.join(faults)}; {kind.__name__} takes {usage}")
    return kind(**given)
