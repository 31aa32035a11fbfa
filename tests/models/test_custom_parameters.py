from functools import partial

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

import shortrates as sr

CIR = sr.CIR(kappa=2, theta=0.05, sigma=0.1)


def drift(r, kappa=1, theta=0.03):
    return kappa * (theta - r)


def volatility(r, *, sigma=0.2, gamma=0.5):
    return sigma * r**gamma


OWN = sr.CustomModel(drift=drift, volatility=volatility, bounds={"kappa": (0, np.inf)})


def test_defaults_are_parameters_that_can_be_changed():
    assert OWN.parameter_values() == {"kappa": 1, "theta": 0.03, "sigma": 0.2, "gamma": 0.5}
    changed = OWN.with_parameters(kappa=2, theta=0.05, sigma=0.1)
    assert sr.zero_yield(changed, 3, 0.04) == pytest.approx(sr.zero_yield(CIR, 3, 0.04), abs=1e-7)
    assert OWN.drift(0.0) == 0.03
    assert changed != OWN == changed.with_parameters(**OWN.parameter_values())
    assert sr.Shifted(model=OWN, shift=-0.01).with_parameters(theta=0.04).model.drift(0.0) == 0.04
    with pytest.raises(ValueError, match="kappa must be at least 0"):
        OWN.with_parameters(kappa=-1)


def test_the_domain_follows_the_parameters_unless_it_was_given():
    assert (OWN.domain, OWN.with_parameters(gamma=0).domain) == ("nonnegative", "real")
    given = sr.CustomModel(drift=drift, volatility=volatility, domain="positive")
    assert given.with_parameters(gamma=0).domain == "positive"


@pytest.mark.parametrize(
    ("functions", "expected"),
    [
        ((lambda r, a=1: a * r, lambda r, a=1: a), {"a": 1}),
        ((lambda r, a=1: a * r, lambda r, a=2: a), {"drift_a": 1, "volatility_a": 2}),
        ((partial(drift, theta=0.07), 0.01), {"kappa": 1, "theta": 0.07}),
        ((lambda r, t, slope=0.1: slope * t, np.sqrt), {"slope": 0.1}),
        ((lambda r, terms=2: sum(r**i for i in range(terms)), 0.01), {"terms": 2}),
        ((CubicSpline([0, 1], [0, 1]), lambda r, cap=np.inf, flat=True: 0.01), {}),
    ],
)
def test_which_arguments_count(functions, expected):
    assert sr.CustomModel(drift=functions[0], volatility=functions[1]).parameter_values() == expected


@pytest.mark.parametrize(
    ("bounds", "message"),
    [
        ({"kapa": (0, 1)}, "bounds names kapa"),
        ({"kappa": 0}, r"\(low, high\)"),
        ({"kappa": (2, 3)}, "kappa must"),
    ],
)
def test_bad_bounds_are_named(bounds, message):
    with pytest.raises(ValueError, match=message):
        sr.CustomModel(drift=drift, volatility=volatility, bounds=bounds)


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_it_is_fitted_and_saved_like_the_built_in_model(tmp_path):
    rates = sr.simulate(CIR, 0.05, np.arange(200) / 12, seed=1)[0]
    own, built_in = (
        sr.fit_series(rates, OWN, fixed="gamma", step=1 / 12),
        sr.fit_series(rates, CIR, step=1 / 12),
    )
    assert own.parameters == pytest.approx(built_in.parameters, rel=1e-3)
    np.testing.assert_allclose(own.intervals(), built_in.intervals(), rtol=0.01)
    own.save(tmp_path / "fit.json")
    assert sr.load_fit(tmp_path / "fit.json", like=OWN).model == own.model
    with pytest.raises(ValueError, match="like="):
        sr.load_fit(tmp_path / "fit.json")
