"""Any model by any methods, against a reference: the config says which."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import labels, model_names, resolution, wording
from pipeline.job import Job
from shortrates.models.choices import own_name
from shortrates.models.registry import named_model
from shortrates.numerics.checks import Array
from shortrates.pricing.choices import METHOD_NAMES
from shortrates.pricing.references import norm_with_uncertainty, reference_yields, resolved_orders
from shortrates.reporting.tables import Panel

NORM_COLUMNS = {
    "tau": ("τ", "g"),
    "max_norm": ("Maximum", ".3e"),
    "max_eoc": ("EOC", ".2f"),
    "rms_norm": ("Root mean square", ".3e"),
    "rms_eoc": ("EOC", ".2f"),
}


def norms_over_states(tau: Array, yield_errors: Array, uncertainty: Array) -> pd.DataFrame:
    """Of the error in ln P, as in Table 3. Each order is that between its maturity and the next."""
    errors, uncertainties = (
        tau[:, None] * each.reshape(-1, len(tau)).T for each in (yield_errors, uncertainty)
    )
    norms = pd.DataFrame({"tau": tau})
    for name, p in (("max", np.inf), ("rms", 2)):
        norm, of_norm = norm_with_uncertainty(errors, uncertainties, 1 / errors.shape[1], p)
        norms[f"{name}_norm"], norms[f"{name}_eoc"] = norm, [*resolved_orders(tau, norm, of_norm), np.nan]
        norms[f"{name}_norm{resolution.SUFFIX}"] = of_norm
    return norms


def call_of(entry: str | dict[str, Any]) -> dict[str, Any]:
    """A method is a name, or a mapping of its name and its options."""
    return {"method": entry} if isinstance(entry, str) else {"method": entry["method"], **entry}


def label(call: dict[str, Any]) -> str:
    return " ".join(str(value) if key == "method" else f"{key}={value}" for key, value in call.items())


def unsuited(model: sr.Model, calls: list[dict[str, Any]]) -> list[str]:
    """The methods that a user's model lacks, as it may some of the config's defaults. One must remain."""
    available, asked = sr.available_methods(model), dict.fromkeys(call["method"] for call in calls)
    lacking = [name for name in asked if name in METHOD_NAMES and name not in ("auto", *available)]
    if len(lacking) == len(asked):
        raise ValueError(f"none of experiment.methods suits this model; choose among {', '.join(available)}")
    return lacking


def main(job: Job) -> None:
    settings = job.settings["experiment"]
    model = named_model(model_names.located(settings["model"]), settings["parameters"])
    title, tau = model_names.title(settings["model"]), np.array(settings["maturities"])
    names = [variable.name for variable in model.variables]
    if wrong := [state for state in settings["states"] if np.size(state) != len(names)]:
        raise ValueError(
            f"experiment.states has {wrong[0]}, but each state of the {title} model is [{', '.join(names)}]"
        )
    if taken := {"method", "yield", "reference", "percent", *NORM_COLUMNS}.intersection(names):
        raise ValueError(
            f"the table has a column {taken.pop()} of its own; rename that variable of the model"
        )
    states = np.array([np.ravel(state) for state in settings["states"]])
    columns = tuple(states.T[:, :, None])
    calls, referee = list(map(call_of, settings["methods"])), call_of(settings["reference"])
    left_out = unsuited(model, calls) if own_name(settings["model"]) else []
    calls = [call for call in calls if call["method"] not in left_out]

    state = columns if len(names) > 1 else columns[0]

    def yields(call: dict[str, Any]) -> Any:
        return sr.zero_yield(model, tau, state, **call).ravel()

    reference, uncertainty = (each.ravel() for each in reference_yields(model, tau, state, **referee))
    points = pd.DataFrame(states.repeat(len(tau), axis=0), columns=names).assign(
        tau=np.tile(tau, len(states))
    )
    blocks = {label(call): points.assign(**{"yield": yields(call)}, reference=reference) for call in calls}
    frame = pd.concat(blocks, names=["method"]).reset_index("method").reset_index(drop=True)
    frame["difference_bp"] = 1e4 * (frame["yield"] - frame["reference"])
    frame["error_bp"] = frame["difference_bp"].abs()
    frame["error_bp_uncertainty"] = np.tile(1e4 * uncertainty, len(blocks))

    errors: dict[str, Array] = {}
    norms = {}
    for name, block in frame.groupby("method", sort=False):
        errors |= {name: block["difference_bp"].to_numpy(), f"{name}{resolution.SUFFIX}": 1e4 * uncertainty}
        norms[name] = norms_over_states(tau, block["difference_bp"].to_numpy() / 1e4, uncertainty)
    by_maturity = pd.concat(norms, names=["method"]).reset_index("method").reset_index(drop=True)
    frame = frame.merge(by_maturity, on=["method", "tau"], how="left")
    open_orders = any(each[["max_eoc", "rms_eoc"]][:-1].isna().any(axis=None) for each in norms.values())
    headings = {name: (wording.symbol(name), "g") for name in points} | {"percent": ("Yield, %", ".6f")}
    # A user's class may have defaults, and a list stands for several parameters.
    is_plain = not own_name(settings["model"]) and all(map(np.isscalar, settings["parameters"].values()))
    stated = settings["parameters"] if is_plain else model.parameter_values()
    job.save_table(
        frame,
        [
            Panel.of(
                resolution.with_bounds(points.assign(percent=100 * reference, **errors)),
                headings | {name: (labels.method(name), ".1e") for name in norms},
            ),
            *(
                Panel.of(resolution.with_bounds(each), NORM_COLUMNS, f"{labels.method(name)}: error of ln P")
                for name, each in norms.items()
            ),
        ],
        f"Yield errors in the {title} model, in basis points",
        f"{wording.values(stated)}. Each method's yield less that of the reference, {label(referee)}. "
        "The norms are over the states, and EOC is the experimental order of convergence in τ.",
        *resolution.notes(frame, open_orders),
        *([f"Left out, since they do not apply to this model: {', '.join(left_out)}."] if left_out else []),
    )
