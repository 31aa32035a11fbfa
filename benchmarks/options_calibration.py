"""Calibration to a matrix of swaption volatilities, against QuantLib's from the same good start.

It uses the example files, or the curve of annual par rates and the normal volatilities that the variables
SHORTRATES_SWAP_RATES and SHORTRATES_SWAPTIONS name. Maturities, expiries and tenors must be whole years.
"""

import os
from functools import partial
from pathlib import Path

import shortrates as sr
from benchmarks.measure import ROOT, Row, best_time, peer, timed
from shortrates.data.reading.sheets import read_curve_list

FAST, SLOW = sr.Vasicek(kappa=0.5, theta=0, sigma=0.01), sr.Vasicek(kappa=0.03, theta=0, sigma=0.01)
STARTS = {
    "G2++": (sr.FactorSum(factors=[FAST, SLOW], correlation=-0.7), (0.5, 0.01, 0.03, 0.01, -0.7)),
    "Hull–White": (SLOW, (0.03, 0.01)),
}


def rows():
    swaps = os.environ.get("SHORTRATES_SWAP_RATES")
    curve = read_curve_list(Path(swaps or ROOT / "examples/zero_curve.csv"), {})
    curve = sr.zero_rates(curve, "par_annual" if swaps else "continuous")
    matrix = sr.read_option_quotes(os.environ.get("SHORTRATES_SWAPTIONS") or ROOT / "examples/swaptions.csv")
    market = [each.to_numpy().tolist() for each in (curve.index, curve, matrix.index, matrix.columns, matrix)]
    for name, (model, start) in STARTS.items():
        work = partial(
            sr.calibrate_to_options, model, None, curve, matrix, interpolation="log_linear", check=False
        )
        (ours, fit), (theirs, rmse) = best_time(work), peer("options_calibration.calibration", start, *market)
        yield Row(
            f"{name} calibrated to {matrix.size} swaptions",
            f"{timed(ours)}, RMSE {fit.rmse_bp:.2f} bp",
            f"QuantLib, from the same good start: {timed(theirs)}, RMSE {rmse:.2f} bp",
            theirs / ours,
            at_least=1,
            conditions_hold=fit.rmse_bp <= rmse + 0.005,
        )
