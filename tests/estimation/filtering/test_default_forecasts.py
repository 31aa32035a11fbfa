"""The damped trend, the bands from past errors, and the findings that real-world paths share with forecasts."""

import json
import pickle
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import scipy

import shortrates as sr
from panels import panel, quoted
from shortrates.estimation.filtering.history import History

pytestmark = pytest.mark.filterwarnings("error")
TWO = sr.GaussianFactors(kappa=[1, 0.2], alpha=0.008, sigma=0.01)
RELEASED = Path(__file__).parents[2] / "released/73fff0a/fits"


def quietly(work, *arguments, **options):
    with warnings.catch_warnings(action="ignore", category=sr.FitWarning):
        return work(*arguments, **options)


def codes(caught):
    return [each.message.args[0].code for each in caught]


def arima(persistence, months, seed, columns=1):
    shocks = 1e-3 * np.random.default_rng(seed).standard_normal((months, columns))
    return scipy.signal.lfilter([1], [1, -persistence], shocks, axis=0).cumsum(axis=0)


def history_of(yields):
    return History.of(yields, np.arange(1.0, yields.shape[1] + 1), np.arange(len(yields)) / 12)


@pytest.fixture(scope="module")
def curves():
    return panel(TWO, (0.02, 0.03), 120)


@pytest.fixture(scope="module")
def fit(curves):
    return quietly(sr.fit_curves, curves, factors=2)


def test_the_documented_formulas_one_by_one():
    y = pd.Series(arima(0.6, 90, 0)[:, 0])
    pairs = pd.DataFrame({"x": y.diff().shift(), "y": y.diff()}).dropna()
    slope = pairs.x @ pairs.y / (pairs.x @ pairs.x)
    phi = slope - np.linalg.norm(pairs.x * (pairs.y - slope * pairs.x)) / (pairs.x @ pairs.x)

    def errors(months):
        return y - (y + sum(phi**k for k in range(1, months + 1)) * y.diff().fillna(0)).shift(months)

    ratio = (errors(1) ** 2).ewm(halflife=3).mean().iloc[-1] / (errors(1) ** 2).mean()
    # The GARCH(1,1) recursion, in units of the long-run variance
    beta = 0.5 ** (1 / 3)
    alpha, variances = (1 - beta) / 2, [(1 + ratio) / 2]
    for _ in range(2):
        variances.append(1 - alpha - beta + (alpha + beta) * variances[-1])
    # Satterthwaite's rule, from the correlations of overlapping changes
    degrees = 89 / (1 + 2 * (2 / 3) ** 2 + 2 * (1 / 3) ** 2)
    reach = scipy.stats.t.ppf(0.95, degrees) * np.sqrt((errors(3) ** 2).mean() * np.mean(variances))
    history, where = history_of(y.to_numpy()[:, None]), (np.array([0.25]), np.array([1.0]))
    assert history.expected_changes(*where).item() == pytest.approx(
        (phi + phi**2 + phi**3) * y.diff().iloc[-1]
    )
    assert history.half_widths(*where, 0.9, with_trend=True).item() == pytest.approx(reach)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("persistence", "best"), [(0, 1.0), (0.7, np.sqrt(1 - 0.7**2))])
def test_bands_cover_and_the_trend_is_near_the_best_forecast(persistence, best, seed):
    """Each column is another sample. Five years lie beyond the horizons that ten years of errors reach."""
    paths, months = arima(persistence, 180, seed, 1500), np.array([1, 5, 12, 60])
    history = history_of(paths[:120])
    changes = paths[119 + months] - paths[119]
    errors = changes - history.expected_changes(months / 12, history.maturities)
    covered = (np.abs(errors) < history.half_widths(months / 12, history.maturities, 0.95, True)).mean(axis=1)
    assert ((covered > 0.92) & (covered < 0.99)).all()
    assert errors[0].std() / changes[0].std() == pytest.approx(best, abs=0.05)


def test_the_output_says_how_it_was_made(fit, curves):
    found = fit.forecast(0.25)
    assert (found.attrs["drift"], found.attrs["bands"]) == ("trend", "historical")
    assert "drift=trend, bands=historical" in repr(found)
    np.testing.assert_allclose(fit.forecast(0.25, drift="none")["mean"], curves.iloc[-1])


def test_drift_and_bands_are_chosen_apart(fit):
    def width(frame):
        return frame["high"] - frame["low"]

    own, walk = fit.forecast(1, drift="fitted", bands="model"), fit.forecast(1, drift="none")
    for drift, bands, centre, reach in [("none", "model", walk, own), ("fitted", "historical", own, walk)]:
        mixed = fit.forecast(1, drift=drift, bands=bands)
        np.testing.assert_allclose([mixed["mean"], width(mixed)], [centre["mean"], width(reach)])


