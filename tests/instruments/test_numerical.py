"""The PDE and Monte Carlo, against the closed forms and each other."""

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import shortrates as sr

YEARS = [3, 4, 5, 6, 7]
CURVE = {1: -0.002, 2: 0.001, 5: 0.008, 10: 0.015}


@settings(max_examples=20, phases=[Phase.generate])
@given(
    st.sampled_from([0, 0.5]),
    st.floats(0, 2),
    st.floats(0.003, 0.03),
    st.floats(0.001, 0.1),
    st.floats(0.02, 10),
    st.floats(0.1, 15),
    st.floats(0.9, 1.1),
    st.sampled_from(["call", "put"]),
)
def test_the_pde_meets_its_error_despite_the_kink(
    gamma, speed, volatility, rate, expiry, term, moneyness, kind
):
    model = sr.CKLS(alpha=0.04 * speed, beta=-speed, sigma=volatility / 0.04**gamma, gamma=gamma)
    near, far = sr.bond_price(model, [expiry, expiry + term], rate)
    terms = (model, expiry, expiry + term, min(moneyness * far / near, 4), rate, kind)
    found = sr.bond_option(*terms, method="pde")
    assert abs(found - sr.bond_option(*terms)) <= found.error + 1e-11 <= 1e-7


def test_hull_white_stated_by_its_drift():
    custom = sr.CustomModel(drift=lambda r, t: 0.002 + 0.001 * t - 0.1 * r, volatility=lambda r, t: 0.01)
    curve = dict(zip([2, *YEARS], sr.zero_yield(custom, [2, *YEARS], 0.02, tolerance=1e-10), strict=True))
    matched = sr.match_curve(sr.Vasicek(kappa=0.1, theta=0, sigma=0.01), 0.02, curve)
    found = sr.swaption(custom, 2, YEARS, 0.03, 0.02)
    assert found.method == "pde"
    assert found == pytest.approx(sr.swaption(matched, 2, YEARS, 0.03, 0.02), abs=2e-8)
    with pytest.raises(ValueError, match="CustomModel"):
        sr.swaption(custom, 2, YEARS, 0.03, 0.02, method="exact")


@pytest.mark.parametrize(
    ("model", "rate"),
    [
        (sr.CKLS(alpha=0.01, beta=-0.2, sigma=1.2, gamma=1.5), 0.05),
        (sr.Dothan(mu=0.01, sigma=0.3), 0.03),
        (sr.Shifted(model=sr.BlackKarasinski(kappa=0.2, theta=np.log(0.03), sigma=0.4), shift=-0.02), -0.005),
        (sr.match_curve(sr.CKLS(alpha=0.005, beta=-0.2, sigma=0.2, gamma=0.8), 0.01, CURVE), 0.01),
    ],
)
def test_models_with_no_closed_form(model, rate):
    discounts = sr.bond_price(model, [2, *YEARS], rate)
    fixed = (discounts[0] - discounts[-1]) / discounts[1:].sum()
    payer, receiver = (sr.swaption(model, 2, YEARS, fixed, rate, kind) for kind in ("payer", "receiver"))
    assert payer.method == "pde"
    assert payer == pytest.approx(receiver, abs=1e-7)
    simulated = sr.swaption(model, 2, YEARS, fixed, rate, method="monte_carlo", paths=2048)
    assert abs(simulated - payer) <= simulated.error < 0.03 * payer


@pytest.mark.parametrize("seed", range(5))
def test_monte_carlo_and_its_standard_error(seed):
    """Two CIR factors of one speed and volatility add up to one."""
    halves = sr.FactorSum(factors=[sr.CIR(kappa=0.3, theta=theta, sigma=0.08) for theta in (0.02, 0.03)])
    exact = sr.bond_option(sr.CIR(kappa=0.3, theta=0.05, sigma=0.08), 1, 5, 0.83, 0.04)
    found = sr.bond_option(halves, 1, 5, 0.83, (0.03, 0.01), paths=4096, seed=seed)
    assert found.method == "monte_carlo"
    assert 0 < 3 * found.standard_error <= found.error < 0.02 * exact
    assert abs(found - exact) <= found.error + found.standard_error


def test_five_gaussian_factors():
    model = sr.BabbsNowman(
        mu=0.03, xi=[-0.02, -0.2, -0.5, -0.5, -3], sigma=[0.006, 0.01, 0.015, 0.01, 0.02], correlation=-0.2
    )
    terms = (model, 2, np.arange(3, 23), 0.03, (0.0,) * 5)
    exact, simulated = sr.swaption(*terms), sr.swaption(*terms, method="monte_carlo", paths=4096)
    assert exact.error < 1e-9
    assert abs(simulated - exact) <= simulated.error < 0.03 * exact


def test_options_under_an_uncertain_entry_date_keep_parity_and_agree_with_scenarios():
    european, state = sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01), (0.06, 0.03)
    lottery = sr.EuroEntry(european=european, entry={1: 0.5, 4: 0.3, "never": 0.2}, sigma=0.01)
    model = sr.match_curve(lottery, state, {1: 0.05, 5: 0.04})
    call, put = (sr.bond_option(model, 2, 5, 0.9, state, kind) for kind in ("call", "put"))
    assert call - put == pytest.approx(
        np.exp(-0.2) - 0.9 * sr.bond_price(model, 2, state), abs=call.error + put.error
    )
    paths = sr.scenarios(model, state, 2, 3, paths=8000, seed=1)
    paid = paths.discount[:, 0] * np.maximum(np.exp(-3 * paths.yields[:, 0, 0]) - 0.9, 0)
    assert call == pytest.approx(paid.mean(), abs=call.error + 4 * paid.std() / np.sqrt(paid.size))
