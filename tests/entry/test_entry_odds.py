import json
import pickle
import re

import numpy as np
import pandas as pd
import pytest
import scipy

import shortrates as sr
from pipeline.experiments.odds_samples import MATURITIES, weekly_gaps
from shortrates.estimation.entry import odds_profile
from shortrates.estimation.entry.odds import _undetermined

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning", "ignore::shortrates.RateFileWarning")

ENTRY, TAU = "1999-01-01", np.array(MATURITIES)
TRUTH = {"speed": 1.3, "outside_speed": 0.4, "outside_level": 0.03, "sigma": 0.01}
KNOWN = {"outside_speed": 0.4, "sigma": 0.01}
ZERO = sr.Vasicek(kappa=1, theta=0, sigma=0)


def sample(seed=0, noise=5e-4, persistence=0.0, every=1, **changes):
    given = {"start": "1996-01-03", "end": "1998-08-12", "entry": ENTRY, "model": TRUTH}
    given |= {"spread": (0.06, 0.015), "probability": (0.15, 0.3, 0.9, 0.97)} | changes
    return (each[::every] for each in weekly_gaps(noise=noise, persistence=persistence, seed=seed, **given))


def codes(fit):
    return {finding.code: finding for finding in fit.findings}


@pytest.fixture(scope="module")
def gaps():
    return next(sample(every=3))


@pytest.fixture(scope="module")
def odds(gaps):
    return sr.fit_entry_odds(gaps, entry=ENTRY)


@pytest.mark.parametrize("persistence", [0, 0.9])
def test_the_band_covers_a_known_path_and_is_narrow_enough_to_use(persistence):
    covered, widths = [], []
    for seed in range(5):
        gaps, truth = sample(seed, persistence=persistence, every=2)
        fit = sr.fit_entry_odds(gaps, entry=ENTRY)
        assert "sample_dependent_odds" not in codes(fit)
        band = fit.probability
        covered.append(truth.between(band["low"], band["high"]).mean())
        widths.append((band["high"] - band["low"]).mean())
    assert np.mean(covered) > 0.85
    assert np.mean(widths) < (0.3 if persistence else 0.15)


def test_several_dates_are_recovered_from_exact_prices_also_when_one_has_passed():
    days, rows, chances = pd.date_range("1996-01-01", "1998-06-01", freq="2MS"), [], []
    for day, share in zip(days, np.linspace(0.1, 0.6, len(days)), strict=True):
        left = [max((pd.Timestamp(date) - day).days / 365.25, 0) for date in ("1998", "2000")]
        chances.append([share * (left[0] > 0), 0.3, 0.7 - share * (left[0] > 0)])
        model = sr.EuroEntry(
            european=ZERO, entry=list(zip([*left, "never"], chances[-1], strict=True)), **TRUTH
        )
        rows.append(sr.zero_yield(model, TAU, (0.07 - share / 10, 0)))
    fit = sr.fit_entry_odds(pd.DataFrame(rows, days, TAU), entry=["2000", "1998"], fixed=KNOWN)
    assert fit.probabilities.xs("estimate", axis=1, level=1).to_numpy() == pytest.approx(
        np.array(chances), abs=5e-3
    )
    assert fit.probability["estimate"].to_numpy() == pytest.approx(1 - np.array(chances)[:, 2], abs=5e-3)
    assert {"1998-01-01_high", "never_low"} < set(fit.table())
    assert re.search(r"1996-01-01  0.40 .*; 1998-01-01: 0.10 .*; 2000-01-01: 0.30 ", str(fit))


def test_each_date_is_solved_as_a_general_optimiser_solves_it(gaps):
    left = (pd.Timestamp(ENTRY) - gaps.index).days.to_numpy() / 365.25
    wrong = TRUTH | {"outside_level": 0.0}  # which puts the first probabilities on their bound
    likelihood = odds_profile.likelihood_of(
        gaps.to_numpy(), TAU, np.column_stack([left, np.inf + left]), wrong
    )
    found = likelihood.solution(np.empty(0)).unknowns
    assert found[0, 1] == 0 < found[30, 1]
    for row in (0, 30, -1):

        def errors(x, row=row):
            model = sr.EuroEntry(european=ZERO, entry={left[row]: x[1], "never": 1 - x[1]}, **wrong)
            return 1e4 * (sr.zero_yield(model, TAU, (x[0], 0)) - gaps.iloc[row])

        best = scipy.optimize.least_squares(errors, [0.03, 0.5], bounds=([-1, 0], [1, 1]))
        assert found[row, :2] == pytest.approx(best.x, abs=1e-4)


