import json

import pandas as pd
import pytest

import shortrates as sr
from pipeline.engine.paths import ROOT
from pipeline.engine.runner import run
from pipeline.engine.settings import default_settings, overridden, validated

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.errors.FitWarning")


def result(name, folder, changes, outputs=None, **inputs):
    settings = validated(overridden(default_settings(), changes))
    script = ROOT / f"scripts/time_series/{name}.py"
    run(settings, {"script": str(script), **inputs}, {"csv": str(folder / "result.csv"), **(outputs or {})})
    return pd.read_csv(folder / "result.csv")


def test_the_first_order_gives_figure_4s_printed_parameters(mirror, tmp_path):
    sr.read_series(mirror / "FEDFUNDS.csv").rename_axis("date").to_csv(tmp_path / "rate.csv")
    frame = result("nonlinear_drift", tmp_path, {}, fed_funds=str(tmp_path / "rate.csv")).dropna(
        subset="printed"
    )
    gaps = (frame["estimate"] / frame["printed"] - 1).abs().groupby(frame["fit"]).max()
    assert gaps["order 1"] < 0.002 < 0.03 < gaps["order 2"]


def test_an_order_that_fails_near_zero_leaves_the_likelihood(tmp_path, monkeypatch):
    def refusing(series, model, method="likelihood", fixed=(), fit=sr.fit_series, **options):
        if method == "expansion":
            raise sr.AccuracyError("the expansion misses")
        return fit(series, model, method, fixed, **options)

    monkeypatch.setattr(sr, "fit_series", refusing)
    rates = sr.simulate(sr.CIR(kappa=1, theta=0.05, sigma=0.05), 0.05, [n / 12 for n in range(200)], seed=1)[
        0
    ]
    pd.Series(rates, pd.date_range("1963", periods=200, freq="MS", name="date")).to_csv(tmp_path / "rate.csv")
    frame = result("nonlinear_drift", tmp_path, {}, fed_funds=str(tmp_path / "rate.csv"))
    assert set(frame["fit"]) == {"likelihood"}


def test_the_config_states_the_librarys_fit(tmp_path):
    path = str(ROOT / "examples/overnight.csv")
    stated = {
        "file": path,
        "parameters": {"gamma": 1},
        "fixed": ["gamma"],
        "method": "expansion",
        "options": {"order": 1},
    }
    changes = {f"series_fit.{key}": value for key, value in stated.items()}
    frame = result("series_fit", tmp_path, changes, {"fit": str(tmp_path / "fit.json")}, series=path)
    expected = sr.fit_series(sr.read_series(path), "ckls", "expansion", {"gamma": 1}, order=1).parameters
    assert list(frame["estimate"]) == pytest.approx(list(expected.values()), rel=1e-4)
    assert json.loads((tmp_path / "fit.json").read_bytes())["parameter_values"]["gamma"] == 1


def test_recovery_sees_the_bias_of_the_speed_and_a_narrow_interval(tmp_path):
    changes = {
        "series_recovery.methods": ["likelihood"],
        "series_recovery.years": 3,
        "series_recovery.level": 0.2,
    }
    frame = result("series_recovery", tmp_path, changes).set_index("parameter")
    assert frame.loc["kappa", "bias"] > max(0.8, frame.loc["corrected speed", "bias"] + 0.8)
    assert frame.loc["sigma", "coverage"] < 0.5
