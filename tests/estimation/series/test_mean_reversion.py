import numpy as np
import pytest

import shortrates as sr
from shortrates.estimation.series.unit_root import speed_evidence, unit_root_p_value


def evidence(kappa, size, step, start=0.05, paths=200, **options):
    rates = sr.simulate(
        sr.Vasicek(kappa=kappa, theta=0.05, sigma=0.01), start, np.arange(size + 1) * step, paths, seed=1
    )
    return [speed_evidence(r[:-1], r[1:], np.full(size, step), np.ones(size), **options) for r in rates]


@pytest.mark.parametrize(
    ("kappa", "size", "options"),
    [(0, 300, {}), (0, 24, {}), (0.3, 300, {}), (0.3, 300, {"start": 0.15}), (0.2, 300, {"centre": 0.05})],
)
def test_intervals_hold_near_a_unit_root(kappa, size, options):
    found = evidence(kappa, size, 1 / 12, **options)
    for level, least, most in ((0.95, 0.9, 1), (0.5, 0.38, 0.68)):
        low, high = np.transpose([each.interval(level) for each in found])
        assert least <= np.mean((low <= kappa) & (kappa <= high)) <= most


def test_the_corrected_speed_loses_most_of_the_bias():
    """The raw one averages about 5.7 here."""
    assert np.mean([each.corrected for each in evidence(0.3, 252, 1 / 252)]) == pytest.approx(0.3, abs=1.7)


@pytest.mark.parametrize(
    "estimator",
    [
        lambda rates: sr.fit_series(rates, sr.Vasicek(kappa=1, theta=0.05, sigma=0.01), step=1 / 12),
        lambda rates: sr.fit_gmm(rates, "vasicek", step=1 / 12),
    ],
)
@pytest.mark.parametrize(("kappa", "paths", "least", "most"), [(0, 40, 0, 0.08), (2, 10, 0.9, 1)])
def test_fits_see_reversion_only_where_it_is(estimator, kappa, paths, least, most):
    model = sr.Vasicek(kappa=kappa, theta=0.05, sigma=0.01)
    fits = [estimator(rates) for rates in sr.simulate(model, 0.05, np.arange(300) / 12, paths, seed=1)]
    speeds = [fit.intervals().loc["kappa" if "kappa" in fit.parameters else "beta"] for fit in fits]
    seen = [low * high > 0 for low, high in speeds]
    assert least <= np.mean(seen) <= most
    for fit, excludes_zero in zip(fits, seen, strict=True):
        assert excludes_zero or "Do not trust the long-run level" in " ".join(fit.warnings)
        assert "bias-corrected" in repr(fit)


def test_the_level_is_unbounded_where_the_speed_may_be_zero(monthly):
    model = sr.Vasicek(kappa=0, theta=0.05, sigma=0.01)
    assert sr.fit_series(monthly(model), model).intervals().loc["theta"].tolist() == [-np.inf, np.inf]
    assert sr.fit_series(monthly(model), model, fixed={"kappa": 1}).mean_reversion is None


def test_the_test_of_no_reversion_has_dickey_and_fullers_critical_values():
    assert unit_root_p_value(2.87**2, 1, 300) == pytest.approx(0.05, abs=0.012)
    assert unit_root_p_value(3.45**2, 1, 300) == pytest.approx(0.01, abs=0.005)


def test_round_off_does_not_move_the_interval_of_a_geometric_brownian_motion():
    rates = sr.simulate(sr.Dothan(mu=0.05, sigma=0.3), 0.05, np.arange(121) / 12, 1, seed=1)[0]
    found = [
        speed_evidence(rates[:-1], rates[1:], np.full(120, 1 / 12), rates[:-1], centre=centre).pulls
        for centre in (-1e-12, 1e-12)
    ]
    assert found[0] == pytest.approx(found[1], abs=1e-6)
