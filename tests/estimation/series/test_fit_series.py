import json
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import shortrates as sr
from own_models import ThreeHalves
from shortrates.estimation.series.choices import METHODS
from shortrates.estimation.series.methods.chains import effective_size, r_hat

VASICEK = sr.Vasicek(kappa=1, theta=0.05, sigma=0.01)
CIR = sr.CIR(kappa=2, theta=0.05, sigma=0.1)


def codes(found):
    return {finding.code for finding in found.findings}


def fit(series, model, method="likelihood", *arguments, **options):
    return sr.fit_series(
        series, model, method, *arguments, **({"draws": 100} if method == "bayes" else {}) | options
    )


def covers(found, truth, level=0.9999):
    values = truth.parameter_values()
    return all(low <= values[name] <= high for name, low, high in found.intervals(level).itertuples())


@pytest.mark.parametrize("method", METHODS)
def test_a_users_model_is_fitted_saved_and_priced(method, monthly, tmp_path):
    truth = ThreeHalves(speed=30, level=0.05, noise=1)
    found = fit(monthly(truth), ThreeHalves(speed=1, level=0.1, noise=0.1), method)
    assert covers(found, truth)
    assert not covers(found, truth.with_parameters(noise=1.4))
    found.save(tmp_path / "fit.json")
    saved = sr.load_fit(tmp_path / "fit.json")
    assert sr.zero_yield(saved.model, 1, saved.state) == pytest.approx(
        sr.zero_yield(truth, 1, saved.state), abs=0.003
    )
    assert pickle.loads(pickle.dumps(found.interval_rule))(0.9) == found.interval_rule(0.9)


def uneven(model):
    days = np.cumsum(np.random.default_rng(1).choice([1, 2, 3, 9, 30], 900))
    days[500:] += 1500
    series = pd.Series(
        sr.simulate(model, 0.05, days / 365, seed=2)[0], pd.Timestamp("1980") + pd.to_timedelta(days, "D")
    )
    return series.mask(np.arange(900) % 50 == 7)


@pytest.mark.parametrize("method", METHODS)
def test_uneven_dates_gaps_and_fixed_parameters(method):
    found = fit(
        uneven(VASICEK), VASICEK.with_parameters(sigma=0.5, market_price_of_risk=0.2), method, ["theta"]
    )
    assert list(found.parameters) == ["kappa", "sigma"]
    assert (found.model.theta, found.model.market_price_of_risk) == (0.05, 0.2)
    assert found.model.sigma == pytest.approx(0.01, rel=0.08)
    assert covers(found, VASICEK)


@pytest.mark.parametrize(
    "estimator",
    [
        lambda x: sr.fit_gmm(x, "vasicek"),
        lambda x: sr.fit_nowman(x, 0),
        lambda x: sr.fit_maximum_likelihood(x, "vasicek"),
    ],
)
def test_the_surveys_estimators_take_uneven_dates(estimator):
    assert estimator(uneven(VASICEK)).model.sigma == pytest.approx(0.01, rel=0.08)


def test_the_likelihood_bridges_every_gap_exactly():
    series = uneven(VASICEK)
    found, rates = fit(series, VASICEK), series.dropna()
    kappa, theta, sigma = found.parameters.values()
    kept = np.exp(-kappa * np.diff(rates.index) / np.timedelta64(365, "D"))
    law = stats.norm(
        theta + (rates.to_numpy()[:-1] - theta) * kept, sigma * np.sqrt((1 - kept**2) / (2 * kappa))
    )
    assert found.log_likelihood == pytest.approx(law.logpdf(rates.iloc[1:]).sum(), rel=1e-12)
    np.testing.assert_allclose(found.normal_scores(), stats.norm.ppf(law.cdf(rates.iloc[1:])), atol=1e-5)


@pytest.mark.parametrize(
    "start", [VASICEK, sr.Vasicek(kappa=80, theta=0.6, sigma=3), sr.Vasicek(kappa=0, theta=0, sigma=0)]
)
def test_any_start_reaches_the_closed_form(start, monthly):
    rates = monthly(VASICEK)
    slope, intercept = np.polyfit(rates.iloc[:-1], rates.iloc[1:], 1)
    model = fit(rates, start).model
    assert (model.kappa, model.theta) == pytest.approx(
        (-12 * np.log(slope), intercept / (1 - slope)), rel=1e-4
    )


def test_a_custom_model_may_start_from_zeros(monthly):
    own = sr.CustomModel(
        drift=lambda r, kappa=0, theta=0: kappa * (theta - r), volatility=lambda r, sigma=1: sigma
    )
    rates = monthly(VASICEK.with_parameters(kappa=0.1))
    assert fit(rates, own).intervals().loc["theta"].tolist() == [-np.inf, np.inf]


def test_a_quiet_series_has_a_square_root_likelihood(monthly):
    truth = CIR.with_parameters(sigma=0.003)
    rates = monthly(truth)
    assert covers(fit(rates, CIR), truth)
    assert sr.fit_maximum_likelihood(rates, "cir").model.sigma == pytest.approx(0.003, rel=0.15)


