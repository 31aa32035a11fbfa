"""Each remedy is followed: the call runs, and the finding goes."""

import json
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from pipeline.experiments.entry_samples import monthly_means
from shortrates.estimation.entry import likelihood

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")

MEANS, ENTRY = {"maturity": 0.25, "averaged": True}, "2009-01-01"
EURO = sr.Vasicek(kappa=0.5, theta=0.035, sigma=0.008)
BRIDGE = sr.EuroEntry(european=EURO, entry=4, speed=1.5, sigma=0.012, rho=0.4)
CIR = {
    "a": 0,
    "b": 3.67,
    "c": 0.8,
    "d": 0.035,
    "sigma_d": 0.1,
    "sigma_e": 0.05,
    "gamma_d": 0.5,
    "gamma_e": 0.5,
}
TAU = [0.25, 0.5, 1, 2, 3, 5, 7, 10]


def codes(fit):
    assert all(isinstance(each, sr.Finding) for each in (*fit.warnings, *fit.notes))
    assert "uncoded" not in [finding.code for finding in fit.findings]
    return {finding.code for finding in fit.findings}


def remedy(fit, code):
    return next(finding.remedy for finding in fit.findings if finding.code == code)


def advised(fit, code):
    """The values for ``fixed`` that the remedies of this code spell out."""
    given = [re.search(r"fixed=({.*?})", each.remedy)[1] for each in fit.findings if each.code == code]
    return {name: value for text in given for name, value in json.loads(text).items()}


def cured(code, before, after):
    return code in codes(before) - codes(after)


def bridge(domestic, european, entry=ENTRY, **options):
    return sr.fit_euro_entry(domestic, european, entry, **MEANS | options)


def convergence(domestic, european, form="vasicek", **options):
    return sr.fit_convergence_series(domestic, european, form, seed=None, **MEANS | options)


def cir_samples(count, seed=1, **changes):
    return monthly_means(sr.Convergence.from_real_measure(**CIR | changes), (0.07, 0.04), 42, count, seed, 5)


@pytest.fixture(scope="module")
def pair():
    return monthly_means(BRIDGE, (0.08, 0.04), 48, 1, 1, points=5)[0]


@pytest.fixture(scope="module")
def panels():
    weeks, generator = pd.date_range("2005-01-03", periods=30, freq="W-MON"), np.random.default_rng(1)
    r_d, r_e = sr.simulate(BRIDGE, (0.08, 0.04), np.arange(30) / 52, seed=1)[:, 0]
    home = [sr.zero_yield(BRIDGE.at(k / 52), TAU, (r_d[k], r_e[k])) for k in range(30)]
    yields = np.array([home, sr.zero_yield(EURO, TAU, r_e[:, None])])
    return [pd.DataFrame(each + generator.normal(0, 1e-4, each.shape), weeks, TAU) for each in yields]


def of_panels(domestic, european, entry="2008-12-29"):
    return sr.fit_euro_entry(domestic, european, entry, factors=1)


@pytest.mark.parametrize("seed", [1, 2])
def test_most_sound_fits_have_no_warning(seed):
    bridges = [bridge(*each) for each in monthly_means(BRIDGE, (0.08, 0.04), 48, 10, seed, 5)]
    for fits in (bridges, [convergence(*each, "cir") for each in cir_samples(10, seed)]):
        assert sum(bool(fit.warnings) for fit in fits) <= 3


def test_an_early_entry_date_or_a_premium(pair):
    sound = bridge(*pair)
    assert cured("apart_after_entry", bridge(*pair, "2006-06-01"), sound)
    assert cured("noisy_spread", bridge(pair[0] + 0.006 * (-1) ** np.arange(48), pair[1]), sound)


def test_a_copied_series(pair):
    copied = pd.concat([pair[0][:"2007"], pair[1]["2008":]])
    before = bridge(copied, pair[1])
    assert "before 2008-01-01" in remedy(before, "copied_series")
    assert cured("copied_series", before, bridge(copied[:"2007"], pair[1]))


