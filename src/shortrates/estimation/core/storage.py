"""Fits as versioned JSON. docs/reference/saved-fits.md describes the format."""

import json
import math
import re
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

import numpy as np

import shortrates
from shortrates.data.files import write_text
from shortrates.data.overwriting import require_room_for_fit
from shortrates.errors import FitWarning
from shortrates.estimation.core.codes.shared import EDITED_MODEL
from shortrates.estimation.core.findings import Finding, finding_record, ranked
from shortrates.estimation.core.intervals import interval_table, normal_intervals
from shortrates.estimation.core.migration import stored_findings
from shortrates.estimation.core.real_world import SampleReach
from shortrates.estimation.core.record_checks import check_record
from shortrates.models.base import Model, as_state, require_model
from shortrates.models.loading import load_module, models_in
from shortrates.models.records import (
    UnknownModelError,
    is_users,
    model_from_record,
    model_record,
    sampled_dynamics,
)
from shortrates.reporting.paper import Tabulated
from shortrates.simulation.fitted import with_path_check

if TYPE_CHECKING:  # opening a saved fit must not wait for pandas
    import pandas as pd

    from shortrates.reporting.tables import Table

Source = str | PathLike[str]
FORMAT, VERSION = "shortrates fit", 2
#: The confidence level of the intervals in a file.
STORED_LEVEL = 0.95


@runtime_checkable
class Storable(Protocol):
    """A `Fit`."""

    def _contents(self) -> dict[str, Any]: ...


