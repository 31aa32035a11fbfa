"""The closed forms against QuantLib, and against integrals in many digits."""

import numpy as np
import pytest
import QuantLib as ql

import references
import shortrates as sr
from references import mp, mpf

VASICEK = sr.Vasicek(kappa=0.1, theta=0.05, sigma=0.01)
CIR = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
TODAY, DAYS = ql.Date(15, 1, 2020), ql.Thirty360(ql.Thirty360.BondBasis)
CURVE = {1: 0.02, 2: 0.024, 3: 0.027, 4: 0.028, 5: 0.031, 6: 0.032, 7: 0.034, 10: 0.035}
HULL_WHITE = sr.match_curve(VASICEK, 0.02, CURVE)


def their_curve(model, state):
    ql.Settings.instance().evaluationDate = TODAY
    years = np.arange(11)
    dates = [TODAY + ql.Period(int(year), ql.Years) for year in years]
    return ql.YieldTermStructureHandle(ql.DiscountCurve(dates, sr.bond_price(model, years, state), DAYS))


def their_swap(curve, kind, rate):
    """From year 2 to year 7, yearly."""
    none = ql.NullCalendar()
    dates = ql.Schedule([TODAY + ql.Period(year, ql.Years) for year in range(2, 8)], none, ql.Unadjusted)
    index = ql.IborIndex("", ql.Period("1Y"), 0, ql.EURCurrency(), none, ql.Unadjusted, False, DAYS, curve)
    side = ql.Swap.Payer if kind in ("payer", "cap") else ql.Swap.Receiver
    return ql.VanillaSwap(side, 1, dates, rate, DAYS, dates, index, 0, DAYS)


def their_swaption(curve, kind, rate):
    return ql.Swaption(their_swap(curve, kind, rate), ql.EuropeanExercise(TODAY + ql.Period("2Y")))


@pytest.fixture(params=["vasicek", "cir", "hull_white"])
def both(request):
    model, rate = {"vasicek": (VASICEK, 0.05), "cir": (CIR, 0.05), "hull_white": (HULL_WHITE, 0.02)}[
        request.param
    ]
    curve = their_curve(model, rate)
    theirs = {
        "vasicek": ql.Vasicek(0.05, 0.1, 0.05, 0.01),
        "cir": ql.CoxIngersollRoss(0.05, 0.05, 0.2, 0.1),
        "hull_white": ql.HullWhite(curve, 0.1, 0.01),
    }
    return model, rate, theirs[request.param], curve


@pytest.mark.parametrize(("model", "price"), [(VASICEK, 0.0219333579), (CIR, 0.0304785689)])
def test_reference_values(model, price):
    assert sr.bond_option(model, 1, 5, 0.8, 0.05) == pytest.approx(price, abs=5e-11)


@pytest.mark.parametrize(("kind", "their_kind"), [("call", ql.Option.Call), ("put", ql.Option.Put)])
def test_bond_options(both, kind, their_kind):
    model, rate, theirs, _ = both
    strikes = [0.6, 0.75, 0.8, 0.85, 0.95]
    for expiry, maturity in (1, 5), (2, 3), (5, 10):
        expected = [theirs.discountBondOption(their_kind, strike, expiry, maturity) for strike in strikes]
        assert sr.bond_option(model, expiry, maturity, strikes, rate, kind) == pytest.approx(
            expected, abs=1e-10
        )


@pytest.mark.parametrize("kind", ["payer", "receiver"])
@pytest.mark.parametrize("fixed", [0.03, 0.05])
def test_swaptions(both, kind, fixed):
    """QuantLib's engine stops its search for the critical rate at 1e-8, so this search is the test's own."""
    model, rate, theirs, curve = both
    times, amounts = [3, 4, 5, 6, 7], np.array([fixed] * 4 + [1 + fixed])

    def bonds(r):
        return np.array([theirs.discountBond(2, time, r) for time in times])

    critical = ql.Brent().solve(lambda r: amounts @ bonds(r) - 1, 1e-15, 0.04, 0, 1)
    their_kind = ql.Option.Put if kind == "payer" else ql.Option.Call
    parts = [
        theirs.discountBondOption(their_kind, k, 2, t) for k, t in zip(bonds(critical), times, strict=True)
    ]
    found = sr.swaption(model, 2, times, fixed, rate, kind)
    assert found == pytest.approx(amounts @ parts, abs=1e-10)
    swaption = their_swaption(curve, kind, fixed)
    swaption.setPricingEngine(ql.JamshidianSwaptionEngine(theirs, curve))
    assert found == pytest.approx(swaption.NPV(), abs=2e-8)


@pytest.mark.parametrize(("kind", "instrument"), [("cap", ql.Cap), ("floor", ql.Floor)])
def test_caps_and_floors(both, kind, instrument):
    model, rate, theirs, curve = both
    cap = instrument(their_swap(curve, kind, 0).floatingLeg(), [0.04])
    cap.setPricingEngine(ql.AnalyticCapFloorEngine(theirs, curve))
    assert sr.cap(model, 2, [3, 4, 5, 6, 7], 0.04, rate, kind) == pytest.approx(cap.NPV(), abs=1e-10)


