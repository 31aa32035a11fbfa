import json
import subprocess
import sys
from pathlib import Path

import pytest

from shortrates.cli import commands
from shortrates.cli.series import _name_and_held

SOURCE = (Path(__file__).parents[1] / "model_file.py").read_text()
SHIPPED = "vasicek kappa=0.5 theta=0.04 sigma=0.01"


@pytest.fixture(autouse=True)
def file(among_examples, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    Path("mine.py").write_text(SOURCE)
    return Path("mine.py")


def test_a_restated_model_has_the_yields_of_the_shipped_one(cli):
    own, shipped = (
        cli(f"price {model} --rate 3% --maturities 2y --csv").out.splitlines()[1].split(",")[:3]
        for model in ("mine.py:Vasicek", SHIPPED)
    )
    assert list(map(float, own)) == pytest.approx(list(map(float, shipped)), abs=1e-6)


def test_a_model_of_two_factors_takes_lists(cli):
    found = json.loads(cli("simulate mine.py:TwoFactors kappa=2,0.1 --rate 1%,2% --paths 2 --json").out)
    assert found["model"]["parameters"]["kappa"] == [2, 0.1]


def test_a_saved_fit_opens_with_its_models_file_only(cli):
    cli("fit-series overnight.csv --model mine.py:Vasicek --method gmm --fixed theta --save fit.json")

    def run(*more):
        line = [sys.executable, "-m", "shortrates", "simulate", "fit.json", "--paths", "2", *more]
        return subprocess.run(line, capture_output=True, text=True)

    assert "--models mine.py" in run().stderr
    assert run("--models", "mine.py").returncode == 0


def test_every_command_that_opens_a_fit_takes_the_models_file():
    taking = {
        name for name, each in commands.commands.items() if any("--models" in p.opts for p in each.params)
    }
    assert taking >= {
        "price", "simulate", "scenarios", "match-curve", "option", "present-value", "fit", "forecast",
        "fit-series", "compare-series", "implied-entry",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("ckls:gamma=1.5", ("ckls", "gamma=1.5")),
        ("ckls:gamma", ("ckls", "gamma")),
        ("fit.json:gamma", ("fit.json", "gamma")),
        ("mine.py:Vasicek", ("mine.py:Vasicek", "")),
        ("my.models:Vasicek", ("my.models:Vasicek", "")),
        ("mine.py:Vasicek:kappa=1,theta", ("mine.py:Vasicek", "kappa=1,theta")),
    ],
)
def test_a_comparison_tells_a_class_from_the_parameters_to_hold(text, parts):
    assert _name_and_held(text) == parts


def test_an_error_during_the_run_is_reported_with_its_line(cli, file):
    file.write_text(SOURCE.replace("state[0] + state[1]", "state[0] + state[2]"))
    assert cli("simulate mine.py:TwoFactors --rate 1%,2%", 1).err.splitlines() == [
        "error: mine.py, line 54, in short_rate: IndexError: tuple index out of range",
        "    return state[0] + state[2]",
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("price mine.py --rate 3%", "as in mine.py:MyModel"),
        ("fit-series overnight.csv --model mine.py:ThreeHalves", "needs a starting value"),
        ("fit-series overnight.csv --model mine.py:Vasicek --save mine.py", "would be overwritten"),
    ],
)
def test_slips(cli, line, message):
    assert message in cli(line, 1).err


def test_check_model_fails_for_a_wrong_domain(cli, file):
    line = "check-model mine.py:ThreeHalves kappa=4 theta=5% sigma=1 --rate 3%"
    assert "passed every check" in cli(line).out
    file.write_text(SOURCE.replace('"positive"', '"real"'))
    assert "gives nan" in cli(line, 1).out


def test_a_comparison_starts_an_own_model_from_the_given_values(cli):
    line = "compare-series overnight.csv --model vasicek --model mine.py:ThreeHalves kappa=4 theta=2% sigma=1 --csv"
    counts = dict(row.split(",")[:2] for row in cli(line).out.splitlines()[1:])
    assert counts == {"vasicek": "3", "mine.py:ThreeHalves": "3"}


def test_a_saved_fit_notices_an_edit_of_its_class(cli, file):
    cli("fit-series overnight.csv --model mine.py:Vasicek --method gmm --fixed theta --save fit.json")
    line = "simulate fit.json --paths 2 --models mine.py"
    assert "has changed" not in cli(line).err
    file.write_text(SOURCE.replace("return self.kappa * (", "return 2 * self.kappa * ("))
    assert "has changed" in cli(line).err


def test_a_wrong_signature_is_named_with_the_right_one(cli, file):
    file.write_text(SOURCE.replace("def drift(self, r)", "def drift(self, r, t)"))
    assert "Define it as drift(self, r)" in cli("check-model mine.py:Vasicek --rate 3%", 1).err
