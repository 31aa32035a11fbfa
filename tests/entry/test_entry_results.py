"""The pipeline's scripts, run without Snakemake."""

import numpy as np
import pandas as pd
import pytest

from pipeline.engine import runner
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import default_settings
from pipeline.experiments.stand_ins import stand_in
from shortrates.data.datasets import pinned_files, read_archive, with_tenor_labels
from shortrates.estimation.entry.backtest import FORECASTERS, past_forecasts

TABLES = ("pre_euro_rates", "oecd_rates")


def written(folder, frames, kind):
    for name, frame in frames.items():
        with_tenor_labels(frame).assign(data=kind).to_csv(folder / f"{name}.csv", index_label="date")
    return {name: str(folder / f"{name}.csv") for name in frames}


def result(folder, script, settings, inputs, output="csv"):
    runner.run(
        settings, {"script": str(ROOT / f"scripts/{script}.py"), **inputs}, {output: str(folder / "out.csv")}
    )
    return pd.read_csv(folder / "out.csv")


@pytest.fixture
def real(mirror, monkeypatch):
    monkeypatch.setenv("SHORTRATES_MIRROR", str(mirror))
    return lambda *names: {
        name: read_archive(name, pinned_files(ROOT / "config/sources.csv", name)) for name in names
    }


@pytest.fixture(scope="module")
def simulated():
    return {name: stand_in(name, default_settings()["stand_ins"]) for name in TABLES}


@pytest.fixture(scope="module")
def three_years():
    settings = default_settings()["stand_ins"] | {"end": "2009-12-31"}
    return {name: stand_in(name, settings) for name in ("aaa_curve", "government_yields", "aaa_short_end")}


def test_the_bridge_halves_the_error_of_the_random_walk_but_not_in_ireland(tmp_path, real):
    settings = default_settings()
    settings["euro_entry"]["forecasts"]["refit_every"] = 36
    inputs = written(tmp_path, real(*TABLES), "real")
    table = result(tmp_path, "euro_entry/euro_entry_forecasts", settings, inputs).set_index("country")
    errors = table[["random_walk_bp", "bridge_bp"]]
    assert errors.loc["Pooled"].tolist() == pytest.approx([185, 100], abs=1)
    assert errors.loc["Ireland"].tolist() == pytest.approx([97, 139], abs=1)


def test_the_bridge_forecasts_the_monthly_means_of_a_line_to_zero_exactly(simulated):
    days = pd.Series(np.linspace(0.04, 0, 48 * 30 + 1)).rolling(2).mean().dropna()
    european = simulated["oecd_rates"].loc["2005":"2008", "Euro area"]
    spread = days.to_numpy().reshape(48, 30).mean(axis=1)
    rates = pd.DataFrame({"domestic": european + spread, "european": european})
    made = past_forecasts(rates, "2009-01", maturity=0.25, horizon=12, last=24, window=36, refit_every=24)
    assert made["bridge"].to_numpy() == pytest.approx(made["outcome"].to_numpy(), abs=1e-14)


def test_a_forecast_knows_nothing_of_later_months(simulated):
    rates = (
        simulated["oecd_rates"]
        .loc["2004":"2008", ["Slovakia", "Euro area"]]
        .set_axis(["domestic", "european"], axis=1)
    )
    changed = (
        rates.add(0.01 * (rates.index > "2007-02"), axis=0)
        * np.where(rates.index > "2007-02", 1.5, 1)[:, None]
    )
    plan = {"maturity": 0.25, "horizon": 12, "last": 24, "window": 36, "refit_every": 6}
    first, second = (past_forecasts(each, "2009-01", **plan)[list(FORECASTERS)] for each in (rates, changed))
    assert first[:"2007-02"].equals(second[:"2007-02"])
    assert (first["2007-03":"2007-11"] != second["2007-03":"2007-11"]).all(axis=None)


@pytest.mark.parametrize("script", ["euro_entry", "euro_entry_fits", "euro_entry_forecasts"])
def test_a_candidate_gets_every_result_under_its_own_mark(tmp_path, simulated, script):
    settings, rates = (
        default_settings(),
        100 * simulated["oecd_rates"].loc["2004":"2007"].shift(240, freq="MS"),
    )
    files = [str(tmp_path / name) for name in ("home.csv", "euro.csv")]
    for path, column in zip(files, ("Slovakia", "Euro area"), strict=True):
        rates[column].rename("rate (%)").to_csv(path)
    candidate = {"name": "Ruritania", "entry": "2029-01", "file": files[0], "european_file": files[1]}
    settings["euro_entry"] |= {
        "countries": [{"name": "Malta", "entry": "2008-01"}],
        "candidates": [candidate],
    }
    inputs = written(tmp_path, simulated | {"government_yields": rates / 100}, "simulated") | {"own": files}
    table = result(tmp_path, f"euro_entry/{script}", settings, inputs)
    marks = dict(zip(table["country"], table["data"], strict=True))
    assert (marks["Malta"], marks["Ruritania"]) == ("simulated", "own")


@pytest.mark.parametrize(
    ("curve", "short_end", "shortest"),
    [
        ("simulated", "simulated", "0.25"),
        ("real", "simulated", "1"),
        ("own", "real", "1"),
        ("own", None, "1"),
        ("real", "own", "0.25"),
    ],
)
def test_figure_11_joins_only_short_maturities_that_belong_to_its_curve(
    tmp_path, three_years, curve, short_end, shortest
):
    settings, inputs = default_settings(), {}
    settings["stand_ins"]["end"], settings["credit_spreads"]["factors"] = "2009-12-31", 2
    for name, kind in {"aaa_curve": curve, "government_yields": curve, "aaa_short_end": short_end}.items():
        inputs |= written(tmp_path, {name: three_years[name]}, kind) if kind else {}
    script = str(ROOT / "scripts/spreads/credit_spreads.py")
    runner.run(settings, {"script": script, **inputs}, {"md": str(tmp_path / "out.md")})
    text = (tmp_path / "out.md").read_text("utf-8")
    assert f"maturities of {shortest} to 10 years" in text
    assert ("SIMULATED" in text) == (curve == "simulated")


@pytest.mark.parametrize(("kind", "mark"), [("real", "substitute"), ("own", "own")])
def test_figure_11_has_a_believable_rate_and_greek_spread(tmp_path, real, kind, mark):
    frames = real("aaa_curve", "aaa_short_end", "eonia", "government_yields")
    inputs = written(tmp_path, {name: frame["2004":"2012"] for name, frame in frames.items()}, kind)
    rates = result(tmp_path, "spreads/credit_spreads", default_settings(), inputs, "rates")
    assert set(rates["data"]) == {mark}
    gaps = rates["risk_free"] - frames["eonia"].resample("MS").mean().loc[rates["date"], "eonia"].to_numpy()
    assert rates["risk_free"].min() > 0
    assert np.sqrt((gaps**2).mean()) < 0.0022
    assert (gaps.abs() < 2 * rates["risk_free_error"]).mean() > 0.8
    assert rates["Greece"].iloc[-1] == pytest.approx(0.24, abs=0.002)
