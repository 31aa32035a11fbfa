"""The penalty, the table of volatilities, thinning, and the warnings of prices beyond the quotes."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from panels import MATURITIES, panel, quoted
from shortrates.estimation.filtering import checks, gaussian_search, volatility
from shortrates.estimation.filtering.gaussian_likelihood import GaussianLikelihood
from shortrates.estimation.filtering.penalty import GAP_LIMIT, Penalty, far_maturities
from shortrates.estimation.filtering.sample import checked_curves

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")

ONE = sr.Vasicek(kappa=0.3, theta=0.04, sigma=0.01)
TWO = sr.GaussianFactors(kappa=[1.2, 0.15], alpha=0.006, sigma=[0.012, 0.01], correlation=-0.3)
MONEY_MARKET = (0.25, 0.5, 1)
CURVES = panel(TWO, (0.02, 0.03), 120)


def read(name):
    return sr.read_curves(Path(__file__).with_name(name))


def codes(fit):
    return {finding.code: finding for finding in fit.findings}


def sample_of(curves):
    return checked_curves(curves, None, "continuous", None).sample


def test_a_model_that_would_explode_stays_near_the_longest_quote():
    curves = read("exploding_model.csv")
    fit = sr.fit_curves(curves)
    gaps = sr.zero_yield(fit.model, np.arange(10, 31), fit.state) - curves[10].iloc[-1]
    assert np.abs(gaps).max() < 0.02
    assert "yields out to 30 years" in codes(fit)["penalty_binds"]
    assert "runaway_extrapolation" not in codes(fit)
    assert -fit.objective > 12813  # a local maximum lies at 12761


@pytest.fixture(scope="module")
def exploding():
    return sr.fit_curves(read("exploding_model.csv"), factors=3)


def test_given_factors_get_the_plain_optimum_and_its_warning(exploding):
    assert not exploding.penalised
    assert "penalised" not in exploding.method
    assert exploding.objective == -exploding.log_likelihood
    assert "penalty=True" in codes(exploding)["runaway_extrapolation"].remedy


@pytest.mark.parametrize(
    "price",
    [
        lambda model, state, tau: sr.bond_price(model, tau, state),
        lambda model, state, tau: sr.zero_yield(model, [1, tau], tuple(np.tile(state, (3, 1)).T[..., None])),
        lambda model, state, tau: sr.log_bond_price(model, tau, state),
        lambda model, state, tau: sr.swaption(model, 1, [2, tau], 0.03, state),
        lambda model, state, tau: sr.monte_carlo_price(model, tau, state, paths=64, step=1),
    ],
)
def test_an_implausible_yield_warns_within_twice_the_longest_maturity(exploding, price, tmp_path):
    exploding.save(tmp_path / "fit.json")
    for fit in (exploding, sr.load_fit(tmp_path / "fit.json")):
        with pytest.warns(sr.FitWarning, match="implausible one: the 20-year yield") as caught:
            price(fit.model, fit.state, 20)
        assert [each.filename for each in caught] == [__file__]
        with warnings.catch_warnings(action="error"):
            price(fit.model, fit.state, 10)
            price(TWO.fitted_to(10), (0.02, 0.03), 20)


@pytest.mark.parametrize(("months", "is_tested"), [(72, False), (120, True)])
def test_the_summary_says_if_a_volatility_is_shown_but_not_tested(months, is_tested):
    text = str(sr.fit_curves(panel(TWO, (0.02, 0.03), months), factors=2))
    assert f"over {months} dates" in text
    assert ("too short to test the volatility over a year" not in text) == is_tested


def test_the_pde_warns_of_an_implausible_yield_within_twice_the_longest_maturity():
    steep = sr.Vasicek(kappa=0.1, theta=0.3, sigma=0.01).fitted_to(5)
    with pytest.warns(sr.FitWarning, match="implausible one: the 10-year yield"):
        sr.solve_pde(steep, 10, 0.01)
    with warnings.catch_warnings(action="error"):
        sr.solve_pde(steep, 10, 0.3)


def test_a_long_yield_that_would_be_too_volatile_has_nearly_the_volatility_of_the_data():
    curves = read("long_vol_too_high.csv")
    sound = sr.fit_curves(curves)
    plain = sr.fit_curves(curves, factors=sound.factors)
    model, state = sound.model, np.array(sound.state)
    slopes = np.array([sr.zero_yield(model, 10, tuple(state + move)) for move in np.eye(len(state)) / 100])
    exposures = 100 * (slopes - sr.zero_yield(model, 10, sound.state)) * model.sigma
    instantaneous = np.sqrt(exposures @ model.correlation_matrix() @ exposures)
    assert instantaneous < 1.5 * curves[10].diff().std() * np.sqrt(252)
    assert sound.volatilities().loc[(1 / 252, 10), "model"] == pytest.approx(instantaneous, rel=0.02)
    assert "yield_volatility_mismatch" not in codes(sound)
    assert codes(plain)["yield_volatility_mismatch"].remedy == "use penalty=True"
    assert -sound.objective < sound.log_likelihood < plain.log_likelihood


def test_the_penalty_leaves_a_sound_optimum_alone():
    default, plain = (sr.fit_curves(CURVES, penalty=each) for each in (None, False))
    assert (default.penalised, plain.penalised) == (True, False)
    assert default.log_likelihood == pytest.approx(plain.log_likelihood, abs=0.01)
    assert "penalised maximum likelihood" in default.method
    assert "penalty_binds" not in codes(default)


@pytest.mark.parametrize("affine", [False, True])
def test_the_penalty_has_the_models_own_gaps_and_a_true_gradient(affine):
    sample = sample_of(CURVES)
    likelihood = GaussianLikelihood(sample, 2, penalty=Penalty(sample))
    point = likelihood.start(np.array([0.3, 0.01]))
    point[3:6] *= 2  # the volatilities
    if affine:
        likelihood, point = likelihood.with_free_drift(point)
    assert likelihood.value(point) < likelihood.log_likelihood(point) - 100

    model, tau = likelihood.model(point), np.append(MATURITIES, far_maturities(10))
    origin, *corners = (sr.zero_yield(model, tau, tuple(state)) for state in np.eye(3, 2, -1) / 100)
    loadings = 100 * (np.array(corners) - origin)
    states = np.linalg.lstsq(loadings[:, :5].T, (sample.yields - origin[:5]).T)[0].T
    gaps = origin[5:] + states @ loadings[:, 5:] - sample.yields[:, -1:]
    sizes = np.append(np.abs(gaps[-1]), np.sqrt(np.mean(gaps**2, axis=0)))
    np.testing.assert_allclose(GAP_LIMIT * np.exp(likelihood.excesses(point)[:6]), sizes, 1e-6)

    moves = np.diag(1e-5 * likelihood.scales(point))
    slopes = [(likelihood.value(point + d) - likelihood.value(point - d)) / 2e-5 for d in moves]
    np.testing.assert_allclose(likelihood.gradient(point) * likelihood.scales(point), slopes, 1e-3, 1e-2)


@pytest.mark.parametrize(("longest", "farthest"), [(1, 3), (10, 30), (25, 55)])
def test_the_reach_of_the_checks(longest, farthest):
    assert far_maturities(longest)[-1] == farthest


@pytest.mark.parametrize("speed", [1e-5, 1e-8])
def test_a_drift_that_hardly_reverts_has_derivatives(speed):
    constant = GaussianLikelihood(sample_of(CURVES), 2)
    likelihood, point = constant.with_free_drift(constant.start(np.array([1.2, 0.15])))
    point[-4:] = -1, 0, 0, -speed
    assert np.isfinite(likelihood.curvature(point)).all()
    assert np.isfinite(likelihood.scores(point)).all()
    point[-1] = speed
    assert likelihood.value(point) == -np.inf


@pytest.mark.parametrize("model", [None, ONE])
def test_the_volatilities_of_one_factor_have_their_closed_form(model):
    curves = panel(ONE, 0.04, 240, noise_bp=1)
    fit = sr.fit_curves(curves, model) if model else sr.fit_curves(curves, factors=1)
    table, tau = fit.volatilities(), np.array(MATURITIES)
    kappa, sigma = (np.ravel(each)[0] for each in (fit.model.kappa, fit.model.sigma))
    assert (table.index.names, list(table)) == (["horizon", "maturity"], ["model", "observed"])
    for rows in (1, 12):
        horizon, decay = rows / 12, np.exp(-kappa * rows / 12)
        variance = sigma**2 * (1 - decay**2) / (2 * kappa) + (1 - decay) ** 2 * fit.short_rate[:-rows].var()
        expected = -np.expm1(-kappa * tau) / (kappa * tau) * np.sqrt(variance / horizon)
        np.testing.assert_allclose(table.loc[horizon, "model"], expected, 1e-3)
        np.testing.assert_allclose(
            table.loc[horizon, "observed"], curves.diff(rows).std() / horizon**0.5, 0.03
        )


def test_the_volatility_of_a_square_root_model_is_averaged_over_its_states():
    true = sr.CIR(kappa=0.3, theta=0.04, sigma=0.06)
    fit = sr.fit_curves(panel(true, 0.03, 100), true)
    slope = np.diff(sr.zero_yield(fit.model, 2, [0.0, 0.01]))[0] / 0.01
    expected = slope * fit.model.sigma * np.sqrt(fit.short_rate.mean())
    assert fit.volatilities().loc[(1 / 12, 2), "model"] == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("seed", range(5))
def test_noise_in_the_quotes_is_not_taken_for_volatility(seed):
    states = sr.simulate(ONE, 0.03, np.arange(250) / 252, 1, seed).T
    curves = quoted(ONE, states, noise_bp=5, seed=seed).set_axis(pd.bdate_range("2020", periods=250))
    seen, tau = volatility.observed(sample_of(curves)), np.array(MATURITIES)
    true = 0.01 * -np.expm1(-0.3 * tau) / (0.3 * tau)
    low, high = seen.limits(1.25)
    assert seen.volatility[-1] > 3 * true[-1]
    assert ((low < true) & (true < high)).all()


def test_smooth_fixings_are_thinned():
    """Each day's rate is the mean of a diffusion over the last 15 days."""
    rates = pd.Series(sr.simulate(ONE, 0.03, np.arange(1014) / 252, 1, 0)[0]).rolling(15).mean().dropna()
    curves = quoted(ONE, rates.to_numpy()[:, None], MONEY_MARKET, noise_bp=0.2).set_axis(
        pd.bdate_range("2020", periods=1000)
    )
    daily, monthly = (sr.fit_curves(curves, factors=1, every=every) for every in (None, "1m"))
    assert 'use every="1m"' in codes(daily)["volatility_depends_on_horizon"].remedy
    assert not monthly.warnings
    assert monthly.states.index.equals(curves.groupby(curves.index.to_period("M")).tail(1).index)
    assert daily.model.sigma[0] < 0.004 < 0.007 < monthly.model.sigma[0]


