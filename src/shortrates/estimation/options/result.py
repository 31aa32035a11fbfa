"""What `calibrate_to_options` returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from shortrates.estimation.core.findings import finding_record
from shortrates.estimation.core.fits import Fit
from shortrates.estimation.core.storage import model_keys
from shortrates.models.piecewise import PiecewiseVolatility
from shortrates.pricing.matching import MatchedCurve
from shortrates.reporting.paper import styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class OptionFit(Fit):
    """The result of `calibrate_to_options`: a model that is matched to a curve and calibrated to option quotes.

    Printing it gives a summary. Errors are in normal volatility, whichever way the options were quoted.

    Attributes
    ----------
    model : MatchedCurve
        The calibrated model, matched to the curve. ``model.model`` is the model before the matching.
    state : float or tuple of float
        Today's state. Pass it with ``model`` to the pricing and simulation functions.
    quotes : pandas.DataFrame
        A row for each option, with its ``kind``, ``expiry``, ``tenor``, ``strike``, ``forward`` rate and
        ``annuity``; its normal volatilities ``market_bp`` and ``model_bp`` and their difference ``error_bp``,
        in basis points; and ``market_price`` and ``model_price`` for a notional of 1.
    held : dict of str to float
        The parameters that affect the prices but were not estimated, with their values.
    measure : str
        The measure of the drift of ``model``: ``"risk_neutral"``.
    parameters, standard_errors : dict of str to float
        The estimates and their standard errors. The latter show how sharply these quotes determine the
        parameters. They take the errors as independent, which a model's misfit is not.
    residuals : pandas.DataFrame or pandas.Series
        The model's normal volatilities minus the quoted ones, as decimals. A matrix of quotes gives a matrix.
    rmse_bp : float
        The unweighted root mean square of the residuals, in basis points of normal volatility.
    objective : float
        The minimised weighted mean of the squared residuals.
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
    >>> fit = sr.calibrate_to_options("hull-white", None, {30: 0.03}, sr.read_option_quotes("swaptions.csv"), check=False)
    >>> list(fit.parameters), fit.quotes.index[0]
    (['kappa', 'sigma'], '1y×1y swaption')
    """

    model: MatchedCurve
    quotes: pd.DataFrame
    held: dict[str, float]

    @property
    def state(self) -> Any:
        """Today's value of the model's variables: a number, or a tuple if there are several."""
        return self.model.today

    def _periods(self) -> list[str]:
        stepped = self.model.model
        if not isinstance(stepped, PiecewiseVolatility):
            return []
        periods = zip((0, *stepped.times), stepped.rate_volatilities(), strict=True)
        listed = ", ".join(f"{1e4 * sigma:.1f} bp from year {start:.4g}" for start, sigma in periods)
        return [
            f"Each scale multiplies the volatility in one period. The volatility of the short rate is {listed}."
        ]

    def facts(self) -> list[str]:
        """The lines that are printed under the table of parameters.

        Returns
        -------
        list of str
            One string for each line.
        """
        worst = self.quotes.iloc[self.quotes["error_bp"].abs().argmax()]
        largest = f"; the largest error is {worst['error_bp']:+.2f} bp, for the {worst.name}"
        held = ", ".join(f"{name} = {value:.6g}" for name, value in self.held.items())
        return [
            f"RMSE {self.rmse_bp:.2f} bp of normal volatility over {len(self.quotes)} quote{'s' * (len(self.quotes) > 1)}"
            + largest * bool(round(worst["error_bp"], 2)),
            f"standard errors: {self.uncertainty}",
            *[f"held: {held}"] * bool(held),
            self.model.description,
            *self._periods(),
        ]

    def table(self) -> pd.DataFrame:
        """The errors by quote, as the command ``calibrate-options`` writes them to CSV.

        Returns
        -------
        pandas.DataFrame
            ``quotes``, without its labels.
        """
        return self.quotes.reset_index(drop=True)

    def details(self) -> dict[str, Any]:
        """The entries that this fit adds to a saved fit.

        Returns
        -------
        dict
            The quotes with their errors, the held parameters, and the notes of the table for a paper.
        """
        return {
            "quotes": self.quotes.to_dict("list"),
            "quote_count": len(self.quotes),
            "largest_error_bp": round(float(self.quotes["error_bp"].abs().max()), 6),
            "held": self.held,
            "table_notes": ["Errors are in normal volatility.", self.model.description, *self._periods()],
        }

    def _estimates(self) -> dict[str, Any]:
        """One day's quotes have no dates. An exact fit shows 0, not its rounding error."""
        record = super()._estimates() | {
            "rmse_bp": round(self.rmse_bp, 6),
            "parameter_values": self.model.parameter_values(),
        }
        return {key: value for key, value in record.items() if key != "short_rate"}

    def _contents(self) -> dict[str, Any]:
        said = {
            "warnings": self.warnings,
            "notes": self.notes,
            "findings": list(map(finding_record, self.findings)),
        }
        keys = model_keys(self.model, np.atleast_1d(self.state), self.measure, ())
        return keys | self._estimates() | said | self.details()

    @styled
    def plot(self) -> "Figure":
        """Plot the quoted and the fitted volatilities, and the errors or the piecewise constant volatility."""
        from shortrates.reporting.option_fit import option_fit_figure

        stepped, steps = self.model.model, None
        if isinstance(stepped, PiecewiseVolatility):
            steps = pd.Series(stepped.rate_volatilities(), [0, *stepped.times])
        return option_fit_figure(self.quotes, steps)
