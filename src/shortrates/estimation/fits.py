"""What an estimator returns."""

import warnings
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
import pandas as pd

from shortrates.errors import FitWarning
from shortrates.models.base import Model
from shortrates.models.ckls import CKLS

ModelT = TypeVar("ModelT", bound=Model, covariant=True)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Fit:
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
    #: Doubts about the estimate. Each was also raised as a `FitWarning`.
    warnings: tuple[str, ...] = ()
    #: Remarks on how to read it.
    notes: tuple[str, ...] = ()

    @property
    def rmse_bp(self) -> float:
        """The unweighted root mean square of the residuals, in basis points."""
        return float(1e4 * np.sqrt(np.nanmean(np.square(self.residuals.to_numpy()))))

    def summary(self) -> pd.DataFrame:
        table = pd.DataFrame({"estimate": self.parameters, "standard_error": self.standard_errors})
        return table.rename_axis("parameter")

    def __repr__(self) -> str:
        table = self.summary().to_string(float_format="{:.6g}".format, index_names=False)
        facts = (
            f"objective {self.objective:.5g}, RMSE {self.rmse_bp:.3g} bp; standard errors: {self.uncertainty}"
        )
        remarks = [*(f"warning: {text}" for text in self.warnings), *(f"note: {text}" for text in self.notes)]
        return "\n".join([self.method, table, facts, *remarks])


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ModelCurveFit(Fit, Generic[ModelT]):
    """A model fitted to yield curves with the ``vasicek_based`` formula. ``objective`` is the survey's F."""

    model: ModelT
    #: The model's yields on the days that were used.
    fitted: pd.DataFrame
    #: As given, or as estimated.
    short_rate: pd.Series
    #: The standard error of an estimated short rate.
    short_rate_error: pd.Series | None = None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CurveFit(ModelCurveFit[CKLS]):
    """A CKLS model fitted to yield curves."""


FitT = TypeVar("FitT", bound=Fit)


def announced(fit: FitT) -> FitT:
    """Raise the fit's warnings at the line that called the estimator."""
    for message in fit.warnings:
        warnings.warn(message, FitWarning, stacklevel=3)
    return fit
