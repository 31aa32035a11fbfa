import json
from pathlib import Path

import pandas as pd
import pytest

from pipeline.engine import scripts
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import ConfigError, default_settings
from pipeline.job import Job
from pipeline.studies.definition import read_study

SETTINGS = default_settings()
NAMES = ["None", "NA", "+100bp", "_x", "$5 & $6", "1.10", "1.1", "=1+1"]
GAMMA, SEED = "table_03.gamma", "calibration.seed"


def script(name):
    return scripts.load(str(ROOT / "scripts" / "studies" / f"study_{name}.py"))


@pytest.fixture
def job(tmp_path):
    def job(rows, varied, errors=(), **sections):
        files = {name: str(tmp_path / f"{name}.csv") for name in ("table", "failures")}
        frames = pd.DataFrame(rows, columns=None if rows else ["result"]), pd.DataFrame({"error": errors})
        for name, frame in zip(files, frames, strict=True):
            script("table").write(Job({}, {}, files), name, frame)
        settings = {"file": "mine.yaml", "folder": "mine", "title": "Mine", "varied": varied}
        settings |= {name: {} for name in ("plot", "table", "labels", "tables")} | sections
        return Job(settings, files, {suffix: str(tmp_path / f"table.{suffix}") for suffix in ("md", "tex")})

    return job


def laid_out(job):
    script("layout").main(job)
    return Path(job.outputs["md"]).read_text("utf-8")


def norms(**axes):
    points = pd.MultiIndex.from_product(axes.values(), names=axes).to_frame().to_dict("records")
    return [
        point
        | {
            "result": "table_03",
            "norm": norm,
            "tau": tau,
            "original": size * tau * n,
            "improved": tau / n / size,
        }
        for n, point in enumerate(points, start=1)
        for norm, size in (("max", 10), ("l2", 1))
        for tau in (2, 1)
    ]


def test_the_default_plot_keeps_norms_and_maturities_apart(job):
    figure = script("plot").draw(job(norms(**{GAMMA: [0.5, 1]}), [GAMMA]))
    assert [axes.get_title() for axes in figure.axes] == ["τ = 2"] * 2 + ["τ = 1"] * 2
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["Maximum norm", "L$_{2}$ norm"]
    assert [list(line.get_ydata()) for line in figure.axes[0].lines] == [[20, 40], [2, 4]]
    assert (figure.axes[0].get_xlabel(), figure.axes[0].get_ylabel()) == ("γ", "Error of ln P, original")
    assert not any(axes.collections for axes in figure.axes)


def test_seeds_are_pooled(job):
    given = job(norms(**{SEED: [1, 2, 3], GAMMA: [0.5, 1]}), [SEED, GAMMA])
    figure = script("plot").draw(given)
    assert list(figure.axes[0].lines[0].get_ydata()) == [60, 80]
    assert len(figure.axes[0].collections) == 2
    assert "median and range over seeds" in figure.legends[0].get_title().get_text()
    assert "| 0.5 | Maximum norm | 2 | 60 \\[20, 100\\] |" in laid_out(given)


def test_a_table_is_pivoted_as_asked(job):
    table = {
        "rows": ["tau"],
        "columns": [GAMMA],
        "values": ["original"],
        "where": {"norm": "l2"},
        "format": ".1f",
    }
    text = laid_out(job(norms(**{GAMMA: [0.5, 1]}), [GAMMA], table=table, labels={"tau": "Years"}))
    assert "| Years | γ = 0.5 | γ = 1 |" in text
    assert "| 2 | 2.0 | 4.0 |\n| 1 | 1.0 | 2.0 |" in text


def test_rows_are_nested_in_the_order_named(job):
    table = {"rows": ["tau", GAMMA], "values": ["original"], "where": {"norm": "l2"}}
    text = laid_out(job(norms(**{GAMMA: [1, 0.5]}), [GAMMA], table=table))
    assert "| 2 | 1 | 2 |\n| 2 | 0.5 | 4 |\n| 1 | 1 | 1 |" in text


