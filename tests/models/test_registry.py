import importlib
import json
import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import shortrates as sr
from shortrates.models.choices import SERIES_MODELS
from shortrates.models.registry import named_model, named_start, resolved

SOURCE = (Path(__file__).parents[1] / "model_file.py").read_text()
VALUES = {"kappa": 4, "theta": 0.05, "sigma": 1}


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    path = tmp_path / f"{tmp_path.name}.py"
    path.write_text(SOURCE)
    return path


@pytest.mark.parametrize("name", sorted(set(SERIES_MODELS) - {"vasicek", "cir", "dothan"}))
def test_fits_to_curves_and_to_a_series_start_alike(name):
    model, held = named_start(name, {}, [])
    assert resolved(name) == (model, tuple(held))


@pytest.mark.parametrize("old", ["models.named", "estimation.series.named", "estimation.filtering.starts"])
def test_the_earlier_import_paths_work(old):
    assert importlib.import_module(f"shortrates.{old}").named_model is named_model


def test_a_file_and_its_module_give_one_class_until_it_is_edited(file):
    model = named_model(f"{file}:ThreeHalves", VALUES)
    assert named_model(f"{file.stem}:ThreeHalves", VALUES) == model
    file.write_text(SOURCE.replace("r**1.5", "r**2.5"))
    assert named_model(f"{file}:ThreeHalves", VALUES).volatility(4.0) == 32


def test_a_file_hides_no_installed_module(file):
    named_model(f"{file.rename('json.py')}:Vasicek", {})
    assert sys.modules["json"] is json


def test_starting_values_are_the_defaults_or_are_asked_for(file):
    model, held = named_start(f"{file}:Vasicek", {"kappa": 2}, ["sigma"])
    assert (model.parameter_values(), held) == ({"kappa": 2, "theta": 0.04, "sigma": 0.01}, ["sigma"])
    with pytest.raises(ValueError, match=r"theta is missing, sigma is missing; .* starting value"):
        named_start(f"{file}:ThreeHalves", {"kappa": 2}, [])


def test_a_restated_model_has_the_estimates_of_the_shipped_one(file):
    truth = sr.Vasicek(kappa=2, theta=0.05, sigma=0.02)
    rate = sr.simulate(truth, 0.05, np.arange(300) / 12, seed=1)[0]
    own, shipped = (sr.fit_series(rate, model, step=1 / 12) for model in (f"{file}:Vasicek", truth))
    assert own.parameters == pytest.approx(shipped.parameters, rel=1e-3)


def test_a_model_from_a_file_reaches_a_fresh_worker(file):
    model = named_model(f"{file}:ThreeHalves", VALUES)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(model.drift, 0.03).result() == model.drift(0.03)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("def drift(self, r):", "def drift(self, r)", "line 15: SyntaxError"),
        ("import shortrates as sr", "import short_rates as sr", "line 5: ModuleNotFoundError"),
        ("self.kappa * r", "self.kapa * r", "line 16, in drift: AttributeError"),
        ("def drift(self, r):", "def drift(self):", "line 8: drift has the wrong arguments"),
        ("return self.kappa * r", "self.kappa * r", "line 8: the drifts of ThreeHalves must be"),
        ("def drift(", "def drfit(", "line 8: ThreeHalves does not define drift"),
        ("(sr.OneFactorModel)", "", "line 8: ThreeHalves is not a model"),
        ("@dataclass(frozen=True, kw_only=True)", "", "line 9: .* put @dataclass"),
        ("class ThreeHalves", "class Other", "no class ThreeHalves; its models are: Other, Vasicek"),
    ],
)
def test_a_faulty_file_is_reported_with_its_line(file, old, new, message):
    file.write_text(SOURCE.replace(old, new, 1))
    with pytest.raises(ValueError, match=f"{file.name}.*{message}"):
        named_model(f"{file}:ThreeHalves", VALUES)


@pytest.mark.parametrize(
    ("name", "message"), [("no.py:A", "does not exist"), ("no.such:A", "no module no.such")]
)
def test_a_missing_source_is_named(name, message):
    with pytest.raises(ValueError, match=message):
        named_model(name, {})


def test_a_saved_fit_imports_nothing_and_is_not_taken_for_a_shipped_model(file):
    sr.save_model(named_model(f"{file}:Vasicek", {}), 0.03, "fit.json")
    file.write_text(SOURCE + "open('ran', 'w').close()\n")
    done = subprocess.run(
        [sys.executable, "-c", "import shortrates; shortrates.load_fit('fit.json')"],
        capture_output=True,
        text=True,
    )
    assert f"--models {file.name}" in done.stderr
    assert not Path("ran").exists()
    assert type(sr.load_fit("fit.json", models=file).model) is type(named_model(f"{file}:Vasicek", {}))
    assert Path("ran").exists()
