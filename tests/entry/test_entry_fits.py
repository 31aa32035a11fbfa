import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy

import shortrates as sr
from pipeline.experiments.entry_samples import monthly_means
from shortrates.data.datasets import pinned_files, read_archive
from shortrates.estimation.entry.linear_rates import LinearRates
from shortrates.estimation.entry.observations import observe
from shortrates.estimation.entry.spread_series import SpreadSeries

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")

MEANS = {"maturity": 0.25, "averaged": True}
ENTRY = "2009-01-01"
EURO = sr.Vasicek(kappa=0.5, theta=0.035, sigma=0.008)
BRIDGE = sr.EuroEntry(european=EURO, entry=4, speed=1.5, sigma=0.012, rho=0.4)
SURVEY = {"a": 0.01, "b": 3.67, "c": 0.8, "d": 0.035, "sigma_d": 0.032, "sigma_e": 0.016, "rho": 0.219}
GAUSSIAN = {"gamma_d": 0.0, "gamma_e": 0.0}


def convergence(**changes):
    return sr.Convergence.from_real_measure(**SURVEY | GAUSSIAN | changes)


@pytest.fixture(scope="module")
def pair():
    return monthly_means(BRIDGE, (0.08, 0.04), 48, 1, 1, points=5)[0]


def covers(fit, truth):
    intervals = fit.intervals(0.999)
    return all(intervals.low[name] <= value <= intervals.high[name] for name, value in truth.items())


def given_the_first(mean, covariance, values, size):
    """The log-density of all but the first date's values."""
    density = scipy.stats.multivariate_normal.logpdf
    return density(values, mean, covariance) - density(values[:size], mean[:size], covariance[:size, :size])


def test_the_likelihood_of_means_is_the_dense_normal_one(pair):
    """Fine steps from a nearly unknown start, averaged by brute force. One month is missing."""
    kept, fine = np.delete(np.arange(12), 4), 100
    data = observe(*(leg.iloc[-12:].iloc[kept] for leg in pair), ENTRY, 0.25, True, "continuous", None)
    times = (np.arange(12 * fine) + 0.5) / (12 * fine)
    average = np.kron(np.eye(12), np.full(fine, 1 / fine))[kept]

    left, power = 1 - times, 2 * BRIDGE.speed - 1
    loading = (left - np.maximum(left - 0.25, 0) ** 2.5 / left**1.5) / 2.5 / 0.25 * left**1.5
    clock = 1 + BRIDGE.sigma**2 * (np.maximum.outer(left, left) ** -power - 1) / power
    covariance = average @ (np.outer(loading, loading) * clock) @ average.T + 3e-4**2 * np.eye(11)
    ours = SpreadSeries(data, {"speed": 1.5, "sigma": BRIDGE.sigma, "pricing_error": 3e-4})
    expected = given_the_first(np.zeros(11), covariance, data.spread.to_numpy(), 1)
    assert ours.value(ours.start) == pytest.approx(expected, abs=0.02)

    model, system = convergence(), convergence().linear_system()
    corners = np.eye(3, 2, -1) / 100
    quotes = np.array(
        [sr.zero_yield(model, 0.25, tuple(corners.T)), sr.zero_yield(model.european, 0.25, corners[:, 1])]
    )
    loadings, rest = 100 * (quotes[:, 1:] - quotes[:, :1]), -np.linalg.solve(system.slope, system.intercept)
    flows, step = scipy.linalg.expm(times[:, None, None] * system.slope), times[1] - times[0]
    noise = np.outer(system.sigma, system.sigma) * system.correlation
    undone = np.linalg.inv(flows) @ noise @ np.linalg.inv(flows).mT * step
    clock = (np.eye(2) + np.cumsum(undone, axis=0) - undone / 2)[
        np.minimum.outer(*[np.arange(len(times))] * 2)
    ]
    weights = np.einsum("mt,tij->mitj", average, loadings @ flows).reshape(22, -1)
    covariance = weights @ clock.transpose(0, 2, 1, 3).reshape(weights.shape[1], -1) @ weights.T
    ours = LinearRates(data, SURVEY | GAUSSIAN)
    expected = given_the_first(
        np.tile(quotes[:, 0] + loadings @ rest, 11), covariance, data.frame.to_numpy().ravel(), 2
    )
    assert ours.value(ours.start) == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize(("form", "gamma"), [("vasicek", 0), ("cir", 0.5), ("ckls", 1)])
