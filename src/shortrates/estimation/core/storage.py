"""Fits as versioned JSON. docs/saved-fits.md describes the format."""

import json
import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

import shortrates
from shortrates.data.files import write_text
from shortrates.errors import FitWarning
from shortrates.estimation.core import checks as diagnostics
from shortrates.models.base import Model, as_state, require_model
from shortrates.models.loading import load_module, models_in
from shortrates.models.records import UnknownModelError, model_from_record, model_record

if TYPE_CHECKING:
    from shortrates.estimation.core.fits import Fit

Source = str | PathLike[str]
FORMAT, VERSION = "shortrates fit", 2


@dataclass(frozen=True)
class SavedFit:
    model: Model
    #: On the last day of the fit, ready for `bond_price` and `simulate`.
    state: float | tuple[float, ...]
    #: "risk_neutral" for a fit to curves, "real" for a fit to a time series.
    measure: str
    #: The whole file: estimates, standard errors, warnings and the short rate.
    record: dict[str, Any]

    @property
    def warnings(self) -> tuple[str, ...]:
        """The fit's own. Version 1 had fewer checks, so it gets those that its contents allow."""
        found = list(self.record.get("warnings", ()))
        if self.record["version"] == 1:
            remedy = "fit it again for a full check"
            found += diagnostics.not_reverting(self.model, remedy)
            found += [
                f"{note}; {remedy}" for note in self.record.get("notes", ()) if "measure volatility" in note
            ]
        return tuple(found)


def _plain(value: Any) -> Any:
    """JSON has no infinity, which is the standard error of an unidentified parameter: it becomes null."""
    from shortrates.estimation.core.fits import Fit

    if isinstance(value, Fit):
        return fit_record(value)
    if isinstance(value, Model):
        return model_record(value)
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _model_keys(model: Model, state: Any, measure: str, maturities: tuple[float, ...]) -> dict[str, Any]:
    """All that pricing and simulation need."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "written_by": f"shortrates {shortrates.__version__}",
        "measure": measure,
        "model": model,
        "state": state,
        "maturities": maturities,
        "parameter_values": model.parameter_values(),
    }


def fit_record(fit: "Fit") -> dict[str, Any]:
    from shortrates.estimation.core.fits import ModelFit

    if not isinstance(fit, ModelFit):
        raise ValueError(f"a {type(fit).__name__} has no single model to save; write its summary() as CSV")
    rate, error = fit.short_rate.dropna(), getattr(fit, "short_rate_error", None)
    record = {
        **_model_keys(fit.model, np.atleast_1d(fit.state), fit.measure, fit.maturities),
        "method": fit.method,
        "estimates": fit.parameters,
        "standard_errors": fit.standard_errors,
        "intervals": dict(fit.intervals().iterrows()),
        "uncertainty": fit.uncertainty,
        "objective": fit.objective,
        "rmse_bp": fit.rmse_bp,
        "warnings": fit.warnings,
        "notes": fit.notes,
        "short_rate": {
            "dates": rate.index.astype(str),
            "values": rate,
            "standard_errors": None if error is None else error[rate.index],
        },
    }
    return _plain(record | fit.details())


def save_fit(fit: "Fit", path: str | PathLike[str]) -> None:
    _write(fit_record(fit), path)


def save_model(model: Model, state: Any, path: str | PathLike[str], *, warnings: Sequence[str] = ()) -> None:
    """Write a risk-neutral model and today's state as a saved fit, for `load_fit` and the commands.

    ``warnings`` are those of any fit from which the model was derived.
    """
    longest = require_model(model).longest_fitted
    maturities = () if longest is None else (longest,)
    keys = _model_keys(model, model.check_one_state(state), "risk_neutral", maturities)
    _write(_plain(keys | {"warnings": tuple(warnings)}), path)


def _write(record: dict[str, Any], path: str | PathLike[str]) -> None:
    write_text(Path(path), json.dumps(record, indent=1, allow_nan=False) + "\n")


def load_fit(
    path: str | PathLike[str], *, like: Model | None = None, models: Source | Sequence[Source] = ()
) -> SavedFit:
    """Open a saved fit of any version, and raise its warnings again.

    For a model that holds a function, ``like`` gives its form. Opening a fit never imports the code that it
    names, so the class of a user's model must be defined already, or be in ``models``: one or several files
    (``"my_models.py"``) or modules (``"package.module"``), which are then run.
    """
    remedy = "write it again with --save or save_fit"
    try:
        record = json.loads(Path(path).read_bytes())
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{path} is not JSON ({error}); {remedy}") from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise ValueError(f"{path} is not a saved fit; {remedy}")
    if record.get("version") not in range(1, VERSION + 1):
        raise ValueError(
            f"{path} has format version {record.get('version')!r}, and this release reads up to {VERSION}; "
            "upgrade shortrates"
        )
    if like is not None and "parameter_values" in record:
        _check_form(path, record, like)
    sources = [models] if isinstance(models, str | PathLike) else models
    supplied = [kind for source in sources for kind in models_in(load_module(source))]
    try:
        model = _model(record, like, supplied)
        state = tuple(map(float, record["state"]))
        if len(state) != len(model.variables):
            raise ValueError(f"its state has {len(state)} values")
        # Version 1 did not record the maturities, so its prices come without that check.
        model = model.fitted_to(max(map(float, record.get("maturities", ())), default=None))
        saved = SavedFit(model, as_state(state), record["measure"], record)
        doubts = saved.warnings
    except UnknownModelError as error:
        raise ValueError(f"{path} cannot be opened here: {error}") from None
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        problem = f"{error} is missing or unknown" if isinstance(error, KeyError) else error
        raise ValueError(f"{path} is damaged ({problem}); {remedy}") from None
    for doubt in doubts:
        warnings.warn(f"{path}: {doubt}", FitWarning, stacklevel=2)
    return saved


def _check_form(path: str | PathLike[str], record: dict[str, Any], like: Model) -> None:
    if set(record["parameter_values"]) != set(like.parameter_values()):
        raise ValueError(
            f"like must have the parameters of the model in {path}, {', '.join(record['parameter_values'])}; "
            f"got a {type(like).__name__}"
        )


def _model(record: dict[str, Any], like: Model | None, supplied: Sequence[type]) -> Model:
    if like is None or "parameter_values" not in record:
        return model_from_record(record["model"], supplied)
    return like.with_parameters(**record["parameter_values"])
