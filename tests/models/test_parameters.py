import json
from dataclasses import dataclass

import numpy as np
import pytest

import shortrates as sr
from shortrates.estimation.core.coordinates import FreeParameters
from shortrates.models.records import model_from_record, model_record

CIR = sr.CIR(kappa=0.5, theta=0.04, sigma=0.1)
SUM = sr.FactorSum(factors=[CIR, sr.Vasicek(kappa=0.1, theta=0.01, sigma=0.01)], correlation=0.3)
NEWS = sr.BabbsNowman(mu=0.04, xi=[-1, -0.1, -0.5], sigma=[0.01, 0.02, 0.03], correlation=0.1)
CLUSTERED = sr.FastDispersionCIR(
    kappa=0.5, theta=0.05, v=0.1, epsilon=0.01,
    dispersion_drift=sr.GammaMixtureDrift(kappa=2, thetas=[0.01, 0.04], weights=[0.6, 0.4], v=0.1),
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Mine(sr.OneFactorModel):
    speed: float
    sigma: float
    variables = (sr.Variable("r", "real"),)

    def drift(self, r):
        return -self.speed * r

    def volatility(self, r):
        return self.sigma + 0 * r


@pytest.mark.parametrize("model", [CIR, SUM, NEWS, CLUSTERED, Mine(speed=1, sigma=0.01)])
def test_a_model_comes_back_from_its_parameters_and_from_json(model):
    assert model.with_parameters(**model.parameter_values()) == model
    assert model_from_record(json.loads(json.dumps(model_record(model)))) == model


def test_parameters_inside_sequences_matrices_and_models_have_names():
    changed = SUM.with_parameters(kappa_2=0.7, correlation_12=-0.2)
    assert (changed.factors[1].kappa, changed.correlation) == (0.7, ((1, -0.2), (-0.2, 1)))
    assert NEWS.with_parameters(sigma_3=0.5).sigma == (0.01, 0.02, 0.5)
    assert NEWS.parameter_bounds()["correlation_23"] == (-1, 1)
    assert SUM.parameter_bounds()["theta_1"] == (0, np.inf)
    assert {"kappa", "dispersion_drift_kappa", "thetas_2"} <= set(CLUSTERED.parameter_values())


def test_fixed_parameters_stay_out_of_the_vector():
    free = FreeParameters(CIR, {"market_price_of_risk": -0.1, "theta": 0.03})
    assert free.names == ("kappa", "sigma")
    assert free.model(np.array([1, 2])) == sr.CIR(kappa=1, theta=0.03, sigma=2, market_price_of_risk=-0.1)
    with pytest.raises(ValueError, match="fixed names gamma, but CIR has kappa"):
        FreeParameters(CIR, ["gamma"])


def test_a_record_that_needs_code_says_so():
    with pytest.raises(ValueError, match="Theirs is not one of"):
        model_from_record({"type": "Theirs", "parameters": {}})
    with pytest.raises(ValueError, match="is a Python function"):
        model_from_record(model_record(sr.CustomModel(drift=np.negative, volatility=np.exp)))


@pytest.mark.parametrize("price", [sr.bond_price, sr.log_bond_price, sr.zero_yield])
def test_a_fitted_model_warns_beyond_its_maturities(price, recwarn):
    fitted = CIR.fitted_to(1.0)
    assert (fitted, price(fitted, 2, 0.03), len(recwarn)) == (CIR, price(CIR, 2, 0.03), 0)
    with pytest.warns(sr.FitWarning, match="maturity 5 lies well beyond") as caught:
        price(fitted, [1, 5], 0.03)
    assert caught[0].filename == __file__