def test_monthly_means_give_the_convergence_model_back(form, gamma):
    sigmas = {"sigma_d": 0.015 / 0.04**gamma, "sigma_e": 0.01 / 0.04**gamma}
    model = convergence(**sigmas, gamma_d=gamma, gamma_e=gamma)
    (series,) = monthly_means(model, (0.05, 0.04), 360, 1, 1, points=8)
    fit = sr.fit_convergence_series(*series, form, **MEANS)
    assert covers(fit, SURVEY | sigmas | ({"gamma_d": 1, "gamma_e": 1} if form == "ckls" else {}))
    assert fit.divergence_test.p_value < 0.05
    if form == "vasicek":
        assert not covers(sr.fit_convergence_series(*series, seed=None), {"sigma_d": 0.015})


def test_the_test_of_no_divergence_holds_its_size_at_a_unit_root():
    samples = monthly_means(convergence(a=0, b=0.02, sigma_d=0.01, sigma_e=0.007), (0.04, 0.04), 42, 30, 1)
    held = {name: SURVEY[name] for name in ("c", "d", "rho")} | {"sigma_e": 0.007}
    p_values = np.array(
        [sr.fit_convergence_series(*x, fixed=held, **MEANS).divergence_test.p_value for x in samples]
    )
    assert np.sum(p_values <= 0.05) <= 5
    assert 0.3 < p_values.mean() < 0.7


def test_long_yields_give_the_prices_of_risk():
    priced, dates = convergence(lambda_d=-0.5, lambda_e=-0.3), pd.date_range("1960", periods=600, freq="MS")
    r_d, r_e = sr.simulate(convergence(), (0.04, 0.04), np.arange(600) / 12, seed=1)[:, 0]
    short, long = (
        (
            pd.Series(sr.zero_yield(priced, tau, (r_d, r_e)), dates),
            pd.Series(sr.zero_yield(priced.european, tau, r_e), dates),
        )
        for tau in (0.25, 10)
    )
    fit = sr.fit_convergence_series(
        *short, maturity=0.25, long_yields=long, long_quotes="continuous", seed=None
    )
    assert covers(fit, {"lambda_d": -0.5, "lambda_e": -0.3, **SURVEY})
    assert (fit.measure, fit.warnings) == ("risk_neutral", ())
    real = sr.simulate(fit.real_model, fit.state, [1], 4000, 1)[0].mean()
    assert fit.forecast(1, 0)["mean"].item() == pytest.approx(real, abs=1e-3)
    assert sr.zero_yield(fit.model, 0.25, fit.state) == pytest.approx(short[0].iloc[-1], abs=1e-10)
    assert sr.zero_yield(fit.model, 10, tuple(fit.states.T.to_numpy())).mean() == pytest.approx(
        long[0].mean(), abs=1e-4
    )


def test_two_series_give_the_bridge_back_and_the_fit_saves(pair, tmp_path):
    fit = sr.fit_euro_entry(*pair, entry=ENTRY, **MEANS)
    assert covers(fit, {"speed": 1.5, "sigma": 0.012, "rho": 0.4, "european_sigma": 0.008})
    assert (fit.model.entry, fit.measure) == (pytest.approx(1 / 24), "real")
    fit.save(tmp_path / "fit.json")
    saved = sr.load_fit(tmp_path / "fit.json")
    assert (saved.model, saved.state, saved.record["entry_date"]) == (fit.model, fit.state, ENTRY)
    assert pickle.loads(pickle.dumps(fit)).intervals().equals(fit.intervals())
    month_ends = sr.fit_euro_entry(pair[0].shift(freq="ME"), pair[1].to_period("M"), ENTRY, **MEANS)
    assert month_ends.parameters == fit.parameters


def test_the_brownian_bridge_expects_a_straight_line(pair):
    fit = sr.fit_euro_entry(*pair, "2011-12-01", fixed={"speed": 1, "pricing_error": 0})
    assert fit.spread_forecast([0, 1, 4])["mean"].tolist() == pytest.approx(
        fit.spread.iloc[-1] * np.array([1, 2 / 3, 0])
    )
    assert fit.band().iloc[-1].tolist() == pytest.approx([0, 0, 0], abs=1e-7)
    assert "speed" not in fit.parameters


def test_another_european_model_gives_its_form(pair):
    fit = sr.fit_euro_entry(*pair, ENTRY, sr.CIR(kappa=0.5, theta=0.04, sigma=0.05), fixed=["kappa"])
    assert (type(fit.model.european), fit.model.european.kappa) == (sr.CIR, 0.5)
    assert fit.parameters["european_sigma"] == fit.model.european.sigma != 0.05


