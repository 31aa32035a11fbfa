"""The mixture beside its two outcomes alone, each fitted to the same gaps by least squares."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from shortrates.estimation.entry import odds_profile
from shortrates.estimation.entry.odds import years_to
from shortrates.estimation.entry.odds_result import EntryOdds
from shortrates.numerics.checks import Array


def _rms_bp(errors: Array) -> float:
    return float(1e4 * np.sqrt(np.nanmean(errors**2)))


def compared_models(odds: EntryOdds, fixed: Mapping[str, float]) -> pd.DataFrame:
    """A row for each of ``never``, ``certain`` and ``mixture``, for a fit to dated gaps with these ``fixed`` values.

    The mixture has more unknowns on each date, so it must fit better. ``left_out_rmse_bp`` is a fairer test: the error
    at the longest maturity when the model is fitted to the others. It is NaN if too few would remain.
    """
    gaps, tau = odds.gaps.to_numpy(), odds.gaps.columns.to_numpy(dtype=float)
    left = years_to(list(odds.entry), odds.gaps.index)
    shorter, held = np.where(tau < tau.max(), gaps, np.nan), {**fixed, "sigma": odds.model.sigma}

    def fit(quotes: Array, outcomes: Array) -> tuple[dict[str, float], Array]:
        likelihood = odds_profile.likelihood_of(quotes, tau, outcomes, held)
        if likelihood.spare < len(quotes) / 2 or np.isnan(quotes).all(axis=1).any():
            return {}, np.full(gaps.shape, np.inf)
        best = odds_profile.plain_maxima(likelihood)[0]
        return best.objective.parameters(best.point), best.objective.fitted(best.point) - gaps

    next_date, rows = int(np.argmax(left[-1] > 0)), {}
    outside = ("outside_speed", "outside_level")
    for name, outcomes, own in (
        ("never", left[:, -1:], outside),
        ("certain", left[:, [next_date]], ("speed",)),
        ("mixture", left, ("speed", *outside)),
    ):
        p, errors = (
            (odds.model.parameter_values(), odds.residuals.to_numpy())
            if name == "mixture"
            else fit(gaps, outcomes)
        )
        left_out = _rms_bp(fit(shorter, outcomes)[1][:, -1])
        rows[name] = {key: p[key] for key in own} | {
            "rmse_bp": _rms_bp(errors),
            "left_out_rmse_bp": left_out if np.isfinite(left_out) else np.nan,
        }
    columns = ["speed", *outside, "rmse_bp", "left_out_rmse_bp"]
    return pd.DataFrame.from_dict(rows, "index")[columns].rename_axis("model")
