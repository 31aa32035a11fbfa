"""What the fits of two rates return."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from shortrates.estimation.core.fits import Fit, ModelFit, ModelT, day_label
from shortrates.estimation.entry.divergence import DivergenceTest
from shortrates.estimation.entry.observations import YEAR, entry_date
from shortrates.estimation.entry.spread_series import quoted_spread
from shortrates.estimation.filtering.forecasts import forecast
from shortrates.models import bridge
from shortrates.models.convergence import Convergence
from shortrates.numerics.checks import Array, finite_array, number
from shortrates.numerics.linear_flow import accumulated_covariance, flow
from shortrates.pricing.entry.dates import NEVER
from shortrates.pricing.entry.model import EuroEntry

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BAND_POINTS = 121


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class TwoRateFit(ModelFit[ModelT]):
    #: The model's state by date. For a mean, that is the middle of its period.
    states: pd.DataFrame
    #: The domestic quote less the European one. Of panels, at the shortest domestic maturity.
    spread: pd.Series
    quoted_maturity: float
    #: Given the first date.
    log_likelihood: float
    #: The length of the sample.
    years: float
    #: Without one, the model's drifts are the real-world ones.
    has_price_of_risk: bool

    @property
    def measure(self) -> str:  # type: ignore[override]
        return "risk_neutral" if self.has_price_of_risk else "real"

    @property
    def state(self) -> tuple[float, ...]:
        return tuple(self.states.iloc[-1].tolist())

    @abstractmethod
    def _spread_moments(self, row: int, horizons: Array) -> tuple[Array, Array]:
        """The real-world mean and variance of the quoted spread, from the first (0) or last (−1) state."""

    def _bands(self, row: int, horizons: Array, level: float) -> pd.DataFrame:
        if not 0 < number("level", level) < 1:
            raise ValueError(f"level must lie between 0 and 1, such as 0.95; got {level!r}")
        mean, variance = self._spread_moments(row, horizons)
        reach = scipy.special.ndtri((1 + level) / 2) * np.sqrt(variance)
        return pd.DataFrame({"mean": mean, "low": mean - reach, "high": mean + reach}, horizons)

    def forecast(
        self, horizons: ArrayLike, maturities: ArrayLike | None = None, *, level: float = 0.95, seed: int = 0
    ) -> pd.DataFrame:
        """Domestic yields after the last date, by default those that were fitted. See `shortrates.forecast`."""
        tau = (self.maturities or self.quoted_maturity) if maturities is None else maturities
        return forecast(self, horizons, tau, level=level, seed=seed)

    def spread_forecast(self, horizons: ArrayLike, level: float = 0.95) -> pd.DataFrame:
        """The quoted spread so many years after the last date: its mean, and a band from low to high."""
        years = finite_array("horizons", horizons, 0.0).ravel()
        return self._bands(-1, years, level).rename_axis("horizon")

    @property
    def _band_years(self) -> float:
        return self.years

    def band(self, level: float = 0.95) -> pd.DataFrame:
        """Where the model expects the quoted spread, seen from the first date. The parameters count as known."""
        years, index = np.linspace(0, self._band_years, _BAND_POINTS), self.spread.index
        later = (index[-1] - index[0]) * (years / self.years)
        return self._bands(0, years, level).set_axis(pd.Index(index[0] + later, name=index.name or "date"))

    def facts(self) -> list[str]:
        rates = f"short rate {self.short_rate.iloc[-1]:.4%}, quoted spread {1e4 * self.spread.dropna().iloc[-1]:.0f} bp"
        return [
            f"log-likelihood {self.log_likelihood:.3f}, RMSE {self.rmse_bp:.3g} bp over {len(self.states)} dates",
            f"standard errors: {self.uncertainty}",
            f"on {day_label(self.states.index[-1])}: {rates}",
        ]

    def details(self) -> dict[str, Any]:
        own = {
            "log_likelihood": self.log_likelihood,
            "years": self.years,
            "quoted_maturity": self.quoted_maturity,
        }
        return super().details() | own

    def plot(self) -> "Figure":
        from shortrates.reporting.entry import spread_figure

        return spread_figure(self.spread, self.band(), getattr(self, "entry", None))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ConvergenceSeriesFit(TwoRateFit[Convergence]):
    """The survey's convergence model. The residuals are the errors of the forecasts from the date before."""

    #: With the real-world drifts, for `simulate`. Without long yields it is ``model``.
    real_model: Convergence
    #: Of a = 0. None if a was fixed.
    divergence_test: DivergenceTest | None = None
    #: The level and loadings of the two quotes on the two short rates.
    quote_map: tuple[Array, Array]

    def _spread_moments(self, row: int, horizons: Array) -> tuple[Array, Array]:
        system, state = self.real_model.linear_system(), self.states.iloc[row].to_numpy()
        (level, loadings), means, variances = self.quote_map, [], []
        weights, volatility = loadings[0] - loadings[1], system.sigma * np.abs(state) ** system.gamma
        covariance = system.correlation * np.outer(volatility, volatility)
        for horizon in horizons:
            shift, matrix = flow(system.intercept, system.slope, horizon)
            means.append(level[0] - level[1] + weights @ (shift + matrix @ state))
            variances.append(weights @ accumulated_covariance(system.slope, covariance, horizon) @ weights)
        return np.array(means), np.maximum(variances, 0)

    def facts(self) -> list[str]:
        test = self.divergence_test
        lines = [f"test of a = 0: t = {test.statistic:.2f}, bootstrap p = {test.p_value:.3f}"] if test else []
        return [*lines, *super().facts()]

    def details(self) -> dict[str, Any]:
        test = self.divergence_test and asdict(self.divergence_test)
        return super().details() | {"real_model": self.real_model, "divergence_test": test}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class EuroEntryFit(TwoRateFit[EuroEntry]):
    """The model's clock starts on the last date before entry, so ``model.entry`` counts the years from there."""

    #: A date, or for data without dates the years after their last row.
    entry: pd.Timestamp | float
    #: The deviation of the noise in the quoted spread.
    pricing_error: float
    #: Of panels only: the model's yields, with the columns (leg, maturity), and the fit of the European one.
    fitted: pd.DataFrame | None = None
    european_fit: Fit | None = None

    @property
    def maturities(self) -> tuple[float, ...]:
        return () if self.fitted is None else tuple(map(float, self.fitted["domestic"].columns))

    def with_entry(self, entry: Any) -> EuroEntry:
        """The model under another calendar date, or dates with their probabilities: {"2030": 0.7, "never": 0.3}."""
        chances = entry if isinstance(entry, Mapping | pd.Series) else {entry: 1.0}
        return replace(self.model, entry=[(self._years_until(date), p) for date, p in chances.items()])

    def _years_until(self, date: Any) -> Any:
        if date == NEVER or not isinstance(self.entry, pd.Timestamp):
            return date
        years = self.model.years_to_entry + (entry_date(date) - self.entry) / YEAR
        if years < 0:
            raise ValueError(
                f"the entry date {date} lies before the fit's last date, {day_label(self.states.index[-1])}; "
                "give a later one, or fit again with it"
            )
        return years

    @property
    def _band_years(self) -> float:
        return self.years + self.model.years_to_entry

    def _spread_moments(self, row: int, horizons: Array) -> tuple[Array, Array]:
        model, left = self.model, self.model.years_to_entry + (0 if row else self.years)
        own = {name: getattr(model, name) for name in ("speed", "sigma", "market_price_of_risk")}
        level, loading = quoted_spread(own, left - horizons, self.quoted_maturity)
        mean = model.spread(self.states.iloc[row].tolist()) * bridge.persistence(model.speed, left, horizons)
        variance = (model.sigma * loading) ** 2 * bridge.variance(model.speed, left, horizons)
        return level + loading * mean, variance + self.pricing_error**2 * (left - horizons > bridge.ROUNDING)

    def facts(self) -> list[str]:
        when = f"on {day_label(self.entry)}, " if isinstance(self.entry, pd.Timestamp) else ""
        return [*super().facts(), f"entry {when}{self.model.years_to_entry:.3g} years later, taken as known"]

    def details(self) -> dict[str, Any]:
        date = day_label(self.entry) if isinstance(self.entry, pd.Timestamp) else None
        return super().details() | {"entry_date": date}
