"""The command calibrate-options."""

import io
import json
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
