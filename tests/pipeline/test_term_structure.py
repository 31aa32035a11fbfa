import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from panels import panel
from pipeline.engine.paths import ROOT
from pipeline.engine.runner import run
from pipeline.engine.settings import default_settings, overridden, validated
from shortrates.data.datasets import with_tenor_labels

SCRIPTS = ROOT / "scripts/term_structure"


def test_the_config_fits_a_file_of_ones_own(tmp_path):
    changes = {"own_curves.file": "curves.csv", "own_curves.model": "merton", "own_curves.end": "2021-02"}
    outputs = {name: str(tmp_path / name) for name in ("fit", "states", "csv", "md")}
    inputs = {"script": str(SCRIPTS / "own_curves.py"), "curves": str(ROOT / "examples/curves.csv")}
    run(validated(overridden(default_settings(), changes)), inputs, outputs)
    with pytest.warns(sr.FitWarning, match="does not revert"):
        saved = sr.load_fit(outputs["fit"])
    states = pd.read_csv(outputs["states"])
    assert (saved.model.beta, saved.model.gamma, states["date"].iloc[-1][:7]) == (0, 0, "2021-02")
    assert saved.state == pytest.approx(states["short_rate"].iloc[-1])
    assert "no mean reversion; fitted and observed yield volatilities differ" in (tmp_path / "md").read_text(
        "utf-8"
    )


def test_the_supplement_takes_data_of_any_period_and_reports_a_winning_model(tmp_path):
    curves = panel(sr.Vasicek(kappa=4, theta=0.04, sigma=0.02), 0.04, 120, (0.25, 1), noise_bp=1)
    with_tenor_labels(curves).to_csv(path := str(tmp_path / "curves.csv"), index_label="date")
    settings = overridden(default_settings(), {"term_structure_fits.factors": [1, 4]})
    inputs = {"script": str(SCRIPTS / "term_structure_fits.py"), "euribor": path, "aaa_curve": path}
    run(settings, inputs, {name: str(tmp_path / name) for name in ("csv", "md")})
    text, frame = (tmp_path / "md").read_text("utf-8"), pd.read_csv(tmp_path / "csv")
    assert "the random walk is beaten by" in text
    assert set(frame.query("estimator == 'Damped trend'")["months_ahead"]) == {1, 3, 12}
    assert "some models could not be fitted" in text
    assert "4 factors" not in set(frame["estimator"])
    assert (frame.query("sample == 'in'")["count"] == 60).all()
    assert np.isfinite(frame["rmse_bp"]).all()
