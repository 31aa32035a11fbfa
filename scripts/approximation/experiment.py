"""Any model by any methods, against a reference: the config says which."""

from typing import Any

import numpy as np
import pandas as pd

import shortrates as sr
from pipeline.experiments import wording
from pipeline.job import Job
from shortrates.models.named import named_model
from shortrates.reporting.tables import Panel


def call_of(entry: str | dict[str, Any]) -> dict[str, Any]:
    """A method is a name, or a mapping of its name and its options."""
    return {"method": entry} if isinstance(entry, str) else {"method": entry["method"], **entry}


def label(call: dict[str, Any]) -> str:
    return " ".join(str(value) if key == "method" else f"{key}={value}" for key, value in call.items())


def main(job: Job) -> None:
    settings = job.settings["experiment"]
    model, tau = named_model(settings["model"], settings["parameters"]), np.array(settings["maturities"])
    names = [variable.name for variable in model.variables]
    if wrong := [state for state in settings["states"] if np.size(state) != len(names)]:
        raise ValueError(
            f"experiment.states has {wrong[0]}, but each state of {settings['model']} is [{', '.join(names)}]"
        )
    states = np.array([np.ravel(state) for state in settings["states"]])
    columns = tuple(states.T[:, :, None])
    calls, referee = list(map(call_of, settings["methods"])), call_of(settings["reference"])

    def yields(call: dict[str, Any]) -> Any:
        return sr.zero_yield(model, tau, columns if len(names) > 1 else columns[0], **call).ravel()

    reference = yields(referee)
    points = pd.DataFrame(states.repeat(len(tau), axis=0), columns=names).assign(
        tau=np.tile(tau, len(states))
    )
    blocks = {label(call): points.assign(**{"yield": yields(call)}, reference=reference) for call in calls}
    frame = pd.concat(blocks, names=["method"]).reset_index("method").reset_index(drop=True)
    frame["difference_bp"] = 1e4 * (frame["yield"] - frame["reference"])
    frame["error_bp"] = frame["difference_bp"].abs()

    errors = {name: block["difference_bp"].to_numpy() for name, block in frame.groupby("method", sort=False)}
    headings = {name: (wording.symbol(name), "g") for name in points} | {"percent": ("Yield, %", ".6f")}
    job.save_table(
        frame,
        [
            Panel.of(
                points.assign(percent=100 * reference, **errors), headings | {n: (n, ".1e") for n in errors}
            )
        ],
        f"Yield errors in the model {settings['model']}, in basis points",
        f"{wording.values(settings['parameters'])}. Each method's yield less that of the reference, {label(referee)}.",
    )