def test_names_arrive_as_typed(job, tmp_path):
    given = job(norms(scenario=NAMES), ["scenario"])
    legend = script("plot").draw(given).legends[0]
    assert [text.get_text().replace("\\$", "$") for text in legend.get_texts()] == NAMES
    text = laid_out(given).replace("\\", "")
    assert [name for name in NAMES if f"| {name} |" not in text] == []
    stored = (tmp_path / "table.csv").read_text()
    assert "\n+100bp," in stored
    assert "\n'=1+1," in stored
    for number, name in enumerate(NAMES, start=1):
        text = laid_out(job(norms(scenario=NAMES), ["scenario"], table={"where": {"scenario": name}}))
        assert f"| Maximum norm | 2 | {20 * number} |" in text


def test_yaml_does_not_read_a_name_as_a_value(tmp_path):
    names = ["1.10", "1.1", "010", "off", "null", "2008-01-01"]
    scenarios = ", ".join(f"{name}: {{}}" for name in names)
    text = (
        f"results: [table_03]\ntitle: 2008\nscenarios: {{{scenarios}}}\nplot: {{where: {{scenario: 1.10}}}}"
    )
    (tmp_path / "mine.yaml").write_text(text)
    study = read_study(tmp_path / "mine.yaml", SETTINGS)
    assert (list(study.scenarios), study.title, study.plot) == (
        names,
        "2008",
        {"where": {"scenario": "1.10"}},
    )


@pytest.mark.parametrize(("model", "name"), [("mine.py:Mine", "sigma"), ("cir", "market_price_of_risk")])
def test_a_parameter_with_a_default_can_vary(tmp_path, model, name):
    outline = {"results": ["experiment"], "set": {"experiment.model": model}}
    (path := tmp_path / "mine.yaml").write_text(
        json.dumps(outline | {"vary": {f"experiment.parameters.{name}": [1, 2]}})
    )
    assert read_study(path, SETTINGS).settings(1)["experiment"]["parameters"][name] == 2
    path.write_text(json.dumps(outline | {"vary": {"table_03.gamma": [1]}, "table": {"format": "%d"}}))
    with pytest.raises(ConfigError, match=r"table\.format"):
        read_study(path, SETTINGS)


def test_a_study_whose_points_all_fail_ends_with_the_cause(job):
    given = job([], [GAMMA], errors=["mine.py, line 3: NameError"])
    for step in (script("plot").draw, script("layout").main):
        with pytest.raises(SystemExit, match=r"mine.py, line 3: NameError\n.*failures.csv"):
            step(given)


def test_a_study_without_a_title_says_what_it_varies(job):
    untitled = job(norms(**{GAMMA: [0.5, 1], "scenario": ["a", "b"]}), [GAMMA, "scenario"], title="")
    assert "The survey's Table 3, by γ and scenario" in laid_out(untitled)
    assert script("plot").draw(untitled).legends[0].get_title().get_text() == ""


def test_a_table_names_its_selection_and_explains_its_dashes(job):
    rows = [row | {"original_eoc": 1 if row["tau"] == 2 else None} for row in norms(**{GAMMA: [0.5, 1]})]
    table = {"where": {"norm": "max"}, "values": ["original", "original_eoc"]}
    text = laid_out(job(rows, [GAMMA], table=table))
    assert text.startswith("**Mine (Maximum norm)**")
    assert (text.count("one maturity has a dash"), text.count("not computed")) == (1, 0)
    table = {"rows": "tau", "columns": GAMMA, "values": "original"}
    assert "dash" not in laid_out(job(rows, [GAMMA], table=table))
    assert "not computed" in laid_out(job(rows[1:], [GAMMA], table=table))


def test_both_axes_can_be_logarithmic(job):
    rows, plot = norms(**{GAMMA: [0, 1]}), {"x": "tau", "log": True}
    assert script("plot").draw(job(rows, [GAMMA], plot=plot)).axes[0].get_xscale() == "linear"
    axes = script("plot").draw(job(rows, [GAMMA], plot=plot | {"xlog": True})).axes[0]
    assert (axes.get_xscale(), axes.get_yscale(), sorted(axes.get_xticks())) == ("log", "log", [1, 2])
    with pytest.raises(SystemExit, match=r"plot\.xlog needs positive numbers"):
        script("plot").draw(job(rows, [GAMMA], plot={"x": GAMMA, "xlog": True}))


def test_any_greek_parameter_is_shown_as_its_letter(job):
    key = "experiment.parameters.eta"
    assert "| η |" in laid_out(job(norms(**{key: [1, 2]}), [key]))