def test_a_shifted_model_fits_negative_rates(monthly):
    rates = monthly(CIR)
    moved = fit(rates - 0.04, sr.Shifted(model=CIR, shift=-0.04), fixed="shift")
    assert moved.parameters == pytest.approx(fit(rates, CIR).parameters, rel=1e-4)
    assert "do not identify theta, shift" in " ".join(
        fit(rates, sr.Shifted(model=VASICEK, shift=-0.01)).warnings
    )


@pytest.mark.parametrize(
    ("model", "method", "options", "expected"),
    [
        ("ait_sahalia", "expansion", {"order": 1}, [0.000693, -0.034658, 0.676097, -4.059379, 0.8214]),
        ("ait_sahalia", "expansion", {"order": 2}, [0.000666, -0.033084, 0.650268, -3.937067, 0.8214]),
        (CIR, "expansion", {}, [0.21895, 0.07206, 0.066653]),
        (CIR, "likelihood", {}, [0.21895, 0.07206, 0.066653]),
    ],
)
def test_the_federal_funds_rate_gives_independent_estimates(fed_funds, model, method, options, expected):
    found = fit(fed_funds, model, method, {} if model == CIR else {"gamma": 1.5}, **options)
    assert list(found.parameters.values()) == pytest.approx(expected, rel=1e-4, abs=5e-7)
    assert "reversion_not_detected" in codes(found)
    assert "autocorrelated_residuals" in codes(found)


@pytest.mark.parametrize("method", ["robust_gmm", "indirect"])
@pytest.mark.parametrize("model", [VASICEK, CIR.with_parameters(sigma=0.06)])
def test_spikes_are_named_and_barely_move_sigma(method, model, monthly):
    clean = monthly(model)
    dates = clean.index[[20, 90, 91, 170, 260]]
    spiked = clean + 0.03 * clean.index.isin(dates)
    found = fit(spiked, model, method)
    assert found.model.sigma == pytest.approx(fit(clean, model, method).model.sigma, rel=0.05)
    assert set(dates) <= set(found.discounted.index)
    assert len(found.discounted) <= 7
    assert "1951-09-01" in repr(found)
    plain = fit(spiked, model)
    assert plain.model.sigma > 1.3 * found.model.sigma
    assert "outlying_moves" in codes(plain)


def test_a_faint_spike_is_named_only_among_others_of_its_height():
    moves = np.random.default_rng(1).standard_normal(300).clip(-2, 2) * 0.002
    moves[150:152] = 0
    rates = 0.05 + np.cumsum(moves * np.where(np.arange(300) < 140, 0.3, 1))
    rates = np.where(np.arange(300) < 140, rates, rates + 0.05)  # higher, and more volatile
    for others, named in (([], False), ([20, 50, 80, 110], True)):
        spiked = rates + 0.005 * np.isin(np.arange(300), [150, *others])
        assert (150 in fit(spiked, "ckls", "robust_gmm", step=1 / 12).discounted.index) == named


def test_simulation_removes_the_bias_of_long_steps():
    truth = CIR.with_parameters(kappa=3)
    rates = sr.simulate(truth, 0.05, np.arange(600) / 4, seed=1)[0]
    euler, simulated = (fit(rates, truth, method, step=0.25) for method in ("gmm", "indirect"))
    assert euler.model.sigma < 0.08
    assert "discretisation_bias" in codes(euler)
    assert simulated.model.sigma == pytest.approx(0.1, rel=0.12)
    assert covers(simulated, truth)


def test_the_posterior_agrees_with_quadrature(monthly):
    rates, prior = monthly(VASICEK, 40), stats.gamma(2, scale=0.5)
    found = fit(
        rates, VASICEK, "bayes", "theta", priors={"kappa": prior, "sigma": "uniform(0, 0.1)"}, draws=1000
    )
    kappa, sigma = np.meshgrid(np.linspace(0.005, 10, 300), np.linspace(0.004, 0.02, 60))
    kept, r = np.exp(-kappa[..., None] / 12), rates.to_numpy() - 0.05
    law = stats.norm(r[:-1] * kept, sigma[..., None] * np.sqrt((1 - kept**2) / (2 * kappa[..., None])))
    weights = np.exp(law.logpdf(r[1:]).sum(axis=-1)) * prior.pdf(kappa)
    for name, grid in (("kappa", kappa), ("sigma", sigma)):
        mean, draws = np.average(grid, weights=weights), found.posterior.draws[name]
        spread = np.sqrt(np.average((grid - mean) ** 2, weights=weights))
        assert draws.mean() == pytest.approx(
            mean, abs=4 * spread / np.sqrt(found.posterior.effective_size[name])
        )
        assert draws.std() == pytest.approx(spread, rel=0.12)
        assert found.posterior.r_hat[name] < 1.02
    assert "prior gamma(2, scale=0.5)" in repr(found)


