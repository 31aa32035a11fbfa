import numpy as np
import pytest

import shortrates as sr

CIR = sr.CIR(kappa=0.5, theta=0.05, sigma=0.1)


@pytest.mark.parametrize("method", sr.available_methods(CIR))
def test_every_method_broadcasts_and_starts_at_the_short_rate(method):
    rates, maturities = np.array([[0.02], [0.04]]), [0, 0.25, 0.5]
    yields = sr.zero_yield(CIR, maturities, rates, method)
    assert yields.shape == (2, 3)
    assert yields[:, 0].tolist() == [0.02, 0.04]
    np.testing.assert_allclose(yields, sr.zero_yield(CIR, maturities, rates), atol=1e-5)
    assert isinstance(sr.bond_price(CIR, 0.5, 0.03, method), float)
    assert sr.bond_price(CIR, 0, 0.03, method) == 1
    assert sr.bond_price(CIR, [], 0.03, method).shape == (0,)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sr.bond_price(CIR, 1, [0.01, -0.02]), r"r must be at least 0, got -0.02.*Vasicek"),
        (lambda: sr.bond_price(CIR, -1.5, 0.01), r"tau must be at least 0, got -1.5"),
        (lambda: sr.bond_price(CIR, np.inf, 0.01), "tau must be finite"),
        (lambda: sr.bond_price(CIR, 1, np.nan), "r must be finite, got nan"),
        (lambda: sr.bond_price(CIR, "one", 0.01), "tau must be a number"),
        (lambda: sr.bond_price(CIR, [1, 2], [0.1, 0.2, 0.3]), "do not broadcast"),
        (lambda: sr.bond_price(CIR, 1, 0.01, "magic"), "'magic' is unknown; use auto, exact"),
        (lambda: sr.bond_price(CIR, 1, 0.01, "taylor", oder=3), "no option 'oder'.*order"),
        (lambda: sr.bond_price(sr.Dothan(mu=0, sigma=0.1), 1, 0.01, "exact"), "does not suit.*log_taylor"),
        (lambda: sr.bond_price("CIR", 1, 0.01), "model must be a model"),
        (lambda: sr.bond_price(sr.Vasicek(kappa=0, theta=0, sigma=0.01), 1e4, 0), "use zero_yield"),
        (lambda: sr.zero_yield(sr.CKLS(alpha=0, beta=1, sigma=0.01, gamma=0), 1e4, 0), "overflows"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_every_public_name_imports():
    assert all(getattr(sr, name) is not None for name in sr.__all__)
