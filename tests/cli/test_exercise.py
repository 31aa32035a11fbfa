import json
from pathlib import Path

import pytest

import shortrates as sr

MODEL, CIR = sr.CIR(kappa=0.2, theta=0.05, sigma=0.1), "cir kappa=0.2 theta=5% sigma=0.1 -r 5%"


def test_a_swaption_is_at_the_money_and_exercisable_at_each_payment(cli):
    found = json.loads(
        cli(f"bermudan-swaption {CIR} --first-exercise 6m --maturity 3y --notional 100 --json").out
    )
    assert (found["exercise_times"], found["payment_times"]) == ([0.5, 1, 2], [1, 2, 3])
    rate = found["fixed_rate"]
    assert sr.present_value(MODEL, [0.5, 1, 2, 3], [-1, rate / 2, rate, 1 + rate], 0.05) == pytest.approx(
        0, abs=1e-12
    )
    expected = sr.bermudan_swaption(MODEL, [0.5, 1, 2], [1, 2, 3], rate, 0.05)
    assert found["price"] == pytest.approx(100 * expected)
    assert found["boundary"] == expected.boundary.to_dict("list")


def test_accrued_interest_is_added_to_a_call_price(cli):
    line = f"callable-bond {CIR} --coupon 6% --every 6m --maturity 2y --call-times 9m,1y --call-prices 101%,2"
    found = json.loads(cli(f"{line} --json").out)
    expected = sr.callable_bond(
        MODEL, [0.5, 1, 1.5, 2], [0.03, 0.03, 0.03, 1.03], [0.75, 1], [1.025, 2], 0.05
    )
    assert found["price"] == pytest.approx(expected, abs=1e-7)
    assert (found["boundary"]["r"][1], found["boundary"]["exercise"]) == (None, ["r below", "never"])


@pytest.mark.parametrize(
    "model",
    [f"{CIR} --call-prices 2", "fong-vasicek kappa1=0.5 theta1=4% kappa2=2 theta2=1e-4 v=0.01 -r 4%,1e-4"],
)
def test_a_boundary_is_drawn_with_two_factors_and_where_there_is_none(cli, model):
    cli(
        f"callable-bond {model} --coupon 4% --maturity 3y --first-call 1y --plot boundary.png --output boundary.md"
    )
    assert Path("boundary.png").stat().st_size
    assert "Exercise boundary" in Path("boundary.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        ("", 2, "Give --first-call or --call-times"),
        ("--first-call 3y", 1, "--first-call has 3, but no payment follows"),
        ("--first-call 1y --call-prices 1,1,1", 2, "3 prices for 2 call times"),
    ],
)
def test_bad_terms_name_their_flags(cli, flags, status, message):
    assert message in cli(f"callable-bond {CIR} --coupon 4% --maturity 3y {flags}", status).err
