"""A loaded fit has the intervals and the findings of the fit that was saved, whichever release saved it."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.estimation.core import migration
from shortrates.estimation.core.codes import shared
from shortrates.estimation.core.findings import by_severity, catalogue
from shortrates.estimation.core.fits import ModelFit

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
VERSION_1 = Path(__file__).parents[2] / "cli" / "fit_version_1.json"
MODEL = sr.Vasicek(kappa=0.5, theta=0.03, sigma=0.01)
FINDINGS = (shared.NOT_CONVERGED("it stopped"), shared.ON_BOUND("at zero"), shared.WEAKLY_IDENTIFIED("theta"))
FIT = ModelFit(
    method="made up", parameters={"kappa": 0.5, "theta": 0.03, "sigma": 0.01}, uncertainty="made up", objective=1.0,
    standard_errors={"kappa": 0.1, "theta": np.inf, "sigma": 0.02}, residuals=pd.Series([0.0]), model=MODEL,
    short_rate=pd.Series([0.03], pd.to_datetime(["2021-01-04"])), **by_severity(FINDINGS),
)  # fmt: skip


@pytest.fixture
def reopened(tmp_path):
    def reopen(fit, without=None, **changes):
        fit.save(path := tmp_path / "fit.json")
        record = json.loads(path.read_text()) | changes
        path.write_text(json.dumps({key: value for key, value in record.items() if key != without}))
        return sr.load_fit(path)

    return reopen


@pytest.mark.parametrize("level", [0.5, 0.95, 0.99])
def test_normal_intervals_come_back_at_any_level(reopened, level):
    pd.testing.assert_frame_equal(reopened(FIT).intervals(level), FIT.intervals(level))


def test_other_intervals_come_back_at_the_stored_level_only(reopened):
    saved = reopened(replace(FIT, interval_rule=lambda level: {"kappa": (0.1, 0.6)}))
    assert saved.intervals().loc["kappa"].tolist() == [0.1, 0.6]
    with pytest.raises(ValueError, match=r"holds 95% intervals.*intervals\(0.9\)"):
        saved.intervals(0.9)
    with pytest.raises(ValueError, match="between 0 and 1"):
        saved.intervals(95)


def test_version_1_gets_normal_intervals_and_a_warning():
    saved = sr.load_fit(VERSION_1)
    with pytest.warns(sr.FitWarning, match="holds no intervals"):
        table = saved.intervals()
    assert table.loc["beta"].tolist() == pytest.approx([-0.1196, -0.0804], abs=1e-6)
    assert table.loc["sigma"].tolist() == [0, np.inf]


def test_findings_come_back_whole_and_are_raised_with_their_codes(reopened):
    with pytest.warns(sr.FitWarning) as raised:
        saved = reopened(FIT)
    assert list(map(vars, saved.findings)) == list(map(vars, FINDINGS))
    assert [warning.message.args[0].code for warning in raised] == ["not_converged", "on_bound"]
    assert (saved.record["version"], saved.record["notes"]) == (2, ["theta"])


def test_a_saved_model_keeps_codes_and_has_no_intervals(tmp_path):
    sr.save_model(MODEL, 0.03, tmp_path / "model.json", warnings=["my own", FINDINGS[0]])
    saved = sr.load_fit(tmp_path / "model.json")
    assert [finding.code for finding in saved.findings] == ["not_converged", "uncoded"]
    with pytest.raises(ValueError, match="without estimates"):
        saved.intervals()


def test_released_texts_get_their_codes_and_keep_their_words(reopened):
    mismatch = (
        "sigma implies 9 points: it fits the bend of the curves and does not measure volatility; fix it"
    )
    texts = ["odd; very", mismatch, "the search stopped before it converged; fix a parameter; or not"]
    saved = reopened(
        FIT, "findings", warnings=texts, notes=[mismatch, "rho is set to 0: curves do not identify it"]
    )
    assert saved.warnings == tuple(texts)
    assert [(each.code, each.severity, each.remedy) for each in saved.findings] == [
        ("not_converged", "serious", "fix a parameter; or not"),
        ("uncoded", "warning", ""),
        ("volatility_mismatch", "warning", "fix it"),
        ("rho_given", "note", ""),
    ]
    assert migration._WORDINGS.keys() <= catalogue().keys()


def test_version_1s_note_on_volatility_becomes_one_warning(reopened):
    saved = reopened(FIT, "findings", version=1, warnings=[], notes=["sigma does not measure volatility"])
    assert [(each.code, each.severity) for each in saved.findings] == [("volatility_mismatch", "warning")]


def test_damaged_findings_are_reported(reopened):
    with pytest.raises(ValueError, match="is damaged"):
        reopened(FIT, findings=[{"code": "on_bound"}])
