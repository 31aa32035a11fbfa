"""Each claim about a figure holds on right numbers and fails on wrong ones."""

import io
from functools import cache

import numpy as np
import pandas as pd
import pytest

from pipeline.comparison.figure_checks import CHECKS, VERDICTS, judged
from pipeline.comparison.survey_settings import changes_by_figure
from pipeline.engine import scripts
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import default_settings, merged
from pipeline.job import Job

SETTINGS = default_settings()


def computed(figure, **changes):
    """The numbers of a figure that needs no market data."""
    name, written = f"figure_{figure:02}", {}
    job = Job(merged(SETTINGS, {name: changes}), {}, {"csv": ""})
    job.write_text = written.__setitem__
    (script,) = ROOT.glob(f"scripts/*/{name}.py")
    scripts.load(str(script)).main(job)
    return pd.read_csv(io.StringIO(written["csv"]))


def curves(**rates):
    rows = [(name, tau, rate) for name, curve in rates.items() for tau, rate in enumerate(curve, 1)]
    return pd.DataFrame(rows, columns=["curve", "maturity", "rate"])


def dated(freq, **columns):
    frame = pd.DataFrame(columns)
    return frame.set_axis(pd.date_range("2008-01-01", periods=len(frame), freq=freq))


RAMP, CRISIS = np.linspace(0.01, 0.04, 360), np.maximum(0, np.linspace(-0.2, 0.2, 60))
MADE_UP = {
    2: dated("D", EONIA=RAMP, Euribor=RAMP + 0.001),
    3: curves(a=[0.01, 0.02], b=[0.04, 0.039]),
    5: curves(a=[0.0413, 0.05], b=[0.04131, 0.043]),
    7: dated("W", vix=10 * RAMP),
    10: dated("D", short_rate=RAMP + 0.005, eonia=RAMP),
    11: dated("MS", risk_free=1, Italy=CRISIS / 5, Greece=CRISIS, Italy_error=1),
}


by_default = cache(computed)


def right(figure):
    return MADE_UP[figure] if figure in MADE_UP else by_default(figure).copy()


def verdicts(figure, frame, kinds=(), changes=()):
    return [claim.verdict for claim in judged(figure, frame, SETTINGS, set(kinds), changes)]


def replaced(**formulas):
    return lambda frame: frame.assign(**{name: frame.eval(text) for name, text in formulas.items()})


#: By test, ways to spoil the right numbers.
WRONG = {
    "is_ornstein_uhlenbeck": [
        replaced(path="mean + 1.2 * (path - mean)"),
        lambda frame: frame.assign(path=frame["path"].rolling(2, min_periods=1).mean()),
    ],
    "reverts_to_theta": [replaced(path="path - mean + 0.08"), replaced(mean="mean + 0.001")],
    "short_rates_agree": [replaced(Euribor="EONIA - 0.003")],
    "rates_depend_on_maturity": [lambda _: curves(a=[0.01, 0.02], b=[0.04, 0.04])],
    "drift_is_the_captions": [replaced(drift="drift + 1e-6 / rate")],
    "reverts_at_the_ends": [replaced(drift="0.1 - rate"), replaced(drift="-drift")],
    "curves_share_their_start": [lambda _: curves(a=[0.0413, 0.05], b=[0.04132, 0.043])],
    "curves_part": [lambda _: curves(a=[0.0413, 0.05], b=[0.0413, 0.051])],
    "short_rate_is_the_sum": [replaced(r="r_1"), replaced(r_2="r_2 - 0.01", r="r - 0.01")],
    "factors_are_independent_cir": [
        replaced(r_1="r_2", r_2="r_1"),
        replaced(r_2="r_1 * (0.054415 / 0.16885) ** 2"),  # the right volatility, but the same shocks
    ],
    "volatility_varies": [replaced(vix="0.2 + vix / 100")],
    "reverts_above_the_european_rate": [replaced(r_d="r_d - 0.0256"), replaced(r_d="r_d + 0.03")],
    "divergence_is_two_points": [lambda frame: frame],  # the survey's own parameters refute it
    "short_yields_are_as_good_as_quotes": [replaced(vasicek_based="exact + 1e-5 * tau")],
    "one_order_lower": [replaced(vasicek_based="choi_wirjanto")],
    "errors_are_comparable": [replaced(vasicek_based="exact + 20 * (choi_wirjanto - exact)")],
    "estimate_follows_eonia": [replaced(short_rate="0.05 - eonia")],
    "greece_breaks_away": [
        replaced(Greece="Italy", Italy="Greece"),
        replaced(Greece="Greece + 0.05"),  # apart from the start
        replaced(Italy="0.8 * Greece"),
    ],
}


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.test.__name__)
def test_a_claim_holds_on_right_numbers_and_fails_on_wrong_ones(check):
    frame, name = right(check.figure), check.test.__name__
    true_to_the_text = frame.eval("limit = r_e + 0.021") if name == "divergence_is_two_points" else frame
    assert check.test(true_to_the_text, SETTINGS)[0]
    for spoil in WRONG[name]:
        assert not check.test(spoil(frame), SETTINGS)[0]


@pytest.mark.parametrize("seed", range(100, 105))
def test_the_verdicts_on_paths_do_not_depend_on_the_seed(seed):
    found = [verdicts(figure, computed(figure, seed=seed)) for figure in (1, 6, 8)]
    assert found == [["confirmed", "confirmed"], ["confirmed", "confirmed"], ["confirmed", "refuted"]]


def test_every_figure_has_a_claim():
    assert {check.figure for check in CHECKS} == set(range(1, 12))


def test_other_data_or_parameters_confirm_nothing():
    found = [
        verdicts(11, MADE_UP[11], *case)
        for case in (
            [{"real"}],
            [{"substitute"}],
            [{"simulated"}],
            [{"own", "substitute"}],
            [{"real"}, ["key"]],
        )
    ]
    assert found == [["confirmed"], ["substitute"], *3 * [["not_compared"]]]
    assert {verdict for (verdict,) in found} <= VERDICTS.keys()
    assert verdicts(11, MADE_UP[11].assign(Greece=0), {"substitute"}) == ["refuted"]


def test_a_figure_that_lacks_what_a_test_needs_is_not_compared():
    assert verdicts(11, MADE_UP[11].drop(columns="Greece")) == ["not_compared"]
    assert verdicts(8, computed(8, years=1))[0] == "not_compared"


def test_a_changed_parameter_is_noticed_and_a_seed_is_free():
    changes = changes_by_figure(merged(SETTINGS, {"cir_example": {"sigma": 0.1}, "figure_06": {"seed": 1}}))
    assert {figure: keys for figure, keys in changes.items() if keys} == {9: ["cir_example.sigma"]}
