import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.cli.filtering import _model_and_fixed
from shortrates.models.choices import MODEL_NAMES
from shortrates.reporting.forecast_plots import forecast_figure


def test_from_a_file_to_prices_and_forecasts(cli):
    curves = sr.read_curves("curves.csv")[:100]
    printed = cli(f"fit curves.csv --end {curves.index[-1]:%Y-%m-%d} --save fit.json --output states.csv")
    assert "note: chose 1 factor, since" in printed.out
    assert len(pd.read_csv("states.csv")) == 100
    priced = json.loads(cli("price fit.json --maturities 6m,1y --json").out)["yield"]
    np.testing.assert_allclose(priced, curves.iloc[-1][[0.5, 1]], atol=2e-4)
    found = json.loads(cli("forecast fit.json --horizons 1m,2m -t 1y --level 80% --json --plot f.png").out)
    expected = sr.forecast(sr.load_fit("fit.json"), [1 / 12, 1 / 6], 1, level=0.8)
    assert (found["origin"], found["low"]) == (f"{curves.index[-1]:%Y-%m-%d}", expected["low"].tolist())
    assert Path("f.png").stat().st_size


def test_a_fit_of_version_1_forecasts(cli):
    printed = cli(f"forecast '{Path(__file__).with_name('fit_version_1.json')}' --horizons 1y")
    assert "no market price of risk" in printed.err
    assert "95% bands" in printed.out


@pytest.mark.parametrize("name", MODEL_NAMES)
def test_every_named_model_has_starting_values(name):
    model, fixed = _model_and_fixed(name, (), [])
    assert model.parameter_values().keys() > set(fixed)
    assert ("gamma" in fixed) == (name in ("merton", "gbm", "brennan-schwartz", "cir-1980"))


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("fit curves.csv domestic.csv", 2, "--european"),
        ("fit curves.csv --model ckls --fixed gamma", 1, "as in gamma=0.5"),
        ("fit curves.csv --model cir --european domestic.csv", 1, "no European leg"),
        ("fit curves.csv --save curves.csv", 1, "overwritten"),
        ("fit overnight.csv", 1, "fit-series"),
        ("forecast curves.csv", 1, "not JSON"),
    ],
)
def test_errors(cli, line, status, message):
    assert message in cli(line, status).err


def test_a_forecast_names_its_method_and_paths_warn_like_it(cli):
    cli("fit curves.csv --factors 1 --save fit.json")
    assert "(drift=trend), with bands from past errors" in cli("forecast fit.json --horizons 1m").out
    own = json.loads(cli("forecast fit.json --horizons 1m --drift fitted --bands model --json").out)
    assert (own["drift"], own["bands"]) == ("fitted", "model")
    for line in (
        "forecast fit.json --horizons 2",
        "simulate fit.json --years 2",
        "scenarios fit.json --years 2",
    ):
        real = " --measure real --paths 2 --steps 2" * line.startswith("s")
        assert "[long_horizon]" in cli(line + real).err


def test_a_backtest_in_every_form(cli):
    line = "backtest curves.csv --factors 1 --horizons 1m -t 3m,1y --forecast-from 2021-08"
    expected = sr.backtest(sr.read_curves("curves.csv"), 1 / 12, [0.25, 1], start="2021-08", factors=1)
    found = json.loads(cli(f"{line} --json --output table.md --plot backtest.png").out)
    assert (found["rmse_bp"], found["drift"]) == (expected["rmse_bp"].tolist(), "trend")
    assert "Random walk (bp)" in Path("table.md").read_text("utf-8")
    assert Path("backtest.png").stat().st_size
    headings, first = (re.split(" {3,}", row.strip()) for row in cli(line).out.splitlines()[2:4])
    cells = dict(zip(headings, first, strict=True))
    assert cells["random walk"] == f"{expected['random_walk_rmse_bp'].iloc[0]:.1f}"
    assert "--forecast-from must be a date" in cli("backtest curves.csv --forecast-from soon", 1).err


def test_forecasts_with_one_mean_all_stay_visible():
    index = pd.MultiIndex.from_product([[0.1, 0.25, 0.5, 1], [1, 5]], names=["horizon", "maturity"])
    same = pd.DataFrame({"mean": 0.03, "low": 0.02, "high": 0.04}, index)
    lines = forecast_figure(same, 0.95).axes[0].lines
    assert [line.get_linestyle() == "-" for line in lines] == [True, False, False, False]
    assert len({line.get_markersize() for line in lines}) == 4
    assert {line.get_markerfacecolor() for line in lines} == {"none"}


def test_a_missing_fit_is_named_without_an_error_number(cli):
    assert cli("forecast absent.json", 1).err == "error: absent.json: no such file or directory\n"
