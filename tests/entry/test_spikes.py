"""Spikes that hide each other: they are found, a robust fit resists them, and sound samples have none."""

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from pipeline.experiments.entry_samples import monthly_means
from shortrates.data.datasets import pinned_files, read_archive
from shortrates.estimation.entry.backtest import past_forecasts
from shortrates.estimation.entry.spikes import screen
from shortrates.project import project_root

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")

MEANS = {"entry": "2009-01-01", "maturity": 0.25, "averaged": True}
EURO = sr.Vasicek(kappa=0.5, theta=0.035, sigma=0.008)
BRIDGE = sr.EuroEntry(european=EURO, entry=3.5, speed=1.5, sigma=0.012, rho=0.4)
FAST = {
    "a": 0,
    "b": 3.67,
    "c": 0.8,
    "d": 0.035,
    "sigma_d": 0.1,
    "sigma_e": 0.05,
    "gamma_d": 0.5,
    "gamma_e": 0.5,
}
#: Two peaks, the second of which takes three months to fade.
CRISIS, MONTH = np.array([0.08, 0.02, 0.05, 0.03, 0.015]), np.full(41, 1 / 12)


def codes(fit):
    return {each.code for each in fit.findings}


def with_crisis(rate):
    return rate + np.pad(CRISIS, (10, len(rate) - 15))


@pytest.fixture(scope="module")
def pair():
    return monthly_means(BRIDGE, (0.08, 0.04), 42, 1, 1, points=5)[0]


@pytest.mark.parametrize("seed", range(5))
def test_sound_samples_have_no_spikes_and_a_crisis_is_found(seed):
    models = BRIDGE, sr.Convergence.from_real_measure(**FAST)
    samples = [each for model in models for each in monthly_means(model, (0.09, 0.04), 42, 20, seed, 3)]
    alarms = [screen(pd.DataFrame({"spread": d - e, "european": e}), MONTH, False)[2] for d, e in samples]
    assert sum(map(bool, alarms)) <= 1
    kept = [screen(with_crisis(d - e).to_frame(), MONTH, True)[0] for d, e in samples[:20]]
    assert not np.any(kept, axis=0)[[10, 12]].any()
    assert np.mean(np.delete(kept, range(10, 15), axis=1)) > 0.98


@pytest.mark.parametrize(
    ("estimator", "sigma"), [(sr.fit_convergence_series, "sigma_d"), (sr.fit_euro_entry, "sigma")]
)
def test_a_robust_fit_is_the_fit_without_those_dates(pair, estimator, sigma):
    spiky, sound = with_crisis(pair[0]), estimator(*pair, **MEANS)
    plain, robust = (estimator(spiky, pair[1], **MEANS, robust=flag) for flag in (False, True))
    assert "robust=True" in next(each.remedy for each in plain.findings if each.code == "spikes")
    assert codes(robust) & {"spikes", "spikes_left_out"} == {"spikes_left_out"}
    assert robust.parameters[sigma] == pytest.approx(sound.parameters[sigma], rel=0.3)
    by_hand = estimator(spiky[robust.states.index], pair[1], **MEANS)
    assert robust.parameters == pytest.approx(by_hand.parameters, rel=1e-4, abs=1e-8)
    assert estimator(*pair, **MEANS, robust=True).parameters == sound.parameters


def test_a_spike_in_both_rates_is_found_but_a_step_or_a_stale_rate_is_none(pair):
    both = sr.fit_convergence_series(*map(with_crisis, pair), **MEANS, seed=None)
    assert any("european series" in each for each in both.findings if each.code == "spikes")
    spread = pair[0] - pair[1]
    stale = pd.Series(np.repeat([0.01, 0.02, 0.01], [20, 2, 20]))
    for series in (spread + 0.05 * (np.arange(42) > 20), stale):
        assert screen(series.to_frame(), MONTH, True)[0].all()


def test_too_few_dates_remain():
    series = pd.DataFrame({"spread": np.array([0, 1, 0, 2, 1, 90, 80, 2, 1, 3, 2]) / 1e3})
    with pytest.raises(ValueError, match="only 9 dates remain"):
        screen(series, MONTH[:10], True)


