import io
import json
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.scenario import generator, summary

MODEL = sr.Vasicek(kappa=0.2, theta=0.04, sigma=0.01)
VASICEK = "vasicek kappa=0.2 theta=4% sigma=0.01 -r 3%"
RUN = f"scenarios {VASICEK} --years 2 --steps 4 -t 3m,5y --paths 50 --seed 1"


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(generator, "_YIELDS_PER_BLOCK", 400)


def test_every_output_holds_the_librarys_scenarios(cli, small_blocks):
    found = sr.scenarios(MODEL, 0.03, np.linspace(0, 2, 5), [0.25, 5], paths=50, seed=1)
    assert "martingale test passed" in cli(f"{RUN} -o all.csv --plot fan.png").out
    record = json.loads(cli(f"{RUN} -o all.parquet --json").out)
    texts = Path("all.csv").read_text(), cli(f"{RUN} --csv").out
    for frame in (pd.read_parquet("all.parquet"), *(pd.read_csv(io.StringIO(text)) for text in texts)):
        pd.testing.assert_frame_equal(frame, found.to_frame(), rtol=1e-13)
    assert list(frame) == ["path", "time", "short_rate", "discount", "yield_0.25", "yield_5"]
    assert record["summary"]["discount mean"] == pytest.approx(found.discount.mean(axis=0))
    assert record["summary"]["5-year yield 95%"] == pytest.approx(
        np.quantile(found.yields[..., 1], 0.95, axis=0)
    )
    assert record["martingale"]["z"] == pytest.approx(found.martingale.table["z"].tolist())
    assert Path("fan.png").stat().st_size
    assert [axes.get_title() for axes in found.plot().axes] == ["Short rate", "5-year yield"]


def test_memory_does_not_grow_with_the_paths(cli, monkeypatch):
    monkeypatch.setattr(summary, "SAMPLED_PATHS", 1000)
    cli(f"{RUN} -o all.parquet")  # imports
    peaks = []
    for paths in (20_000, 200_000):
        tracemalloc.start()
        cli(f"{RUN} --paths {paths} -o all.parquet")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]


def test_a_failed_run_leaves_an_older_file_alone(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    for name, flags, message in (
        ("all.parquet", "", "needs pyarrow"),
        ("all.csv", "-m fast_scale", "does not suit"),
    ):
        Path(name).write_text("older")
        assert message in cli(f"{RUN} -o {name} {flags}", 1).err
        assert [path.read_text() for path in Path().glob(f"*{name}")] == ["older"]


def test_a_matched_fit_prices_the_curve_and_keeps_its_warnings(cli):
    sr.save_model(MODEL.fitted_to(3), 0.03, "fit.json", warnings=["a doubt"])
    cli("match-curve fit.json --curve curves.csv --end 2021-01-05 --save matched.json --plot shift.png")
    priced = cli("price matched.json -t 1w,1m,3m,6m,1y,2y,3y,10y --json")
    curve = sr.read_curves("curves.csv").loc["2021-01-05"]
    assert json.loads(priced.out)["yield"][:-1] == pytest.approx(curve.tolist(), abs=1e-14)
    assert "a doubt" in priced.err
    assert "well beyond the fitted curves" in priced.err
    real = cli("scenarios matched.json --times 1 -t none --measure real")
    assert "risk-neutral measure only" in real.out
    assert "market price of risk as zero" in real.err


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("maturity,price,yield\n0.5,1,0.03\n2,1,0.035\n", ""),
        ("Tenor;Zero rate\n2Y;3,5%\n6M;3%\n5Y;\n", ""),
        ("\ufeffterm_months\trate (%)\n6\t3\n24\t3.5\n", ""),
        ("tau,bid,ask\n0,1,2\n0.5,300,1\n2,350,1\n", "--column bid --unit bp"),
        (f"maturity,price\n0.5,{np.exp(-0.015)}\n2,{np.exp(-0.07)}\n", "--quotes discount_factors"),
        ("date,6m,2y\n2020-01-02,3.0,3.5\n", ""),
    ],
)
def test_one_curve_is_read_in_any_usual_form(cli, text, flags):
    Path("today.csv").write_text(text, "utf-8")
    found = json.loads(cli(f"match-curve {VASICEK} --curve today.csv {flags} --json").out)
    assert (found["maturity"], found["curve"]) == ([0.5, 2], pytest.approx([0.03, 0.035]))


def test_a_state_far_from_the_curve_is_doubted(cli):
    assert (
        "must move the short rate abruptly"
        in cli(f"match-curve {VASICEK} --curve domestic.csv --end 2021-01-04").err
    )


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        (f"{RUN} -o all.xlsx", 2, "must end in .csv or .parquet"),
        (f"{RUN} --times 1", 2, "not both"),
        (f"{RUN} --csv -o all.csv", 2, "not both"),
        (f"{RUN} --steps 1000000", 1, "lower --steps"),
        (f"scenarios {VASICEK} --times 2,1", 1, "ascending"),
        (f"match-curve {VASICEK} --curve today.csv --column a", 1, "set --unit"),
        (f"match-curve {VASICEK} --curve today.csv --column b", 1, "today.csv: line 2 has the quote 'x'"),
        (f"match-curve {VASICEK} --curve today.csv", 1, "with --column"),
        (f"match-curve {VASICEK} --curve today.csv --save today.csv", 1, "overwritten"),
        (f"match-curve {VASICEK} --curve absent.csv", 1, "absent.csv"),
    ],
)
def test_errors_name_the_remedy(cli, line, status, message):
    Path("today.csv").write_text("maturity,a,b\n1,0.5,x\n")
    assert message in cli(line, status).err


@pytest.mark.parametrize(("years", "months"), [(1, 1), (3, 3), (7, 12), (30, 60)])
def test_the_summary_shows_round_times(cli, years, months):
    line = f"scenarios vasicek kappa=0.1 theta=3% sigma=0.01 -r 2% --years {years} --paths 2 --json"
    shown = json.loads(cli(line).out)["summary"]["time"]
    assert shown == pytest.approx([month / 12 for month in range(0, 12 * years + 1, months)])