def test_what_the_series_are(pair):
    daily, plain = pair[0].resample("D").ffill(), bridge(*pair, maturity=0, averaged=False)
    before = bridge(daily, pair[1], averaged=False)
    assert cured("different_frequencies", before, bridge(daily, pair[1]))
    assert cured("different_frequencies", before, bridge(daily[pair[1].index], pair[1], averaged=False))
    assert cured("taken_as_short_rates", plain, bridge(*pair))
    cir = sr.CIR(kappa=0.5, theta=0.035, sigma=0.05)
    assert cured("european_sampling_ignored", bridge(*pair, model=cir), bridge(*pair))


def test_the_european_fit_offers_no_method_that_the_entry_fit_lacks(pair):
    options = {"model": sr.CIR(kappa=0.5, theta=0.035, sigma=0.05), "maturity": 0, "averaged": False}
    wrong = pair[1] + 0.03 * (pair[1].index >= "2008-12-01")
    before = bridge(pair[0], wrong, **options)
    assert remedy(before, "outlying_moves") == "correct or remove those values"
    assert cured("outlying_moves", before, bridge(pair[0], wrong[:-1], **options))


@pytest.mark.parametrize(("month", "side"), [("2005-08-01", "after"), ("2008-03-01", "before")])
def test_a_jump(pair, month, side):
    shifted = [leg + 0.03 * (leg.index >= month) for leg in pair]
    before = convergence(*shifted)
    assert f"{side} {month}" in remedy(before, "jump")
    kept = [leg[leg.index > month if side == "after" else leg.index < month] for leg in shifted]
    assert cured("jump", before, convergence(*kept))


@pytest.mark.parametrize("fit", [bridge, convergence])
@pytest.mark.parametrize("code", ["slowest_speed", "level_outside_data"])
def test_a_european_rate_that_trends(pair, fit, code):
    trending = [leg + 0.08 * np.linspace(0, 1, 48) ** 2 for leg in pair]
    before = fit(*trending)
    assert cured(code, before, fit(*trending, fixed=advised(before, code)))


@pytest.mark.parametrize(
    ("fit", "code"),
    [(bridge, "slowest_speed"), (convergence, "slowest_speed"), (convergence, "level_outside_data")],
)
def test_a_spread_that_widens(pair, fit, code):
    widening = [leg[:"2007-06"] for leg in (pair[0] + 0.3 * np.linspace(0, 1, 48) ** 2, pair[1])]
    before = fit(*widening)
    assert cured(code, before, fit(*widening, fixed=advised(before, code)))


def test_a_spread_that_closes_late(pair):
    months = np.arange(48)
    hump = (
        pair[1]
        + np.interp(months, [0, 8, 24, 47.5], [0, 0.04, 0.04, 0])
        + (pair[0] - pair[1]).diff().fillna(0) / 9
    )
    before = bridge(hump, pair[1])
    assert cured("spread_outside_band", before, bridge(hump["2007":], pair[1]))


def test_a_last_quote_that_matures_after_entry(pair):
    held = {"speed": 1, "pricing_error": 0}
    before = bridge(pair[0] + 0.002, pair[1], fixed=held)
    assert "3m before entry" in remedy(before, "magnified_spread")
    assert cured("magnified_spread", before, bridge(pair[0][:"2008-09"] + 0.002, pair[1], fixed=held))
    assert "magnified_spread" not in codes(bridge(*pair, fixed=held))


@pytest.mark.parametrize(("shift", "code"), [(0, "negative_intercept"), (0.01, "leaves_domain")])
def test_a_negative_intercept(shift, code):
    samples = [(domestic + 0.01, european + 0.01 + shift) for domestic, european in cir_samples(6)]
    sample = next(each for each in samples if code in codes(convergence(*each, "cir")))
    before = convergence(*sample, "cir")
    with pytest.raises(ValueError, match="below zero"):
        sr.simulate(before.model, before.state, [1])
    for after in (convergence(*sample, "cir", fixed=advised(before, code)), convergence(*sample)):
        assert not {"negative_intercept", "leaves_domain"} & codes(after)
        assert np.isfinite(sr.simulate(after.model, after.state, [1], seed=1)).all()