def test_two_panels_give_the_model_and_its_curves_back():
    model = BRIDGE.with_parameters(market_price_of_risk=-0.3)
    times, generator = np.arange(150) / 52, np.random.default_rng(1)
    dates, home, abroad = (
        pd.date_range("2005-01-01", periods=150, freq="7D"),
        [0.25, 1, 2, 5],
        [0.25, 1, 3, 7],
    )
    r_d, r_e = sr.simulate(model, (0.08, 0.04), times, seed=generator)[:, 0]
    domestic = pd.DataFrame(
        [sr.zero_yield(model.at(t), home, x) for t, *x in zip(times, r_d, r_e, strict=True)], dates, home
    )
    european = pd.DataFrame(sr.zero_yield(EURO, abroad, r_e[:, None]), dates, abroad)
    domestic += generator.normal(0, 2e-4, domestic.shape)
    european += generator.normal(0, 5e-5, european.shape)
    domestic.iloc[::7, 1] = np.nan
    fit = sr.fit_euro_entry(domestic, european, "2008-12-29", factors=1)
    assert covers(fit, {"speed": 1.5, "sigma": 0.012, "rho": 0.4, "market_price_of_risk": -0.3})
    assert fit.parameters["speed"] == pytest.approx(1.5, rel=0.1)
    assert (fit.measure, fit.maturities, fit.warnings) == ("risk_neutral", tuple(home), ())
    assert sr.zero_yield(fit.model, home, fit.state) == pytest.approx(
        fit.fitted["domestic"].iloc[-1], abs=5e-6
    )
    assert fit.rmse_bp < 2
    assert "misses" in " ".join(
        sr.fit_euro_entry(domestic + 0.004, european, "2008-12-29", factors=1).warnings
    )


def test_a_wrong_entry_date_and_a_copied_series_are_pointed_out(pair):
    with pytest.warns(sr.FitWarning, match="apart after the entry date"):
        sr.fit_euro_entry(*pair, "2006-06-01")
    with pytest.warns(sr.FitWarning, match="from 2008-01-01 the domestic rate is a copy"):
        fit = sr.fit_euro_entry(pd.concat([pair[0][:"2007"], pair[1]["2008":]]), pair[1], ENTRY)
    assert len(fit.states) == 36


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda d, e: sr.fit_euro_entry(d[:"2006"], e["2007":], ENTRY), "do not overlap; give both"),
        (lambda d, e: sr.fit_euro_entry(d.shift(freq="ME"), e, ENTRY), "same day of the month"),
        (lambda d, e: sr.fit_euro_entry(d, e, "1999-01-01"), "entry date 1999-01-01 lies before the data"),
        (lambda d, e: sr.fit_euro_entry(d, e, "2005-04-01"), "only 3 dates before entry"),
        (lambda d, e: sr.fit_euro_entry(d, e, "01/02/2009"), "year, month, day"),
        (lambda d, e: sr.fit_euro_entry(d, e, 2), "must be a date"),
        (lambda d, e: sr.fit_euro_entry(100 * d, e, ENTRY), "rates are decimals"),
        (lambda d, e: sr.fit_euro_entry(e, e, ENTRY), "equal on every date"),
        (lambda d, e: sr.fit_euro_entry(d, pd.DataFrame({1: e, 2: e}), ENTRY), "two series, or two panels"),
        (lambda d, e: sr.fit_euro_entry(d, e, ENTRY, fixed={"pace": 1}), "fixed names 'pace'"),
        (lambda d, e: sr.fit_convergence_series(d, e - 0.04, "cir"), "negative rate"),
        (lambda d, e: sr.fit_convergence_series(d, e, fixed=["a"]), "fixed must give values"),
    ],
)
def test_bad_input_is_named(pair, call, message):
    with pytest.raises(ValueError, match=message):
        call(*pair)


def test_italy_converged_like_a_bridge(mirror, monkeypatch):
    monkeypatch.setenv("SHORTRATES_MIRROR", str(mirror))
    rates = read_archive(
        "pre_euro_rates", pinned_files(Path(__file__).parents[2] / "config/sources.csv", "pre_euro_rates")
    )
    fit = sr.fit_euro_entry(rates["Italy"], rates["Germany"], "1999-01-01", **MEANS)
    assert 0.3 < fit.parameters["speed"] < 1.5
    assert 0.025 < sr.zero_yield(fit.model, 5, fit.state) < 0.045


