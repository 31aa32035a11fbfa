"""Each check of the survey's claims fails when it is fed a wrong one."""

import numpy as np
import pytest

import shortrates as sr
from pipeline.comparison.claims import Claim, formulas, prices
from pipeline.comparison.loose_solver import dormand_prince
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import read_yaml

CLAIMS, TABLES = (read_yaml(ROOT / f"config/published/{name}.yaml") for name in ("claims", "settings"))


def test_a_correction_must_give_the_true_value():
    found = [Claim.of_formula("", 1, *values) for values in ((1, ""), (2, "", ("", 1)), (2, "", ("", 1.001)))]
    assert [claim.verdict for claim in found] == ["confirmed", "misprint", "refuted"]


def test_wrong_coefficients_are_refuted(monkeypatch):
    for name in "printed_k4", "printed_k5":
        monkeypatch.setattr(formulas, name, lambda right=getattr(formulas, name): right() + formulas.r**9)  # noqa: B008
    assert [claim.verdict for claim in formulas.error_coefficients()][:2] == ["refuted", "refuted"]


def test_dothans_formula():
    solved = sr.bond_price(sr.Dothan(mu=-0.02, sigma=0.3), 8, 0.05)
    assert prices.dothan_formula(-0.02, 0.09, 0.05, 8) == pytest.approx(solved, abs=1e-8)
    assert prices.dothan_formula(-0.021, 0.09, 0.05, 8) != pytest.approx(solved, abs=1e-4)


def test_without_random_volatility_the_averaged_price_is_vasiceks():
    given = TABLES[8]["fong_vasicek"]
    still = {**given, "model": {**given["model"], "v": 1e-12}}
    assert [claim.verdict for claim in prices.averaged_price(still, [1, 2, 5, 10])] == ["refuted"] * 2


@pytest.mark.parametrize("seed", range(5))
def test_the_daily_paths_verdicts_hold_for_any_seed(seed):
    def verdicts(**changed):
        given = {**CLAIMS["daily_path"], "paths": 500, **changed}
        return [
            claim.verdict for claim in prices.daily_path(given, TABLES[9]["table_09"], (0.0098, 0.0108), seed)
        ]

    assert verdicts() == ["confirmed", "refuted", "confirmed"]
    assert verdicts(quoted_to=1e-4)[0] == "refuted"


def test_the_loose_solver_solves_to_its_tolerance_and_no_better():
    times = np.array([0.3, 1, 7])
    error = np.abs(
        dormand_prince(lambda y: 1 - 2 * y, 1, times, 0.005)[:, 0] + np.expm1(-2 * times) / 2
    ).max()
    assert 1e-7 < error < 1e-3