def test_maturities_and_horizons_that_the_sample_lacks(fit):
    found = fit.forecast([0, 1 / 365, 1 / 12, 4], [0, 2, 3, 5, 10, 15])
    assert [each.code for each in found.attrs["findings"]] == ["band_extrapolated"] * 2
    widths = (found["high"] - found["low"]).unstack()
    assert (widths.diff().iloc[1:] > 0).all(axis=None)
    np.testing.assert_allclose(widths[3], (2 * widths[2] + widths[5]) / 3, atol=1e-15)
    np.testing.assert_allclose(widths[15], widths[10])
    np.testing.assert_allclose(
        found.loc[0, "mean"], sr.zero_yield(fit.model, widths.columns, fit.state), atol=1e-3
    )


def test_missing_and_ceased_quotes_take_their_neighbours(curves):
    gappy = curves.copy()
    gappy.iloc[-1, 1], gappy.iloc[60:, 3] = np.nan, np.nan
    found = quietly(sr.fit_curves, gappy, factors=2).forecast(1 / 12, drift="none").loc[1 / 12]
    np.testing.assert_allclose(found["mean"], curves.iloc[-1], atol=15e-4)
    assert (found["high"] - found["low"]).between(0.002, 0.02).all()


def test_a_saved_fit_forecasts_alike_and_a_damaged_one_says_so(fit, tmp_path):
    fit.save(path := tmp_path / "fit.json")
    assert quietly(sr.load_fit, path).record["history"].keys() >= {"quotes", "persistence"}
    assert sr.forecast(quietly(sr.load_fit, path), [0.1, 3], [0, 4]).equals(fit.forecast([0.1, 3], [0, 4]))
    record = json.loads(path.read_text())
    record["history"]["quotes"].pop()
    path.write_text(json.dumps(record))
    with pytest.raises(ValueError, match=r"is damaged \(history.quotes"):
        sr.forecast(quietly(sr.load_fit, path), 1)


def test_a_file_of_an_earlier_release_uses_the_model_and_says_so():
    saved = quietly(sr.load_fit, RELEASED / "fit_curves.json")
    with pytest.warns(sr.FitWarning, match="earlier release") as caught:
        found = sr.forecast(saved, 0.1)
    assert (codes(caught), found.attrs["drift"], found.attrs["bands"]) == (["no_history"], "fitted", "model")
    assert found.equals(sr.forecast(saved, 0.1, drift="fitted", bands="model"))
    with pytest.raises(ValueError, match='drift="fitted"'):
        sr.forecast(saved, 0.1, drift="trend")


def test_another_estimator_has_a_note():
    found = sr.forecast(quietly(sr.load_fit, RELEASED / "fit_series.json"), 0.1)
    assert [each.code for each in found.attrs["findings"]] == ["model_forecast"]


def test_four_dates_have_no_past_errors_and_five_have(curves):
    with pytest.warns(sr.FitWarning, match="too few dates"):
        assert quietly(sr.fit_curves, curves[:4], factors=1).forecast(1 / 12).attrs["bands"] == "model"
    assert quietly(sr.fit_curves, curves[:5], factors=1).forecast(1 / 12).attrs["bands"] == "historical"


@pytest.fixture(scope="module")
def falling():
    """Rates fall by half a point a year, and the fit takes that for its drift."""
    rates = 0.06 - 0.005 * np.arange(120) / 12 + arima(0, 120, 1)[:, 0] / 2
    curves = quoted(sr.Vasicek(kappa=0.01, theta=0.05, sigma=0.002), rates[:, None])
    fit = quietly(sr.fit_curves, curves, factors=1)
    model = fit.model.with_parameters(market_price_of_risk_1=-0.006 / fit.model.sigma[0])
    return type(fit)(
        **{name: getattr(fit, name) for name in fit.__dataclass_fields__ if name != "measure"}
        | {"model": model}
    )


PATHS = {
    "forecast": lambda fit, years: sr.forecast(fit, years, 1, drift="fitted", bands="model"),
    "scenarios": lambda fit, years: sr.scenarios(fit, times=years, paths=2, measure="real"),
    "of its model": lambda fit, years: sr.scenarios(fit.model, fit.state, years, paths=2, measure="real"),
    "simulate": lambda fit, years: sr.simulate(fit.model, fit.state, [years]),
}


@pytest.mark.parametrize("kind", PATHS)
def test_real_world_paths_get_the_findings_of_forecasts(falling, kind, tmp_path):
    falling.save(tmp_path / "fit.json")
    for fit in (falling, pickle.loads(pickle.dumps(falling)), quietly(sr.load_fit, tmp_path / "fit.json")):
        PATHS[kind](fit, 1)
        for years, expected in [(4, ["drift_leaves_data"]), (9, ["long_horizon", "drift_leaves_data"])]:
            with pytest.warns(sr.FitWarning) as caught:
                PATHS[kind](fit, years)
            assert codes(caught) == expected


def test_other_paths_stay_quiet(falling):
    falling.forecast(4)
    sr.simulate(falling.model, falling.state, [9], measure="risk_neutral")
    sr.scenarios(falling, times=9, paths=2)
