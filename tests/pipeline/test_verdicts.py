"""The verdicts when a fit goes wrong, and the counts of the headline."""

import numpy as np
import pandas as pd
import pytest
import scipy

import shortrates as sr
from pipeline.comparison import loose_solver, unknowns
from pipeline.comparison.cells import Cell, read_cells
from pipeline.comparison.verdicts import JUDGES, finding
from pipeline.engine import headline
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import read_yaml
from shortrates.reporting.printed import Printed

SETTINGS = read_yaml(ROOT / "config/published/settings.yaml")
MODEL = sr.Convergence(**SETTINGS[9]["table_09"]["model"], gamma_d=0.5, gamma_e=0.5)


def cells_of(table):
    return read_cells(ROOT / f"config/published/table_{table:02}.csv", JUDGES[table].keys)


def findings(table, ours, cells=None):
    cells = cells or cells_of(table)
    judge = JUDGES[table](ours, SETTINGS[table], cells)
    return pd.DataFrame([finding(judge, cell, cells) for cell in cells])


@pytest.fixture(scope="module")
def table_9():
    tau, blocks = SETTINGS[9]["table_09"]["maturities"], []
    for day in ("first", "last"):
        state = tuple(SETTINGS[9]["table_09"]["states"][day])
        exact, rough = (100 * sr.zero_yield(MODEL, tau, state, each) for each in ("exact", "vasicek_based"))
        blocks.append(
            {"day": day, "tau": tau, "exact": exact, "approximate": rough, "difference": exact - rough}
        )
    return pd.concat(map(pd.DataFrame, blocks))


def test_the_fit_survives_a_solver_that_overwrites_what_it_is_given(monkeypatch):
    """As scipy 1.15 does with the residuals and the Jacobian, under a robust loss."""
    solve = scipy.optimize.least_squares

    def spoiling(function):
        def call(x):
            given = function(x)
            kept, given[...] = given.copy(), np.nan
            return kept

        return call

    def careless(residuals, start, jacobian, *others, **options):
        return solve(spoiling(residuals), start, spoiling(jacobian), *others, **options)

    monkeypatch.setattr(scipy.optimize, "least_squares", careless)
    assert loose_solver.fitted_state(MODEL, cells_of(9)) == pytest.approx((0.00980, 0.01080), abs=5e-6)


@pytest.mark.parametrize("error", [(-0.0073, 0.0017), (2e-6, 0), (0, 1e-6), (np.nan, 0)])
def test_a_wrong_state_explains_nothing_in_table_9(monkeypatch, table_9, error):
    """The first is where scipy 1.15 stopped when it was handed the fit's own Jacobian."""

    class Broken(unknowns.FittedUnknowns):
        def __init__(self, predict, start, scale, cells):
            if len(start) == 3:
                monkeypatch.setattr(unknowns, "_resistant_step", lambda *_: np.zeros(3))
                wrong = start + np.nan_to_num([0, *error])
                super().__init__(lambda x: predict(x) + 0 * error[0], wrong, scale, cells)
            else:
                super().__init__(predict, start, scale, cells)

    monkeypatch.setattr(loose_solver, "FittedUnknowns", Broken)
    found = findings(9, table_9)
    assert found["verdict"].value_counts().to_dict() == {"unexplained": 31, "match": 17}
    assert set(found.query("verdict == 'unexplained'")["cause"]) == {"failed fit"}


def test_a_fit_that_never_moves_explains_nothing_and_gives_no_state(monkeypatch):
    monkeypatch.setattr(unknowns, "_resistant_step", lambda design, _: np.zeros(design.shape[1]))
    half = [cell for cell in cells_of(4) if cell.key["maturities"] == "years"]
    assert set(findings(4, pd.DataFrame(), half)["verdict"]) == {"unexplained"}
    with pytest.raises(ValueError, match="misses 8 of its 8"):
        loose_solver.fitted_state(MODEL, cells_of(9))


@pytest.mark.parametrize(("relative_cap", "allowed"), [(0, 3), (0.01, 50)])
def test_the_tolerance_is_capped_where_the_others_say_little(relative_cap, allowed):
    """Only the last cell depends much on the slope, so the others leave it open by hundreds of units."""
    x = np.array([*np.linspace(0, 0.01, 10), 10])
    cells = [Cell(str(i), {}, "y", Printed(str(5000 + i % 2))) for i in range(len(x))]
    fit = unknowns.FittedUnknowns(
        lambda p: p[0] + p[1] * x, np.array([5e3, 0]), np.ones(2), cells, relative_cap
    )
    expected = fit.expectation(cells[-1], cells, "statistical", "", "")
    assert expected.high - expected.value == pytest.approx(allowed)


@pytest.mark.parametrize(
    ("error", "verdict"),
    [(0.3, "substitute"), (30, "unexplained"), (np.inf, "unexplained"), (np.nan, "unexplained")],
)
def test_a_fit_with_huge_or_missing_standard_errors_confirms_nothing_in_table_2(error, verdict):
    row = {
        "model": "unrestricted",
        "alpha": 0.04,
        "beta": -0.6,
        "sigma": 1.3,
        "sigma_squared": 1.69,
        "gamma": 1.5,
    }
    row |= {"alpha_error": 0.02, "beta_error": 0.3, "sigma_error": 0.5, "gamma_error": 0.2}
    ours = pd.DataFrame([row | {"series": "good"}, row | {"series": "other", "beta_error": error}])
    cells = [cell for cell in cells_of(2) if cell.key["model"] == "unrestricted"]
    assert set(findings(2, ours, cells)["verdict"]) == {verdict}


def test_the_errata_state_what_table_9_owes_to_its_fitted_step(table_9):
    note = findings(9, table_9)["note"].iloc[-1]
    sentences = note[note.index("Of the 48 numbers") :]
    assert sentences in " ".join((ROOT / "docs/guides/errata.md").read_text("utf-8").split())


def test_the_caveats_follow_the_rows():
    def row(table, column, low, verdict="substitute", cause=""):
        return {"table": table, "column": column, "low": low, "high": "1", "verdict": verdict, "cause": cause}

    rows = [row("2", "alpha", "-1"), row("2", "beta", "0.5"), row("2", "gamma", "-1")]
    rows += [row("6", "", "", *headline.wrong_caption("a")), row("5", "", "", "erratum", "round-off")]
    assert headline.caveats(rows) == [
        "Of the 2 errata, 1 are reproduced only with a corrected caption (Table 6).",
        "The comparison with Table 2 is weak: zero would pass for 1 of the 2 drift parameters.",
    ]
    assert headline.caveats([rows[1], {"table": "2", "column": "alpha", "verdict": "match"}]) == []
