"""The calibration to options: against QuantLib, the pricing functions and known parameters."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql

import shortrates as sr

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
EXAMPLES = Path(__file__).parents[3] / "examples"
CURVE = {1: 0.02, 2: 0.022, 5: 0.026, 10: 0.029, 20: 0.03}
MATRIX = sr.read_option_quotes(EXAMPLES / "swaptions.csv")
HULL_WHITE = sr.Vasicek(kappa=0.07, theta=0.03, sigma=0.009)
MIXED = [
    {"kind": "payer", "expiry": 1, "tenor": 5, "strike": 0.02},
    {"kind": "receiver", "expiry": 5, "tenor": 2.5, "strike": -0.005},
    {"kind": "payer", "expiry": 7, "tenor": 10, "strike": 0.07, "every": 0.5},
    {"kind": "cap", "expiry": 0.5, "tenor": 4.5, "strike": 0.025, "every": 0.5},
    {"kind": "floor", "expiry": 1, "tenor": 9, "strike": 0.015},
    {"kind": "receiver", "expiry": 2, "tenor": 1, "strike": 0.03},
    {"kind": "receiver", "expiry": 10, "tenor": 3, "strike": 0.03},
]


def g2(a, sigma, b, eta, rho):
    factors = [sr.Vasicek(kappa=a, theta=0, sigma=sigma), sr.Vasicek(kappa=b, theta=0, sigma=eta)]
    return sr.FactorSum(factors=factors, correlation=rho)


def price(model, kind, expiry, tenor, strike, every=1):
    times = np.arange(expiry + tenor, expiry + 1e-6, -every)[::-1]
    function = sr.cap if kind in ("cap", "floor") else sr.swaption
    return float(function(model, expiry, times, strike, model.today, kind.replace("swaption", "payer")))


def priced(model, state, options=MIXED, **matching):
    matched = sr.match_curve(model, state, CURVE, **matching)
    return [option | {"price": price(matched, **option)} for option in options]


def calibrated(model="hull-white", volatilities=MATRIX, quotes="normal", **options):
    return sr.calibrate_to_options(model, None, CURVE, volatilities, quotes, **options)


def remedies(fit):
    return {finding.code: finding.remedy for finding in fit.findings}


@pytest.fixture(scope="module")
def two_factors():
    return calibrated("g2++", interpolation="log_linear")


@pytest.fixture(scope="module")
def strip():
    return calibrated(piecewise=True, coterminal=10)


def test_quantlib_gives_the_fitted_prices_and_no_better_fit(two_factors):
    today, days, year = ql.Date(15, 1, 2020), ql.SimpleDayCounter(), ql.Period(1, ql.Years)
    ql.Settings.instance().evaluationDate = today
    discounts = [1, *(np.exp(-t * rate) for t, rate in CURVE.items())]
    curve = ql.YieldTermStructureHandle(
        ql.DiscountCurve([today + t * year for t in (0, *CURVE)], discounts, days)
    )
    index = ql.IborIndex("", year, 0, ql.EURCurrency(), ql.NullCalendar(), ql.Unadjusted, False, days, curve)
    model, helpers = ql.G2(curve, *two_factors.parameters.values()), []
    for quote in two_factors.quotes.itertuples():
        # The helper counts the days to the expiry over 365, whatever the curve does.
        volatility = (
            quote.market_bp / 1e4 * np.sqrt(365 * quote.expiry / (today + int(quote.expiry) * year - today))
        )
        terms = int(quote.expiry) * year, int(quote.tenor) * year, ql.makeQuoteHandle(volatility)
        error = ql.BlackCalibrationHelper.RelativePriceError
        helpers.append(
            ql.SwaptionHelper(*terms, index, year, days, days, curve, error, ql.nullDouble(), 1, ql.Normal)
        )
        helpers[-1].setPricingEngine(ql.G2SwaptionEngine(model, 8, 64))
    assert [each.marketValue() for each in helpers] == pytest.approx(
        list(two_factors.quotes.market_price), rel=1e-9
    )
    assert [each.modelValue() for each in helpers] == pytest.approx(
        list(two_factors.quotes.model_price), rel=1e-6
    )
    model.calibrate(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(100, 10, 1e-8, 1e-8, 1e-8))
    errors = [each.modelValue() / each.marketValue() - 1 for each in helpers] * two_factors.quotes.market_bp
    assert two_factors.rmse_bp <= np.sqrt(np.mean(errors**2)) < 1.1 * two_factors.rmse_bp


@pytest.mark.parametrize(
    ("truth", "state", "start", "expected"),
    [
        (HULL_WHITE, 0.02, sr.Vasicek(kappa=3, theta=0.1, sigma=0.2), {"kappa": 0.07, "sigma": 0.009}),
        (HULL_WHITE, 0.02, sr.Vasicek(kappa=0, theta=0, sigma=0), {"kappa": 0.07, "sigma": 0.009}),
        (
            g2(0.8, 0.015, 0.05, 0.011, -0.8),
            (0.01, 0.01),
            "g2++",
            {"kappa_1": 0.8, "sigma_1": 0.015, "kappa_2": 0.05, "sigma_2": 0.011, "correlation_12": -0.8},
        ),
    ],
)
def test_prices_of_swaptions_and_caps_give_their_parameters_back(truth, state, start, expected):
    options = priced(truth, state)
    fit = calibrated(start, options, "price")
    assert fit.parameters == pytest.approx(expected, rel=1e-4)
    assert list(fit.quotes.model_price) == pytest.approx([each["price"] for each in options], abs=1e-10)
    assert sr.zero_yield(fit.model, list(CURVE), fit.state) == pytest.approx(list(CURVE.values()), abs=1e-14)
    assert not fit.warnings


@pytest.mark.parametrize("factors", [1, 2, 3, 4])
def test_the_basket_has_the_prices_of_the_pricing_functions(factors):
    random = np.random.default_rng(factors)
    kappa, sigma = random.uniform([0, 0.004], [1, 0.02], (factors, 2)).T
    chain = sr.GaussianFactors(kappa=kappa, alpha=0, sigma=sigma, correlation=-0.9 / max(factors - 1, 1))
    model = sr.PiecewiseVolatility(model=chain, times=[1.5, 6], scale=[1.2, 0.7, 1])
    fixed = [name for name in model.parameter_values() if name != "scale_1"]
    fit = calibrated(model, [option | {"volatility": 0.008} for option in MIXED], fixed=fixed)
    assert list(fit.quotes.model_price) == pytest.approx(
        [price(fit.model, **each) for each in MIXED], abs=1e-8
    )


@pytest.mark.parametrize("quotes", ["normal", "black"])
def test_a_caps_volatility_is_the_flat_one_of_its_caplets(quotes):
    cap, shift = MIXED[3], 0.01 * (quotes == "black")
    volatility = {"normal": 0.008, "black": 0.25}[quotes]
    fit = calibrated(HULL_WHITE, [cap | {"volatility": volatility}], quotes, shift=shift, fixed="kappa")
    times = np.arange(0.5, 5.1, 0.5)
    bonds = sr.bond_price(fit.model, times, fit.state)
    terms = 2 * (bonds[:-1] / bonds[1:] - 1), 0.025, times[:-1], bonds[1:] / 2
    expected = sr.price_from_volatility(volatility, *terms, "cap", quotes=quotes, shift=shift).sum()
    assert price(fit.model, **cap) == pytest.approx(expected, rel=1e-8)


def test_cir_gives_its_parameters_back():
    truth = sr.CIR(kappa=0.2, theta=0.03, sigma=0.06)
    options = priced(truth, 0.02, [MIXED[0], MIXED[5], MIXED[6]])
    fit = calibrated(truth.with_parameters(kappa=2, sigma=0.5), options, "price", fixed="theta")
    assert fit.parameters == pytest.approx({"kappa": 0.2, "sigma": 0.06}, rel=1e-3)


def test_black_karasinski_is_calibrated_without_its_level():
    truth, curve = sr.BlackKarasinski(kappa=0.1, theta=-3.5, sigma=0.25), {2: 0.02}
    option = {"kind": "payer", "expiry": 1, "tenor": 1, "strike": 0.021}
    option["price"] = price(sr.match_curve(truth, 0.02, curve, through="drift"), **option)
    start = truth.with_parameters(theta=-3, sigma=0.6)
    fit = sr.calibrate_to_options(
        start, None, curve, [option], "price", fixed="kappa", through="drift", tolerance=1e-6
    )
    assert fit.parameters == pytest.approx({"sigma": 0.25}, rel=1e-3)


def test_a_piecewise_volatility_keeps_its_closed_form_through_the_drift():
    fit = calibrated(piecewise=True, coterminal=10, through="drift")
    quote = fit.quotes.iloc[-1]
    found = sr.swaption(fit.model, 7, [8, 9, 10], quote.strike, fit.state)
    assert (found.method, found) == ("exact", pytest.approx(quote.market_price, abs=1e-12))
    assert np.isfinite(fit.model.drift_term_at(2.5))


@pytest.mark.parametrize(
    "start",
    [
        g2(0.1, 0.01, 0.1, 0.01, -0.75),  # QuantLib's default
        g2(0, 0, 0, 0, 1),
        g2(0.01, 0.1, 4, 0.0005, 0.9),
        sr.GaussianFactors(kappa=[0.05, 0.05], alpha=0.01, sigma=0.03, market_price_of_risk=0.3),
        sr.BabbsNowman(mu=0.04, xi=[-2, -3], sigma=0.001),
    ],
)
def test_the_start_does_not_matter(start, two_factors):
    fit = calibrated(start, interpolation="log_linear")
    assert fit.rmse_bp == pytest.approx(two_factors.rmse_bp, rel=1e-5)
    assert len(fit.parameters) == 5


def test_the_real_euro_matrix(mirror):
    folder = mirror.parent / "rate-files"
    if not (folder / "eur_swap_rates_20160205.csv").exists():
        pytest.skip("needs the euro swaption volatilities of 2016-02-05 in rate-files/ beside the mirror")
    swaps = pd.read_csv(folder / "eur_swap_rates_20160205.csv", index_col=0).iloc[:, 0] / 100
    curve = sr.zero_rates(swaps.rename(lambda label: float(label[:-1])), "par_annual")
    matrix = sr.read_option_quotes(folder / "eur_swaption_normal_bp_20160205.csv")
    fit = sr.calibrate_to_options(g2(0.1, 0.01, 0.1, 0.01, -0.75), None, curve, matrix)
    assert fit.rmse_bp < 2
    assert fit.parameters["correlation_12"] == pytest.approx(-0.948, abs=0.002)


@pytest.mark.parametrize("model", [HULL_WHITE, g2(0.6, 0.014, 0.04, 0.011, -0.85)])
def test_a_coterminal_strip_is_matched_exactly(model, tmp_path):
    fit = calibrated(model, piecewise=True, coterminal=10)
    assert fit.quotes[["expiry", "tenor"]].to_numpy().tolist() == [[1, 9], [2, 8], [3, 7], [5, 5], [7, 3]]
    assert fit.quotes.market_bp.iloc[0] == pytest.approx(1e4 * (MATRIX.loc[1, 7] + 2 * MATRIX.loc[1, 10]) / 3)
    assert fit.held.items() <= model.parameter_values().items()
    assert set(remedies(fit)) == {"interpolated_quotes", "not_calibrated"}
    fit.save(tmp_path / "fit.json")
    saved = sr.load_fit(tmp_path / "fit.json")
    for quote in fit.quotes.itertuples():
        found = price(saved.model, "payer", quote.expiry, quote.tenor, quote.strike)
        assert found == pytest.approx(quote.market_price, abs=1e-11)
    assert saved.to_latex() == fit.to_latex()
    assert "Held fixed: κ" in fit.to_markdown()


def test_scenarios_of_a_calibrated_strip_return_the_curve(strip):
    paths = sr.scenarios(strip.model, strip.state, [0, 2, 5], [5], paths=4000, seed=1)
    discounts = paths.discount[:, -1]
    assert abs(discounts.mean() - np.exp(-5 * 0.026)) < 4 * discounts.std() / 4000**0.5


def test_the_result_is_a_shared_fit(two_factors):
    fit = pickle.loads(pickle.dumps(two_factors))
    assert fit.residuals.shape == MATRIX.shape
    assert fit.residuals.loc[5, 3] == pytest.approx(fit.quotes.error_bp["5y×3y swaption"] / 1e4)
    assert fit.objective == pytest.approx((fit.rmse_bp / 1e4) ** 2)
    low, high = fit.intervals().loc["kappa_2"]
    assert 0 < low < 0.04 < high  # the example was made with 0.04
    assert "normal volatility over 30 quotes" in repr(fit)


@pytest.mark.parametrize("options", [{}, {"piecewise": True}, {"piecewise": True, "coterminal": 10}])
def test_the_plot_shows_the_quotes(options, strip):
    fit = strip if "coterminal" in options else calibrated(**options)
    marked = [line.get_ydata() for line in fit.plot().axes[0].lines if line.get_linestyle() == "None"]
    assert sorted(np.concatenate(marked)) == sorted(fit.quotes.market_bp)


def test_a_weight_pulls_the_fit_towards_its_quote():
    options = [{"expiry": 1, "tenor": 1, "volatility": 0.006}, {"expiry": 5, "tenor": 1, "volatility": 0.008}]
    options[0]["weight"] = 1e4
    near, far = calibrated(volatilities=options, fixed="kappa").quotes.error_bp
    assert abs(near) < 0.01 < 20 < abs(far)


def test_the_remedies_for_a_poor_fit_work(two_factors):
    steep = MATRIX.mul([0.6, 0.75, 0.85, 0.95, 1, 1], axis=0)
    found = remedies(calibrated(volatilities=steep))
    assert found["misses_options"] == "calibrate the model g2++, or use piecewise=True"
    assert "misses_options" in remedies(calibrated())
    assert "misses_options" not in remedies(two_factors)
    assert "misses_options" not in remedies(calibrated(volatilities=steep, piecewise=True))
    assert "on_bound" in found
    assert "on_bound" not in remedies(calibrated(volatilities=steep, fixed={"kappa": 0}))


def test_a_smile_is_named_as_the_cause():
    smile = [
        {"kind": "payer", "expiry": 5, "tenor": 5, "strike": strike, "volatility": volatility}
        for strike, volatility in ((0.01, 0.009), (0.03, 0.007), (0.05, 0.0095))
    ]
    fit = calibrated(volatilities=smile, fixed="kappa")
    assert "one strike" in remedies(fit)["misses_options"]
    assert fit.plot().axes[0].get_xlabel().startswith("Strike")
    assert not calibrated(volatilities=smile[1:2], fixed="kappa").warnings


def test_a_mistyped_quote_is_found_and_can_be_left_out(two_factors):
    matrix = MATRIX.copy()
    matrix.loc[5, 5] = 0.0181
    (found,) = [each for each in calibrated("g2++", matrix).findings if each.code == "outlying_option"]
    assert "5y×5y swaption is quoted at 181.0 bp" in found
    matrix.loc[5, 5] = np.nan
    fit = calibrated(two_factors.model, matrix)
    assert not fit.warnings
    assert "1 of the 30 options have no quote, and are left out: 5y×5y swaption" in fit.notes[0]
    assert np.isnan(fit.residuals.loc[5, 5])


def test_a_falling_strip_needs_faster_mean_reversion():
    strip = [{"expiry": 4, "tenor": 6, "volatility": 0.01}, {"expiry": 5, "tenor": 5, "volatility": 0.0085}]
    fit = calibrated(HULL_WHITE.with_parameters(kappa=0.01), strip, piecewise=True)
    assert "higher speed" in remedies(fit)["strip_not_matched"]
    assert calibrated(HULL_WHITE.with_parameters(kappa=0.3), strip, piecewise=True).rmse_bp < 1e-6


def test_other_warnings_and_their_remedies():
    with pytest.warns(sr.FitWarning, match="the curve ends at 15 years"):
        sr.calibrate_to_options("g2++", None, {15: 0.03}, MATRIX)
    assert not sr.calibrate_to_options("g2++", None, {20: 0.03}, MATRIX).warnings
    rising, start = (
        MATRIX.mul([0.6, 0.75, 0.85, 0.95, 1, 1], axis=0),
        sr.CKLS(alpha=0, beta=-1, sigma=0.01, gamma=0),
    )
    assert "not_reverting" in remedies(calibrated(start, rising, fixed="gamma"))
    assert "not_reverting" not in remedies(calibrated(start, rising, fixed={"gamma": 0, "beta": -0.01}))
    with pytest.warns(sr.InputWarning, match="looks like percent"):
        sr.calibrate_to_options("hull-white", None, {20: 1.2}, MATRIX)


def option(**terms):
    return [{"expiry": 5, "tenor": 5} | terms]


@pytest.mark.parametrize(
    ("volatilities", "options", "message"),
    [
        (MATRIX * 1e4, {}, "1y×1y swaption has the volatility 60.3 .*too large .*30 quotes in all.*unit"),
        (MATRIX * 100, {}, 'too large for a normal volatility.*quotes="black"'),
        (MATRIX / 100, {}, "too small for a normal"),
        (MATRIX, {"quotes": "black"}, 'too small for a Black volatility.*quotes="normal"'),
        (MATRIX * 3000, {"quotes": "black"}, "too large for a Black"),
        (MATRIX * 100, {"quotes": "price"}, "notional of 1"),
        (MATRIX * np.nan, {}, "every quote is missing"),
        (-MATRIX, {}, "must be positive"),
        (MATRIX.to_numpy(), {}, "must be a DataFrame"),
        (MATRIX, {"shift": 0.02}, "belongs to Black"),
        (MATRIX, {"coterminal": 40}, "the quotes end in years 2 to 20"),
        (MATRIX, {"fixed": ["kappa", "sigma"]}, "no free parameter"),
        (MATRIX, {"fixed": "rho"}, "fixed names rho"),
        (MATRIX, {"fixed": {"sigma": 0}}, "no free parameter"),
        (MATRIX, {"paths": 10}, "has no option 'paths'"),
        (MATRIX, {"interpolation": "model"}, "smooth, log_linear"),
        (option(bid=0.008, ask=0.007), {}, "is crossed: its bid 0.008 lies above its ask 0.007"),
        (option(bid=-0.001, ask=0.007), {}, "negative bid"),
        (option(volatility=0.007), {}, "1 quote cannot determine the 2 parameters"),
        (option(volatility=0.007) * 2, {}, "listed twice"),
        (option(volatility=0.007, strike=3), {}, "looks like percent"),
        (option(volatility=0.007, expiry=0), {}, "expiry = 0"),
        (option(volatility=0.007, kind="straddle"), {}, "kind must be one of"),
        (option(vol=0.007), {}, "unknown keys 'vol'"),
        (option(price=0.02), {}, 'use quotes="price"'),
        (option(price=0.02, strike=0.01), {"quotes": "price"}, "payer or receiver"),
        (option(price=0.02, strike=0.01, kind="payer"), {"quotes": "price"}, "not above its intrinsic value"),
        (option(volatility=0.3, strike=-0.01), {"quotes": "black"}, "give the shift"),
    ],
)
def test_bad_quotes_get_a_clear_message(volatilities, options, message):
    with pytest.raises(ValueError, match=message):
        calibrated(volatilities=volatilities, **options)


def test_labels_bids_and_asks_are_understood():
    spread = [{"expiry": "6m", "tenor": "2y", "strike": "ATM", "bid": 0.006, "ask": 0.008}]
    quote = calibrated(volatilities=spread, fixed="kappa").quotes.iloc[0]
    assert (quote.expiry, quote.tenor, quote.strike) == (0.5, 2, quote.forward)
    assert quote.model_bp == pytest.approx(70)


def test_the_description_has_the_usual_name(two_factors):
    assert two_factors.model.description.startswith("G2++")
    stepped = sr.PiecewiseVolatility(model=HULL_WHITE, times=[1], scale=[1, 2])
    assert "Vasicek) with a piecewise" in sr.match_curve(stepped, 0.02, CURVE).description
    with pytest.raises(ValueError, match="needs today's state"):
        sr.match_curve(HULL_WHITE, None, CURVE)
