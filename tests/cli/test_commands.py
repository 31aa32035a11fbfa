import io
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.cli import commands

VERSION_1 = Path(__file__).with_name("fit_version_1.json")
CIR = "cir kappa=0.1 theta=10% sigma=0.5 --rate 3%"


def test_the_three_outputs_agree(cli):
    assert "0.8609866816" in cli(f"price {CIR} -t 5").out
    as_json, as_csv = (cli(f"price {CIR} -t 0,60m {flag}").out for flag in ("--json", "--csv"))
    assert json.loads(as_json)["price"] == pytest.approx([1, 0.860986681579], abs=1e-12)
    assert pd.read_csv(io.StringIO(as_csv))["yield"].tolist() == pytest.approx(json.loads(as_json)["yield"])


def test_a_fit_of_format_version_1_opens(cli):
    assert json.loads(cli(f"price '{VERSION_1}' -t 5 --json").out)["price"] == [pytest.approx(0.860986681579)]


def test_a_saved_fit_is_the_librarys_and_comes_back_whole(cli):
    printed = cli("estimate curves.xlsx --gamma 0.5 --save fit.json --json --output rate.csv")
    fit, saved = sr.estimate_short_rate(sr.read_curves("curves.csv"), 0.5), sr.load_fit("fit.json")
    assert "read as percent" in printed.err
    assert (saved.model, saved.state, saved.record) == (
        fit.model,
        fit.short_rate.iloc[-1],
        json.loads(printed.out),
    )
    assert saved.record.keys() >= json.loads(VERSION_1.read_text()).keys()
    np.testing.assert_allclose(
        pd.read_csv("rate.csv")["short_rate"], sr.read_series("overnight.csv"), atol=2e-4
    )
    paths = json.loads(cli("simulate fit.json --paths 3 --steps 4 --seed 5 --json").out)["paths"]["r"]
    assert paths == sr.simulate(fit.model, saved.state, np.linspace(0, 1, 5), 3, 5).tolist()


def test_a_saved_convergence_fit_prices_the_last_curve(cli):
    cli("fit-convergence domestic.csv curves.csv --gamma-d 0.5 --gamma-e 0.5 --save fit.json")
    yields = json.loads(cli("price fit.json -t 1y,3y --json").out)["yield"]
    np.testing.assert_allclose(yields, sr.read_curves("domestic.csv").iloc[-1][[1, 3]], atol=1e-4)


def test_a_series_fit_says_what_pricing_from_it_assumes(cli):
    cli("fit-series overnight.csv --method nowman --model cir --save fit.json")
    assert "market price of risk as zero" in cli("price fit.json").err


def test_a_short_rate_can_be_a_column_of_a_file(cli):
    fit = json.loads(cli("calibrate curves.csv --short-rate domestic.csv:1m --json").out)
    assert fit["state"] == [sr.read_curves("domestic.csv").iloc[-1, 1]]


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("price cir kappa=1 thet=1 sigma=1", 1, "thet is unknown, theta is missing"),
        (f"price {CIR} -t -1", 1, "tau must be at least 0"),
        (f"price {CIR} -t -3m", 1, "got '-3m'"),
        (f"price {CIR} -m fast_scale", 1, "does not suit"),
        (f"price {CIR} --rate -1%", 1, "negative"),
        (f"price {CIR} --plot curve.bmp", 2, "must end in .png"),
        (f"price {CIR} --json --csv", 2, "not both"),
        (f"simulate {CIR} --paths 1000000000", 1, "lower --paths"),
        ("price vasichek", 1, "neither a file"),
        ("price curves.csv", 1, "is not JSON"),
        ("estimate curves.csv --column 3m", 1, "one tenor only"),
        ("calibrate curves.csv --column 3m", 1, "one tenor only"),
        ("estimate absent.csv", 1, "cannot open"),
        ("estimate curves.csv --start 1999 --end 1999", 1, "nothing from 1999-01-01"),
        ("estimate curves.csv --output curves.csv", 1, "would be overwritten"),
        ("estimate unclear.csv", 1, "add --dayfirst or --monthfirst"),
        ("estimate unclear.csv --dayfirst", 1, "set --unit to one of"),
        ("calibrate curves.csv --short-rate domestic.csv", 1, "domestic.csv:NAME"),
        ("fit-series curves.csv", 1, "choose one with --column"),
        ("download estr", 1, "SHORTRATES_OFFLINE"),
        ("estimat", 2, "No such command"),
    ],
)
def test_an_error_takes_one_line(cli, line, status, message):
    Path("unclear.csv").write_text("date,3m\n01/02/2013,0.041\n01/03/2013,0.043\n")
    printed = cli(line, status)
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert message in printed.err


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 99}, "upgrade shortrates"),
        ({"format": "other"}, "not a saved fit"),
        ({"model": {}}, "model.type is missing"),
        ({"state": []}, r"state must be a list of values, got \[\]"),
    ],
)
def test_a_fit_that_cannot_be_read_says_why(tmp_path, change, message):
    (tmp_path / "fit.json").write_text(json.dumps(json.loads(VERSION_1.read_text()) | change))
    with pytest.raises(ValueError, match=message):
        sr.load_fit(tmp_path / "fit.json")


@pytest.mark.parametrize(
    "name", [name for name in commands.commands if name not in ("download", "reproduce")]
)
def test_the_examples_in_the_help_work(cli, name):
    Path("fit.json").write_bytes(VERSION_1.read_bytes())
    examples = [
        line.strip() for line in cli(f"{name} --help").out.splitlines() if line.startswith("    shortrates ")
    ]
    assert examples
    for example in examples:
        assert cli(example.removeprefix("shortrates ")).out
        assert all(Path(word).stat().st_size for word in example.split() if word.endswith((".png", ".csv")))


def test_help_loads_no_numerical_library():
    code = "import sys, shortrates.cli as c; c.main(['estimate', '-h']); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_progress_shows_at_a_terminal_only():
    import termios

    code = (
        "import time; from shortrates import progress as p\n"
        "with p.shown('Working'): [time.sleep(0.3) for _ in p.tracked(range(4))]"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).stderr == b""
    reading, writing = os.openpty()
    termios.tcsetwinsize(writing, (24, 80))
    subprocess.run([sys.executable, "-c", code], stderr=writing, check=True)
    os.write(writing, b"end")
    assert b"/4 [" in os.read(reading, 10_000)
