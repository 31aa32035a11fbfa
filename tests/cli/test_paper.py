"""Every command and every fit gives a table and a figure for a paper."""

import inspect
import json
import pickle
from pathlib import Path

import matplotlib.image
import numpy as np
import pytest

import shortrates as sr
from latex import faults, needs_latex
from shortrates.cli import commands
from shortrates.reporting.style import Look, house_style

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
CIR = "cir kappa=0.1 theta=10% sigma=0.5 --rate 3%"
SHORT = "--end 2021-02"
#: A command line, and something that its table must show.
LINES = {
    f"price {CIR} -t 5": "| 5 | 0.860987 | 2.9935 |",
    f"present-value {CIR} --times 5 --amounts 100": "sum to 86.0987",
    f"option {CIR} --kind payer --expiry 1 --maturity 3": "payer swaption",
    f"bermudan-swaption {CIR} --first-exercise 1 --maturity 3": "Bermudan payer swaption",
    f"callable-bond {CIR} --coupon 4% --first-call 1 --maturity 3": "The straight bond is worth",
    f"simulate {CIR} --paths 5 --steps 4 --seed 1": "| 0 | 0.03000 | 0.03000 | 0.03000 |",
    f"scenarios {CIR} --paths 5 --times 1,2 --seed 1": "with seed 1",
    f"match-curve {CIR} --curve curves.csv": "Shift (%)",
    "inspect curves.csv": "Standard deviation (%)",
    f"fit curves.csv --factors 1 {SHORT} --save fit.json": "Log-likelihood",
    "forecast fit.json": "95% prediction interval",
    f"calibrate curves.csv {SHORT}": "Held fixed: γ",
    f"estimate curves.csv {SHORT}": "| σ |",
    f"spreads curves.csv domestic.csv --joint {SHORT}": "| β (domestic) |",
    f"fit-convergence domestic.csv curves.csv {SHORT}": "European leg",
    "fit-series overnight.csv --model vasicek": "real-world",
    "compare-series overnight.csv --model merton --model vasicek": "Likelihood ratio tests",
    "fit-convergence-series domestic.csv:3m curves.csv:3m --end 2021-03": "a + b(r",
    f"fit-euro-entry domestic.csv:3m curves.csv:3m --entry 2024-01-01 --maturity 3m {SHORT}": "2024-01-01",
    f"implied-entry domestic.csv curves.csv {SHORT} --dates 1,never": "Probability",
}


def test_every_command_writes_a_short_table(cli):
    for line, shown in LINES.items():
        cli(f"{line} --output table.md")
        text = Path("table.md").read_text("utf-8")
        assert shown in text, text
        assert len(text.splitlines()) < 50, line


@needs_latex
def test_the_commands_tables_fit_two_columns(cli, tmp_path):
    Path("style.yaml").write_text("outdir: mine\ntables: {width: 3.3, booktabs: true}")
    for number, line in enumerate(LINES):
        cli(f"{line} --output {number}.tex --style style.yaml")
    tables = [Path(f"{number}.tex").read_text() for number in range(len(LINES))]
    assert all(r"\toprule" in table and "(U+" not in table for table in tables)
    assert faults(tmp_path, tables) == []


def test_whatever_draws_takes_a_style():
    for name in commands.commands:
        flags = {flag for option in commands.commands[name].params for flag in option.opts}
        assert ("--plot" in flags) == ("--style" in flags), name
    for kind in (getattr(sr, name) for name in sr.__all__):
        if hasattr(kind, "plot"):
            assert "style" in inspect.signature(kind.plot).parameters, kind
        if inspect.isclass(kind) and hasattr(kind, "findings"):
            assert hasattr(kind, "to_latex"), kind


@pytest.fixture
def fit(among_examples):
    return sr.fit_series(sr.read_series("overnight.csv"), "vasicek")


def test_a_table_holds_the_fits_numbers_and_summaries_but_no_advice(fit):
    text = fit.to_markdown()
    rows = [
        line.strip("| ").split(" | ")
        for line in text.replace("−", "-").splitlines()[4 : 4 + len(fit.parameters)]
    ]
    for (_, estimate, error, interval), name in zip(rows, fit.parameters, strict=True):
        assert float(estimate) == pytest.approx(fit.parameters[name], rel=1e-3)
        assert float(error) == pytest.approx(fit.standard_errors[name], rel=0.05)
        assert json.loads(interval.replace("\\", "")) == pytest.approx(
            list(fit.intervals().loc[name]), rel=0.01
        )
    assert fit.warnings
    assert all(each.summary in text and each.remedy not in text for each in fit.warnings)


