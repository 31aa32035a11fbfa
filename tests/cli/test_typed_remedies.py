"""What a fit advises can be typed, and has the effect that it promises."""

import ast
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shortrates as sr
from shortrates.cli.contents import COMMANDS
from shortrates.cli.wording import in_terms_of_flags
from shortrates.data.periods import thinned
from shortrates.estimation.core import checks
from shortrates.estimation.core.codes import shared
from shortrates.estimation.core.findings import printed
from shortrates.estimation.entry.checks import jumps

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
DAYS = pd.bdate_range("2020-01-01", periods=750)
WALK = pd.Series(0.05 + 3e-4 * np.random.default_rng(0).normal(size=750).cumsum(), DAYS)
#: Python's spelling of an argument, where a user of the command line needs a flag.
UNTYPED = re.compile(
    r"(?<!has )gamma = 0|domestic_rate and|[a-z]_bounds\b|fixed=\{.+}|(?<!-)\bfixed,|with fixed|give gamma|set gamma_d"
)
ADVICE = re.compile(r"\b(?:use|give|hold|set|widen|assume|impose) ")


def remedies_of(fit):
    return {each.code: each.remedy for each in fit.findings}


def test_thinning_keeps_the_last_value_of_each_period():
    holed = WALK.mask(WALK.index == "2020-01-10")
    assert list(thinned(holed, "1w").index[:3].day) == [3, 9, 17]
    assert list(thinned(WALK.to_frame(), "3m").index[:2].astype(str)) == ["2020-03-31", "2020-06-30"]
    assert list(thinned(WALK, "1m")) == list(WALK.resample("ME").last())
    with pytest.raises(ValueError, match="such as 1w"):
        thinned(WALK, "5")
    with pytest.raises(ValueError, match="needs a date"):
        sr.fit_series(WALK.to_numpy(), "vasicek", step=0.1, every="1w")


def test_thinning_cures_a_stale_rate():
    stale = WALK.where(DAYS.day_of_week == 0).ffill().dropna()
    assert 'every="1w"' in remedies_of(sr.fit_series(stale, "vasicek"))["stale_rate"]
    fit = sr.fit_series(stale, "vasicek", every="1w")
    assert "stale_rate" not in remedies_of(fit)
    assert fit.step == pytest.approx(1 / 52, rel=0.01)


@pytest.mark.parametrize(("step", "warns"), [(1 / 52, True), (1 / 365, False)])
def test_a_step_is_held_against_the_dates(step, warns):
    assert ("step_contradicts_dates" in remedies_of(sr.fit_series(WALK, "vasicek", step=step))) == warns


@pytest.mark.parametrize("model", ["vasicek", "ckls", sr.Vasicek(kappa=1, theta=0.05, sigma=0.01)])
def test_the_speed_to_hold_is_named(model):
    remedy = remedies_of(sr.fit_series(WALK, model, "gmm"))["reversion_not_detected"]
    held = ast.literal_eval(remedy.partition("fixed=")[2])
    assert "reversion_not_detected" not in remedies_of(sr.fit_series(WALK, model, "gmm", held))


def test_findings_of_one_code_share_their_remedy():
    first, other = shared.ON_BOUND("a", "hold it"), shared.UNIDENTIFIED("b", "")
    assert printed([first, other, first.about("leg")]) == [
        "warning: a [on_bound]",
        "warning: leg: a [on_bound]",
        "  remedy: hold it",
        "warning: b [unidentified]",
    ]


def test_one_unidentified_parameter_is_named():
    assert checks.unidentified({"theta": np.inf}, "hold one of them")[0].remedy == "hold theta"


@pytest.mark.parametrize(("earlier", "advised"), [(0, True), (3.5, False)])
def test_a_shorter_period_is_advised_only_if_it_has_no_jump(earlier, advised):
    shocks = pd.DataFrame({"rate": np.resize([0.4, -0.4], 100)}, DAYS[:100])
    shocks.iloc[[20, 70], 0] = earlier, 8
    assert ("fit only the dates before" in jumps(shocks)[0].remedy) == advised


@pytest.mark.parametrize(
    ("folder", "command"),
    [
        ("series", "fit-series"),
        ("filtering", "fit"),
        ("entry", "fit-euro-entry"),
        ("curves", "fit-convergence"),
    ],
)
def test_no_advice_keeps_the_spelling_of_python(folder, command):
    commands = [command, "calibrate"] if folder == "curves" else [command]
    for path in (Path(sr.__file__).parent / "estimation" / folder).rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        for node in nodes:
            text = node.value if isinstance(node, ast.Constant) and node not in docstrings else None
            if isinstance(text, str) and ADVICE.search(text) and UNTYPED.search(text):
                typed = [in_terms_of_flags(text, COMMANDS[name]) for name in commands]
                assert not all(map(UNTYPED.search, typed)), (path.name, typed)


@pytest.mark.parametrize("fixed", [{"gamma": 1.5}, {"gamma": 1}, {"gamma": 1.5, "sigma": 1}])
def test_a_value_far_below_its_neighbours_is_named(fixed):
    rate = WALK[:300].copy()
    rate.iloc[150] *= 0.02
    with pytest.raises(ValueError, match=f"on {DAYS[151]:%Y-%m-%d}.*robust_gmm"):
        sr.fit_series(rate, "ckls", fixed=fixed)
    assert abs(sr.fit_series(rate, "ckls", "robust_gmm", fixed).parameters["beta"]) < 30
