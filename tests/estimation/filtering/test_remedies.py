"""Each warning is provoked, and then its remedy is followed."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from panels import panel, quoted, simulated_states
from shortrates.estimation.core.codes.filtering import PENALTY_BINDS, VOLATILITY_DEPENDS_ON_HORIZON
from shortrates.estimation.core.findings import catalogue
from shortrates.estimation.filtering.nested import for_outer_fit

ONE = sr.Vasicek(kappa=0.3, theta=0.04, sigma=0.01)
TWO = sr.GaussianFactors(kappa=[1.2, 0.15], alpha=0.006, sigma=[0.02, 0.015], correlation=-0.3)
CURVES = panel(TWO, (0.02, 0.03), 150)
ODD_SHORT_END = Path(__file__).with_name("circular_advice.csv")

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")


def remedies(fit):
    """By the code of each warning."""
    assert all(finding.code in catalogue().keys() - {"uncoded"} for finding in fit.findings)
    return {finding.code: finding.remedy for finding in fit.warnings}


def assert_cured(code, advice, before, *after):
    assert advice in remedies(before)[code]
    assert [code in remedies(fit) for fit in after] == [False] * len(after)


def test_a_poor_fit_gets_more_factors():
    assert_cured("misses_curves", "more factors", *(sr.fit_curves(CURVES, factors=n) for n in (1, 2)))


def test_a_poor_model_gives_way_to_gaussian_factors_or_gets_a_shorter_period():
    poor = sr.fit_curves(CURVES, ONE, fixed=["theta"])
    assert_cured("misses_curves", "leaving out the options model and fixed", poor, sr.fit_curves(CURVES))
    assert sr.fit_curves(CURVES[-20:], ONE, fixed=["theta"]).rmse_bp < poor.rmse_bp


def test_a_poor_fit_of_two_panels_gives_way_to_one_of_the_domestic_curves():
    start = sr.Convergence(
        a1=0.002, a2=-1, a3=1, b1=0.012, b2=-0.3, sigma_d=0.01, sigma_e=0.01, gamma_d=0, gamma_e=0
    )
    european = panel(ONE, 0.03, 60, (0.5, 3), seed=5)
    poor = sr.fit_curves(CURVES[:60], start, european=european, fixed=["a2", "a3", "b2", "rho"])
    assert_cured(
        "misses_curves", "leaving out the options model, fixed and european", poor, sr.fit_curves(CURVES[:60])
    )


@pytest.mark.parametrize("factors", [None, 3, 4, 5])
def test_an_odd_shortest_maturity_is_left_out(factors):
    curves = sr.read_curves(ODD_SHORT_END)
    (advice,) = set(remedies(sr.fit_curves(curves, factors=factors)).values())
    assert advice.startswith("leave out the shortest maturity, 6m")


def test_leaving_out_that_maturity_ends_all_warnings():
    mapped = sr.read_curves(ODD_SHORT_END, maturities={"0.5y": None})  # what --map 0.5y=none does
    assert mapped.equals(sr.read_curves(ODD_SHORT_END).drop(columns=0.5))
    assert not sr.fit_curves(mapped).warnings


@pytest.mark.parametrize(("code", "columns"), [("outlying_quote", 2), ("outlying_curve", slice(None))])
def test_a_wrong_day_is_left_out(code, columns):
    curves = CURVES.copy()
    curves.iloc[100, columns] += 0.15
    fits = (sr.fit_curves(each, factors=2) for each in (curves, curves.drop(curves.index[100])))
    assert_cured(code, "leave that day out", *fits)


@pytest.mark.parametrize(
    ("day", "raised", "is_premium"),
    [("2007-11-30", slice(2, None), True), ("2007-11-30", 2, False), ("2007-05-31", slice(2, None), False)],
)
def test_a_turn_of_the_year_is_not_called_a_wrong_quote(day, raised, is_premium):
    tau = np.array([7 / 365, 21 / 365, 1 / 12, 2 / 12, 0.25, 0.5, 1])
    dates = pd.date_range("2003", periods=120, freq="ME")
    curves = pd.DataFrame(sr.zero_yield(ONE, tau, simulated_states(ONE, 0.03, 120, 0)), dates, tau)
    curves += 1e-4 * np.random.default_rng(0).standard_normal(curves.shape)
    curves.iloc[dates.get_loc(day), raised] += 0.007
    before, after = (sr.fit_curves(each, factors=1) for each in (curves, curves.drop(day)))
    assert_cured("outlying_quote", "leave that day out", before, after)
    assert ("correct" not in remedies(before)["outlying_quote"]) == is_premium
    assert (
        any("from 3w to 1m" in each and "turn-of-the-year" in each for each in before.warnings) == is_premium
    )


@pytest.mark.parametrize("days", [1, 4])
def test_a_missed_last_day_is_left_out_unless_the_miss_lasts(days):
    curves = panel(ONE, 0.03, 300, noise_bp=5)
    curves.iloc[-days:] += 0.013 * np.exp(-curves.columns.to_numpy() / 2)
    missed = sr.fit_curves(curves, factors=1)
    if days == 1:
        assert_cured("misses_last_day", "leave that day out", missed, sr.fit_curves(curves[:-1], factors=1))
    else:
        assert_cured("misses_last_day", "more factors", missed, sr.fit_curves(curves, factors=2))


def test_a_convention_given_to_the_reader_is_sent_on_to_the_fit():
    with pytest.raises(TypeError, match=r"give quotes='annual' to .* fit_curves"):
        sr.read_curves(ODD_SHORT_END, quotes="annual")
    curves = sr.read_curves(ODD_SHORT_END)
    fit = sr.fit_curves(curves, factors=1, quotes="annual")
    assert (fit.fitted - fit.residuals).to_numpy() == pytest.approx(np.log1p(curves.to_numpy()))


def test_few_days_get_more():
    assert_cured("few_days", "20 days", *(sr.fit_curves(CURVES[:days], factors=2) for days in (10, 20)))


def test_a_wrong_step_is_left_to_the_dates():
    fits = (sr.fit_curves(CURVES, factors=2, step=step) for step in (1 / 252, None))
    assert_cured("step_contradicts_dates", "give no step", *fits)


def test_a_wild_extrapolation_gets_longer_maturities_or_the_penalty():
    steep = sr.CKLS(alpha=0.06, beta=-0.6, sigma=0.01, gamma=0)
    states = simulated_states(ONE, 0.03, 60, 0)
    curves = quoted(steep, states - 0.03, (0.25, 0.5, 1, 10))
    short = curves.drop(columns=10)
    wild, longer = (sr.fit_curves(each, factors=1) for each in (short, curves))
    assert_cured("runaway_extrapolation", "add longer maturities", wild, longer)
    assert_cured("runaway_extrapolation", "penalty=True", wild, sr.fit_curves(short, factors=1, penalty=True))


@pytest.mark.parametrize("outer", ["spreads", "entry"])
def test_an_estimator_without_the_option_penalty_reaches_it_through_factors(outer):
    steep = sr.CKLS(alpha=0.06, beta=-0.6, sigma=0.01, gamma=0)
    curves = quoted(steep, simulated_states(ONE, 0.03, 60, 0) - 0.03, (0.25, 0.5, 1))
    home = curves + 0.01 + np.random.default_rng(0).normal(0, 1e-4, curves.shape)

    def fit(factors):
        if outer == "entry":
            return sr.fit_euro_entry(home, curves, curves.index[-1] + pd.Timedelta(days=700), factors=factors)
        return sr.estimate_spreads({"euro": curves, "home": home}, risk_free="fit_curves", factors=factors)

    plain, penalised = fit(1), fit(None)
    assert_cured("runaway_extrapolation", "leave out the option factors", plain, penalised)
    assert "penalised" in (getattr(penalised, "european_fit", None) or penalised).method
    assert not any("penalty=" in each for each in (*plain.findings, *penalised.findings))


def test_an_estimator_without_the_option_penalty_turns_it_off_through_factors():
    assert for_outer_fit(PENALTY_BINDS("it binds")).remedy.endswith("with the option factors")


@pytest.mark.parametrize(
    "remedy", [VOLATILITY_DEPENDS_ON_HORIZON.remedy, 'use every="1m" to fit the changes over longer periods']
)
def test_an_estimator_without_the_option_every_is_told_which_dates_to_keep(remedy):
    found = for_outer_fit(VOLATILITY_DEPENDS_ON_HORIZON("too smooth", remedy))
    assert "every" not in found and "keep only the last curve" in found.remedy


def test_a_far_short_rate_gets_a_shorter_maturity():
    curves = quoted(
        sr.Vasicek(kappa=0.5, theta=0.2, sigma=0.01), simulated_states(ONE, 0.03, 60, 0), (1 / 52, 1, 2, 5)
    )
    fits = (sr.fit_curves(each, factors=1) for each in (curves.iloc[:, 1:], curves))
    assert_cured("short_rate_gap", "add a shorter maturity", *fits)


def test_one_of_two_levels_that_act_alike_is_held():
    start = sr.FactorSum(factors=[sr.Vasicek(kappa=speed, theta=0.02, sigma=0.02) for speed in (1.2, 0.15)])
    held = [name for name in start.parameter_values() if not name.startswith(("theta", "sigma"))]
    fits = (sr.fit_curves(CURVES[:40], start, fixed=names) for names in (held, [*held, "theta_1"]))
    assert_cured("unidentified", "hold one of them", *fits)


def test_a_floor_that_runs_down_is_held():
    mirrored = 0.08 - simulated_states(
        sr.CIR(kappa=0.3, theta=0.04, sigma=0.1), 0.03, 60, 0
    )  # calmer when high
    curves, start = (
        quoted(ONE, mirrored),
        sr.Shifted(model=sr.CIR(kappa=0.3, theta=0.14, sigma=0.03), shift=-0.1),
    )
    free, held = (sr.fit_curves(curves, start, fixed=names) for names in ([], ["shift"]))
    assert_cured("floor_too_low", "hold the shift", free, held, sr.fit_curves(curves))


def test_an_undetermined_sign_is_held():
    true = sr.FongVasicek(kappa1=0.4, theta1=0.04, kappa2=0.8, theta2=2e-4, v=0.012, lambda1=-20)
    curves, held = (
        panel(true, (0.03, 2e-4), 8, seed=3),
        true.parameter_values().keys() - {"theta1", "lambda1"},
    )
    fits = (sr.fit_curves(curves, true, fixed=names) for names in (held, held | {"lambda1"}))
    assert_cured("sign_undetermined", "hold lambda1", *fits)


@pytest.mark.parametrize(
    ("code", "far", "near"),
    [("long_horizon", (7, 1), (6, 1)), ("beyond_fitted_maturities", (1, 21), (1, 20))],
)
def test_a_forecast_that_reaches_too_far_is_shortened(code, far, near):
    fit = sr.fit_curves(CURVES, factors=2)
    with pytest.warns(sr.FitWarning) as caught:
        fit.forecast(*far)
    assert [each.message.args[0].code for each in caught] == [code]
    with warnings.catch_warnings(action="error"):
        assert isinstance(fit.forecast(*near), pd.DataFrame)


def test_an_affine_price_of_risk_needs_years():
    def fit(months, kind):
        return sr.fit_curves(CURVES[:months], factors=1, price_of_risk=kind)

    assert_cured(
        "few_years_for_premium",
        "at least 10 years",
        fit(60, "affine"),
        fit(150, "affine"),
        fit(60, "constant"),
    )


def test_a_long_run_level_far_from_the_data_is_held():
    distant = sr.Vasicek(kappa=0.01, theta=0.4, sigma=0.003)
    curves = panel(distant, 0.03, 60)
    far, held = (sr.fit_curves(curves, distant, fixed={"theta": theta}) for theta in (0.4, 0.05))
    assert_cured("level_outside_data", "with fixed", far, held)
    assert any("short rate is 40.0%" in each for each in far.warnings)


def test_yearly_files_are_joined_as_the_error_says(tmp_path):
    paths = [tmp_path / f"{year}.csv" for year in (1991, 1990)]
    for path in paths:
        CURVES.loc[path.stem].to_csv(path)
    with pytest.raises(TypeError, match=r"got 2.*pandas.concat"):
        sr.read_curves(paths)
    options = {"unit": "decimal", "tenor_unit": "years"}
    pd.concat([sr.read_curves(path, **options) for path in paths]).sort_index().to_csv(
        joined := tmp_path / "all.csv"
    )
    np.testing.assert_allclose(sr.read_curves(joined, **options), CURVES.loc[:"1991"])
