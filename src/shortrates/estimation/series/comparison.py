"""Several models on one series: information criteria, likelihood ratios and tests of the residuals."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import permutations
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from scipy.special import chdtrc

from shortrates.errors import FitWarning
from shortrates.estimation.core.codes import series as codes
from shortrates.estimation.core.findings import Finding, finding_record, printed, ranked
from shortrates.estimation.core.summaries import summary_line
from shortrates.estimation.series.api import fit_pairs
from shortrates.estimation.series.coefficients import coefficients
from shortrates.estimation.series.fit import SeriesFit
from shortrates.estimation.series.pairs import Pairs, make_pairs
from shortrates.estimation.series.problem import Problem
from shortrates.estimation.series.unit_root import unit_root_p_value
from shortrates.models.base import Model
from shortrates.models.registry import CKLS_FAMILY
from shortrates.numerics.checks import Array
from shortrates.progress import tracked
from shortrates.reporting.paper import Tabulated, styled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from shortrates.reporting.tables import Table

_SAME, _REJECTED = 1e-5, 0.05
_RATIO_COLUMNS = ["restricted", "general", "statistic", "degrees_of_freedom", "p_value", "unit_root"]
_RANKING = {
    "model": ("Model", ""), "parameters": ("Parameters", "d"), "log_likelihood": ("Log-likelihood", ".1f"),
    "aic": ("AIC", ".1f"), "bic": ("BIC", ".1f"), "residual_p_value": ("Residuals' p-value", ".3f"),
}  # fmt: skip
_RATIOS = {
    "restricted": ("Restricted", ""), "general": ("General", ""), "statistic": ("Statistic", ".2f"),
    "degrees_of_freedom": ("Degrees of freedom", "d"), "p_value": ("p-value", ".3f"),
}  # fmt: skip


@dataclass(frozen=True, eq=False, repr=False)
class ModelComparison(Tabulated):
    """Several models fitted to one series, as `compare_models` returns them. Print it to see all its tables.

    Attributes
    ----------
    fits : dict of str to SeriesFit
        Each model's fit, by its label.
    table : DataFrame
        A row for each model, with the lowest AIC first: the number of ``parameters``, ``log_likelihood``,
        ``aic``, ``bic``, and ``residual_p_value`` from the joint test of its residuals.
    likelihood_ratios : DataFrame
        A row for each pair in which the ``restricted`` model is a special case of the ``general`` one, with
        the test's ``statistic``, ``degrees_of_freedom`` and ``p_value``. Where ``unit_root`` is true, the
        restriction removes mean reversion, and the p-value uses the Dickey–Fuller distribution instead of χ².
    residual_tests : DataFrame
        A row for each model, with the p-values of `SeriesFit.residual_tests`.
    warnings : tuple of Finding
        The warnings about the comparison, and those of the model with the lowest AIC.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> comparison = sr.compare_models(rate, ["dothan", "cir"], step=1 / 12)
    >>> comparison.table.index.tolist()
    ['cir', 'dothan']
    """

    fits: dict[str, SeriesFit]
    table: pd.DataFrame
    likelihood_ratios: pd.DataFrame
    residual_tests: pd.DataFrame
    warnings: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings, with the most serious first. Each of ``fits`` has findings of its own as well."""
        return ranked(self.warnings)

    def best(self, criterion: str = "bic") -> SeriesFit:
        """Choose the model with the lowest information criterion.

        Parameters
        ----------
        criterion : {"bic", "aic"}
            The Bayesian criterion, or Akaike's, which penalises further parameters less.

        Returns
        -------
        SeriesFit
            That model's fit.
        """
        if criterion not in ("aic", "bic"):
            raise ValueError(f"criterion must be aic or bic, got {criterion!r}")
        return self.fits[self.table[criterion].idxmin()]

    def record(self) -> dict[str, Any]:
        """Give the comparison as plain values for JSON.

        Returns
        -------
        dict
            With the keys ``models``, ``likelihood_ratios``, ``warnings`` and ``findings``.
        """
        models = self.table.join(self.residual_tests.drop(columns="overall")).to_dict("index")
        for name, fit in self.fits.items():
            models[name] |= {"estimates": fit.parameters, "warnings": list(fit.warnings)}
        ratios = self.likelihood_ratios.to_dict("records")
        findings = [finding_record(finding) for finding in self.findings]
        return {
            "models": models,
            "likelihood_ratios": ratios,
            "warnings": list(self.warnings),
            "findings": findings,
        }

    def paper_table(self) -> "Table":
        """The table that `to_latex` and `to_markdown` typeset.

        Returns
        -------
        shortrates.reporting.tables.Table
            The ranking of the models, and the likelihood ratio tests.
        """
        from shortrates.reporting.tables import Panel, Table

        panels = [Panel.of(self.table.reset_index(), _RANKING)]
        if len(self.likelihood_ratios):
            panels.append(Panel.of(self.likelihood_ratios, _RATIOS, "Likelihood ratio tests"))
        note = (
            "The models are ranked by AIC; lower is better. The residuals' p-value tests whether the one-step "
            "forecast errors, transformed by the model's own distribution, are independent standard normals."
        )
        if self.likelihood_ratios["unit_root"].any():
            note += " Tests of no mean reversion use the unit root distribution in place of χ²."
        title = f"Models compared by maximum likelihood on {len(self.best().residuals):,} steps of one rate"
        return Table(title, panels, [note, *summary_line(self.findings)])

    @styled
    def plot(self) -> "Figure":
        """Plot each model's AIC and BIC, and a normal quantile plot for the model with the lowest AIC."""
        from shortrates.reporting.series import comparison_figure

        return comparison_figure(self.table, self.best("aic").normal_scores().to_numpy())

    def __repr__(self) -> str:
        tenths, digits = "{:.1f}".format, "{:.3g}".format
        formats = {"log_likelihood": tenths, "aic": tenths, "bic": tenths, "statistic": "{:.2f}".format}
        parts = [self.table.to_string(formatters=formats, float_format=digits, index_names=False)]
        if len(self.likelihood_ratios):
            ratios = self.likelihood_ratios.to_string(formatters=formats, float_format=digits, index=False)
            parts.append(f"likelihood ratios (a small p-value rejects the restricted model)\n{ratios}")
        tests = self.residual_tests.to_string(float_format=digits, index_names=False)
        parts.append(f"tests of the residuals (a small p-value rejects the model)\n{tests}")
        return "\n".join(["\n\n".join(parts), *printed(self.findings)])