def test_the_fit_prices_saves_and_prints(odds, tmp_path):
    assert sr.zero_yield(odds.model, TAU, odds.state) == pytest.approx(
        odds.fitted.iloc[-1].to_numpy(), abs=1e-12
    )
    odds.save(tmp_path / "odds.json")
    saved = sr.load_fit(tmp_path / "odds.json")
    assert (saved.model, saved.state, saved.to_latex()) == (odds.model, odds.state, odds.to_latex())
    assert saved.record["probability"]["low"] == odds.probability["low"].tolist()
    assert "Probability of entry, last date" in odds.to_markdown()
    wide, narrow = pickle.loads(pickle.dumps(odds)).intervals(0.999), odds.intervals(0.5)
    assert (wide["low"] < narrow["low"]).all()
    assert all(wide["low"][name] < value < wide["high"][name] for name, value in TRUTH.items())
    assert len(odds.plot().axes) == 2
    assert np.isfinite(sr.forecast(odds, 0.25, 1)).all(axis=None)


def test_two_panels_give_the_odds_of_their_gaps_and_domestic_prices(gaps, odds):
    euro, years = sr.Vasicek(kappa=0.3, theta=0.05, sigma=0.008), np.arange(len(gaps)) * 21 / 365.25
    curves = sr.zero_yield(euro, TAU, sr.simulate(euro, 0.035, years, seed=1)[0][:, None])
    european = pd.DataFrame(curves + np.random.default_rng(1).normal(0, 1e-5, curves.shape), gaps.index, TAU)
    fit = sr.fit_entry_odds(european + gaps, european, entry=ENTRY, factors=1)
    assert fit.probability.to_numpy() == pytest.approx(odds.probability.to_numpy(), abs=5e-3)
    assert sr.zero_yield(fit.model, TAU, fit.state) == pytest.approx(
        (european + fit.fitted).iloc[-1].to_numpy(), abs=1e-4
    )
    assert "gaps_alone" in codes(odds).keys() - codes(fit).keys()

    whole = sr.fit_euro_entry(european + gaps, european, ENTRY, factors=1, fixed={"rho": 0})
    alone = sr.fit_euro_entry(gaps, entry=ENTRY)
    assert alone.parameters == pytest.approx(
        {name: whole.parameters[name] for name in alone.parameters}, rel=1e-4
    )
    whole = sr.fit_euro_entry((european + gaps)[0.25], european[0.25], ENTRY, maturity=0.25)
    alone = sr.fit_euro_entry(gaps[0.25], entry=ENTRY, maturity=0.25)
    assert alone.model.speed == pytest.approx(whole.model.speed, rel=1e-4)
    day = (european + gaps).iloc[-1], european.iloc[-1]
    assert sr.implied_entry(gaps.iloc[-1]).entry == pytest.approx(sr.implied_entry(*day).entry, rel=1e-6)


def test_missing_quotes_and_rows_without_dates(gaps, odds):
    holed = gaps.mask(np.random.default_rng(0).random(gaps.shape) < 0.1).reset_index(drop=True)
    holed.iloc[5, 1:], holed.iloc[5, 0] = np.nan, gaps.iloc[5, 0]
    fit = sr.fit_entry_odds(
        holed, entry=(pd.Timestamp(ENTRY) - gaps.index[-1]).days / 365.25, step=21 / 365.25
    )
    assert fit.probability.loc[5, ["low", "high"]].tolist() == [0, 1]
    assert np.median(np.abs(fit.probability["estimate"] - odds.probability["estimate"].to_numpy())) < 0.03


def test_money_market_curves_are_too_short_to_tell(gaps, odds):
    remedy = codes(sr.fit_entry_odds(gaps.loc[:, :1], entry=ENTRY, fixed=KNOWN))["curves_too_short"].remedy
    assert "3 years or more" in remedy
    later = gaps.loc[re.search(r"\d{4}-\d\d-\d\d", remedy)[0] :, :1]
    for cured in (gaps.loc[:, :3], later):
        assert "curves_too_short" not in codes(sr.fit_entry_odds(cured, entry=ENTRY, fixed=KNOWN))
    assert odds.warnings == ()