@dataclass(frozen=True)
class SavedFit(Tabulated):
    """A fit that `load_fit` has read from a file: enough to price and simulate without the data.

    Attributes
    ----------
    model : Model
        The fitted model.
    state : float or tuple of float
        The model's variables on the last day of the fit, ready for `bond_price` and `simulate`.
    measure : {"risk_neutral", "real"}
        The measure of the model's drift: risk-neutral from yield curves, real-world from a time series.
    record : dict
        The whole file: estimates, standard errors, findings and the short rate.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.estimate_short_rate(sr.read_curves("curves.csv")).save("fit.json")
    >>> saved = sr.load_fit("fit.json")
    >>> saved.measure, list(saved.record["estimates"])
    ('risk_neutral', ['alpha', 'beta', 'sigma'])
    """

    model: Model
    state: float | tuple[float, ...]
    measure: str
    record: dict[str, Any]

    @property
    def warnings(self) -> tuple[str, ...]:
        """The fit's warnings. A file of format version 1 is also checked for mean reversion."""
        return tuple(stored_findings(self.record, self.model)[0])

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings and the notes, with the most serious first.

        Text from an earlier release gets the code that its wording shows, or else ``uncoded``.
        """
        return ranked(*stored_findings(self.record, self.model))

    def paper_table(self) -> "Table":
        """The table that `to_latex` and `to_markdown` typeset.

        Returns
        -------
        shortrates.reporting.tables.Table
            The table of the fit that was saved.
        """
        from shortrates.estimation.core.estimates_table import estimates_table

        return estimates_table(
            {"parameter_values": self.model.parameter_values(), **self.record}, self.findings
        )

    def intervals(self, level: float = 0.95) -> "pd.DataFrame":
        """Confidence intervals of the estimated parameters.

        Parameters
        ----------
        level : float
            The confidence level. A file holds 95% intervals. Other levels are given only if these are the
            estimate ± 1.96 standard errors, since any other kind of interval needs the data.

        Returns
        -------
        DataFrame
            A row for each parameter, with the columns ``low`` and ``high``. A file of version 1 holds no
            intervals, so it gets the normal approximation and a `FitWarning`.

        Examples
        --------
        >>> import shortrates as sr
        >>> sr.fit_gmm(sr.read_series("overnight.csv"), "vasicek").save("fit.json")
        >>> list(sr.load_fit("fit.json").intervals())
        ['low', 'high']
        """
        if "estimates" not in self.record:
            raise ValueError(
                "this file holds a model without estimates; take the intervals of the fit that it came from"
            )

        def normal(at: float) -> "pd.DataFrame":
            estimates = {name: _or(value, np.nan) for name, value in self.record["estimates"].items()}
            errors = {name: _or(error, np.inf) for name, error in self.record["standard_errors"].items()}
            return interval_table(normal_intervals(estimates, errors, at), self.model)

        approximate = normal(level)
        if "intervals" not in self.record:
            warnings.warn(
                "this file holds no intervals, so these take the estimates as normal, with its standard errors. "
                "They may be far too narrow; fit the model again for better ones",
                FitWarning,
                stacklevel=2,
            )
            return approximate
        ends = self.record["intervals"].items()
        stored = interval_table(
            {name: (_or(low, -np.inf), _or(high, np.inf)) for name, (low, high) in ends}, None
        )
        if level == STORED_LEVEL:
            return stored
        if not np.allclose(stored, normal(STORED_LEVEL).loc[stored.index], rtol=1e-12, atol=0):
            raise ValueError(
                f"this file holds 95% intervals, and those for level={level:g} do not follow from its standard "
                f"errors; fit the model again, and call that fit's intervals({level:g})"
            )
        return approximate


def _or(value: float | None, missing: float) -> float:
    return missing if value is None else value


def plain(value: Any) -> Any:
    """JSON has no infinity, which is the standard error of an unidentified parameter: it becomes null."""
    if isinstance(value, Storable):
        return fit_record(value)
    if isinstance(value, Model):
        return model_record(value)
    if isinstance(value, Mapping):
        return {str(key): plain(entry) for key, entry in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [plain(entry) for entry in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def model_keys(model: Model, state: Any, measure: str, maturities: tuple[float, ...]) -> dict[str, Any]:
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
        **({"dynamics": sampled_dynamics(model, state)} if is_users(model) else {}),
    }


def fit_record(fit: Storable) -> dict[str, Any]:
    if not isinstance(fit, Storable):
        raise ValueError(f"a {type(fit).__name__} has no single model to save; write its summary() as CSV")
    return plain(fit._contents())


def save_fit(fit: Storable, path: str | PathLike[str]) -> None:
    """Write a fit to a JSON file, which `load_fit` and the commands can open.

    The file holds the model, its state on the last date, the estimates with their standard errors and 95%
    intervals, the short rate and the findings. ``fit.save(path)`` does the same.

    Parameters
    ----------
    fit : fit
        The result of an estimator that fits one model, such as `fit_curves` or `fit_series`.
    path : str or path
        The file. An existing one is replaced only if it is a saved fit.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.save_fit(sr.estimate_short_rate(sr.read_curves("curves.csv")), "fit.json")
    >>> type(sr.load_fit("fit.json").model).__name__
    'CKLS'
    """
    _write(fit_record(fit), path)


def save_model(model: Model, state: Any, path: str | PathLike[str], *, warnings: Sequence[str] = ()) -> None:
    """Write a model and today's state in the format of a saved fit.

    Use this to hand the commands a model that you built yourself, or one from `match_curve`.

    Parameters
    ----------
    model : Model
        The model. The file records its drift as risk-neutral.
    state : float or tuple of float
        Today's value of each of its variables. For a one-factor model, the short rate as a decimal.
    path : str or path
        The file. An existing one is replaced only if it is a saved fit.
    warnings : sequence of str
        The warnings of the fit that the model was derived from, if any. `load_fit` issues them again,
        and a `Finding` keeps its code.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.save_model(sr.Vasicek(kappa=0.5, theta=0.04, sigma=0.01), 0.03, "model.json")
    >>> sr.load_fit("model.json").state
    0.03
    """
    longest = require_model(model).longest_fitted
    maturities = () if longest is None else (longest,)
    keys = model_keys(model, model.check_one_state(state), "risk_neutral", maturities)
    keys |= {"warnings": tuple(warnings), "findings": list(map(finding_record, ranked(warnings)))}
    _write(plain(keys), path)


def _write(record: dict[str, Any], path: str | PathLike[str]) -> None:
    require_room_for_fit(Path(path))
    write_text(Path(path), json.dumps(record, indent=1, allow_nan=False) + "\n")


def load_fit(
    path: str | PathLike[str], *, like: Model | None = None, models: Source | Sequence[Source] = ()
) -> SavedFit:
    """Open a saved fit from this or any earlier release.

    The fit's warnings are issued again, each as a `FitWarning`. The file holds no code, and opening it never
    imports code that it names.

    Parameters
    ----------
    path : str or path
        A file written by `save_fit`, `save_model` or a command's ``--save``.
    like : Model, optional
        Needed if the model holds Python functions, as a `CustomModel` does: a model of the same form.
        It is given the saved parameter values.
    models : str, path or a sequence of them, optional
        Needed if the model is of your own class and that class is not yet defined: the files
        (``"my_models.py"``) or modules (``"package.module"``) that define it. They are run.

    Returns
    -------
    SavedFit
        The model, its state on the last date of the fit, and the file's other contents.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.estimate_short_rate(sr.read_curves("curves.csv")).save("fit.json")
    >>> saved = sr.load_fit("fit.json")
    >>> print(f"{sr.zero_yield(saved.model, 1, saved.state):.2%}")
    1.63%
    """
    remedy = "write it again with --save or save_fit"
    try:
        record = json.loads(Path(path).read_bytes())
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{path} is not JSON ({error}); {remedy}") from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise ValueError(f"{path} is not a saved fit; {remedy}")
    if type(record.get("version")) is not int or record["version"] not in range(1, VERSION + 1):
        raise ValueError(
            f"{path} has format version {record.get('version')!r}, and this release reads up to {VERSION}; "
            "upgrade shortrates"
        )
    try:
        check_record(record)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{path} is damaged ({error}); {remedy}") from None
    if like is not None and "parameter_values" in record:
        _check_form(path, record, like)
    sources = [models] if isinstance(models, str | PathLike) else models
    supplied = [kind for source in sources for kind in models_in(load_module(source))]
    try:
        model = _model(record, like, supplied)
        state = tuple(map(float, record["state"]))
        if len(state) != len(model.variables):
            raise ValueError(f"its state has {len(state)} values")
        if record.get("real_model") and like is None:
            real = model_from_record(record["real_model"], [type(model), *supplied])
            if len(real.variables) != len(state):
                raise ValueError(f"its real_model has {len(real.variables)} variables")
        # Version 1 did not record the maturities, so its prices come without that check.
        model = model.fitted_to(max(map(float, record.get("maturities", ())), default=None))
        model = with_path_check(model, SampleReach.of(record))
        saved = SavedFit(model, as_state(state), record["measure"], record)
        raised = [*_edited_class(record, model), *stored_findings(record, model)[0]]
    except UnknownModelError as error:
        raise ValueError(f"{path} cannot be opened here: {error}") from None
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        problem = f"{error} is missing or unknown" if isinstance(error, KeyError) else str(error)
        problem = re.sub(r"\.__init__\(\) missing .*: ", " lacks the parameters ", problem)
        raise ValueError(f"{path} is damaged ({problem}); {remedy}") from None
    for finding in raised:
        warnings.warn(finding.about(str(path)), FitWarning, stacklevel=2)
    return saved


def _edited_class(record: dict[str, Any], model: Model) -> list[Finding]:
    if "dynamics" not in record:
        return []
    then, now = record["dynamics"], sampled_dynamics(model, record["state"])
    if len(then) == len(now) and np.allclose(then, now, rtol=1e-9, atol=1e-15):
        return []
    detail = (
        "the model's drift, volatility or short rate has changed since this fit was saved, so its estimates "
        "belong to another model"
    )
    return [EDITED_MODEL(detail)]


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