def compare_models(series: Any, models: Any = None, *, step: Any = None) -> ModelComparison:
    """Fit several models to one series by maximum likelihood, and compare them.

    The comparison has information criteria, tests of each model's residuals, and a likelihood ratio test for
    each nested pair. Which models are nested is detected from their drifts and volatilities.

    Parameters
    ----------
    series : Series or array, shape (observations,)
        The short rate as a decimal, preferably indexed by date. NaN marks a missing value.
    models : list or dict, optional
        The models, or a dict of them by label. Each is a model or a name that `fit_series` takes, or a pair
        (model, fixed) such as ``("ckls", {"gamma": 1.5})``. The default is CKLS and its eight special cases,
        or only Merton and Vasicek if some rate is zero or negative.
    step : float, optional
        The time between observations in years, such as 1/12. By default it follows from the dates.

    Returns
    -------
    ModelComparison
        The fits, and the tables that compare them.

    Examples
    --------
    >>> import shortrates as sr
    >>> import numpy as np
    >>> truth = sr.CIR(kappa=2, theta=0.05, sigma=0.1)
    >>> rate = sr.simulate(truth, 0.05, np.arange(600) / 12, seed=1)[0]  # 50 years of monthly data
    >>> comparison = sr.compare_models(rate, ["cir", "ckls"], step=1 / 12)
    >>> comparison.likelihood_ratios[["restricted", "general"]].values.tolist()
    [['cir', 'ckls']]
    >>> comparison.best("bic").model.gamma
    0.5
    """
    pairs, fits, findings = make_pairs(series, step), {}, []
    entries = _labelled(CKLS_FAMILY if models is None else models)
    if models is None and pairs.series.min() <= 0:
        entries = _labelled(("merton", "vasicek"))
        detail = f"the series falls to {pairs.series.min():.3%}, so only merton and vasicek were fitted"
        findings.append(codes.POSITIVE_MODELS_SKIPPED(detail))
    for label, (model, fixed) in tracked(entries.items()):
        try:
            fits[label] = fit_pairs(pairs, model, "likelihood", fixed)
        except ValueError as error:
            raise ValueError(f"{label}: {error}") from None
    tests = pd.DataFrame({label: fit.residual_tests() for label, fit in fits.items()}).T.rename_axis("model")
    table = pd.DataFrame(
        [(len(fit.parameters), fit.log_likelihood) for fit in fits.values()],
        tests.index,
        ["parameters", "log_likelihood"],
    )
    for name, penalty in (("aic", 2), ("bic", np.log(len(pairs)))):
        table[name] = penalty * table["parameters"] - 2 * table["log_likelihood"]
    table = table.assign(residual_p_value=tests["overall"]).sort_values("aic", kind="stable")

    ratios, best = _likelihood_ratios(pairs, fits), table.index[0]
    if tests.loc[best, "overall"] < _REJECTED:
        failed = tests.columns[:-1][tests.loc[best].iloc[:-1] < _REJECTED]
        detail = (
            f"even the model with the lowest AIC, {best}, fails the tests of its residuals ({', '.join(failed)}), "
            "so the likelihood ratios overstate the evidence"
        )
        findings.append(codes.RESIDUALS_REJECTED(detail))
    findings += [finding.about(best) for finding in ranked(fits[best].warnings)]
    findings += [
        codes.BELOW_SPECIAL_CASE(
            f"{row.general} has a lower likelihood than its special case {row.restricted}"
        )
        for row in ratios[ratios["statistic"] < -0.01].itertuples()
    ]
    comparison = ModelComparison(fits, table, ratios, tests.loc[table.index], ranked(findings))
    for finding in comparison.warnings:
        warnings.warn(finding, FitWarning, stacklevel=2)
    return comparison