@pytest.mark.parametrize("correlation", [-0.9, 0.4])
def test_g2(correlation):
    factors = [sr.Vasicek(kappa=0.1, theta=0, sigma=0.01), sr.Vasicek(kappa=0.7, theta=0, sigma=0.02)]
    model = sr.match_curve(sr.FactorSum(factors=factors, correlation=correlation), (0.02, 0), CURVE)
    curve = their_curve(model, (0.02, 0))
    theirs = ql.G2(curve, 0.1, 0.01, 0.7, 0.02, correlation)
    assert sr.bond_option(model, 2, 7, 0.83, (0.02, 0)) == pytest.approx(
        theirs.discountBondOption(ql.Option.Call, 0.83, 2, 7), abs=1e-12
    )
    swaption = their_swaption(curve, "payer", 0.04)
    swaption.setPricingEngine(ql.G2SwaptionEngine(theirs, 10, 400))
    found = sr.swaption(model, 2, [3, 4, 5, 6, 7], 0.04, (0.02, 0))
    assert found.method == "exact"
    assert found == pytest.approx(swaption.NPV(), abs=1e-9)


def fourier_call(alpha, beta, sigma, expiry, maturity, strike, rate):
    """A CIR call by inverting the Laplace transform of the discounted law of the rate, with no chi-square."""
    level = references.cir(alpha, beta, sigma, maturity - expiry, 0)
    slope = level - references.cir(alpha, beta, sigma, maturity - expiry, 1)
    alpha, k, variance = mpf(alpha), -mpf(beta), mpf(sigma) ** 2
    h = mp.sqrt(k**2 + 2 * variance)
    grown = mp.expm1(h * expiry)

    def transform(u):
        denominator = 2 * h + (k + h + variance * u) * grown
        exponent = -rate * (2 * grown + u * (2 * h + (h - k) * grown)) / denominator
        factor = (2 * h * mp.exp((k + h) * expiry / 2) / denominator) ** (2 * alpha / variance)
        return factor * mp.exp(exponent) * strike * slope / (u * (u - slope))

    return float(mp.invertlaplace(transform, (level - mp.log(strike)) / slope, method="talbot"))


@pytest.mark.parametrize(
    ("alpha", "beta", "sigma", "rate"),
    [
        (0.01, -0.1, 0.5, 0.03),
        (0, -0.2, 0.1, 0.05),
        (0.002, 0.1, 0.1, 0.02),
        (0.01, 0, 0.2, 0),
        (0.01, -0.2, 0.1, 0),
    ],
    ids=["no Feller condition", "absorbed", "explosive", "no speed", "from zero"],
)
def test_cir_where_quantlib_refuses(alpha, beta, sigma, rate):
    model = sr.CKLS(alpha=alpha, beta=beta, sigma=sigma, gamma=0.5)
    strike = float(sr.bond_price(model, 5, rate) / sr.bond_price(model, 2, rate))
    with mp.workdps(30):
        expected = fourier_call(alpha, beta, sigma, 2, 5, strike, rate)
    assert sr.bond_option(model, 2, 5, strike, rate) == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize("sigma", [1e-3, 1e-4, 1.1e-5, 1e-5, 1e-6, 1e-9])
def test_a_quiet_cir_rate_is_gaussian(sigma):
    cir = sr.CIR(kappa=0.2, theta=0.05, sigma=sigma)
    gaussian = sr.Vasicek(kappa=0.2, theta=0.05, sigma=sigma * 0.05**0.5)
    found, expected = (sr.bond_option(model, 1, 5, np.exp(-0.2), 0.05) for model in (cir, gaussian))
    assert found == pytest.approx(expected, rel=1e-4, abs=1e-15)


def test_equal_and_zero_speeds_are_ordinary():
    """Two such factors are one Ho–Lee rate, whose bond has the volatility σ(S − T)√T."""
    factor = sr.Vasicek(kappa=0, theta=0, sigma=0.01)
    model, state = sr.FactorSum(factors=[factor, factor], correlation=0.5), (0.01, 0.02)
    near, far = sr.bond_price(model, [2, 7], state)
    expected = ql.blackFormula(ql.Option.Put, 0.85, far / near, 0.01 * 3**0.5 * 5 * 2**0.5, near)
    assert sr.bond_option(model, 2, 7, 0.85, state, "put") == pytest.approx(expected, abs=1e-14)


def test_flows_that_change_sign_twice():
    """A butterfly of bonds is taken at low rates and at high ones, which Jamshidian's one root would miss."""
    model = sr.Vasicek(kappa=0.05, theta=0.05, sigma=0.03)
    bonds = sr.bond_price(model, [1, 5, 10], [[0.02], [0.08]])
    amounts = [1, *np.linalg.solve(bonds[:, 1:], -bonds[:, 0])]  # worth nothing at 2% and at 8%
    terms = (model, 3, [4, 8, 13], amounts, 0, 0.05)
    assert sr.coupon_bond_option(*terms) == pytest.approx(
        sr.coupon_bond_option(*terms, method="pde"), abs=1e-8
    )
