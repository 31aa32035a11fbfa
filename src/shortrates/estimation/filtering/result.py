"""What `fit_curves` returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shortrates.data.tenors import tenor_label
from shortrates.estimation.core.fits import ModelCurveFit, day_label
from shortrates.estimation.filtering.forecasts import forecast, listed_years
from shortrates.estimation.filtering.sample import LEGS
from shortrates.models.base import Model, as_state
from shortrates.numerics.checks import Array
from shortrates.pricing.api import warn_beyond_fit, zero_yield

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SHOWN_MATURITIES = 8


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class TermStructureFit(ModelCurveFit[Model]):
    """A model with hidden factors. ``fitted``, ``residuals`` and ``short_rate`` are at the filtered states."""

    #: By day and variable, given the quotes up to that day.
    states: pd.DataFrame
    #: The same, given all quotes.
    smoothed_states: pd.DataFrame
    #: Of the last day's state.
    state_covariance: Array
    #: Of the decimal yields, with all constants.
    log_likelihood: float
    #: False for a quasi-likelihood.
    likelihood_is_exact: bool
    #: The length of the sample.
    years: float
    #: Each number of factors that was tried, if the fit chose.
    candidates: pd.DataFrame | None = None

    @property
    def factors(self) -> int:
        return self.states.shape[1]

    @property
    def state(self) -> Any:
        last = tuple(self.states.iloc[-1].tolist())
        return last if len(last) > 1 else last[0]

    @property
    def maturities(self) -> tuple[float, ...]:
        return tuple(map(float, self._own(self.fitted).columns))

    @staticmethod
    def _own(frame: pd.DataFrame) -> pd.DataFrame:
        return frame[LEGS[0]] if frame.columns.nlevels > 1 else frame

    def errors_by_maturity(self) -> pd.DataFrame:
        """The residuals' number, mean, root mean square and largest size, in basis points."""
        errors = 1e4 * self.residuals
        columns = {
            "quotes": errors.count(),
            "mean_bp": errors.mean(),
            "rmse_bp": np.sqrt((errors**2).mean()),
            "largest_bp": errors.abs().max(),
        }
        return pd.DataFrame(columns).rename_axis(["leg", "maturity"][-errors.columns.nlevels :])

    def forecast(
        self, horizons: ArrayLike, maturities: ArrayLike | None = None, *, level: float = 0.95, seed: int = 0
    ) -> pd.DataFrame:
        """Yields after the last day, with bands. See `shortrates.forecast`."""
        return forecast(self, horizons, maturities, level=level, seed=seed)

    def term_premium(self, maturities: ArrayLike | None = None) -> pd.DataFrame:
        """By day and maturity: the model's yield, less the yield that it would have if risk had no price."""
        tau = listed_years("maturities", self.maturities if maturities is None else maturities)
        warn_beyond_fit(self.model, tau)
        model, state = self.model.fitted_to(None), as_state(self.states.to_numpy().T[..., None])
        premium = zero_yield(model, tau, state) - zero_yield(model.real_world(), tau, state)
        return pd.DataFrame(premium, self.states.index, pd.Index(tau, name="maturity"))

    def facts(self) -> list[str]:
        kind = "log-likelihood" if self.likelihood_is_exact else "quasi-log-likelihood"
        errors = self.errors_by_maturity()["rmse_bp"]
        lines = [f"{kind} {self.log_likelihood:.3f}, RMSE {self.rmse_bp:.3g} bp over {len(self.states)} days"]
        legs = {f"{leg} ": errors[leg] for leg in LEGS} if errors.index.nlevels > 1 else {"": errors}
        for name, leg in legs.items():
            shown = leg.iloc[np.unique(np.linspace(0, len(leg) - 1, _SHOWN_MATURITIES).round().astype(int))]
            by_tenor = ", ".join(f"{tenor_label(tau)} {error:.2g}" for tau, error in shown.items())
            lines.append(f"{name}RMSE in bp by maturity: {by_tenor}")
        last = f"short rate on {day_label(self.states.index[-1])}: {self.short_rate.iloc[-1]:.4%}"
        return [*lines, f"standard errors: {self.uncertainty}", last]

    def table(self) -> pd.DataFrame:
        return super().table().join(self.states.reset_index(drop=True))

    def details(self) -> dict[str, Any]:
        return {
            **super().details(),
            "log_likelihood": self.log_likelihood,
            "likelihood_is_exact": self.likelihood_is_exact,
            "state_covariance": self.state_covariance,
            "years": self.years,
            "errors_by_maturity": self.errors_by_maturity().reset_index().to_dict("list"),
        }

    def plot(self) -> "Figure":
        from shortrates.reporting.plots import curve_fit_figure

        fitted, residuals = self._own(self.fitted), self._own(self.residuals)
        quoted = residuals.notna().any(axis=1)
        return curve_fit_figure(fitted[quoted], residuals[quoted], self.short_rate, self.short_rate_error)
