"""Fits as versioned JSON. docs/own-data.md describes the format."""

import json
import math
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import shortrates
from shortrates.data.files import write_text
from shortrates.models.ckls import CKLS
from shortrates.models.convergence import Convergence

if TYPE_CHECKING:
    from shortrates.estimation.fits import Fit

FORMAT, VERSION = "shortrates fit", 1
_MODELS: dict[str, type[CKLS] | type[Convergence]] = {"CKLS": CKLS, "Convergence": Convergence}
_SERIES_FIELDS = ("step", "log_likelihood", "statistic", "degrees_of_freedom", "p_value")


@dataclass(frozen=True)
class SavedFit:
    model: CKLS | Convergence
    #: On the last day of the fit, ready for `bond_price` and `simulate`.
    state: float | tuple[float, ...]
    #: "risk_neutral" for a fit to curves, "real" for a fit to a time series.
    measure: str
    #: The whole file: estimates, standard errors, warnings and the short rate.
    record: dict[str, Any]


def _plain(number: float) -> float | None:
    """JSON has no infinity, which is the standard error of an unidentified parameter."""
    return float(number) if math.isfinite(number) else None


def fit_record(fit: "Fit") -> dict[str, Any]:
    model, rate, european = (getattr(fit, name, None) for name in ("model", "short_rate", "european"))
    if not isinstance(model, CKLS | Convergence) or rate is None:
        raise ValueError(f"a {type(fit).__name__} has no single model to save; write its summary() as CSV")
    rate, error = rate.dropna(), getattr(fit, "short_rate_error", None)
    state = [rate.iloc[-1], *([] if european is None else [european.short_rate[rate.index[-1]]])]
    return {
        "format": FORMAT,
        "version": VERSION,
        "written_by": f"shortrates {shortrates.__version__}",
        "method": fit.method,
        "measure": "real" if hasattr(fit, "step") else "risk_neutral",
        "model": {"type": type(model).__name__, "parameters": asdict(model)},
        "state": list(map(float, state)),
        "estimates": {name: float(value) for name, value in fit.parameters.items()},
        "standard_errors": {name: _plain(value) for name, value in fit.standard_errors.items()},
        "uncertainty": fit.uncertainty,
        "objective": _plain(fit.objective),
        "rmse_bp": fit.rmse_bp,
        **{name: _plain(value) for name in _SERIES_FIELDS if (value := getattr(fit, name, None)) is not None},
        "warnings": list(fit.warnings),
        "notes": list(fit.notes),
        "short_rate": {
            "dates": list(rate.index.astype(str)),
            "values": rate.tolist(),
            "standard_errors": None if error is None else list(map(_plain, error[rate.index])),
        },
        **({} if european is None else {"european": fit_record(european)}),
    }


def save_fit(fit: "Fit", path: str | PathLike[str]) -> None:
    write_text(Path(path), json.dumps(fit_record(fit), indent=1, allow_nan=False) + "\n")


def load_fit(path: str | PathLike[str]) -> SavedFit:
    remedy = "write it again with --save or save_fit"
    try:
        record = json.loads(Path(path).read_bytes())
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{path} is not JSON ({error}); {remedy}") from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise ValueError(f"{path} is not a saved fit; {remedy}")
    if record.get("version") != VERSION:
        raise ValueError(
            f"{path} has format version {record.get('version')!r}, and this release reads {VERSION}; upgrade shortrates"
        )
    try:
        model = _MODELS[record["model"]["type"]](**record["model"]["parameters"])
        state = tuple(map(float, record["state"]))
        if len(state) != len(model.variables):
            raise ValueError(f"its state has {len(state)} values")
        return SavedFit(model, state if len(state) > 1 else state[0], record["measure"], record)
    except (KeyError, TypeError, ValueError) as error:
        problem = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise ValueError(f"{path} is damaged ({problem}); {remedy}") from None
