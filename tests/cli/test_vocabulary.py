"""The commands share their words: one table of commands, twin options, and findings that are shown once."""

import io
import json
import re
import subprocess
import sys
from pathlib import Path

import click
import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from released.record import RELEASES
from shortrates.cli import commands
from shortrates.cli.contents import ENTRIES, SECTIONS
from shortrates.cli.wording import in_terms_of_flags
from shortrates.project.folder import MARKER
from shortrates.project.targets import target_meant

RISING = next(Path(__file__).parents[1].rglob("rising_money_market.csv"))
PAIR = "domestic.csv:3m curves.csv:3m --maturity 3m --end 2021-06"
VASICEK = "vasicek kappa=1 theta=4% sigma=0.01 -r 3% --years 1 --paths 40 --seed 1"


def estimates(cli, line):
    return json.loads(cli(f"{line} --json").out)["parameter_values"]


def test_help_has_one_line_for_each_command_under_its_section(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    text = cli("--help").out
    for title, section in SECTIONS.items():
        lines = text.split(f"{title}:\n")[1].split("\n\n")[0].splitlines()
        assert [line.split(maxsplit=1) for line in lines] == [
            [name, e.summary] for name, e in section.items()
        ]
    assert all(commands.commands[name].name == name for name in ENTRIES)
    assert all(callable(getattr(sr, name)) for entry in ENTRIES.values() for name in entry.functions)


def test_help_loads_no_command():
    loaded = "sys.exit(any(f'shortrates.cli.{e.module}' in sys.modules for e in c.contents.ENTRIES.values()))"
    code = f"import sys, shortrates.cli as c; c.main(['-h']); {loaded}"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.parametrize(
    ("line", "held"),
    [
        ("fit curves.csv --end 2021-02 --model vasicek --fix kappa=0.4", {"kappa": 0.4}),
        ("fit curves.csv --end 2021-02 --model vasicek kappa=0.4 --fixed kappa,theta=3%", {"kappa": 0.4, "theta": 0.03}),
        ("fit-series overnight.csv -m likelihood --model vasicek kappa=0.4 --fix kappa", {"kappa": 0.4}),
        (f"fit-euro-entry {PAIR} --entry 2024-01-01 --fixed speed,rho=0.2", {"speed": 1, "rho": 0.2}),
        (f"fit-convergence-series {PAIR} --fixed a --fix rho=20%", {"a1": 0, "rho": 0.2}),
    ],
)  # fmt: skip
def test_both_spellings_and_both_forms_hold_a_parameter(cli, line, held):
    assert estimates(cli, line).items() >= held.items()


def test_a_name_without_a_usual_value_asks_for_one(cli):
    assert "--fixed b=VALUE" in cli(f"fit-convergence-series {PAIR} --fix b", 1).err


@pytest.mark.parametrize(
    ("name", "prefixes"),
    [
        ("fit", ["european"]),
        ("calibrate", ["short-rate"]),
        ("fit-convergence", ["european", "domestic-rate", "european-rate"]),
        ("fit-convergence-series", ["european", "long"]),
        ("fit-euro-entry", ["european"]),
        ("implied-entry", ["european"]),
        ("spreads", ["country", "yields"]),
    ],
)
def test_each_reading_option_has_its_twin(name, prefixes):
    def flags(command):
        options = (each for each in commands.commands[command].params if isinstance(each, click.Option))
        return {flag for option in options for flag in (*option.opts, *option.secondary_opts)}

    reading = flags("inspect") - flags("price") | {"--start", "--end"}
    assert {"--column", "--monthfirst", "--map"} < reading
    assert {f"--{prefix}-{flag[2:]}" for prefix in prefixes for flag in reading} <= flags(name)


def test_a_second_file_is_read_by_the_options_that_its_errors_name(cli):
    curves = sr.read_curves("curves.csv")[:12]
    table = 1e4 * pd.read_csv("curves.csv", index_col=0)[:5] / 100
    table.set_axis(curves.index[:5].strftime("%d/%m/%y")).rename_axis("date").to_csv("odd.csv")
    line = "implied-entry domestic.csv odd.csv --unit percent"
    assert re.search(
        "add --european-dayfirst or --european-monthfirst|--european-date-format", cli(line, 1).err
    )
    line += " --european-date-format %d/%m/%y --european-unit bp"
    assert "--european-sheet is 'a'" in cli(f"{line} --european-sheet a", 1).err
    found = cli(f"{line} --csv")
    assert "--european-unit says so" in found.err
    expected = cli(f"implied-entry domestic.csv curves.csv --end {curves.index[4]:%Y-%m-%d} --csv")
    pd.testing.assert_frame_equal(
        *(pd.read_csv(io.StringIO(each.out)) for each in (found, expected)), rtol=1e-4
    )


def test_a_column_is_chosen_from_each_file(cli):
    by_name = estimates(cli, f"fit-euro-entry {PAIR} --entry 2024-01-01")
    line = f"fit-euro-entry {PAIR.replace(':3m', '')} --entry 2024-01-01 --column 3m --european-column 3m"
    assert estimates(cli, line) == by_name
    line = "calibrate domestic.csv --end 2021-02 --short-rate curves.csv"
    assert estimates(cli, f"{line} --short-rate-column 1m") == estimates(cli, f"{line}:1m")


def test_two_files_may_have_different_conventions(cli):
    np.expm1(sr.read_curves("curves.csv")).rename(columns="{:.12g}y".format).to_csv("annual.csv")
    line = "fit-euro-entry domestic.csv:3m {} --maturity 3m --end 2021-06 --entry 2024-01-01"
    annual, plain = (
        line.format("annual.csv:0.25y --european-unit decimal"),
        estimates(cli, line.format("curves.csv:3m")),
    )
    assert estimates(cli, f"{annual} --european-quotes annual") == pytest.approx(plain, rel=1e-3)
    assert estimates(cli, annual) != pytest.approx(plain, rel=1e-3)


@pytest.mark.parametrize(
    "line", ["fit curves.csv --european-unit bp", "calibrate curves.csv --short-rate-unit bp"]
)
def test_a_twin_needs_its_file(cli, line):
    assert "give it with --" in cli(line, 2).err


@pytest.mark.parametrize(
    ("line", "default"),
    [
        ("fit-series overnight.csv --model vasicek", "--method gmm"),
        (f"simulate {VASICEK}", "--measure real"),
        (f"scenarios {VASICEK}", "--measure risk_neutral"),
        ("calibrate curves.csv --end 2021-02", "--gamma 0.5"),
        ("estimate curves.csv --end 2021-02", "--gamma 0"),
        ("spreads curves.csv domestic.csv --end 2021-02 --joint", "--weights equal"),
    ],
)
def test_a_default_that_differs_from_a_siblings_is_named(cli, line, default):
    silent, explicit = cli(line), cli(f"{line} {default}")
    assert f"used the default {default}, whereas" in silent.err
    assert "used the default" not in explicit.err
    assert silent.out == explicit.out


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_spreads_come_with_their_weights(cli):
    assert "with equal weights" in cli("spreads curves.csv domestic.csv --end 2021-02 --joint").out
    curves = {name: sr.read_curves(f"{name}.csv")[:40] for name in ("curves", "domestic")}
    assert "with tau_squared weights" in repr(sr.estimate_spreads(curves))


def test_paths_come_with_their_measure(cli):
    assert "40 paths under the real-world measure" in cli(f"simulate {VASICEK}").out
    assert "40 paths under the risk-neutral measure" in cli(f"scenarios {VASICEK}").out
    assert json.loads(cli(f"simulate {VASICEK} --json").out)["measure"] == "real"


@pytest.mark.parametrize(
    "word", ["table_03", "all", "study_errors", "gamma_recovery", "-n", "results/a/b.csv"]
)
def test_reproduce_asks_for_the_missing_folder(cli, word):
    before = sorted(Path().iterdir())
    assert "Name a folder first, as in `shortrates reproduce survey " in cli(f"reproduce {word}", 2).err
    assert sorted(Path().iterdir()) == before


def test_every_released_target_is_known_and_no_usual_folder():
    targets = {name for release in RELEASES.values() for name in release["targets"]}
    assert [name for name in targets if target_meant(name) != name] == []
    assert not any(map(target_meant, ["survey", ".", "./table_03", "results", "study_2024", "runs/report"]))


def test_a_workflow_folder_may_have_a_targets_name(cli, monkeypatch):
    ("report" / MARKER).parent.mkdir(parents=True)
    ("report" / MARKER).touch()
    started = []
    monkeypatch.setattr("shortrates.project.copy_project", lambda *_: list(map(Path, "abcd")))
    monkeypatch.setattr("shortrates.project.launch", lambda *given: started.append(given) or sys.exit(0))
    assert "uses your own changes to a, b, c and 1 more" in cli("reproduce report -n").err
    assert started == [(Path("report").resolve(), ("-n",))]


def test_one_file_for_both_streams_holds_each_finding_and_remedy_once(tmp_path):
    with (tmp_path / "log").open("w") as log:
        line = [sys.executable, "-m", "shortrates", "estimate", RISING, "--save", tmp_path / "fit.json"]
        subprocess.run(line, stdout=log, stderr=log, check=True)
    text, findings = (
        (tmp_path / "log").read_text(),
        json.loads((tmp_path / "fit.json").read_text())["findings"],
    )
    assert "not_reverting" in [finding["code"] for finding in findings]
    for finding in findings:
        for part in filter(None, (finding["detail"], finding["remedy"])):
            assert text.count(in_terms_of_flags(part, commands.commands["estimate"])) == 1, part


@pytest.mark.filterwarnings("always::shortrates.FitWarning")
def test_beside_data_the_findings_go_to_standard_error(cli):
    printed = cli(f"estimate {RISING} --json")
    codes = [finding["code"] for finding in json.loads(printed.out)["findings"]]
    assert "not_reverting" in codes
    assert re.findall(r"(?m)^\w.*\[(\w+)]$", printed.err) == codes


@pytest.mark.parametrize(
    ("name", "message", "rewritten"),
    [
        ("estimate", "use fit_curves, or fit_series.", "use shortrates fit, or shortrates fit-series."),
        ("estimate", "try sr.fit_curves(curves, factors=2)", "try shortrates fit --factors 2"),
        ("estimate", "use fit_curves with factors=2; factors=3", "use shortrates fit with --factors 2; factors=3"),
        ("estimate", "with fit_series (the command fit-series)", "with shortrates fit-series"),
        ("estimate", "fit_curves(curves, unheard_of=2) in fit_curves.csv", None),
        ("fit", "hold it with fixed, or not with fixed rates", "hold it with --fixed, or not with fixed rates"),
        ("fit-euro-entry", 'use fixed={"rho": -0.5, "speed": 1}', "use --fixed rho=-0.5 --fixed speed=1"),
        ("fit-convergence", "gamma_d is high; use gamma_d=0", "gamma_d is high; use --gamma-d 0"),
        ("estimate", "use fit_series with the method bayes", "use shortrates fit-series with --method bayes"),
        ("fit-series", "increase draws, or take sigma out of fixed", "increase --draws, or take sigma out of --fixed"),
        ("fit-series", "the method needs more dates", None),
        ("compare-series", 'models=["vasicek", ("cir", {"shift": -0.02})]', "--model vasicek --model cir:shift=-0.02"),
        ("fit", "leave out the options model, fixed and european", "leave out --model, --fixed and --european"),
        ("fit", "with fixed at 1, as in Shifted(model=..., shift=-0.01)", "with --fixed at 1, as in shift=-0.01"),
        ("calibrate", "widen gamma_bounds", "widen --gamma-bounds"),
    ],
)  # fmt: skip
def test_remedies_name_commands_and_their_flags(name, message, rewritten):
    assert in_terms_of_flags(message, commands.commands[name]) == (rewritten or message)
