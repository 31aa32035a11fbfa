import json

import numpy as np
import pytest
from scipy import stats

import shortrates as sr

CIR = sr.CIR(kappa=1, theta=0.05, sigma=0.2)


def test_the_true_model_wins_and_nesting_is_found(monthly):
    vasicek = sr.Vasicek(kappa=1, theta=0.05, sigma=0.01)
    found = sr.compare_models(monthly(CIR, 500), [vasicek, CIR, "ckls", "merton"])
    assert found.best() is found.fits["CIR"]
    ratios = found.likelihood_ratios.set_index(["restricted", "general"])
    assert set(ratios.index) == {("Vasicek", "ckls"), ("CIR", "ckls"), ("merton", "ckls")}
    assert ratios["unit_root"].to_dict()["merton", "ckls"]
    gain = 2 * (found.fits["ckls"].log_likelihood - found.fits["CIR"].log_likelihood)
    assert ratios.loc[("CIR", "ckls"), "p_value"] == pytest.approx(stats.chi2.sf(gain, 1))
    assert found.table.loc["CIR", "bic"] == pytest.approx(
        3 * np.log(499) - 2 * found.fits["CIR"].log_likelihood
    )
    assert found.table.loc["Vasicek", "residual_p_value"] < 1e-4 < found.table.loc["CIR", "residual_p_value"]


def test_normal_scores_follow_the_exact_law_down_to_the_floor(monthly):
    model = sr.CIR(kappa=0.5, theta=0.02, sigma=0.2)
    rates = monthly(model).to_numpy()
    scale = 0.2**2 * -np.expm1(-0.5 / 12) / 2
    law = stats.ncx2(1, rates[:-1] * np.exp(-0.5 / 12) / scale, scale=scale)
    scores = sr.fit_series(rates, model, fixed=["kappa", "theta", "sigma"], step=1 / 12).normal_scores()
    np.testing.assert_allclose(scores, stats.norm.ppf(law.cdf(rates[1:])), atol=0.02)


@pytest.mark.parametrize(
    ("test", "spoil"),
    [
        ("normality", lambda e: e**3 / 4),
        ("autocorrelation", lambda e: e + 0.5 * np.roll(e, 1)),
        ("volatility_clustering", lambda e: e * np.where(np.arange(len(e)) // 50 % 2, 3, 1)),
    ],
)
def test_each_fault_of_the_residuals_is_seen(test, spoil):
    shocks = np.random.default_rng(1).standard_normal(500)
    sound, spoilt = (
        sr.fit_series(0.001 * e.cumsum(), "vasicek", step=1 / 12).residual_tests()
        for e in (shocks, spoil(shocks))
    )
    assert spoilt[test] < 1e-6 < 1e-3 < sound["overall"]


def test_the_command_compares_named_models(cli):
    line = "compare-series overnight.csv --model cir --model ckls --model ckls:gamma=1.5 --json --plot models.png"
    record = json.loads(cli(line).out)
    assert {row["restricted"] for row in record["likelihood_ratios"]} == {"cir", "ckls:gamma=1.5"}
    assert list(record["models"]["ckls:gamma=1.5"]["estimates"]) == ["alpha", "beta", "sigma"]
