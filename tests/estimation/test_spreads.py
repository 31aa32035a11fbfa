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


def over_two_factors():
    model = sr.GaussianFactors(kappa=(1.0, 0.1), alpha=0.005, sigma=(0.01, 0.01))
    dates, generator = pd.date_range("2005", periods=60, freq="MS"), np.random.default_rng(1)
    states, years = (
        sr.simulate(model, (0.01, 0.04), np.arange(60) / 12, seed=generator)[:, 0],
        np.arange(1.0, 11),
    )
    zeros = pd.DataFrame(sr.zero_yield(model, years, tuple(states[..., None])), dates, years)
    return states[0], zeros, zeros + generator.normal(0, 1e-5, zeros.shape)


def par_yields(zeros):
    prices = np.exp(-zeros * zeros.columns.to_numpy())
    return (1 - prices) / prices.cumsum(axis=1)


@pytest.mark.filterwarnings("ignore::shortrates.FitWarning")
def test_par_yields_and_whole_curves_over_a_model_of_several_factors():
    rate, zeros, quoted = over_two_factors()
    spread, model = np.linspace(0.01, 0.24, 60), SPREADS["B"][0]
    curves = {
        "A": quoted,
        "one bond": par_yields(zeros.add(spread, axis=0))[[10.0]],
        "whole": par_yields(zeros + sr.zero_yield(model, zeros.columns, spread[:, None] / 10)),
    }
    quotes = dict.fromkeys(["one bond", "whole"], "par_annual")
    fit = sr.estimate_spreads(curves, "A", quotes=quotes, risk_free="fit_curves", factors=2)
    np.testing.assert_allclose(fit.risk_free, rate, atol=1e-4)
    np.testing.assert_allclose(fit.spreads["one bond"], spread, atol=3e-5)
    np.testing.assert_allclose(fit.spreads["whole"], spread / 10, atol=2e-4)
    assert fit.parameters["beta (whole)"] == pytest.approx(model.beta, rel=0.02)


def test_the_command_takes_a_table_of_countries(cli):
    _, zeros, quoted = over_two_factors()
    (100 * quoted).rename(columns="{:g}y".format).to_csv("aaa.csv", index_label="date")
    yields = {"Italy": par_yields(zeros + 0.03)[10.0], "Spain (kingdom)": par_yields(zeros + 0.02)[10.0]}
    (100 * pd.DataFrame(yields)).to_csv("yields.csv", index_label="date")
    cli("spreads aaa.csv --yields yields.csv --countries Spain --quotes par_annual --factors 2 -o out.csv")
    table = pd.read_csv("out.csv")
    assert list(table) == ["date", "risk_free", "Spain", "risk_free_error", "Spain_error"]
    np.testing.assert_allclose(table["Spain"], 0.02, atol=3e-5)
