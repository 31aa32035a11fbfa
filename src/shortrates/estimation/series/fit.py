"""A model fitted to one rate over time."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from shortrates.estimation.core.fits import ModelFit
from shortrates.estimation.series.pairs import Pairs, labels, make_pairs
from shortrates.estimation.series.reversion import MeanReversion

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shortrates.estimation.series.methods.bayes import Posterior


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SeriesFit(ModelFit[Any]):
    """A one-factor model under the real-world measure. The residuals are those of one-step forecasts."""

    measure = "real"

    #: The usual time between observations, in years.
    step: float
    log_likelihood: float | None = None
    #: The χ² test of a model with fewer parameters than moments.
    statistic: float | None = None
    degrees_of_freedom: int | None = None
    p_value: float | None = None
    #: None if no free parameter moves the speed.
    mean_reversion: MeanReversion | None = None
    #: From a robust method: the weight of each date that counts less than half.
    discounted: pd.Series | None = None
    posterior: "Posterior | None" = None
    #: The moves that were fitted.
    pairs: Pairs | None = None

    def moves(self) -> Pairs:
        """`pairs`, which a fit built by hand may lack."""
        return self.pairs or make_pairs(self.short_rate, self.step)

    def normal_scores(self) -> pd.Series:
        """Each move's place in its own transition law. If the model is right, they are independent standard normals."""
        from shortrates.estimation.series.residuals import normal_scores

        pairs = self.moves()
        return pd.Series(normal_scores(self.model.real_world(), pairs), pairs.index, name="normal_score")

    def residual_tests(self) -> pd.Series:
        """The p-values of four tests of the `normal_scores`, and of all together."""
        from shortrates.estimation.series.residuals import residual_tests

        return residual_tests(self.normal_scores().to_numpy(), self.moves().before)

    def facts(self) -> list[str]:
        lines = super().facts()
        if self.log_likelihood is not None:
            lines.append(f"log-likelihood {self.log_likelihood:.3f} over {len(self.residuals)} steps")
        if self.p_value is not None:
            lines.append(
                f"test of the restrictions: chi-square {self.statistic:.4g}, p-value {self.p_value:.4g}"
            )
        if self.mean_reversion is not None:
            lines.append(repr(self.mean_reversion))
        return lines + (self.posterior.facts() if self.posterior else [])

    def details(self) -> dict[str, Any]:
        names = ("step", "log_likelihood", "statistic", "degrees_of_freedom", "p_value")
        found = {name: getattr(self, name) for name in names if getattr(self, name) is not None}
        if self.mean_reversion is not None:
            found["mean_reversion"] = self.mean_reversion.record()
        if self.discounted is not None:
            found["discounted"] = dict(zip(labels(self.discounted.index), self.discounted, strict=True))
        return found | ({"posterior": self.posterior.record()} if self.posterior else {})

    def plot(self) -> "Figure":
        from shortrates.estimation.series.plot_data import series_panels
        from shortrates.reporting.series import fit_figure

        model, scores = self.model.real_world(), self.normal_scores()
        return fit_figure(
            series_panels(model, self.short_rate, self.moves(), self.step, scores, self.discounted)
        )
