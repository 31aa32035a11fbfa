"""The command calibrate-options."""

import io
import json
import re
from pathlib import Path

import pandas as pd
import pytest

FILES = "--curve zero_curve.csv --volatilities swaptions.csv"


def test_a_saved_strip_prices_its_own_quotes(cli):
    line = (
        f"calibrate-options hull-white kappa=0.05 {FILES} --piecewise --coterminal 10y --save hw.json --csv"
    )
    quotes = pd.read_csv(io.StringIO(cli(line).out)).set_index("expiry")
    priced = pd.read_csv(io.StringIO(cli("option hw.json --kind payer --expiry 5y --maturity 10y --csv").out))
    assert priced["price"].item() == pytest.approx(quotes["market_price"][5], rel=1e-8)
    again = json.loads(cli(f"calibrate-options hw.json {FILES} --piecewise --coterminal 12y --json").out)
    assert (again["held"]["kappa"], again["rmse_bp"]) == (0.05, 0)


def test_named_models_fixed_values_and_outputs(cli):
    free = json.loads(cli(f"calibrate-options gaussian-factors {FILES} --json").out)
    held = cli(f"calibrate-options g2++ {FILES} --fixed correlation_12=-0.5 --plot fit.png -o fit.tex --json")
    assert json.loads(held.out)["rmse_bp"] > 1.5 * free["rmse_bp"]
    assert "Held fixed" in Path("fit.tex").read_text(encoding="utf-8")
    assert Path("fit.png").stat().st_size


def test_remedies_can_be_typed(cli):
    printed = cli(f"calibrate-options hull-white {FILES} --fixed kappa=0.3").out
    assert "remedy: calibrate the model g2++, or use --piecewise" in printed


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("g2++ --unit percent", "too large for a normal volatility, such as 0.007 for 70 basis points"),
        ("g2++ --quotes black", "use --quotes normal"),
        ("g2++ --shift 2%", "use --quotes black"),
        ("g2++ --coterminal 50y", "choose --coterminal"),
        ("g2++ --curve-column bid", "--curve-column"),
        ("g2++ --save swaptions.csv", "overwritten"),
        ("cir --piecewise", "needs a Gaussian model"),
        ("fong-vasicek", "give it with --state"),
    ],
)
def test_errors(cli, options, message):
    assert message in cli(f"calibrate-options {options} {FILES}", 1).err


@pytest.mark.parametrize(
    ("command", "flag"),
    [
        ("match-curve hull-white kappa=0.1 sigma=0.01", "--quotes"),
        ("calibrate-options hull-white --volatilities swaptions.csv", "--curve-quotes"),
    ],
)
@pytest.mark.parametrize(
    "text",
    [
        "maturity,par rate (%)\n1y,2\n5y,2.5\n20y,3\n",
        "date,swap rate 1y,swap rate 20y\n2021-01-14,2,3\n2021-01-15,2,3.1\n",
    ],
)
def test_par_rates_are_not_silently_taken_as_zero_yields(cli, command, flag, text):
    Path("par.csv").write_text(text, encoding="utf-8")
    assert f"add {flag} par_annual" in cli(f"{command} --curve par.csv").err
    followed = cli(f"{command} --curve par.csv {flag} par_annual")
    assert "par yields" not in followed.err
    assert "Hull-White" in followed.out


def test_the_remedy_for_a_bound_keeps_the_fit(cli):
    Path("rising.csv").write_text("expiry,1y,5y\n1y,40,50\n5y,70,75\n", encoding="utf-8")
    line = "calibrate-options hull-white --curve zero_curve.csv --volatilities rising.csv"
    first = cli(line).out
    second = cli(f"{line} {re.search(r'with (--fixed [^,]+),', first)[1]}").out
    assert "on_bound" not in second
    assert re.search("RMSE .* bp", first)[0] == re.search("RMSE .* bp", second)[0]


def test_a_negative_curve_is_told_the_shift_of_the_model(cli):
    Path("negative.csv").write_text("maturity,yield (%)\n1y,-0.4\n2y,-0.3\n", encoding="utf-8")
    options = "black-karasinski kappa=0.1 sigma=0.2 --curve negative.csv --through drift"
    for command in ("match-curve", "calibrate-options --volatilities swaptions.csv"):
        assert "such as shift=-0.01 " in cli(f"{command} {options}", 1).err
    assert "shifted by -1%" in cli(f"match-curve {options} shift=-0.01").out


def test_other_commands_point_to_the_calibration(cli):
    assert "calibrate-options" in cli("inspect swaptions.csv", 1).err
    assert "calibrate-options and --save" in cli("price g2++", 1).err
