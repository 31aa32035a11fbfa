import pytest

import shortrates as sr

VASICEK = sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01)
CIR = sr.CIR(kappa=0.3, theta=0.03, sigma=0.08)


@pytest.mark.parametrize(
    ("model", "expiry", "strike", "kind"),
    [(VASICEK, 1, 1.02, "call"), (VASICEK.with_parameters(kappa=3), 10, 0.893, "call"), (CIR, 1, 0.7, "put")],
)
def test_monte_carlo_finds_an_option_far_out_of_the_money(model, expiry, strike, kind):
    terms = (model, expiry, expiry + 4, strike, 0.03, kind)
    exact, found = sr.bond_option(*terms), sr.bond_option(*terms, method="monte_carlo")
    assert exact < 1e-7
    assert abs(found - exact) < 2 * found.error < 0.3 * exact


def test_a_price_of_zero_has_an_error():
    found = sr.bond_option(CIR, 1, 5, 0.99, 0.03, method="monte_carlo")
    assert found == 0 < found.error < 1e-6
