"""What an estimator returns."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

import numpy as np
import pandas as pd

from shortrates.data.quotes.conversion import day_label as day_label
from shortrates.errors import FitWarning
from shortrates.estimation.core.findings import Finding, finding_record, printed, ranked
from shortrates.estimation.core.intervals import interval_table, normal_intervals
from shortrates.estimation.core.real_world import SampleReach
from shortrates.estimation.core.storage import model_keys, plain, save_fit
from shortrates.models.base import Model
from shortrates.models.ckls import CKLS
from shortrates.reporting.paper import Tabulated, styled
from shortrates.simulation.fitted import with_path_check

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shortrates.reporting.tables import Table

#: level → (low, high) by parameter
IntervalRule = Callable[[float], Mapping[str, tuple[float, float]]]
ModelT = TypeVar("ModelT", bound=Model, covariant=True)


@dataclass(frozen=True, eq=False)
class _OnDemand:
    source: object
    name: str


def on_demand(source: object, *names: str) -> dict[str, Any]:
    """Arguments for a `Fit` that reads these fields from ``source`` when they are first used.

    ``source`` has a property of each name, and must pickle.
    """
    return {name: _OnDemand(source, name) for name in names}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Fit(Tabulated):
    """A kind of fit extends `facts`, `table`, `details` and `plot` (under `styled`). Commands and files need no more."""

    #: The measure of the fitted model's drift.
    measure: ClassVar[str] = "risk_neutral"

    #: The estimator's name.
    method: str
    #: The estimated parameters. Fixed ones are in the model only.
    parameters: dict[str, float]
    #: Infinite for a parameter that the data do not identify.
    standard_errors: dict[str, float]
    #: How the standard errors were found.
    uncertainty: str
    #: The value that the estimator minimised.
    objective: float
    #: Model minus data.
    residuals: pd.DataFrame | pd.Series
    #: The findings that are not notes. The estimator raises each as a `FitWarning`, unless ``check=False``.
    warnings: tuple[str, ...] = ()
    #: The findings that help to read a sound fit.
    notes: tuple[str, ...] = ()
    #: Intervals where the estimate ± so many standard errors would mislead. It must pickle: no lambda.
    interval_rule: IntervalRule | None = None

    if not TYPE_CHECKING:  # a type checker would take it to allow any attribute

        def __getattribute__(self, name):
            value = object.__getattribute__(self, name)
            if type(value) is _OnDemand:
                value = vars(self)[name] = getattr(value.source, value.name)
            return value

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings and notes of the fit, as `Finding` objects with the most serious first."""
        return ranked(self.warnings, self.notes)

    @property
    def rmse_bp(self) -> float:
        """The unweighted root mean square of the residuals, in basis points."""
        return float(1e4 * np.sqrt(np.nanmean(np.square(self.residuals.to_numpy()))))

    def summary(self) -> pd.DataFrame:
        """Tabulate the estimates and their standard errors.

        Returns
        -------
        DataFrame
            A row for each estimated parameter, with the columns ``estimate`` and ``standard_error``.
            ``attrs["warnings"]`` holds the fit's warnings.
        """
        table = pd.DataFrame({"estimate": self.parameters, "standard_error": self.standard_errors})
        table.attrs["warnings"] = self.warnings
        return table.rename_axis("parameter")

    def intervals(self, level: float = 0.95) -> pd.DataFrame:
        """Compute confidence intervals for the estimated parameters.

        Prefer these to the estimate ± 2 standard errors. Depending on the estimator, they allow for
        autocorrelated residuals, for small-sample bias and for a parameter's bounds, so they need not be
        symmetric. An infinite end means that the data do not bound the parameter on that side.

        Parameters
        ----------
        level : float
            The confidence level, between 0 and 1.

        Returns
        -------
        DataFrame
            A row for each estimated parameter, with the columns ``low`` and ``high``.
        """
        found = normal_intervals(self.parameters, self.standard_errors, level)
        found |= self.interval_rule(level) if self.interval_rule else {}
        return interval_table({name: found[name] for name in self.parameters}, getattr(self, "model", None))

    def facts(self) -> list[str]:
        """List the statistics that a printed fit shows below its parameters.

        Returns
        -------
        list of str
            One line of text for each, such as the size of the residuals.
        """
        return [
            f"RMSE {self.rmse_bp:.3g} bp (root mean square of the residuals); minimised objective {self.objective:.5g}; "
            f"standard errors: {self.uncertainty}"
        ]

    def table(self) -> pd.DataFrame:
        """Give the main result as one flat table, which is what the command line writes as CSV.

        Returns
        -------
        DataFrame
            The estimates and their standard errors. A fit that estimates the short rate, or other
            unobserved variables, gives those by date instead.
        """
        return self.summary().reset_index()

    def details(self) -> dict[str, Any]:
        """Give the entries that this kind of fit adds to the common keys of a saved fit.

        Returns
        -------
        dict
            Numbers, text, arrays, models and fits, by their key in the file.
        """
        return {}

    def paper_table(self) -> "Table":
        """The table that `to_latex` and `to_markdown` typeset.

        Returns
        -------
        shortrates.reporting.tables.Table
            The estimates with their standard errors and 95% intervals, the statistics of the fit, and its findings.
        """
        from shortrates.estimation.core.estimates_table import estimates_table
        from shortrates.models.records import model_record

        record = plain(self._estimates() | self.details())
        if type(model := getattr(self, "model", None)) is CKLS:  # the table gives its equation
            record["model"] = model_record(model)
        return estimates_table(record, self.findings)

    def _estimates(self) -> dict[str, Any]:
        """The keys of a saved fit that its table shows."""
        return {
            "method": self.method,
            "measure": self.measure,
            "estimates": self.parameters,
            "standard_errors": self.standard_errors,
            "intervals": dict(self.intervals().iterrows()),
            "uncertainty": self.uncertainty,
            "objective": self.objective,
            "rmse_bp": self.rmse_bp,
            "short_rate": {"dates": self.residuals.index.astype(str)},
        }

    @styled
    def plot(self) -> "Figure":
        """Plot the fit against the data."""
        raise NotImplementedError(f"a {type(self).__name__} has no plot")

    def save(self, path: str | PathLike[str]) -> None:
        """Write the fit to a JSON file, which `load_fit` and the commands can open.

        Parameters
        ----------
        path : str or path
            The file. An existing one is replaced only if it is a saved fit.
        """
        save_fit(self, path)

    def _contents(self) -> dict[str, Any]:
        """What a saved fit holds."""
        raise ValueError(f"a {type(self).__name__} has no single model to save; write its summary() as CSV")

    def __repr__(self) -> str:
        return self._report(self.findings)

    def _report(self, findings: Iterable[Finding]) -> str:
        table = self.summary().join(self.intervals().add_suffix(" (95%)"))
        text = table.to_string(float_format="{:.6g}".format, index_names=False)
        remarks = self.interval_rule.remarks(0.95) if hasattr(self.interval_rule, "remarks") else []  # type: ignore[union-attr]
        return "\n".join([self.method, text, *self.facts(), *remarks, *printed(findings)])


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ModelFit(Fit, Generic[ModelT]):
    """A fit of one model, which can be saved, priced and simulated."""

    model: ModelT
    #: As given, or as estimated.
    short_rate: pd.Series

    @property
    def state(self) -> Any:
        """The model's variables on the last date: a number, or a tuple if there are several."""
        return float(self.short_rate.dropna().iloc[-1])

    @property
    def maturities(self) -> tuple[float, ...]:
        """The maturities that were fitted, in years. A fit to a time series has none."""
        return ()

    def __post_init__(self) -> None:
        if not isinstance(vars(self)["model"], _OnDemand):  # whose source states the longest maturity itself
            model = self.model.fitted_to(max(self.maturities, default=None))
            object.__setattr__(self, "model", with_path_check(model, self._reach()))

    def _reach(self) -> SampleReach:
        """What the model's real-world paths are held against."""
        return SampleReach(getattr(self, "years", np.inf))

    def facts(self) -> list[str]:
        rate = self.short_rate.dropna()
        return [*super().facts(), f"short rate on {day_label(rate.index[-1])}: {rate.iloc[-1]:.4%}"]

    def _estimates(self) -> dict[str, Any]:
        rate, error = self.short_rate.dropna(), getattr(self, "short_rate_error", None)
        short_rate = {
            "dates": rate.index.astype(str),
            "values": rate,
            "standard_errors": None if error is None else error[rate.index],
        }
        own = {"parameter_values": self.model.parameter_values(), "short_rate": short_rate}
        return super()._estimates() | own

    def _contents(self) -> dict[str, Any]:
        record = {
            **model_keys(self.model, np.atleast_1d(self.state), self.measure, self.maturities),
            **self._estimates(),
            "warnings": self.warnings,
            "notes": self.notes,
            "findings": list(map(finding_record, self.findings)),
        }
        return record | self.details()


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ModelCurveFit(ModelFit[ModelT]):
    """A model fitted to yield curves."""

    #: The model's yields on the days that were used.
    fitted: pd.DataFrame
    #: The standard error of an estimated short rate.
    short_rate_error: pd.Series | None = None

    @property
    def maturities(self) -> tuple[float, ...]:
        quoted = ~np.isnan(self.residuals.to_numpy(dtype=float)).all(axis=0)
        return tuple(sorted(set(map(float, self.residuals.columns.get_level_values(-1).to_numpy()[quoted]))))

    def table(self) -> pd.DataFrame:
        if self.short_rate_error is None:
            return super().table()
        return (
            self.short_rate.to_frame("short_rate").assign(standard_error=self.short_rate_error).reset_index()
        )

    @styled
    def plot(self) -> "Figure":
        """Plot observed and fitted curves, the size of the residuals by maturity, and the short rate."""
        from shortrates.reporting.plots import curve_fit_figure

        return curve_fit_figure(self.fitted, self.residuals, self.short_rate, self.short_rate_error)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LeastSquaresFit(ModelCurveFit[ModelT]):
    """A fit by one of the survey's estimators. ``objective`` is the survey's F."""

    #: The yields that were fitted, and that `fitted` and `rmse_bp` describe.
    pricing: str = "vasicek_based"
    #: The RMSE of the model's own yields. NaN if it has none.
    exact_rmse_bp: float = np.nan

    def facts(self) -> list[str]:
        first, *others = super().facts()
        own = "unknown" if np.isnan(self.exact_rmse_bp) else f"{self.exact_rmse_bp:.3g} bp"
        return [
            first,
            f"pricing formula: {self.pricing}; RMSE of the fitted model's exact yields: {own}",
            *others,
        ]

    def details(self) -> dict[str, Any]:
        return {**super().details(), "pricing": self.pricing, "exact_rmse_bp": self.exact_rmse_bp}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CurveFit(LeastSquaresFit[CKLS]):
    """The result of `calibrate` or `estimate_short_rate`: a CKLS model, fitted to curves by least squares.

    Printing it gives a summary. Rates are decimals, and times are in years.

    Attributes
    ----------
    model : CKLS
        The fitted model, under the risk-neutral measure.
    state : float
        The short rate on the last day. Pass it with ``model`` to `zero_yield` or `simulate`.
    short_rate : pandas.Series
        The short rate by date, as given or as estimated.
    short_rate_error : pandas.Series or None
        The standard error of an estimated short rate. It ignores bias and long-lasting errors, so read it
        as a lower limit. None if the rate was given.
    fitted : pandas.DataFrame of shape (dates, maturities)
        The fitted yields, by the method that ``pricing`` names.
    maturities : tuple of float
        The fitted maturities.
    pricing : str
        ``"vasicek_based"`` if the survey's approximate yields were fitted, or ``"exact"``.
    exact_rmse_bp : float
        The RMSE in basis points when the fitted model is priced exactly, as `zero_yield` prices it. It
        differs from ``rmse_bp`` if the approximation is poor, and is NaN if the model has no exact prices.
    measure : str
        The measure of the drift of ``model``: ``"risk_neutral"``.
    parameters, standard_errors : dict of str to float
        The estimates of ``alpha``, ``beta``, ``sigma`` and, if it was searched, ``gamma``, and their standard errors.
        A standard error is infinite if the data do not identify the parameter.
    residuals : pandas.DataFrame of shape (dates, maturities)
        The fitted yields minus the quoted ones.
    rmse_bp : float
        The unweighted root mean square of the residuals, in basis points.
    objective : float
        The minimised weighted mean squared error, which is the survey's F.
    findings : tuple of Finding
        All warnings and notes, the most serious first.
    warnings, notes : tuple of str
        The same findings, split into those that question the fit and those that help to read it.
    method, uncertainty : str
        The name of the estimator, and how the standard errors were computed.
    interval_rule : callable or None
        What `intervals` uses in place of the estimate ± a multiple of its standard error.

    Examples
    --------
    >>> import shortrates as sr
    >>> curves, overnight = sr.read_curves("curves.csv"), sr.read_series("overnight.csv")
    >>> fit = sr.calibrate(curves, overnight, gamma=0.5, pricing="exact")
    >>> low, high = fit.intervals(level=0.95).loc["sigma"]
    >>> print(low < 0.1 < high)  # the curves were made with sigma = 0.1
    True
    """


FitT = TypeVar("FitT", bound=Fit)


def announced(fit: FitT, check: bool = True) -> FitT:
    """Raise the fit's warnings at the line that called the estimator. Without ``check``, they are not even read."""
    for message in fit.warnings if check else ():
        warnings.warn(message, FitWarning, stacklevel=3)
    return fit
