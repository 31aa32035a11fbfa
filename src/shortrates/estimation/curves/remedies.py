"""What the least-squares fits advise. Findings that share a remedy share its words, so that it is printed once."""

from collections.abc import Iterable, Mapping

from shortrates.estimation.core.codes import curves, shared
from shortrates.estimation.core.findings import Finding, with_remedy

MORE_FACTORS = shared.MISSES_CURVES.remedy
EXACT_PRICES = shared.APPROXIMATION_ERROR.remedy
EQUAL_WEIGHTS = curves.NOISE_BIAS.remedy
ALLOW_NEGATIVE_RATES = curves.RATE_AT_ZERO.remedy
GIVE_SHORT_RATE = "give the observed short rate, such as an overnight rate, to calibrate"
MORE_DATA = "give more maturities, and more days over which the short rate moves"
FIX_GAMMA = "give gamma a value, such as 0 (Vasicek) or 0.5 (Cox-Ingersoll-Ross)"
GAUSSIAN_LEGS = "set gamma_d and gamma_e both to 0"


def impose_reversion(slope: str) -> str:
    return f"impose mean reversion, as with {slope}_bounds=(-30, -0.05)"


def narrow_search(slope: str) -> str:
    return f"search a narrower range of {slope}, as with {slope}_bounds=(-3, -0.05)"


def replaced(findings: Iterable[Finding], remedies: Mapping[str, str]) -> list[Finding]:
    """For a fit that is part of another, whose estimator has other arguments."""
    return [with_remedy(each, remedies.get(each.remedy, each.remedy)) for each in findings]
