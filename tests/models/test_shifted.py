import json
import pickle

import numpy as np
import pytest

import shortrates as sr
from shortrates.models.records import model_from_record, model_record
from shortrates.models.shifted import Shifted
from shortrates.pricing import affine
from shortrates.simulation.schemes import timed_step

CIR = sr.CIR(kappa=0.5, theta=0.03, sigma=0.1, market_price_of_risk=-0.2)
CONVERGENCE = sr.Convergence(
    a1=0.001, a2=-2, a3=2, b1=0.003, b2=-0.2, sigma_d=0.03, sigma_e=0.01, gamma_d=0.5, gamma_e=0.5
)
FONG_VASICEK = sr.FongVasicek(kappa1=0.5, theta1=0.04, kappa2=1, theta2=1e-4, v=0.01)
TAU = np.array([0, 0.5, 10])
#: A model, its state, and that state under a shift of −2%.
CASES = [
    (CIR, 0.015, -0.005),
    (CONVERGENCE, (0.015, 0.01), (-0.005, -0.01)),
    (FONG_VASICEK, (0.015, 1e-4), (-0.005, 1e-4)),
    (sr.FactorSum(factors=[CIR, CIR]), (0.01, 0.005), (0.01, 0.005)),
    (Shifted(model=CIR, shift=0.005), 0.015, -0.005),
]


@pytest.mark.parametrize(("model", "state", "moved"), CASES)
def test_a_shift_moves_every_yield_and_agrees_with_its_own_riccati_equations(model, state, moved):
    shifted = Shifted(model=model, shift=-0.02)
    yields = sr.zero_yield(shifted, TAU, moved)
    assert yields == pytest.approx(sr.zero_yield(model, TAU, state) - 0.02, abs=1e-15)
    direct = affine.log_price(shifted.affine(), TAU[1:], shifted.check_state(moved))
    assert -direct / TAU[1:] == pytest.approx(yields[1:], abs=1e-12)
    assert model_from_record(json.loads(json.dumps(model_record(shifted)))) == shifted
    assert pickle.loads(pickle.dumps(shifted)) == shifted


@pytest.mark.parametrize(("model", "state", "moved"), CASES)
def test_shifted_paths_are_the_same_paths_moved(model, state, moved):
    plain = sr.simulate(model, state, [0, 0.1], 5, seed=1)
    shifted = sr.simulate(Shifted(model=model, shift=-0.02), moved, [0, 0.1], 5, seed=1)
    assert np.abs(shifted.T - plain.T - np.subtract(moved, state)).max() < 1e-14


def test_a_shifted_model_steps_inside_another():
    start, normals = np.array([[0.001, 0.02]]), np.array([[-2.0, 1.0]])
    moved = timed_step(Shifted(model=CIR, shift=-0.02))(start - 0.02, 0, 0.1, normals)
    assert moved == pytest.approx(timed_step(CIR)(start, 0, 0.1, normals) - 0.02, abs=1e-15)


def test_shifted_black_karasinski_prices_negative_rates_down_to_its_shift():
    inner = sr.BlackKarasinski(kappa=0.3, theta=np.log(0.02), sigma=0.3)
    model = Shifted(model=inner, shift=-0.02)
    assert sr.zero_yield(model, 2, -0.005) == pytest.approx(sr.zero_yield(inner, 2, 0.015) - 0.02, abs=1e-12)
    assert model.variables[0].floor == -0.02
    for rate, message in ((-0.03, "at least -0.02, got -0.03.*Lower the shift"), (-0.02, "above -0.02")):
        with pytest.raises(ValueError, match=message):
            sr.bond_price(model, 1, rate)


def test_the_shift_is_one_more_parameter():
    model = Shifted(model=CIR, shift=-0.02)
    assert model.parameter_bounds() == CIR.parameter_bounds() | {"shift": (-np.inf, np.inf)}
    assert model.with_parameters(kappa=1, shift=0).model.kappa == 1
    assert model.real_world().model == CIR.real_world()
    with pytest.raises(ValueError, match="model must be a model"):
        Shifted(model="cir", shift=0)
