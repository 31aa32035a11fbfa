from pathlib import Path

import pandas as pd
import pytest

import shortrates as sr
from pipeline.engine.settings import default_settings, merged
from project import Project

SOURCE = (Path(__file__).parents[1] / "model_file.py").read_text()
SETTINGS = "methods: [{method: taylor, order: 4}], reference: {method: taylor, order: 8}, maturities: [0.5]"
TABLE = "results/studies/mine/table.csv"


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def exact(rate, kappa, theta):
    return sr.zero_yield(sr.Vasicek(kappa=kappa, theta=theta, sigma=0.01), 0.5, rate)


def test_a_users_model_takes_no_parameter_of_the_one_it_replaces():
    assert merged(default_settings(), {"experiment.model": "mine.py:A"})["experiment"]["parameters"] == {}


def test_an_experiment_follows_its_model_file_outside_the_project(project, tmp_path):
    (file := tmp_path / "mine.py").write_text(SOURCE)
    methods = "methods: [vasicek_based, pde], reference: pde, maturities: [0.5]"
    config = f'experiment={{model: "../mine.py:TwoFactors", states: [[0.01, 0.03]], {methods}}}'
    project.run("experiment", "--config", config)
    (row,) = pd.read_csv(project.results / "supplement/experiment.csv").itertuples()
    assert "this model: vasicek_based." in (project.results / "captions/experiment.json").read_text()
    assert (row.fast, row.slow) == (0.01, 0.03)
    assert row.reference == pytest.approx(exact(0.01, 1, 0.02) + exact(0.03, 0.2, 0.02), abs=1e-6)

    file.write_text(SOURCE + "# a comment\n")
    assert not project.would_build("experiment", "--config", config)
    file.write_text(SOURCE.replace("state[0] + state[1]", "state[0] + state[2]"))
    output = project.run("experiment", "--config", config, succeeds=False)
    assert "mine.py, line 54, in short_rate: IndexError" in output
    assert "Traceback" not in output


def test_a_study_varies_the_model_and_recovers_when_its_file_is_mended(project, tmp_path):
    (file := tmp_path / "mine.py").write_text(SOURCE.replace("(self, r):", "(self, r)", 1))
    (project.root / "config/studies/mine.yaml").write_text(
        "results: [experiment]\nbatch_size: 4\nallow_idle: true\n"
        f"set: {{experiment: {{states: [0.03], {SETTINGS}, parameters.sigma: 0.01}}}}\n"
        f'vary: {{experiment.model: [vasicek, "{file}:Vasicek"], experiment.parameters.kappa: [0.5, 1]}}'
    )
    project.run(TABLE)
    errors = pd.read_csv(project.results / "studies/mine/failures.csv")["error"]
    assert errors.str.contains("mine.py, line 15: SyntaxError").tolist() == [True, True]

    file.write_text(SOURCE)
    project.run(TABLE)
    expected = [exact(0.03, kappa, 0.04) for kappa in (0.5, 1)]
    assert pd.read_csv(project.root / TABLE)["reference"].tolist() == pytest.approx(expected * 2, abs=1e-8)

    file.write_text(SOURCE.replace("(self.theta - r)", "(2 * self.theta - r)"))
    project.run(TABLE)
    expected += [exact(0.03, kappa, 0.08) for kappa in (0.5, 1)]
    assert pd.read_csv(project.root / TABLE)["reference"].tolist() == pytest.approx(expected, abs=1e-8)