def test_a_loaded_fit_has_the_same_table(fit):
    fit.save("fit.json")
    assert sr.load_fit("fit.json").to_latex(width=3.3) == fit.to_latex(width=3.3)
    old = sr.load_fit(Path(__file__).with_name("fit_version_1.json")).to_markdown()
    assert "| Parameter | Estimate | Standard error |\n" in old
    sr.save_model(sr.CIR(kappa=0.1, theta=0.05, sigma=0.2), 0.03, "model.json")
    assert "| θ | 0.05 |" in sr.load_fit("model.json").to_markdown()


@needs_latex
def test_a_users_names_compile(among_examples, tmp_path):
    names = {"R&D_1 at 5%": "merton", "Ωζ Łódź #2": "vasicek"}
    found = sr.compare_models(sr.read_series("overnight.csv"), names)
    table = found.to_latex("my table_1%.tex", caption="λ & Σ_x: 100%", width=3.3)
    assert Path("my table_1%.tex").read_text() == table
    assert r"R\&D\_1 at 5\%" in table
    assert "(U+" not in table
    assert faults(tmp_path, [table]) == []


def test_a_style_file_and_the_keys_draw_the_same_figure(cli, fit):
    Path("style.yaml").write_text(
        "figures: {width: 3.3, font_size: 8, greyscale: true, figure_01: {width: 5}}"
    )
    cli("fit-series overnight.csv --model vasicek --method likelihood --plot command.png --style style.yaml")
    figure = fit.plot(width=3.3, font_size=8, greyscale=True)
    figure.savefig("keys.png")
    command, keys = map(matplotlib.image.imread, ("command.png", "keys.png"))
    assert command.shape[1] == 990
    assert np.ptp(command[..., :3], axis=2).max() == 0
    np.testing.assert_array_equal(command, keys)
    assert pickle.loads(pickle.dumps(figure)).get_figwidth() == 3.3


def test_a_name_without_a_suffix_gets_each_format(cli):
    Path("style.yaml").write_text("formats: [pdf, svg]")
    cli(f"price {CIR} --plot curve --style style.yaml")
    assert sorted(path.name for path in Path().glob("curve.*")) == ["curve.pdf", "curve.svg"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("widht: 3", "did you mean width?"),
        ("width: 3.3in", "number of inches"),
        ("tables: {booktabs: maybe}", "true or false"),
        ("figures: {font: Nowhere}", "not installed"),
        ("figures: 3", "must hold keys"),
        ("formats: [jpg]", "formats must be among"),
        ("width: [", "not YAML"),
    ],
)
def test_a_bad_style_is_refused_before_any_work(cli, content, message):
    Path("style.yaml").write_text(content)
    error = cli(f"price {CIR} --output t.tex --style style.yaml", status=1).err
    assert message in error
    assert "style.yaml" in error
    assert not Path("t.tex").exists()


@pytest.mark.parametrize(("width", "font_size"), [(3.3, 8), (3.3, 10.5), (4.2, 8), (6.3, 10.5)])
@pytest.mark.parametrize("legs", [1, 2])
def test_no_panel_of_a_curve_fit_is_squeezed_or_cut_off(among_examples, width, font_size, legs):
    curves = [sr.read_curves(f"{name}.csv").iloc[:30] for name in ("domestic", "curves")]
    fit = sr.fit_convergence(*curves) if legs == 2 else sr.estimate_short_rate(curves[0])
    figure = fit.plot(width=width, font_size=font_size, greyscale=True)
    assert min(axes.bbox.width for axes in figure.axes) / figure.dpi > 1.4
    assert min(axes.bbox.height for axes in figure.axes) / figure.dpi > 0.7
    with house_style(Look(width=width, font_size=font_size)):  # as it is saved: the ticks depend on the font
        left, _, right, _ = figure.get_tightbbox().extents
    assert min(left, width - right) > -0.01


def test_a_table_names_and_defines_its_model(fit):
    text = fit.to_latex()
    assert "(Vasicek model, by maximum likelihood)" in text
    assert r"r$^\gamma$ dw" in text
    assert "time step" not in text


def test_the_noise_of_the_quotes_is_in_basis_points(among_examples):
    fit = sr.fit_curves(sr.read_curves("curves.csv").iloc[:40], factors=1)
    (row,) = (line for line in fit.to_markdown().splitlines() if "Noise s.d. (bp)" in line)
    _, estimate, error, interval = row.replace("−", "-").replace("\\", "").strip("| ").split(" | ")
    assert float(estimate) == pytest.approx(1e4 * fit.parameters["pricing_error"], rel=1e-3)
    assert float(error) == pytest.approx(1e4 * fit.standard_errors["pricing_error"], rel=0.05)
    assert json.loads(interval) == pytest.approx(list(1e4 * fit.intervals().loc["pricing_error"]), rel=0.01)