def _labelled(models: Any) -> dict[str, tuple[Any, Any]]:
    if isinstance(models, str | Model) or not isinstance(models, Iterable) or not models:
        raise ValueError(
            f"models must be a list of models or names, or a mapping from labels to them; got {models!r}"
        )
    entries: dict[str, tuple[Any, Any]] = {}
    for given, entry in (
        models.items() if isinstance(models, Mapping) else ((None, entry) for entry in models)
    ):
        model, fixed = entry if isinstance(entry, tuple | list) and len(entry) == 2 else (entry, ())
        label = str(given) if given is not None else model if isinstance(model, str) else type(model).__name__
        entries[f"{label} {len(entries) + 1}" if label in entries else label] = model, fixed
    return entries


def _likelihood_ratios(pairs: Pairs, fits: Mapping[str, SeriesFit]) -> pd.DataFrame:
    rows = []
    with np.errstate(all="ignore"):
        problems = {
            label: Problem(
                pairs,
                fit.model,
                [name for name in fit.model.parameter_values() if name not in fit.parameters],
            )
            for label, fit in fits.items()
        }
        for (inner, small), (outer, large) in permutations(fits.items(), 2):
            freedom = len(large.parameters) - len(small.parameters)
            if freedom > 0 and _nested(problems[inner], problems[outer]):
                statistic = 2 * (small.objective - large.objective)
                at_unit_root = _has_free_level(large) and not _can_revert(problems[inner])
                gain = max(statistic, 0)
                p_value = (
                    unit_root_p_value(gain, freedom, len(pairs)) if at_unit_root else chdtrc(freedom, gain)
                )
                rows.append((inner, outer, statistic, freedom, float(p_value), at_unit_root))
    return pd.DataFrame(rows, columns=_RATIO_COLUMNS)


def _has_free_level(fit: SeriesFit) -> bool:
    """Only then is the statistic of no mean reversion far from χ²."""
    return fit.mean_reversion is not None and fit.mean_reversion.evidence.level_error > 0


def _can_revert(problem: Problem) -> bool:
    """Not with a constant drift, nor with one in proportion to the rate."""
    rates, model = problem.pairs.before, problem.model(_of_no_special_kind(problem))
    drift = coefficients(model, rates)[0]
    return bool(
        np.ptp(drift) > 0 and not np.allclose(drift * rates.max(), rates * drift[rates.argmax()], atol=0)
    )


def _of_no_special_kind(problem: Problem) -> Array:
    """A point near the start, and within the bounds."""
    nudge = 0.1 * problem.scales(problem.start) * np.cos(np.arange(len(problem.start)))
    return problem.start + np.clip(
        nudge, (problem.lower - problem.start) / 2, (problem.upper - problem.start) / 2
    )


def _nested(inner: Problem, outer: Problem) -> bool:
    """Whether the outer model can take the inner one's drift and volatility."""
    rates = np.quantile(inner.pairs.before, np.linspace(0, 1, 15))

    def shape(model: Model) -> Array:
        drift, volatility = coefficients(model, rates)
        return np.concatenate([drift / np.ptp(rates), np.log(volatility)])

    target = shape(inner.model(_of_no_special_kind(inner)))
    try:
        found = least_squares(
            lambda point: shape(outer.model(point)) - target,
            outer.start,
            bounds=(outer.lower, outer.upper),
            method="dogbox", x_scale="jac", gtol=1e-12, max_nfev=60,
        )  # fmt: skip
    except ValueError:
        return False
    return bool(np.abs(found.fun).max() < _SAME)
