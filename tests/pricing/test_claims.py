import numpy as np
import pytest
import QuantLib as ql
from scipy.optimize import brentq

import shortrates as sr
from shortrates.pricing import exact
from shortrates.pricing.pde.claims import claim_value

VASICEK, CIR = sr.Vasicek(kappa=0.1, theta=0.05, sigma=0.01), sr.CIR(kappa=0.2, theta=0.05, sigma=0.1)
PEERS = {VASICEK: ql.Vasicek(0.05, 0.1, 0.05, 0.01), CIR: ql.CoxIngersollRoss(0.05, 0.05, 0.2, 0.1)}


# QuantLib's CIR put is negative at an expiry of one day, so CIR starts at a month.
@pytest.mark.parametrize(
    ("model", "expiry", "stepped"),
    [
        (VASICEK, 1 / 365, False),
        (VASICEK, 10, False),
        (VASICEK, 1, True),
        (CIR, 1 / 12, False),
        (CIR, 1, False),
        (CIR, 10, True),
    ],
)
def test_a_kinked_payoff_against_quantlib(model, expiry, stepped):
    def gain(r):
        return np.exp(exact.log_price(model, np.array(4.0), (np.asarray(r),))) - 0.82

    def payoff(r):
        return np.maximum(np.outer(gain(r), [1, -1]), 0)

    timed = sr.CustomModel(drift=lambda r, t: model.drift(r), volatility=model.volatility)
    kinks = [brentq(gain, 0, 1)]
    values, error = claim_value(timed if stepped else model, expiry, np.array([0.05]), payoff, kinks, 1e-8)
    kinds = ql.Option.Call, ql.Option.Put
    true = [PEERS[model].discountBondOption(kind, 0.82, expiry, expiry + 4) for kind in kinds]
    assert (np.abs(values[0] - true) <= error[0] + 1e-10).all()


def test_a_kink_that_is_not_named_is_refused():
    with pytest.raises(sr.AccuracyError, match="Raise the tolerance"):
        claim_value(VASICEK, 1, np.array([0.05]), lambda r: np.abs(r - 0.052), [], 1e-10)