@pytest.mark.parametrize("held", [{"d": -0.01}, {"gamma_e": 0}, {"a": -0.01, "gamma_e": 0}])
def test_a_european_rate_that_can_turn_negative(held):
    sample = cir_samples(1)[0]
    before = convergence(*sample, "cir", fixed=held)
    assert cured(
        "leaves_domain", before, convergence(*sample, "cir", fixed=held | advised(before, "leaves_domain"))
    )


def test_an_exponent_on_its_bound():
    sample = next(each for each in cir_samples(10) if "on_bound" in codes(convergence(*each, "ckls")))
    before = convergence(*sample, "ckls")
    after = convergence(*sample, "ckls", fixed=advised(before, "on_bound"))
    assert after.log_likelihood == pytest.approx(before.log_likelihood, abs=1e-3)
    assert cured("on_bound", before, after)


def test_a_search_that_is_cut_short(pair, monkeypatch):
    whole, search = convergence(*pair), likelihood.maximise
    monkeypatch.setattr(likelihood, "maximise", lambda objective, start, _: search(objective, start, 4))
    held = {name: value for name, value in whole.parameters.items() if name != "a"}
    assert cured("not_converged", convergence(*pair), convergence(*pair, fixed=held))


def test_long_yields_that_constant_prices_of_risk_miss(panels):
    trend = np.outer(np.linspace(-0.01, 0.01, 30), np.array(TAU) / 10)
    home, euro = (panel + trend for panel in panels)
    long = {"long_yields": (home[10], euro[10]), "long_quotes": "continuous"}
    before = convergence(home[0.25], euro[0.25], averaged=False, **long)
    assert "fit_convergence" in remedy(before, "misses_long_yields")
    missed = sr.zero_yield(before.model, 10, tuple(before.states.T.to_numpy())) - home[10]
    after = sr.fit_convergence(home, euro)
    still = sr.zero_yield(after.model, 10, after.state) - home[10].iloc[-1]
    assert abs(still) < abs(missed.iloc[-1]) / 2


def test_the_maturities_of_panels(panels):
    home, euro = panels
    short = euro[TAU[:4]]
    before = of_panels(home, short)
    assert "beyond 2y" in remedy(before, "beyond_european_curves")
    assert cured("beyond_european_curves", before, of_panels(home[TAU[:4]], short))
    premium = home + 0.01 * (home.columns > 5)
    assert "credit premium" in remedy(of_panels(premium, euro), "misses_curves")
    assert of_panels(premium[TAU[:6]], euro).warnings == ()


def implied(entry, tau=TAU, spread=0.02, premium=0, **options):
    model = replace(BRIDGE, entry=entry, speed=1, sigma=0, rho=0)
    domestic = pd.Series(sr.zero_yield(model, tau, (0.03 + spread, 0.03)) + premium, tau)
    return sr.implied_entry(domestic, pd.Series(sr.zero_yield(EURO, tau, 0.03), tau), **options)


def test_curves_that_do_not_determine_the_date():
    assert implied(2).warnings == ()
    assert cured("no_implied_date", implied(2, spread=0), implied(2))
    assert cured("no_earliest_date", implied(0.2), implied(0.2, [0.02, 0.1, *TAU]))
    assert cured("date_beyond_maturities", implied(4, TAU[:4]), implied(4))
    assert cured("date_beyond_maturities", implied(4, premium=0.03), implied(4))


def test_gaps_that_one_date_cannot_give():
    premium = 0.01 * (np.array(TAU) > 5)
    assert cured("misses_gaps", implied(2, premium=premium), implied(2, TAU[:6], premium=premium[:6]))
    uncertain = {0.5: 0.7, "never": 0.3}
    assert cured(
        "misses_gaps", implied(uncertain, spread=0.04), implied(uncertain, spread=0.04, dates=list(uncertain))
    )
    assert "other dates" in remedy(implied(uncertain, spread=0.04, dates=[2, 3]), "misses_gaps")


def test_an_implied_date_prints_its_findings_with_the_gravest_first():
    found = implied(2, spread=0)
    assert [finding.code for finding in found.findings] == ["no_implied_date", "speed_assumed"]
    assert f"[no_implied_date]\n  remedy: {found.findings[0].remedy}\nnote: " in repr(found)
