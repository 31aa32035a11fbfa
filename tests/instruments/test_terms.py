"""Parity, limits, arrays and bad terms."""

import copy
import json
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shortrates as sr

CIR = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
TWO = sr.BabbsNowman(mu=0.01, xi=[-0.1, -1], sigma=[0.01, 0.02], correlation=-0.7)
MODELS = st.sampled_from([(CIR, 0.05), (sr.Shifted(model=CIR, shift=-0.04), -0.01), (TWO, (0.02, 0.0))])
CIR_LINE = "cir kappa=0.2 theta=5% sigma=0.1 -r 5%"


@given(MODELS, st.floats(0, 10), st.floats(0, 20), st.floats(0, 1.5))
def test_parity_and_bounds_of_bond_options(case, expiry, term, strike):
    model, state = case
    call, put = (
        sr.bond_option(model, expiry, expiry + term, strike, state, kind) for kind in ("call", "put")
    )
    near, far = sr.bond_price(model, [expiry, expiry + term], state)
    assert call - put == pytest.approx(far - strike * near, abs=1e-12)
    assert 0 <= call <= far + 1e-12
    assert 0 <= put <= strike * near + 1e-12


@given(MODELS, st.floats(0, 5), st.lists(st.floats(0.1, 2), min_size=1, max_size=6), st.floats(-0.02, 0.1))
def test_parity_of_swaptions_and_caps(case, expiry, accruals, fixed):
    model, state = case
    terms = (model, expiry, expiry + np.cumsum(accruals), fixed, state)
    first, last = sr.bond_price(model, [expiry, terms[2][-1]], state)
    swap = first - last - fixed * sr.present_value(model, terms[2], accruals, state)
    assert sr.swaption(*terms) - sr.swaption(*terms, "receiver") == pytest.approx(swap, abs=1e-9)
    assert sr.cap(*terms) - sr.floor(*terms) == pytest.approx(swap, abs=1e-12)
    assert sr.cap(*terms) >= sr.swaption(*terms) - 1e-9


@pytest.mark.parametrize(
    "model", [sr.Vasicek, sr.CIR, lambda **p: sr.CKLS(alpha=0.01, beta=-0.2, sigma=0, gamma=1)]
)
def test_without_volatility_an_option_is_worth_its_forward_payoff(model):
    model = model(kappa=0.2, theta=0.05, sigma=0)
    near, far = sr.bond_price(model, [1, 5], 0.03)
    assert sr.bond_option(model, 1, 5, [0.8, 0.9], 0.03) == pytest.approx([far - 0.8 * near, 0], abs=1e-8)


def test_a_receiver_swaption_is_a_call_on_a_coupon_bond():
    bond = sr.coupon_bond_option(CIR, 1, [2, 3, 3], [5, 5, 100], 100, 0.05)
    assert bond == pytest.approx(100 * sr.swaption(CIR, 1, [2, 3], 0.05, 0.05, "receiver"), rel=1e-12)


def test_arrays_broadcast_and_results_act_as_numbers():
    rates, strikes = np.array([0.02, 0.05]), [0.8, 0.85, 0.9]
    table, one = sr.bond_option(CIR, 1, 5, strikes, rates[:, None]), sr.bond_option(CIR, 1, 5, 0.85, 0.05)
    assert table.shape == table.standard_error.shape == (2, 3)
    assert table[1, 1] == one == json.loads(json.dumps(one))
    assert type(2 * table) is type(table[0]) is np.ndarray
    assert pickle.loads(pickle.dumps(one)).method == table.method == "exact"
    expected = [sr.bond_price(CIR, [0, 1, 2], rate) @ [-100, 5, 105] for rate in rates]
    assert sr.present_value(CIR, [0, 1, 2], [-100, 5, 105], rates) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("function", "terms", "message"),
    [
        (sr.bond_option, (6, 5, 0.8, 0.05), "expiry 6 lies after the bond's maturity 5"),
        (sr.bond_option, (-1, 5, 0.8, 0.05), "expiry must be at least 0"),
        (sr.bond_option, (1, 5, -0.8, 0.05), "strike must be at least 0"),
        (sr.bond_option, (1, 5, np.nan, 0.05), "strike must be finite"),
        (sr.bond_option, (1, 5, 0.8, -0.05), "negative"),
        (sr.bond_option, (1, 5, 0.8, 0.05, "payer"), "call, put"),
        (sr.bond_option, (1, np.timedelta64(5, "Y"), 0.8, 0.05), "Times are in years"),
        (sr.bond_option, (1, 5, [0.8, 0.9], [0.01, 0.02, 0.03]), "do not broadcast"),
        (sr.swaption, (1, [2, 4, 3], 0.05, 0.05), "ascending order, but 3 follows 4"),
        (sr.swaption, (1, [2, 2], 0.05, 0.05), "list each once"),
        (sr.swaption, (2, [2, 3], 0.05, 0.05), "payment at 2 does not lie after the expiry 2"),
        (sr.cap, (1, [], 0.05, 0.05), "one or more times"),
        (sr.present_value, ([2, 1], [1, 1], 0.05), "1 follows 2"),
        (sr.present_value, ([1, 2], [1, 1, 1], 0.05), "one amount for each of the 2 times"),
    ],
)
def test_bad_terms(function, terms, message):
    with pytest.raises(ValueError, match=message):
        function(CIR, *terms)