def test_two_panels_are_thinned_to_dates_that_both_have():
    daily = CURVES.set_axis(pd.bdate_range("2020-01-06", periods=120))
    data = checked_curves(daily, daily[daily.index.day_of_week != 4].iloc[:, :2], "continuous", None, "1w")
    assert set(data.frame.index.day_of_week) == {3}
    assert data.sample.leg.tolist() == [0] * 5 + [1] * 2
    np.testing.assert_allclose(data.sample.steps, np.full(23, 1 / 52))


def test_a_calm_period_read_as_a_riskless_profit_gets_a_longer_period():
    rate = sr.simulate(ONE, 0.01, np.arange(260) / 52, 1, 0).T
    rate[:40] = rate[40] + (rate[:40] - rate[40]) / 20
    curves = quoted(ONE, rate, MONEY_MARKET, noise_bp=0.5).set_axis(
        pd.date_range("2020", periods=260, freq="W")
    )
    short, long = (sr.fit_curves(each, factors=1) for each in (curves[:40], curves))
    assert codes(short)["high_sharpe_ratio"].remedy == "fit a longer period"
    assert "5 parameters are estimated from 40 dates" in codes(short)["many_parameters"]
    assert not {"high_sharpe_ratio", "many_parameters"} & codes(long).keys()