@pytest.mark.parametrize("method", ["indirect", "bayes"])
def test_a_seed_repeats_a_fit(method, monthly):
    first, again, other = (fit(monthly(VASICEK), VASICEK, method, seed=seed).parameters for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(("prior", "conflict"), [("uniform(5, 6)", True), ("normal(1, 0.5)", False)])
def test_a_prior_that_the_data_contradict_is_named(prior, conflict, monthly):
    found = fit(monthly(VASICEK), VASICEK, "bayes", priors={"kappa": prior}, draws=20)
    assert ("contradict the prior of kappa" in " ".join(found.warnings)) == conflict
    assert (5 < found.model.kappa < 6) == conflict


def test_a_level_is_unbounded_in_any_model_whose_speed_may_be_zero(monthly):
    for speed, bounded in ((1, False), (60, True)):
        truth = ThreeHalves(speed=speed, level=0.05, noise=0.5)
        assert np.isfinite(fit(monthly(truth), truth).intervals().loc["level"]).all() == bounded
    slow = CIR.with_parameters(kappa=0.05, sigma=0.03)
    assert fit(monthly(slow), sr.Shifted(model=slow, shift=-0.01)).intervals().loc["theta", "high"] == np.inf


@pytest.mark.parametrize(("sigma", "warned"), [(0.003, True), (0.01, False), (0.03, True)])
def test_a_volatility_held_at_a_wrong_size_is_named(sigma, warned, monthly):
    found = fit(monthly(VASICEK), VASICEK, fixed={"sigma": sigma})
    assert ("fixed_volatility_wrong" in codes(found)) == warned
    assert "outlying_moves" not in codes(found)


def test_dates_as_text_give_the_steps():
    series = uneven(VASICEK)
    assert (
        fit(series.set_axis(series.index.astype(str)), VASICEK).parameters == fit(series, VASICEK).parameters
    )


def test_the_plot_draws_no_line_across_a_gap(monthly):
    rates = monthly(VASICEK, 100)
    lines = fit(rates.drop(rates.index[30:60]), VASICEK).plot().axes[0].lines
    assert [len(line.get_xdata()) for line in lines] == [30, 40]


def test_the_measures_of_convergence_see_bad_chains():
    draws = np.random.default_rng(1).standard_normal((4000, 4))
    assert r_hat(draws) < 1.005
    assert min(r_hat(draws + np.arange(4)), r_hat(draws * [1, 1, 1, 4])) > 1.1
    assert effective_size(draws) == pytest.approx(16_000, rel=0.15)
    assert effective_size(draws.repeat(5, axis=0)) == pytest.approx(16_000, rel=0.15)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda x: x[:8], "too short"),
        (lambda x: 0 * x + 0.03, "constant"),
        (lambda x: x - 0.04, "negative rate .* on 19.* outside the domain"),
        (lambda x: x.mask(x == x.min(), 0), "rate 0 on 19"),
        (lambda x: x.to_numpy(), "give its step"),
        (lambda x: pd.concat([x, x[:1]]), "1950-01-01 twice"),
    ],
)
def test_a_bad_series_is_named(method, change, message, monthly):
    with pytest.raises(ValueError, match=message):
        fit(change(monthly(CIR, 40)), CIR, method)


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        (CIR, {"order": 2}, "order belongs to the method expansion"),
        (CIR, {"sed": 2}, "no option sed"),
        (CIR, {"fixed": ["gamma"]}, "fixed names gamma"),
        (CIR, {"method": "bayes", "priors": {"kappa": "normal(1)"}}, "the prior of kappa"),
        (CIR, {"method": "bayes", "priors": {"kappa": "uniform(-2, -1)"}}, "kappa must lie between 0"),
        ("cir", {"fixed": {"gamma": 1}}, "use ckls"),
        ("ckls", {"fixed": ["gamma"]}, "no value to hold gamma"),
        (sr.CustomModel(drift=lambda r, t: t - r, volatility=0.01), {}, "time-dependent"),
        (sr.CustomModel(drift=0, volatility=0.01), {}, "no named parameters"),
    ],
)
def test_a_bad_call_is_named(model, options, message, monthly):
    with pytest.raises(ValueError, match=message):
        sr.fit_series(monthly(CIR, 40), model, **options)


def test_the_command_takes_every_option(cli):
    line = "fit-series overnight.csv --model cir -m bayes --draws 60 --chains 3 --seed 4 --fixed theta=4%"
    record = json.loads(cli(f"{line} --prior 'kappa=uniform(0,2)' --json --save fit.json --plot fit.png").out)
    assert record["model"]["type"] == "CIR"
    assert record["parameter_values"]["theta"] == 0.04
    assert (record["posterior"]["chains"], record["posterior"]["priors"]["kappa"]) == (3, "uniform(0, 2)")
    again = json.loads(cli("fit-series overnight.csv --model fit.json -m expansion --order 1 --json").out)
    assert list(again["estimates"]) == ["kappa", "sigma"]
    shifted = json.loads(
        cli("fit-series overnight.csv --model cir --fixed shift=-1% -m robust_gmm --json").out
    )
    assert (shifted["model"]["type"], list(shifted["estimates"])) == ("Shifted", ["alpha", "beta", "sigma"])
    assert "--order belongs to --method expansion" in cli("fit-series overnight.csv --order 2", 2).err