def test_bad_methods():
    with pytest.raises(
        ValueError, match=r"does not suit options in this BabbsNowman.*auto, exact, monte_carlo"
    ):
        sr.bond_option(TWO, 1, 5, 0.8, (0, 0), method="pde")
    with pytest.raises(ValueError, match="no option 'paths'"):
        sr.bond_option(CIR, 1, 5, 0.8, 0.05, paths=100)
    with pytest.raises(sr.AccuracyError, match="Raise the tolerance"):
        sr.bond_option(CIR, 1, 5, 0.8, 0.05, method="pde", tolerance=1e-18)


def test_slips_and_guesses_are_warned_of_once():
    for category, call in [
        (sr.InputWarning, lambda: sr.bond_option(CIR, 1, 5, 80, 0.05)),
        (sr.InputWarning, lambda: sr.coupon_bond_option(CIR, 1, [2, 3], [0.04, 1.04], 98, 0.05)),
        (sr.InputWarning, lambda: sr.coupon_bond_option(CIR, 1, [2, 3], [4, 104], 0.98, 0.05)),
        (sr.InputWarning, lambda: sr.swaption(CIR, 1, [2, 3], 5, 0.05)),
        (sr.InputWarning, lambda: sr.present_value(CIR, [2, 3], 1, 5)),
        (sr.FitWarning, lambda: sr.cap(CIR.fitted_to(1), 1, [2, 3, 4], 0.05, 0.05)),
        (sr.FitWarning, lambda: sr.present_value(sr.Shifted(model=CIR.fitted_to(1), shift=0), 9, 1, 0.05)),
    ]:
        with pytest.warns(category) as caught:
            call()
        assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ("--maturity 5y --strike 0.8", lambda: sr.bond_option(CIR, 1, 5, 0.8, 0.05)),
        (
            "--maturity 2.5 --coupon 4% --strike 1 --kind put",
            lambda: sr.coupon_bond_option(CIR, 1, [1.5, 2.5], [0.04, 1.04], 1, 0.05, "put"),
        ),
        ("--kind payer --payment-times 2,4 --fixed-rate 5%", lambda: sr.swaption(CIR, 1, [2, 4], 0.05, 0.05)),
        (
            "--kind floor --maturity 2y --every 6m --strike 4% --notional 100",
            lambda: 100 * sr.floor(CIR, 1, [1.5, 2], 0.04, 0.05),
        ),
    ],
)
def test_the_option_command(cli, terms, expected):
    found = json.loads(cli(f"option {CIR_LINE} --expiry 1y {terms} --json").out)
    assert found["price"] == pytest.approx([expected()], rel=1e-12)


@pytest.mark.parametrize("kinds", [("call", "put"), ("payer", "receiver"), ("cap", "floor")])
def test_the_default_strike_is_the_forward(cli, kinds):
    lines = [f"option {CIR_LINE} --expiry 1y --maturity 5y --kind {kind} --json" for kind in kinds]
    first, second = (json.loads(cli(line).out)["price"] for line in lines)
    assert first == pytest.approx(second, abs=1e-12)


def test_the_commands_totals_plots_and_errors(cli, tmp_path):
    found = json.loads(cli(f"present-value {CIR_LINE} --times 6m,1y --amounts 2,102 --json --plot v.png").out)
    assert found["present_value"] == pytest.approx(sr.present_value(CIR, [0.5, 1], [2, 102], 0.05))
    assert (tmp_path / "v.png").stat().st_size
    assert (
        "expiry 6 must lie between today and the maturity 5"
        in cli(f"option {CIR_LINE} --expiry 6 --maturity 5", 1).err
    )
    assert "2 follows 3" in cli(f"option {CIR_LINE} --kind cap --expiry 1 --payment-times 3,2", 1).err
    assert "--coupon" in cli(f"option {CIR_LINE} --expiry 1 --maturity 5 --every 6m", 2).err


def test_an_array_of_prices_keeps_its_errors_on_the_way_to_another_process():
    found = sr.bond_option(CIR, 1, 5, [0.8, 0.85], 0.05, method="pde")
    for again in (pickle.loads(pickle.dumps(found)), copy.deepcopy(found)):
        assert (again.method, again.tolist(), again.error.tolist()) == (
            "pde",
            found.tolist(),
            found.error.tolist(),
        )
    assert pickle.loads(pickle.dumps(found.reshape(2, 1))).shape == (2, 1)


def test_terms_as_a_trader_types_them(cli):
    line = f"option {CIR_LINE} --expiry 5y --maturity"
    assert "--coupon 4 means 400%" in cli(f"{line} 7y --coupon 4").err
    assert "give --maturity 10" in cli(f"{line} 5y --kind payer", 1).err
    assert "method monte_carlo" in cli(f"{line} 7y -m monte_carlo --option paths=1e3").out


def test_the_plot_of_one_strike_shows_its_neighbours(cli, monkeypatch):
    drawn = []
    monkeypatch.setattr("shortrates.reporting.style.save_figure", lambda figure, path: drawn.append(figure))
    cli(f"option {CIR_LINE} --kind payer --expiry 1 --maturity 3 --strike 5% --notional 10 --plot p.png")
    (percent, prices), (asked, _) = (line.get_data() for line in drawn[0].axes[0].lines)
    assert percent.min() < asked.item() == 5 < percent.max()
    assert prices == pytest.approx(10 * sr.swaption(CIR, 1, [2, 3], percent / 100, 0.05))
