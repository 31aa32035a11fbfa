import numpy as np
import pandas as pd
import pytest

import shortrates as sr

COMMON = sr.CKLS(alpha=0.012, beta=-0.3, sigma=0.02, gamma=0)
SPREADS = {
    "B": (sr.CKLS(alpha=0.004, beta=-0.6, sigma=0.03, gamma=0), [0.5, 1, 2, 5, 7, 10]),
    "C": (sr.CKLS(alpha=0.003, beta=-0.1, sigma=0.01, gamma=0), [0.25, 1, 3, 6, 10]),
    "D": (sr.CKLS(alpha=0, beta=0, sigma=0, gamma=0), [10]),
}


def sample(noise=0.0):
    generator, times = np.random.default_rng(3), np.arange(200) / 252
    rate = sr.simulate(COMMON, 0.03, times, seed=generator)[0]
    tau = [0.25, 1, 2, 5, 7, 10]
    curves, spreads = {"A": pd.DataFrame(sr.zero_yield(COMMON, tau, rate[:, None]), columns=tau)}, {}
    for name, (model, tau) in SPREADS.items():
        spreads[name] = sr.simulate(sr.CIR(kappa=1, theta=0.02, sigma=0.1), 0.02, times, seed=generator)[0]
        yields = sr.zero_yield(
            sr.FactorSum(factors=[COMMON, model]), tau, (rate[:, None], spreads[name][:, None])
        )
        curves[name] = pd.DataFrame(yields, columns=tau)
    curves = {name: frame + noise * generator.standard_normal(frame.shape) for name, frame in curves.items()}
    return curves, rate, pd.DataFrame(spreads)


def test_recovers_the_factors_and_their_parameters():
    curves, rate, spreads = sample()
    curves["B"].iloc[:10] = spreads.iloc[:10, 0] = np.nan
    fit = sr.estimate_spreads(curves)
    assert fit.reference == "A"
    np.testing.assert_allclose(fit.risk_free, rate, atol=1e-7)
    np.testing.assert_allclose(fit.spreads, spreads, atol=1e-7)
    for name, (model, _) in SPREADS.items():
        assert fit.spread_models[name].ckls_parameters() == pytest.approx(model.ckls_parameters(), rel=1e-3)
    assert any(note.endswith("taken as flat: D") for note in fit.notes)


def test_all_countries_inform_the_common_factor_and_errors_have_their_size():
    curves, rate, spreads = sample(noise=2e-5)
    fit = sr.estimate_spreads(curves, weights="equal")
    alone = sr.estimate_short_rate(curves["A"], weights="equal")
    assert (fit.risk_free - rate).std() < (alone.short_rate - rate).std()
    scores = (fit.spreads - spreads) / fit.rate_errors[spreads.columns]
    assert np.sqrt((scores**2).mean()).between(0.5, 2).all()


def test_bad_input_is_named():
    curves, _, _ = sample()
    with pytest.raises(ValueError, match="reference must be one of A, B, C, D; got 'Z'"):
        sr.estimate_spreads(curves, "Z")
    with pytest.raises(ValueError, match="B shares no date with A"):
        sr.estimate_spreads({**curves, "B": curves["B"].set_axis(range(1000, 1200))})
    with pytest.warns(sr.FitWarning) as caught:
        sr.estimate_spreads({name: curves[name][[10]] for name in "AD"})
    assert any("do not identify" in str(warning.message) for warning in caught)
