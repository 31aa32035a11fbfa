"""What `fit_convergence` returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from shortrates.estimation.core.fits import CurveFit, LeastSquaresFit
from shortrates.models.convergence import Convergence
from shortrates.reporting.paper import styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ConvergenceFit(LeastSquaresFit[Convergence]):
    """The result of `fit_convergence`: a convergence model, fitted to domestic and European curves.

    Except for ``model``, ``state`` and ``european``, the attributes describe the fit to the domestic curves.
    Its standard errors include the uncertainty of the European estimates, and its findings include the
    European warnings. Rates are decimals, and times are in years.

    Attributes
    ----------
    model : Convergence
        The whole fitted model, under the risk-neutral measure.
    state : tuple of two floats
        The domestic and the European short rate on the last day.
    european : CurveFit
        The fit to the European curves. Its ``alpha``, ``beta`` and ``sigma`` are b₁, b₂ and σ_e.
    short_rate : pandas.Series
        The domestic short rate by date, as given or as estimated.
    short_rate_error : pandas.Series or None
        The standard error of an estimated short rate. It ignores bias and long-lasting errors, so read it
        as a lower limit. None if the rate was given.
    fitted : pandas.DataFrame of shape (dates, maturities)
        The fitted domestic yields, by the method that ``pricing`` names.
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
        The estimates of ``a1``, ``a2``, ``sigma_d`` and, unless it is tied, ``a3``, and their standard errors.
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
    >>> domestic, european = sr.read_curves("domestic.csv"), sr.read_curves("curves.csv")
    >>> fit = sr.fit_convergence(domestic, european, tie_speeds=True, check=False)
    >>> list(fit.parameters), list(fit.european.parameters)
    (['a1', 'a2', 'sigma_d'], ['alpha', 'beta', 'sigma'])
    """

    european: CurveFit

    @property
    def state(self) -> tuple[float, float]:
        """The domestic and the European short rate on the last day of the domestic curves."""
        return float(self.short_rate.iloc[-1]), float(self.european.short_rate[self.short_rate.index[-1]])

    def table(self) -> pd.DataFrame:
        """The estimates of both legs, as the command ``fit-convergence`` writes them to CSV.

        Returns
        -------
        pandas.DataFrame
            A row for each parameter, with its estimate and standard error.
        """
        leg = self.european.summary().rename({"alpha": "b1", "beta": "b2", "sigma": "sigma_e"})
        return pd.concat([leg, self.summary()]).reset_index()

    def details(self) -> dict[str, Any]:
        """The entries that this kind of fit adds to a saved fit.

        Returns
        -------
        dict
            The values by their keys in the JSON file.
        """
        return {**super().details(), "european": self.european}

    @styled
    def plot(self) -> "Figure":
        """Plot the fitted and quoted domestic yields, and both short rates."""
        from shortrates.reporting.plots import curve_fit_figure

        rates = self.short_rate.to_frame("Domestic").assign(European=self.european.short_rate)
        return curve_fit_figure(self.fitted, self.residuals, rates)

    def __repr__(self) -> str:
        # The European leg's warnings stand below, among those of the whole model.
        european = self.european._report(each for each in self.european.findings if each.severity == "note")
        return f"European leg: {european}\n\n{super().__repr__()}"