def test_holding_the_parameters_outside_cures_what_they_leave_open():
    gaps, _ = sample(
        noise=5e-4, every=4, spread=(0.004, 0.002), model=TRUTH | {"sigma": 0.0005, "outside_level": 0.003}
    )
    vague = codes(sr.fit_entry_odds(gaps, entry=ENTRY))
    held = json.loads(re.search(r"fixed=({.*})", vague["weak_outside_level"].remedy)[1])
    assert {"odds_undetermined", "weak_outside_level"} <= vague.keys() - codes(
        sr.fit_entry_odds(gaps, entry=ENTRY, fixed=held | {"outside_speed": 0.4})
    )


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda gaps: gaps[1.0], {}, "must be a DataFrame"),
        (lambda gaps: gaps.iloc[:, :2], {}, "at least 3 maturities"),
        (lambda gaps: gaps[:5], {}, "the gaps have only 5 dates"),
        (lambda gaps: 0 * gaps, {}, "no spread to fit"),
        (None, {"entry": "1990"}, "lies before the data"),
        (None, {"entry": ["1990", "1999"]}, "lies before the data"),
        (None, {"entry": "never"}, "1 to 4 dates"),
        (None, {"entry": {"1999": 0.5}}, "without probabilities"),
        (None, {"fixed": {"kappa": 1}}, "the model has speed"),
        (None, {"fixed": ["speed"]}, "must give each value"),
        (None, {"fixed": {"outside_level": 3}}, "outside_level must"),
        (None, {"quotes": "par_annual"}, "cannot be converted"),
        (None, {"factors": 2}, "European model"),
        (None, {"level": 95}, "level must"),
    ],
)
def test_bad_input_is_named(gaps, change, options, message):
    with pytest.raises(ValueError, match=message):
        sr.fit_entry_odds(change(gaps) if change else gaps, **{"entry": ENTRY} | options)


def test_the_commands_take_gaps_alone(cli):
    cli(
        "fit-entry-odds gaps.csv --entry 2024 --start 2022 --fixed outside_level=3% --save odds.json --output odds.csv"
    )
    assert pd.read_csv("odds.csv")["estimate"].iloc[-1] == pytest.approx(0.9, abs=0.05)
    assert sr.load_fit("odds.json").model.outside_level == 0.03
    cli("price odds.json --maturities 1y")
    caveat = "real-world measure, but with risk-neutral probabilities of entry"
    for command in ("simulate", "scenarios --maturities none"):
        line = f"{command} odds.json --years 1 --steps 4 --paths 10 --seed 1 --measure"
        assert caveat in cli(f"{line} real").out
        assert "probabilities of entry" not in cli(f"{line} risk_neutral").out
    assert "use shortrates fit-entry-odds" in cli("fit-euro-entry gaps.csv --entry 2024").out
    assert "never" in cli("implied-entry gaps.csv --dates 2024-01-01,never").out


def test_the_lira_gaps_are_fitted_within_ten_basis_points_and_off_the_ridge(mirror):
    gaps = sr.read_curves(next(mirror.rglob("ITL_DEM_data.xlsx")), sheet="data")["1996":]
    fit = sr.fit_entry_odds(gaps, entry=ENTRY)
    assert fit.rmse_bp < 10 < 35 < sr.fit_euro_entry(gaps, entry=ENTRY).rmse_bp
    assert 0 < fit.model.outside_level < 0.07
    chance = fit.probability["estimate"]
    assert chance["1996-01":"1996-03"].mean() < 0.3 < 0.9 < chance["1997-10":"1997-12"].mean()
    assert {"weak_outside_level", "sample_dependent_odds"} <= codes(fit).keys()
    suggested = json.loads(re.search(r"fixed=({.*})", codes(fit)["weak_outside_level"].remedy)[1])
    low, high = fit.intervals().loc["outside_level"]
    assert low < suggested["outside_level"] < high


def test_a_change_of_the_level_outside_gets_a_warning_that_a_later_start_cures(gaps, odds):
    earlier, _ = sample(every=3, model=TRUTH | {"outside_level": 0.08, "outside_speed": 2})
    changed = pd.concat([earlier[:11], gaps[11:]])
    remedy = codes(sr.fit_entry_odds(changed, entry=ENTRY))["sample_dependent_odds"].remedy
    later = sr.fit_entry_odds(changed[re.search(r"\d{4}-\d\d-\d\d", remedy)[0] :], entry=ENTRY)
    assert "sample_dependent_odds" not in codes(later) | codes(odds)


def test_short_curves_are_not_sent_back_to_the_dates_that_they_cannot_reach():
    wide = pd.DataFrame({"low": [0.0], "high": [1.0]})
    for longest, advice in ((1, "give maturities beyond 1y and earlier dates"), (5, "give earlier dates")):
        (finding,) = _undetermined(wide, np.array([[0.98, np.inf]]), np.array([0.25, longest]))
        assert finding.remedy.startswith(advice)