def test_spikes_in_a_panel_of_gaps():
    weeks, tau = pd.date_range("2005-07-04", periods=40, freq="W-MON"), [0.25, 1, 2, 5]
    r_d, r_e = sr.simulate(BRIDGE, (0.08, 0.04), np.arange(40) / 52, seed=1)[:, 0]
    home = [sr.zero_yield(BRIDGE.at(k / 52), tau, (r_d[k], r_e[k])) for k in range(40)]
    noise = np.random.default_rng(1).normal(0, 1e-4, (40, 4))
    gaps = pd.DataFrame(home - sr.zero_yield(EURO, tau, r_e[:, None]) + noise, weeks, tau)
    spiky = gaps + np.outer(with_crisis(np.zeros(40)), [1, 0.5, 0.3, 0.1])
    sound, plain = (sr.fit_euro_entry(each, entry="2009-01-01") for each in (gaps, spiky))
    robust = sr.fit_euro_entry(spiky, entry="2009-01-01", robust=True)
    assert "spikes" in codes(plain) - codes(sound) - codes(robust)
    # A sound move next to the run cannot be told from its start or its fading.
    assert set(weeks[10:15]) <= set(weeks.difference(robust.states.index)) <= set(weeks[9:16])
    by_hand = sr.fit_euro_entry(gaps.loc[robust.states.index], entry="2009-01-01")
    assert robust.parameters == pytest.approx(by_hand.parameters, rel=0.01)
    assert robust.rmse_bp < 2


def test_a_robust_forecast_knows_nothing_of_a_later_crisis(pair):
    rates = pd.DataFrame({"domestic": with_crisis(pair[0]), "european": pair[1]})
    plan = {"maturity": 0.25, "horizon": 3, "last": 33, "window": 42, "refit_every": 15}
    plain, robust = (past_forecasts(rates, "2009-01", **plan, robust=flag) for flag in (False, True))
    assert plain.iloc[:15].equals(robust.iloc[:15])
    errors = [(each["corzo_schwartz"] - each["outcome"]).iloc[15:].abs().mean() for each in (plain, robust)]
    assert errors[1] < errors[0] / 2


@pytest.mark.parametrize("command", ["fit-convergence-series", "fit-euro-entry"])
def test_the_remedy_can_be_typed(cli, pair, command):
    for name, rate in (("home", with_crisis(pair[0])), ("euro", pair[1])):
        (100 * rate).rename("rate (%)").to_csv(f"{name}.csv", index_label="date")
    line = f"{command} home.csv euro.csv --entry 2009-01-01 --maturity 3m --averaged"
    assert "use --robust," in "".join(cli(line))
    assert "[spikes_left_out]" in cli(f"{line} --robust").out


def test_a_short_rate_far_from_its_quote_is_reported(pair):
    """Spikes make the reversion look so fast that a 3-month quote says little about the short rate."""
    spiky = pair[0] + 2 * (with_crisis(pair[0]) - pair[0])
    plain, robust = (
        sr.fit_convergence_series(spiky, pair[1], **MEANS, seed=None, robust=flag) for flag in (False, True)
    )
    assert (plain.short_rate - spiky).std() > 0.01 > (robust.short_rate - spiky).abs().max()
    assert "robust=True" in next(each.remedy for each in plain.findings if each.code == "short_rate_gap")
    assert "short_rate_gap" not in codes(robust)


def test_greece(mirror, monkeypatch):
    monkeypatch.setenv("SHORTRATES_MIRROR", str(mirror))
    before, oecd = (
        read_archive(name, pinned_files(project_root() / "config/sources.csv", name))
        for name in ("pre_euro_rates", "oecd_rates")
    )
    european = pd.concat([oecd["Germany"][:"1998"], oecd["Euro area"]["1999":]])
    given = before["Greece"]["1997-07":], european
    plain, robust = (
        sr.fit_convergence_series(*given, maturity=0.25, averaged=True, robust=flag) for flag in (False, True)
    )
    assert "1997-11-01, 1997-12-01, 1998-01-01" in next(
        each for each in plain.findings if each.code == "spikes"
    )
    assert plain.parameters["sigma_d"] > 0.3 > 0.03 > robust.parameters["sigma_d"] > 0.02
    assert plain.divergence_test.p_value < 0.05 < 0.2 < robust.divergence_test.p_value
    assert robust.forecast(0.25)["mean"].item() == pytest.approx(0.0511, abs=0.01)
    assert "short_rate_gap" in codes(plain) - codes(robust)


def test_a_robust_fit_with_a_given_step_and_another_european_model(pair):
    options = {"model": sr.CIR(kappa=0.5, theta=0.035, sigma=0.05), "robust": True}
    dated = sr.fit_euro_entry(with_crisis(pair[0]), pair[1], "2009-01-01", **options)
    plain = sr.fit_euro_entry(
        with_crisis(pair[0]).to_numpy(), pair[1].to_numpy(), 1 / 12, step=1 / 12, **options
    )
    assert len(plain.states) == 37
    assert plain.parameters == pytest.approx(dated.parameters, rel=1e-4, abs=1e-8)
