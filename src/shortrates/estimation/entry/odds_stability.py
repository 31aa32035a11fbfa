"""Whether the probability of entry depends on the sample by more than its band allows.

The band assumes constant parameters. Two refits check that. Neither is enough alone: a drift in the parameters leaves
autocorrelated residuals, which weaken the test of the halves, and the later start sees only a change in the first dates.
"""

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from shortrates.estimation.core.codes.odds import SAMPLE_DEPENDENT_ODDS
from shortrates.estimation.core.findings import Finding
from shortrates.estimation.core.fits import day_label
from shortrates.estimation.core.maximise import Optimum, maximise
from shortrates.estimation.entry import odds_profile
from shortrates.estimation.entry.mixture import Mixture
from shortrates.estimation.entry.observations import FEWEST_DATES
from shortrates.numerics.checks import Array

#: The thresholds, which `codes.odds` states.
_BEYOND_BAND, _SHARE_BEYOND, _SIGNIFICANCE = 0.05, 0.25, 0.01


def _part(whole: Mixture, rows: slice) -> Mixture:
    gaps = np.where(whole.present, whole.gaps, np.nan)[rows]
    return odds_profile.likelihood_of(gaps, whole.tau, whole.left[rows], whole.fixed)


def _halves_p_value(best: Optimum[Mixture], halves: list[Mixture]) -> float:
    """Of the likelihood ratio test that the halves share their parameters (Chow's test)."""
    whole, ratio = best.objective, 0.0
    for half in halves:
        half.prior, half.inflation = whole.prior, whole.inflation
        ratio += 2 * (maximise(half, best.point, 20, tolerance=0.05).value - half.value(best.point))
    return float(chdtrc(len(whole.free), max(ratio, 0)))


def sample_dependence(
    best: Optimum[Mixture], steps: Array, probability: pd.DataFrame, band: tuple[Array, Array]
) -> list[Finding]:
    """``band`` is the 95% band of the probability of entry, whichever level the user asked for."""
    whole, quarter, middle = best.objective, len(probability) // 4, len(probability) // 2
    if not whole.free or middle < FEWEST_DATES:
        return []
    later, *halves = (_part(whole, rows) for rows in (np.s_[quarter:], np.s_[:middle], np.s_[middle:]))
    if any(part.spare < len(part.gaps) / 2 for part in (later, *halves)):
        return []
    refit = odds_profile.search(later, steps[quarter:], sigma_is_free=False).maxima[0]
    estimate = 1 - refit.objective.solution(refit.point).unknowns[:, -1]
    beyond = np.maximum(band[0][quarter:] - estimate, estimate - band[1][quarter:])
    if np.mean(beyond > _BEYOND_BAND) > _SHARE_BEYOND:
        start, worst = day_label(probability.index[quarter]), int(beyond.argmax())
        reason = (
            f"on {day_label(probability.index[quarter + worst])} it is "
            f"{probability['estimate'].iloc[quarter + worst]:.2f}, but {estimate[worst]:.2f} if the data start on {start}"
        )
    elif (p_value := _halves_p_value(best, halves)) < _SIGNIFICANCE:
        start = day_label(probability.index[middle])
        reason = f"the parameters differ before and after {start} (likelihood ratio test, p = {p_value:.1g})"
    else:
        return []
    detail = (
        f"the probability of entry depends on the sample: {reason}. The band assumes constant parameters, and "
        "so understates the uncertainty"
    )
    return [SAMPLE_DEPENDENT_ODDS(detail, f"fit the data from {start} too, and report both fits")]
