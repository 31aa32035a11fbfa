"""Any one-factor model from one rate over time."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from shortrates.estimation.core.coordinates import Fixed
from shortrates.estimation.core.fits import announced
from shortrates.estimation.series.choices import METHODS, OPTIONS
from shortrates.estimation.series.coefficients import check_one_factor
from shortrates.estimation.series.fit import SeriesFit
from shortrates.estimation.series.judging import judged
from shortrates.estimation.series.methods import bayes, maximum, moments, robust
from shortrates.estimation.series.pairs import Pairs, make_pairs
from shortrates.estimation.series.problem import Estimate, Problem
from shortrates.models.base import Model
from shortrates.models.registry import resolved
from shortrates.numerics.checks import choice

_ESTIMATORS: dict[str, Callable[..., Estimate]] = {
    "likelihood": maximum.likelihood,
    "expansion": maximum.by_expansion,
    "gmm": moments.gmm,
    "robust_gmm": robust.robust_gmm,
    "indirect": robust.indirect,
    "bayes": bayes.bayes,
}


def fit_series(
    series: Any,
    model: Model | str,
    method: str = "likelihood",
    fixed: Fixed = (),
    step: Any = None,
    *,
    every: str | None = None,
    **options: Any,
) -> SeriesFit:
    """Fit a one-factor model to a series of the short rate, under the real-world measure.

    model:
        Its form and starting values, or a name: ``"ckls"``, one of `SPECIAL_CASES`, ``"black_karasinski"``,
        ``"ait_sahalia"``, or ``"FILE.py:Class"`` for your own class, which starts from its fields' defaults.
    method, options:
        ``likelihood``; ``expansion`` (``order=2``); ``gmm`` and ``robust_gmm`` (``lags=0``); ``indirect``
        (``lags=0, seed=0, simulations=20``); ``bayes`` (``priors={}, seed=0, chains=4, draws=1000``).
    fixed:
        Names to hold at the model's values, or names with their values.
    step:
        In years: the usual one, or one for each interval. By default each follows from its dates.
    every:
        A tenor such as ``"1w"``, ``"1m"`` or ``"3m"``: fit only the last observation of each such calendar period.
        A ``step`` is then the time between the observations that are kept.

    >>> import numpy as np, shortrates as sr
    >>> rate = sr.simulate(sr.CIR(kappa=2, theta=0.05, sigma=0.1), 0.05, np.arange(600) / 12, seed=1)[0]
    >>> fit = sr.fit_series(rate, sr.CIR(kappa=1, theta=0.03, sigma=0.2), step=1 / 12)
    >>> print(f"{fit.model.sigma:.2f}", fit.mean_reversion.detected)
    0.10 True
    """
    return announced(fit_pairs(make_pairs(series, step, every), model, method, fixed, **options))


def fit_pairs(pairs: Pairs, model: Model | str, method: str, fixed: Fixed = (), **options: Any) -> SeriesFit:
    """`fit_series`, without raising the fit's warnings."""
    choice("method", method, METHODS)
    options = {name: value for name, value in options.items() if value is not None}
    for name in options:
        if name not in OPTIONS:
            raise ValueError(f"fit_series has no option {name}; it has {', '.join(OPTIONS)}")
        if method not in OPTIONS[name]:
            raise ValueError(f"{name} belongs to the method {' or '.join(OPTIONS[name])}, not to {method}")
    form, fixed = resolved(model, fixed, mentioned=list(options.get("priors") or ()))
    with np.errstate(all="ignore"):  # a search tries wild values, and checks what it ends on
        problem = Problem(pairs, check_one_factor(form, "fit_series"), fixed)
        if not problem.names and method not in ("likelihood", "expansion"):
            raise ValueError(f"every parameter is fixed, so {method} has nothing to estimate; free one")
        fit = judged(_ESTIMATORS[method](problem, **options))
    return replace(fit, method=f"{fit.method}, {model if isinstance(model, str) else type(model).__name__}")
