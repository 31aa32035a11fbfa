import math
import re

import pandas as pd
import pytest

from pipeline.studies.plan import Plan
from project import Project

TABLE = "results/studies/mine/table.csv"  # as a target, it spares the plot


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def write(project, text):
    (project.root / "config/studies/mine.yaml").write_text(text)
    return project.results / "studies/mine"


def steps_computed(folder):
    logs = "".join(path.read_text() for path in folder.glob("logs/*.log"))
    return sum(map(int, re.findall(r"(\d+) steps computed", logs)))


def test_a_study_equals_the_main_rules_and_computes_only_what_is_new(project):
    text = "results: [table_04]\nbatch_size: 9\nset: {calibration.fit.gammas: [0, 0.5]}\n"
    text += "vary: {calibration.seed: %s, calibration.fit.weights: [tau, equal]}"
    folder = write(project, text % "[4, 5]")
    project.run("study_mine")
    assert [path.name for path in project.results.iterdir() if path.is_dir()] == ["studies"]
    assert steps_computed(folder) == 2 + 4  # a path serves both weights
    assert (folder / "summary.png").stat().st_size > 10_000
    assert not project.would_build("study_mine", "--config", "figure_01={seed: 9}")

    project.run("table_04", "--config", "calibration={seed: 5, fit: {weights: equal, gammas: [0, 0.5]}}")
    main = pd.read_csv(project.results / "tables/table_04.csv")
    point = pd.read_csv(folder / "table.csv").query(
        "`calibration.seed` == 5 and `calibration.fit.weights` == 'equal'"
    )
    pd.testing.assert_frame_equal(point[list(main)].reset_index(drop=True), main, check_exact=True)

    write(project, text % "[3, 4, 5]")
    project.run(TABLE)
    assert steps_computed(folder) == 1 + 2
    assert len(pd.read_csv(folder / "table.csv")) == 6 * len(main)

    with (project.root / "workflow/pipeline/experiments/cir_experiment.py").open("a") as source:
        source.write("print('changed')\n")
    project.run(TABLE)
    assert steps_computed(folder) >= 6


def test_a_failed_point_loses_no_other_and_stand_ins_are_marked(project):
    folder = write(
        project, "results: [short_rate_fits]\nbatch_size: 3\nvary: {short_rate.years: [2008, 1950, 2010]}"
    )
    output = project.run(TABLE)
    table, failures = (pd.read_csv(folder / f"{name}.csv") for name in ("table", "failures"))
    assert table[["year", "data"]].to_numpy().tolist() == [[2008, "simulated"], [2010, "simulated"]]
    assert failures["short_rate.years"].tolist() == [1950]
    assert "nothing from 1950-01-01" in failures["error"][0]
    assert "0 steps computed" in (folder / "logs/batch_0.log").read_text()  # the plan tried both ends
    assert "FAILED: 1" in output
    assert "SIMULATED stand-ins" in output


def test_real_data_replace_a_studys_stand_ins(project, mirror):
    folder = write(project, "results: [figure_07]\nbatch_size: 2\nvary: {figure_07.start: [2014, 2015]}")
    assert "SIMULATED" in project.run(TABLE)
    assert "SIMULATED" not in project.run(TABLE, SHORTRATES_MIRROR=mirror)
    assert set(pd.read_csv(folder / "table.csv")["data"]) == {"real"}
    write(project, "results: [figure_07]\nvary: {stand_ins.seed: [1, 2]}")
    assert "stand_ins.seed has no effect" in project.run(
        "study_mine", succeeds=False, SHORTRATES_MIRROR=mirror
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("results: [table_4]\nvary: {calibration.seed: [1]}", "did you mean 'table_04'"),
        ("results: [table_03]\nvary: {calibration.seed: [1]}", "has no effect on table_03"),
        (
            "results: [convergence_fit]\nvary: {convergence_recovery.seed: [1]}",
            "has no effect on convergence_fit",
        ),
        (
            "results: [convergence_recovery]\nvary: {convergence_recovery.seed: [1]}\nplot: {y: estimat}",
            "did you mean 'estimate'",
        ),
    ],
)
def test_a_bad_study_stops_itself_and_nothing_else(project, text, message):
    write(project, text)
    output = project.run("study_mine", succeeds=False)
    assert message in output
    assert "Traceback" not in output
    assert not project.results.exists()
    if "table_4" in text:
        assert project.would_build("table_03") == {"table_03"}


def test_scenarios_cross_a_grid_and_an_idle_axis_is_refused(project):
    (project.root / "dothan.yaml").write_text("experiment: {model: dothan, parameters: {mu: 0, sigma: 0.2}}")
    text = """
    results: [experiment]
    batch_size: 9
    set: {experiment: {methods: [{method: taylor, order: 2}], maturities: [1], states: [0.05]}}
    scenarios: {calm: {experiment.parameters.sigma: 0}, dothan: dothan.yaml}
    vary: {experiment.reference: [auto, {method: auto}]}
    plot: {x: scenario, y: %s}
    """
    folder = write(project, text % "r_d")
    assert "unknown column 'plot.r_d'" in project.run("study_mine", succeeds=False)
    write(project, text % "error_bp")
    assert "experiment.reference changes no number" in project.run("study_mine", succeeds=False)
    assert not list(folder.glob("logs/batch*"))
    write(project, text % "error_bp" + "allow_idle: true")
    assert "experiment.reference changed no number" in project.run("study_mine")
    assert "scenario changed no" not in (folder / "notes.txt").read_text()
    table = pd.read_csv(folder / "table.csv").set_index("scenario")
    assert table.loc["calm", "reference"].tolist() == pytest.approx(
        [0.04 + 0.01 * (1 - math.exp(-0.5)) / 0.5] * 2
    )
    # The series of the price to second order is 1 - r + (r² - drift) / 2.
    assert table.loc["dothan", "yield"].tolist() == pytest.approx([-math.log(1 - 0.05 + 0.05**2 / 2)] * 2)


def test_the_largest_grid_fits_on_a_command_line(project):
    folder = write(project, "results: [table_05]\nvary: {table_05.mu: {from: 0, to: 1, points: 50000}}")
    project.run("results/studies/mine/work/plan.json")
    assert Plan.read(folder / "work/plan.json").study.point(49_999) == {"table_05.mu": 1}
