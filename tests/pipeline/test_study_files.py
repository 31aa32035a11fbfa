from types import SimpleNamespace

import pytest

from pipeline.engine.paths import ROOT
from pipeline.engine.settings import ConfigError, default_settings
from pipeline.studies.definition import read_study
from pipeline.studies.trial import idle_axes

SETTINGS = default_settings()


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "study.yaml").write_text(f"results: [table_04]\n{text}")
        return read_study(tmp_path / "study.yaml", SETTINGS)

    return read


@pytest.mark.parametrize(
    ("spec", "values"),
    [
        ("{from: 0.1, to: 0.4, step: 0.1}", [0.1, 0.2, 0.3, 0.4]),
        ("{from: -0.3, to: 0.1, step: 1e-1}", [-0.3, -0.2, -0.1, 0, 0.1]),
        ("{from: 1, to: 3}", [1, 2, 3]),
        ("{from: 1, to: 2, points: 3}", [1, 1.5, 2]),
        ("{from: 1e-3, to: 1e-1, points: 3, log: true}", [0.001, 0.01, 0.1]),
        ("[1e-2, 2]", [0.01, 2]),
    ],
)
def test_lists_and_ranges(read, spec, values):
    assert read(f"vary: {{cir_example.beta: {spec}}}").axes == {"cir_example.beta": values}


def test_nested_and_dotted_keys_mean_the_same(read):
    nested = read("set: {cir_example: {sigma: 0.1}}\nvary: {calibration: {seed: {from: 1, to: 3}}}")
    assert nested == read("set: {cir_example.sigma: 0.1}\nvary: {calibration.seed: [1, 2, 3]}")
    assert nested.base["cir_example"] == {**SETTINGS["cir_example"], "sigma": 0.1}


def test_the_batches_hold_every_combination_once(read):
    study = read("batch_size: 4\nvary: {calibration.seed: [1, 2, 3], cir_example.sigma: [0.1, 0.2, 0.3]}")
    points = [tuple(study.point(n).values()) for batch in range(study.batches) for n in study.batch(batch)]
    assert points == [(seed, sigma) for seed in (1, 2, 3) for sigma in (0.1, 0.2, 0.3)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("vary: {calibration.sead: [1]}", "did you mean 'seed'"),
        ("vari: {calibration.seed: [1]}", "did you mean 'vary'"),
        ("set: {cir_example.sigma: -1}\nvary: {calibration.seed: [1]}", r"cir_example.sigma: -1"),
        ("vary: {cir_example.sigma: [0.1, -0.2]}", r"cir_example.sigma: -0.2"),
        ("vary: {calibration.seed: {from: 1, to: 2, step: 0.5}}", "1.5 is not of type 'integer'"),
        ("vary: {calibration.seed: [1, 1]}", "lists 1 twice"),
        ("vary: {calibration.seed: []}", "needs a list or a range"),
        ("vary: {calibration.seed: 3}", "belongs under set"),
        ("vary: {calibration.seed: {from: 3, to: 1}}", "must be less than"),
        ("vary: {calibration.seed: {from: 1, to: 3, stop: 1}}", "did you mean 'step'"),
        (
            "vary: {figure_07.start: [2001, 2005], figure_07.end: [2003, 2009]}",
            r"start \(2005\).*end \(2003\)",
        ),
        ("vary: {outdir: [a, b]}", "outdir cannot vary"),
        ("title: Nothing", "needs vary, scenarios or both"),
        ("scenarios: {a: {cir_example: {sigmaa: 1}}}", "scenarios.a: .*did you mean 'sigma'"),
        ("scenarios: {a: absent.yaml}", "no file absent.yaml"),
        ("scenarios: {a: {calibration.seed: 9}}\nvary: {calibration.seed: [1]}", "varies too"),
        ("scenarios: {a: {figure_07.end: 2000}}\nvary: {figure_07.start: [1999, 2001]}", r"start \(2001\)"),
        ("vary: {experiment.parameters.sigmaa: [1]}", "did you mean 'sigma'"),
        ("vary: [", "not valid YAML"),
    ],
)
def test_a_fault_is_named_before_any_work(read, text, message):
    with pytest.raises(ConfigError, match=message):
        read(text)


def test_a_huge_grid_is_refused_without_being_made(read):
    with pytest.raises(ConfigError, match=r"1,000,000,000,000 points and the limit is 50,000"):
        read("vary: {calibration.seed: {from: 1, to: 1e12}}")


def test_the_shipped_studies_are_valid():
    sizes = {path.stem: read_study(path, SETTINGS).size for path in (ROOT / "config/studies").iterdir()}
    assert sizes.items() >= {"errors": 24, "gamma_recovery": 100, "short_rate": 42}.items()


@pytest.mark.parametrize(
    ("number_at", "idle"),
    [
        (lambda seed, sigma: seed + sigma, []),
        (lambda seed, sigma: seed, ["cir_example.sigma"]),
        (lambda seed, sigma: sigma, ["calibration.seed"]),
        (lambda seed, sigma: seed > 1 and sigma == 0.2, []),  # neither acts at the first point
    ],
)
def test_the_trial_finds_the_idle_keys(read, tmp_path, number_at, idle):
    def build(result, settings):
        number = number_at(settings["calibration"]["seed"], settings["cir_example"]["sigma"])
        (tmp_path / "csv.csv").write_text(str(number))
        return tmp_path

    study = read("vary: {calibration.seed: {from: 1, to: 99}, cir_example.sigma: [0.1, 0.3, 0.2]}")
    store = SimpleNamespace(build=build, plan=SimpleNamespace(study=study, varied_keys=lambda _: study.axes))
    assert list(idle_axes(store)) == idle
