"""`inspect`, the reader's flags, and messages in terms of flags."""

import json
import re
from pathlib import Path

import click
import pytest

import shortrates as sr
from shortrates.cli.output import in_terms_of_flags

FILES = Path(__file__).parents[1] / "data" / "files"


def test_inspect_gives_each_reason_and_what_was_left_out(cli):
    report = cli(f"inspect {FILES / 'svensson_mnemonics.csv'}").out
    for expected in (
        "12 from 2022-03-14 to 2022-03-29, in line 4 to line 15",
        "percent: quotes run from 2.4218 to 3.4808",
        "the Federal Reserve's zero yield",
        "'BETA0', 'TAU2' (not a tenor)",
        "'SVENPY10' (par yields",
    ):
        assert expected in report
    found = json.loads(cli(f"inspect {FILES / 'holiday_row_of_zeros.csv'} --json").out)
    assert [series["years"] for series in found["series"]] == [1 / 12, 0.25, 0.5, 1]
    assert "2022-03-21" in found["warnings"][0]


def test_a_file_without_tenors_is_shown_as_a_table(cli):
    assert "give their tenors with --map" in cli(f"inspect {FILES / 'price_among_yields.csv'}").out
    assert list(sr.inspect_file(FILES / "price_among_yields.csv").data) == ["rate"]


def test_inspect_refuses_what_a_fit_would(cli):
    assert "choose with --label" in cli(f"inspect {FILES / 'bid_offer_pairs.txt'}", status=1).err


def test_columns_are_mapped_and_rows_filtered(cli):
    rows = (f"2022-03-{day},{kind},2.{day},3.{day},4.{day}\n" for day in (14, 15) for kind in "AB")
    Path("own.csv").write_text('date,kind,short,"long, EUR",5y\n' + "".join(rows))
    line = "inspect own.csv --json --where kind=A --map 'short=3m,long, EUR=10' --map 5y=none"
    found = json.loads(cli(line).out)
    assert {series["heading"]: series["years"] for series in found["series"]} == {
        "short": 0.25,
        "long, EUR": 10,
    }
    assert found["left_out"]["by the option where"] == ["2 rows"]
    assert "COLUMN=TEXT" in cli("inspect own.csv --where kind", status=2).err
    assert "COLUMN=TENOR" in cli("inspect own.csv --map short", status=2).err


@click.command()
@click.option("--weights")
@click.option("--gamma")
@click.option("--factors")
@click.option("--fix", "fixed", multiple=True)
@click.option("--beta-bounds", nargs=2)
@click.option("--refine/--two-step")
@click.option("--tenor-unit")
def command(**_):
    pass


@pytest.mark.parametrize(
    ("message", "rewritten"),
    [
        ('use weights="equal", or factors=2.', "use --weights equal, or --factors 2."),
        ('hold them with fixed=["gamma", "beta"]', "hold them with --fix gamma --fix beta"),
        ("hold one with fixed=", "hold one with --fix"),
        ("widen beta_bounds; try beta_bounds=(-5, 0)", "widen --beta-bounds; try --beta-bounds -5 0"),
        ("pass refine=False; set the option tenor_unit", "pass --two-step; set --tenor-unit"),
        ('use pricing="exact", or a2_bounds', None),
        ("CKLS(alpha=1, gamma=0.5) in data/beta_bounds.csv has 'gamma=1', and gamma=x", None),
    ],
)
def test_only_the_commands_own_options_become_flags(message, rewritten):
    assert in_terms_of_flags(message, command) == (rewritten or message)


@pytest.mark.parametrize("line", ["price fit.json", "forecast fit.json --horizons 1m -t 1y"])
def test_a_saved_fits_remedies_are_flags_of_the_fitting_commands(cli, line):
    model = sr.Vasicek(kappa=0.5, theta=0.03, sigma=0.01)
    sr.save_model(model, 0.03, "fit.json", warnings=['use pricing="exact", or widen beta_bounds'])
    shown = cli(line).err
    assert shown.count("warning: fit.json: use --pricing exact, or widen --beta-bounds\n") == 1
    assert "add its options to the command that fitted fit.json" in shown


@pytest.mark.parametrize(
    ("name", "choice", "quotes", "heading"),
    [
        ("label_takes_other_series.csv", 1, 40, "Overnight Indexed Swaps-1 month"),
        ("same_quotes_twice.csv", 0, 20, "1 vko"),
        ("same_quotes_twice.csv", 1, 20, "1 vko"),
        ("rate_and_volume.csv", -1, 20, "Rate (%)"),
        ("quoted_dates_wrong_sheet.xlsx", 0, 30, "0.25"),
    ],
)
def test_a_suggested_flag_can_be_typed(cli, name, choice, quotes, heading):
    error = cli(f"inspect {FILES / name}", status=1).err
    flag, values = re.search(r"--[\w-]+", error)[0], re.findall("'.*?'", error.rpartition("such as")[2])
    first = json.loads(cli(f"inspect {FILES / name} {flag} {values[choice]} --json").out)["series"][0]
    assert (first["heading"], first["quotes"]) == (heading, quotes)


def test_inspect_describes_the_period_alone(cli):
    command = f"inspect {FILES / 'bad_day_not_in_inspect.csv'}"
    assert "on 2021-01-25" in cli(f"{command} --start 2021-01-20").out
    report = cli(f"{command} --end 2021-01-22").out
    assert ("15 from 2021-01-04 to 2021-01-22" in report, "-6.1" in report) == (True, False)


def test_one_of_a_days_curves_is_matched(cli):
    path = FILES / "one_day_by_country.xlsx"
    assert "match-curve takes one of them, chosen with --column" in cli(f"inspect {path}", status=1).err
    command = (
        f"match-curve vasicek kappa=0.2 theta=2% sigma=0.01 -r 2% --curve {path} --column Southland --json"
    )
    assert json.loads(cli(command).out)["curve"][:2] == [0.0208, 0.0216]
