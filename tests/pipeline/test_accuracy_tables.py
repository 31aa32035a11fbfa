import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from pipeline.comparison.survey_settings import changes_by_table
from pipeline.engine import runner
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import default_settings, merged, validated
from shortrates.pricing.references import norm_with_uncertainty, resolved_orders

SETTINGS = default_settings()
COARSE = {"table_03.rates": {"from": 0, "to": 0.15, "points": 151}}


@pytest.fixture
def run(tmp_path):
    def run(name, changes):
        script = str(next(ROOT.glob(f"scripts/*/{name}.py")))
        outputs = {suffix: str(tmp_path / f"out.{suffix}") for suffix in ("csv", "md")}
        runner.run(validated(merged(SETTINGS, changes)), {"script": script}, outputs)
        return pd.read_csv(outputs["csv"]), (tmp_path / "out.md").read_text("utf-8")

    return run


@pytest.mark.parametrize("gamma", [0.25, 0.6, 0.75, 1, 1.25, 1.5])
def test_table_3_has_the_orders_and_the_coefficient_of_the_theorems(run, gamma):
    changes = {"table_03.gamma": gamma, "table_03.same_volatility": True, "table_03.maturities": [0.06, 0.03]}
    frame, text = run("table_03", COARSE | changes)
    assert frame["original_eoc"].dropna().tolist() == pytest.approx([5, 5], abs=0.1)
    assert frame["improved_eoc"].dropna().tolist() == pytest.approx([7, 7], abs=0.1)
    assert ("from 0.02 to" in text) == (gamma not in (1, 1.5))

    # The survey's own expression for c₅, which the library does not use.
    a, b, g, r = 0.00315, -0.0555, gamma, np.linspace(0.02, 0.15, 131)
    s2 = 0.0894**2 * 0.05 ** (1 - 2 * g)
    bracket = (
        2 * a**2 * (2 * g - 1) * r**2
        + 4 * b**2 * g * r**4
        - 8 * r ** (3 + 2 * g) * s2
        + 2 * b * (1 - 5 * g + 6 * g**2) * r ** (2 + 2 * g) * s2
        + s2**2 * r ** (4 * g) * (2 * g - 1) ** 2 * (4 * g - 3)
        + 2 * a * r * (b * (4 * g - 1) * r**2 + (2 * g - 1) * (3 * g - 2) * r ** (2 * g) * s2)
    )
    c5 = g * r ** (2 * g - 4) * s2 * bracket / 120
    assert frame["original"][1] == pytest.approx(np.abs(c5).max() * 0.03**5, rel=0.06, abs=0)


def test_rounding_error_is_given_no_order(run):
    frame, text = run("table_03", COARSE | {"table_03.gamma": 0})
    assert frame[["original_eoc", "improved_eoc"]].isna().all(axis=None)
    assert text.count("< ") == 16


def test_an_order_needs_errors_well_above_their_uncertainty():
    tau = np.array([8.0, 4, 2, 1])
    assert resolved_orders(tau, tau**3, np.full(4, 0.5)) == pytest.approx([3, 3, np.nan], nan_ok=True)
    assert np.isnan(resolved_orders(tau, 0 * tau, 0 * tau)).all()
    norm, doubt = norm_with_uncertainty(np.array([-5, 0.1]), np.array([0.25, 1]), 1, np.inf)
    assert (norm, doubt) == (5, 0.25)


def test_table_5_prices_another_ckls_model(run):
    changes = {"alpha": 0.004, "gamma": 0.5, "mu": -0.1, "variances": [0.01], "maturities": [1]}
    frame, text = run("table_05", {"table_05": changes})
    exact = 100 * sr.bond_price(sr.CIR(kappa=0.1, theta=0.04, sigma=0.1), 1, 0.035)
    assert frame.loc[0, ["taylor_7", "exact"]].tolist() == pytest.approx([exact] * 2, abs=1e-5)
    assert "CKLS" in text


def test_table_9_without_a_formula_agrees_with_monte_carlo(run):
    shape = {"gamma_d": 0.25, "gamma_e": 0.5, "rho": 0.8}
    changes = shape | {"maturities": [0.01, 1], "states": {"last_fitted": [0.03, 0.02]}}
    frame, text = run("table_09", {"table_09": changes})
    model = sr.Convergence(**SETTINGS["table_09"]["model"], **shape)
    sampled = sr.monte_carlo_price(model, 1, (0.017, 0.01))
    assert np.exp(-frame["exact"][1] / 100) == pytest.approx(sampled.price, abs=sampled.error)
    assert "PDE solver" in text
    assert abs(frame["difference"][0]) < frame["difference_uncertainty"][0]


@pytest.mark.parametrize("key", ["table_03.gamma", "table_05.gamma", "table_05.alpha", "table_09.rho"])
def test_another_model_is_not_compared_with_the_print(key):
    assert changes_by_table(merged(SETTINGS, {key: 0.3}))[int(key[6:8])] == [key]


def test_an_experiment_measures_the_order_for_a_users_model(run, tmp_path):
    (tmp_path / "mine.py").write_text((ROOT / "tests" / "model_file.py").read_text())
    changes = {
        "model": f"{tmp_path / 'mine.py'}:Vasicek",
        "methods": [{"method": "log_taylor", "order": order} for order in (2, 12)],
        "maturities": [0.2, 0.1],
    }
    frame, text = run("experiment", {"experiment": changes})
    low, high = (block for _, block in frame[frame["tau"] == 0.2].groupby("method", sort=False))
    assert low[["max_eoc", "rms_eoc"]].to_numpy() == pytest.approx(3, abs=0.1)
    assert low["max_norm"].iloc[0] == pytest.approx(0.2 * low["error_bp"].max() / 1e4)
    assert high["max_eoc"].isna().all()
    assert "reference has an error of its own" in text


def test_a_row_of_table_3_does_not_depend_on_the_other_maturities(run):
    changes = COARSE | {"table_03.gamma": 0.25, "table_03.same_volatility": True}
    few, more = (
        run("table_03", changes | {"table_03.maturities": maturities})[0].query("tau < 0.4")
        for maturities in ([0.2, 0.1], [0.4, 0.2, 0.1])
    )
    pd.testing.assert_frame_equal(few, more.reset_index(drop=True), check_exact=True)
    assert few["improved_eoc"].dropna().tolist() == pytest.approx([7, 7], abs=0.5)
