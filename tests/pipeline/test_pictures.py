"""The pictures of tables show the tables' numbers."""

import pandas as pd
import pytest
from matplotlib.image import imread

from pipeline.engine import scripts
from pipeline.engine.paths import ROOT
from pipeline.job import Job
from pipeline.pictures import euro_entry_forecasts, series_recovery

FORECASTS = {
    "country": ["A", "B"],
    "random_walk_bp": [100, 10],
    "bridge_bp": [50, 20],
    "fitted_bridge_bp": [25, 10],
    "corzo_schwartz_bp": [200, 5],
    "data": "simulated",
}


def saved(folder, columns):
    pd.DataFrame(columns).to_csv(folder / "numbers.csv", index=False)
    return str(folder / "numbers.csv")


def drawn(axes):
    return {line.get_label(): list(line.get_xdata()) for line in axes.lines}


def test_forecast_errors_are_relative_to_the_random_walk(tmp_path):
    (axes,) = euro_entry_forecasts.draw(Job({}, {"csv": saved(tmp_path, FORECASTS)}, {})).axes
    assert (drawn(axes)["Bridge"], drawn(axes)["Corzo–Schwartz"]) == ([0.5, 2], [2, 0.5])
    assert [label.get_text() for label in axes.get_yticklabels()] == ["A", "B"]


def test_bias_is_relative_to_the_size_of_the_truth(tmp_path):
    table = {"parameter": ["beta", "alpha"], "truth": [-0.5, 0], "bias": 0.1, "bias_error": 0.01}
    numbers = saved(tmp_path, table | {"method": "robust_gmm", "coverage": [0.9, 1]})
    job = Job({"series_recovery": {"level": 0.95, "paths": 30}}, {"csv": numbers}, {})
    bias, coverage = series_recovery.draw(job).axes
    assert drawn(bias)["β"] == pytest.approx([20])
    assert pd.isna(drawn(bias)["α"]).all()
    assert (drawn(coverage)["β"], drawn(coverage)["α"]) == ([90], [100])


def test_a_picture_has_its_own_look_and_its_caption_marks_stand_ins(tmp_path):
    name = "euro_entry_forecasts"
    outputs = {f"{name}_png": str(tmp_path / "a.png"), f"{name}_caption": str(tmp_path / "a.txt")}
    looks = {name: {"width": 3.3, "font_size": 8, "rc": {"savefig.dpi": 100}}}
    job = Job({"looks": looks}, {name: saved(tmp_path, FORECASTS)}, outputs)
    scripts.load(str(ROOT / "scripts/report/pictures.py")).main(job)
    assert imread(tmp_path / "a.png").shape[1] == 330
    assert "SIMULATED" in (tmp_path / "a.txt").read_text("utf-8")