def test_the_commands_fit_save_and_price(cli):
    fit = json.loads(
        cli(
            "fit-euro-entry domestic.csv:3m curves.csv:3m --entry 2024-01-01 --fix speed=2 --save f.json --json"
        ).out
    )
    assert fit["parameter_values"]["speed"] == 2
    assert json.loads(cli("price f.json -t 0 --json").out)["yield"] == [fit["state"][0]]
    assert "test of a = 0" in cli("fit-convergence-series domestic.csv:3m curves.csv:3m --maturity 3m").out
    assert "lies before the data" in cli("fit-euro-entry domestic.csv curves.csv --entry 2009-01-01", 1).err


def test_each_file_of_a_command_has_its_own_row_filter(cli, pair):
    long = (
        pd.concat({"SK": pair[0], "EA": pair[1]}, names=["country", "date"])
        .mul(100)
        .rename("value")
        .reset_index()
    )
    pd.concat([long.assign(kind="mean"), long.assign(kind="high", value=9.0)]).to_csv("long.csv", index=False)
    line = f"long.csv:SK long.csv:EA --entry {ENTRY} --where kind=mean --european-where kind=mean --json"
    estimates = json.loads(cli(f"fit-euro-entry {line}").out)["estimates"]
    assert estimates == pytest.approx(sr.fit_euro_entry(*pair, ENTRY).parameters, rel=1e-3, abs=1e-6)
    shared = line.replace(" --european-where kind=mean", "")
    assert json.loads(cli(f"fit-euro-entry {shared}").out)["estimates"] == estimates
    Path("other.csv").write_text("date,FREQ,value\n2005-Q1,Q,3.1\n2005-01,M,3.2\n2005-02,M,3.3\n")
    assert "--european-where" in cli(f"fit-euro-entry {shared.replace('long.csv:EA', 'other.csv')}", 1).err


def test_dates_may_be_text_and_the_entry_a_year(pair):
    as_text = [leg.set_axis(leg.index.strftime("%Y-%m")) for leg in pair]
    assert sr.fit_euro_entry(*as_text, 2009).parameters == sr.fit_euro_entry(*pair, ENTRY).parameters
    with pytest.raises(ValueError, match="indexed by text, such as '01/01/2005'"):
        sr.fit_euro_entry(pair[0].set_axis(pair[0].index.strftime("%d/%m/%Y")), pair[1], ENTRY)


def test_daily_quotes_beside_monthly_means_are_averaged_over_whole_months(pair):
    daily = pair[0].reindex(pd.bdate_range("2005-01-20", "2008-12-10"), method="ffill")
    data = observe(daily, pair[1], ENTRY, 0.25, True, "continuous", None)
    assert data.frame["domestic"].to_numpy() == pytest.approx(pair[0].to_numpy()[1:-1])
    assert "monthly_means_taken" in [finding.code for finding in data.findings]


def test_both_fits_forecast_the_quoted_yield(pair):
    early = [leg[:"2007-12"] for leg in pair]
    for fit in (
        sr.fit_euro_entry(*early, ENTRY, **MEANS),
        sr.fit_convergence_series(*early, **MEANS, seed=None),
    ):
        assert fit.forecast(1e-6).loc[(1e-6, 0.25), "mean"] == pytest.approx(early[0].iloc[-1], abs=1e-3)


def test_after_entry_the_spread_has_no_band(pair):
    fit = sr.fit_euro_entry(*pair, ENTRY, fixed={"pricing_error": 1e-3}, **MEANS)
    assert fit.spread_forecast(1).to_numpy() == pytest.approx(0, abs=1e-15)


def test_a_fit_takes_uncertain_calendar_dates(pair):
    fit = sr.fit_euro_entry(*pair, ENTRY, **MEANS)
    chances = fit.with_entry({ENTRY: 0.5, 2013: 0.3, "never": 0.2}).entry_probabilities
    assert list(chances) == pytest.approx([1 / 24, 4 + 1 / 24, np.inf])
    assert list(chances.values()) == [0.5, 0.3, 0.2]
    with pytest.raises(ValueError, match="before the fit's last date"):
        fit.with_entry("2008-01")
    with pytest.raises(ValueError, match="with_entry"):
        sr.fit_euro_entry(*pair, {ENTRY: 1})