def test_the_sharpe_ratio_allows_for_correlation():
    model = TWO.with_parameters(market_price_of_risk_1=0.3, market_price_of_risk_2=0.4)
    expected = np.sqrt((0.3**2 + 0.4**2 + 2 * 0.3 * 0.3 * 0.4) / (1 - 0.3**2))
    assert checks.sharpe_ratio(model, np.full((1, 2), 0.03)) == pytest.approx(expected)


def test_a_premium_that_cannot_move_gets_an_affine_price_of_risk():
    given = sr.fit_curves(CURVES[:40], ONE)
    with pytest.warns(sr.FitWarning, match='leave out the option model, and .*price_of_risk="affine"'):
        given.term_premium()
    affine = sr.fit_curves(CURVES[:40], factors=1, price_of_risk="affine")
    with warnings.catch_warnings(action="error"):
        assert affine.term_premium(10).std().item() > 1e-4


def test_the_summary_has_the_parameters_last(exploding):
    text = repr(exploding)
    parts = ("3 factors", "RMSE", "model / observed", "over a year", "[runaway_extrapolation]", "kappa_1")
    assert sorted(parts, key=text.index) == list(parts)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"every": "daily"}, "such as 1w"),
        ({"every": "20y"}, "keeps 1 of the 120 dates"),
        ({"penalty": "no"}, "True, False or None"),
        ({"penalty": True, "model": ONE}, "leave out the option penalty"),
    ],
)
def test_bad_options_name_their_remedy(options, message):
    with pytest.raises(ValueError, match=message):
        sr.fit_curves(CURVES, **options)


@pytest.mark.parametrize(("fewest_sound", "chosen", "tried"), [(1, 1, 2), (3, 3, 4), (9, 1, 4)])
def test_a_factor_that_does_not_pay_ends_the_search_only_at_a_sound_model(
    monkeypatch, fewest_sound, chosen, tried
):
    monkeypatch.setattr(
        gaussian_search, "_is_sound", lambda likelihood, _: likelihood.factors >= fewest_sound
    )
    fit = sr.fit_curves(panel(ONE, 0.03, 60, tau=(0.25, 1, 2, 5, 10)))
    assert (fit.factors, len(fit.candidates)) == (chosen, tried)


def test_the_note_says_so_if_a_factor_was_added_for_soundness_alone(monkeypatch):
    curves = panel(ONE, 0.03, 60, noise_bp=0.5)
    assert "1 factor, since the RMSE is then at most" in codes(sr.fit_curves(curves))["factors_chosen"]
    monkeypatch.setattr(gaussian_search, "_is_sound", lambda likelihood, _: likelihood.factors > 1)
    assert "2 factors, since with fewer the volatilities" in codes(sr.fit_curves(curves))["factors_chosen"]
