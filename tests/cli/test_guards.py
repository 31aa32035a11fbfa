"""What every command refuses before it starts: outputs that would destroy a file, and absurd numbers."""

import os
import re
import shlex
import stat
import subprocess
import sys
from pathlib import Path

import click
import pytest

import shortrates as sr
from shortrates.cli import arguments, guards, main
from shortrates.cli.contents import COMMANDS
from shortrates.data import files, overwriting

VASICEK = "vasicek kappa=0.2 theta=4% sigma=0.01 -r 3%"
CIR = "cir kappa=0.2 theta=4% sigma=0.1 -r 3%"
FITS = Path(__file__).parents[1] / "released" / "73fff0a" / "fits"
WITH_OUTPUT = [name for name in COMMANDS if any(each.name == "output" for each in COMMANDS[name].params)]


@pytest.fixture
def fit_file(among_examples):
    Path("fit.json").write_bytes((FITS / "fit_curves.json").read_bytes())


def contents():
    return {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def example(name):
    """The first in the command's help."""
    return re.search(rf"  shortrates ({name} .*)", f"{COMMANDS[name].help}{COMMANDS[name].epilog}")[1]


@pytest.mark.parametrize(
    "line",
    [
        "estimate curves.csv --save domestic.csv",
        "estimate curves.csv --save curves.xlsx",
        "estimate curves.csv --save a.json -o ./a.json",
        "estimate curves.csv --save a.png --plot a.png",
        "estimate curves.csv --style style.md -o style.md",
        "estimate link.csv -o curves.csv",
        "fit curves.csv --model fit.json -o fit.json",
        "fit-series overnight.csv --model fit.json --save fit.json",
        "compare-series overnight.csv --model cir --model fit.json -o fit.json",
        "calibrate curves.csv --short-rate result.csv:short_rate -o result.csv",
        "price fit.json --models mine.md -o mine.md",
        "price fit.json -o hard.json",
        f"price {CIR} -o fit.json",
        *(f"price {CIR} -o {name}.csv" for name in ("gaps", "overnight", "swaptions", "zero_curve")),
    ],
)
def test_no_output_replaces_data_an_input_or_another_output(cli, fit_file, line):
    Path("style.md").write_text("width: 3\n")
    Path("mine.md").write_text("# code\n")
    Path("result.csv").write_text("date,short_rate,standard_error\n2021-01-04,0.03,0\n")
    Path("link.csv").symlink_to("curves.csv")
    Path("hard.json").hardlink_to("fit.json")
    before = contents()
    assert "would be overwritten" in cli(line, 1).err
    assert contents() == before


def test_every_command_is_guarded(cli, fit_file):
    for name in WITH_OUTPUT:
        assert "would be overwritten" in cli(f"{example(name)} -o overnight.csv", 1).err


def test_an_option_that_writes_a_file_is_known_to_the_guard():
    for name in WITH_OUTPUT:
        for option in COMMANDS[name].params:
            if isinstance(option.type, click.Path) and re.match(
                "Write|Save", getattr(option, "help", "") or ""
            ):
                assert option.name in guards._WRITTEN


def test_a_command_replaces_its_own_results(cli):
    for _ in range(2):
        cli("estimate curves.csv --end 2021-02 --save fit.json -o out.csv")
        cli("implied-entry domestic.csv curves.csv --end 2021-01-08 -o out.csv")
        cli("implied-entry domestic.csv curves.csv --end 2021-01-08 --dates 2022-01-01,2023-01-01 -o out.csv")
        cli("inspect curves.csv -o out.csv")
        cli(f"scenarios {VASICEK} --paths 2 --years 1 -o out.csv")
        cli("price fit.json -o out.csv")


@pytest.mark.parametrize(
    "text",
    [
        "Datum;3M\n04.01.2021;1,5\n05.01.2021;1,6\n",
        "t\tr\n1999M01\t3\n",
        'x,"d",r\nA,"2 Jan 2020",1\n',
        "t,r\n" + "1999-Q3,1\n1999,2\n" * 9,
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_rates_are_recognised_in_other_layouts(tmp_path, text, encoding):
    (tmp_path / "rates.csv").write_text(text, encoding)
    assert overwriting.holds_rates(tmp_path / "rates.csv")


def test_every_sample_file_of_the_reader_is_recognised():
    paths = sorted((Path(__file__).parents[1] / "data" / "files").glob("*.csv"))
    assert {"french_months.csv", "year_by_month.csv"} <= {path.name for path in paths}
    assert [path.name for path in paths if not overwriting.holds_rates(path)] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_long_file_is_recognised_by_its_beginning(tmp_path, encoding):
    rows = [f"févr. {year}" + ";2,5" * 100 for year in range(1820, 2020)]
    heading = ";".join(["mois", *(f"{n}m" for n in range(1, 101))])
    (tmp_path / "rates.csv").write_text("\n".join([heading, *rows]), encoding)
    assert overwriting.holds_rates(tmp_path / "rates.csv")


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_python_saves_nothing_over_data(among_examples):
    fit, before = sr.fit_gmm(sr.read_series("overnight.csv"), "vasicek"), contents()
    for save in (
        fit.save,
        lambda path: sr.save_model(fit.model, 0.03, path),
        lambda path: fit.to_latex(path=path),
    ):
        with pytest.raises(ValueError, match="would be overwritten"):
            save("overnight.csv")
    assert contents() == before


def test_saving_keeps_the_mode_and_writes_through_a_link(tmp_path):
    real, link = tmp_path / "elsewhere" / "real.json", tmp_path / "link.json"
    sr.save_model(sr.Vasicek(kappa=1, theta=0.04, sigma=0.01), 0.01, real)
    real.chmod(0o600)
    link.symlink_to(real)
    sr.save_model(sr.Vasicek(kappa=1, theta=0.04, sigma=0.01), 0.02, link)
    assert link.is_symlink()
    assert (sr.load_fit(real).state, stat.S_IMODE(real.stat().st_mode)) == (0.02, 0o600)


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    files.write_text(pipe, "text")
    assert (os.read(reader, 10), pipe.is_fifo()) == (b"text", True)
    os.close(reader)


def test_what_a_killed_run_left_is_removed_and_what_a_live_one_writes_is_not(tmp_path):
    code = (
        "import os, pathlib, sys; from shortrates.data.files import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1])) as scratch: scratch.write_text('half'); os._exit(9)"
    )
    subprocess.run([sys.executable, "-c", code, tmp_path / "s.csv"])
    (killed,) = tmp_path.iterdir()
    dead = killed.name.partition("-")[0]
    kept = [f".{os.getppid()}.partial.live.csv", f"{dead}-00000000.partial.remote.csv", ".my.partial.notes"]
    for name in (*kept, f"{dead}.partial.released.csv", stale := f"{dead}-00000000.partial.old.csv"):
        (tmp_path / name).touch()
    os.utime(tmp_path / stale, (0, 0))
    files.write_text(tmp_path / "other.csv", "")
    assert {path.name for path in tmp_path.iterdir()} == {*kept, "other.csv"}


@pytest.mark.parametrize(
    "line",
    [
        f"scenarios {VASICEK} --max-step 1e-9",
        f"scenarios {VASICEK} --max-step 1e-320",
        f"scenarios {CIR} --years 1e6 --steps 10",
        f"scenarios {CIR} --paths 100000000000",
        "simulate ckls alpha=0.01 beta=-0.2 sigma=0.1 gamma=1 -r 3% --years 1e6 --steps 10",
        f"price {CIR} -m monte_carlo --option step=1e-9",
        f"price {CIR} -m monte_carlo --option paths=1e15",
    ],
)
def test_an_endless_simulation_is_refused_at_once(cli, line):
    assert "limit" in cli(line, 1).err


def test_so_is_one_that_would_not_fit_in_memory(monkeypatch):
    monkeypatch.setattr("shortrates.simulation.limits._memory", lambda: 1e6)
    model = sr.Vasicek(kappa=1, theta=0.04, sigma=0.01)
    assert sr.simulate(model, 0.03, [1, 2], 60_000).shape == (60_000, 2)
    for simulate in (sr.simulate, sr.scenarios):
        with pytest.raises(ValueError, match="GB of memory"):
            simulate(model, 0.03, times=[1, 2], paths=70_000)


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_and_so_is_an_endless_forecast():
    with pytest.raises(ValueError, match="limit"):
        sr.forecast(sr.load_fit(FITS / "ckls.json"), 1e6, 1)


def numeric_options(name):
    """All that take free text or a number, but for those that say how a file is read."""
    for option in COMMANDS[name].params:
        flag = max(option.opts, key=len)
        is_read = re.search(
            "column|label|sheet|rows|where|map|encoding|format|models?$|countries|start$|end$", flag
        )
        is_plain = not isinstance(option.type, click.Choice | click.Path)
        if isinstance(option, click.Option) and is_plain and not option.is_flag and not is_read:
            yield flag, option.nargs


#: Where a value follows a name.
NAMED = {"--fixed": "sigma=", "--option": "tolerance="}


@pytest.mark.parametrize("name", [name for name in WITH_OUTPUT if name != "download"])
def test_no_option_turns_an_absurd_number_into_nan_or_a_traceback(fit_file, capsys, name):
    line = shlex.split(re.sub(r" --(plot|save|output) \S+", "", example(name)))
    for flag, count in numeric_options(name):
        for text in ("nan", "inf", "-inf", "1e308"):
            if "inf" in text and (count == 2 or flag in ("--longest", "--dates")):
                continue  # an open range, or "never"
            with pytest.raises(SystemExit):
                main([*line, flag, *[NAMED.get(flag, "") + text] * count])
                pytest.fail(f"{flag} takes {text}")
            printed = capsys.readouterr()
            assert (printed.out, printed.err.splitlines()[-1][:6]) == ("", "error:"), (flag, text)


@pytest.mark.parametrize("text", ["nan", "inf", "1e308", "nan%"])
def test_nor_does_a_parameter(cli, text):
    for command in ("price", "simulate", "check-model"):
        assert "sigma" in cli(f"{command} vasicek kappa=1 theta=4% sigma={text} -r 3%", 1).err


def test_infinity_stays_where_it_means_never():
    assert arguments.years("--dates", "inf", infinite=True) == float("inf")
