"""check_model passes every shipped model, and names the fault in each broken one."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest

import shortrates as sr

model = dataclass(frozen=True, kw_only=True)
VASICEK = sr.Vasicek(kappa=0.5, theta=0.04, sigma=0.01, market_price_of_risk=-0.2)
CIR = sr.CIR(kappa=0.5, theta=0.04, sigma=0.1, market_price_of_risk=-0.2)
SPEEDS = {
    "kappa1": 0.5,
    "theta1": 0.04,
    "kappa2": 2,
    "theta2": 1e-4,
    "v": 0.01,
    "rho": 0.3,
    "lambda1": -1,
    "lambda2": 1,
}
CONVERGENCE = {"a1": 0.001, "a2": -1, "a3": 1, "b1": 0.02, "b2": -0.5, "sigma_d": 0.02, "gamma_d": 0.5}
SHIPPED = [
    (VASICEK, -0.01),
    (VASICEK, 0),
    (CIR, 0.03),
    (CIR, 0),
    (sr.CKLS(alpha=0.02, beta=-0.5, sigma=0.3, gamma=0.8), 0.03),
    (sr.Dothan(mu=0.01, sigma=0.2), 0.03),
    (sr.BlackKarasinski(kappa=0.5, theta=-3, sigma=0.2), 0.03),
    (sr.AitSahalia(alpha_minus1=1e-4, alpha0=-0.005, alpha1=0.1, alpha2=-1, sigma=0.01, gamma=0), 0.03),
    (sr.CustomModel(drift=lambda r, t: 0.01 * t - r, volatility=0.01), 0.03),
    (sr.CustomModel(drift=lambda r, k=2: -k * r**3, volatility=0.01, roles={"k": "speed"}), 0.03),
    (sr.Convergence(**CONVERGENCE, sigma_e=0.01, gamma_e=0.5, rho=0.2), (0.03, 0.02)),
    (
        sr.ThreeFactorConvergence(
            **CONVERGENCE, a4=1, c1=0.01, c2=-2, sigma_1=0.01, sigma_2=0.02, gamma_1=0.5, gamma_2=0.5
        ),
        (0.03, 0.02, 0.01),
    ),
    (sr.FactorSum(factors=[CIR, VASICEK]), (0.02, 0.01)),
    (sr.BabbsNowman(mu=0.04, xi=[-1, -0.1], sigma=0.01, market_price_of_risk=0.1, correlation=0.3), (0, 0.01)),
    (sr.GaussianFactors(kappa=[1, 0.1], alpha=0.004, sigma=0.01, correlation=-0.4), (0.03, 0.04)),
    (sr.FongVasicek(**SPEEDS), (0.03, 1e-4)),
    (sr.StochasticVolatilityVasicek(**SPEEDS, volatility=lambda y: 0.02 + 0.01 * np.tanh(y)), (0.03, 0)),
    (
        sr.FastDispersionCIR(
            kappa=0.5, theta=0.05, v=0.1, epsilon=0.01,
            dispersion_drift=sr.GammaMixtureDrift(kappa=2, thetas=[0.01, 0.04], weights=[0.6, 0.4], v=0.1),
        ),
        (0.03, 0.02),
    ),
    (sr.Shifted(model=CIR, shift=-0.01), -0.005),
    (sr.PiecewiseVolatility(model=VASICEK, times=[0.4, 2], scale=[0.5, 1.5, 1]), 0.03),
    (sr.match_curve(CIR, 0.03, {1: 0.031, 10: 0.04}), 0.03),
    (sr.EuroEntry(european=VASICEK, entry=2, sigma=0.01, rho=0.3), (0.05, 0.03)),
    (sr.EuroEntry(european=CIR, entry={2: 0.6, "never": 0.4}, sigma=0.01), (0.05, 0.03)),
]  # fmt: skip


@pytest.mark.parametrize(("shipped", "state"), SHIPPED, ids=[type(each).__name__ for each, _ in SHIPPED])
def test_shipped_models_pass_and_declare_their_roles(shipped, state):
    report = sr.check_model(shipped, state)
    assert report.problems == ()
    assert report.passed
    assert "No role" not in str(report)


def test_every_shipped_model_is_checked():
    public = [getattr(sr, name) for name in sr.__all__ if name[0].isupper()]
    models = {each for each in public if isinstance(each, type) and issubclass(each, sr.Model)}
    assert {each for each in models if not each.__abstractmethods__} == {type(each) for each, _ in SHIPPED}


@model
class Root(sr.OneFactorModel):
    kappa: float = 0.5
    sigma: float = 0.1
    roles = {"kappa": "speed", "sigma": "volatility"}
    variables = (sr.Variable("r", "nonnegative"),)

    def drift(self, r):
        return self.kappa * (0.04 - r)

    def volatility(self, r):
        return self.sigma * np.sqrt(r)


@model
class Pair(sr.Model):
    variables = (sr.Variable("x", "real"), sr.Variable("y", "real"))

    def drifts(self, state):
        return -state[0], -2 * state[1]

    def volatilities(self, state):
        return 0.01, 0.02

    def short_rate(self, state):
        return state[0] + state[1]


TWIN = sr.CIR(kappa=0.5, theta=0.04, sigma=0.1)
PARTS = sr.Vasicek(kappa=1, theta=0, sigma=0.01), sr.Vasicek(kappa=2, theta=0, sigma=0.02)
LINKED = np.array([[1, 0.5], [0.5, 1]])


def variant(base, **members):
    return type("Variant", (base,), members)()


def checked(base, **members):
    return sr.check_model(variant(base, **members), 0.03 if base is Root else (0.03, 0.01))


def giving(value):
    return lambda self, *state: value


def on(domain):
    return (sr.Variable("r", domain),)


def in_place(self, r):
    r *= -1
    return r


BROKEN = [
    (Root, {"__annotations__": {"theta": float}, "theta": 0.04}, "not a dataclass"),
    (Root, {"drift": lambda self, r, t: -r}, "Define it as drift(self, r)"),
    (Root, {"volatility": 0.1}, "volatility must be a method"),
    (Root, {"variables": giving(on("real"))}, "Put @property"),
    (Root, {"variables": on("real")[0]}, "with the comma"),
    (Root, {"variables": on("postive")}, "'postive'"),
    (Root, {"variables": Pair.variables}, "has one variable"),
    (Pair, {"variables": on("real") * 2}, "same name"),
    (Root, {"roles": {"kappa": "sped"}}, "'sped'"),
    (Root, {"roles": {"kapa": "speed"}}, "'kapa', which is not a field"),
    (Root, {"parameter_limits": {"kappa": (1, 2)}, "__post_init__": giving(None)}, "outside its bounds"),
    (Root, {"__post_init__": lambda self: object.__setattr__(self, "kappa", self.kappa / 2)}, "changed kappa"),
    (Root, {"drift": lambda self, r: self.theta}, "'theta' (test_checking.py, line"),
    (Root, {"volatility": lambda self, r: math.sqrt(r)}, "np.sqrt for math.sqrt"),
    (Root, {"drift": giving(None)}, "must return real numbers"),
    (Root, {"drift": lambda self, r: np.ones(3)}, "shape of the state"),
    (Root, {"drift": lambda self, r: 0.04 - np.mean(r)}, "its own state only"),
    (Root, {"drift": in_place}, "changes the array"),
    (Root, {"drift": lambda self, r: np.log(-r)}, "drift gives nan at r = 0.03"),
    (Pair, {"drifts": lambda self, state: (state[0],)}, "tuple of length 2"),
    (Pair, {"drifts": lambda self, state: -LINKED @ np.array(state)}, "on arrays of shape (6, 2)"),
    (Pair, {"short_rate": lambda self, state: np.sum(state, axis=0)}, "on arrays of shape (2, 2)"),
    (Pair, {"correlation_matrix": giving(np.eye(3))}, "2 by 2"),
    (Pair, {"correlation_matrix": giving(np.array([[1, 2], [2, 1]]))}, "negative eigenvalue"),
    (Pair, {"correlation_matrix": giving(LINKED.tolist())}, "Use np.array"),
    (Root, {"variables": on("real")}, 'Declare it "nonnegative"'),
    (Root, {"drift": lambda self, r: 1 / r}, 'Declare it "positive"'),
    (Root, {"drift": lambda self, r: -0.01 - r}, "pushes r below 0"),
    (Root, {"volatility": giving(0.01)}, "must vanish"),
    (Root, {"volatility": giving(0.01), "variables": on("positive")}, "must vanish"),
    (Root, {"drift": lambda self, r: np.maximum(0.04 - r, 0)}, "fails on a Taylor series"),
    (Root, {"drift": lambda self, r: math.exp(self.kappa) * r}, "fails on symbols"),
    (Root, {"time_dependent": True}, "at(time) is missing"),
    (Root, {"time_dependent": True, "at": lambda self, t: self, "affine": giving(TWIN.affine())}, "must return None"),
    (Root, {"real_world": giving(None)}, "must return a model"),
    (Root, {"break_times": giving((2, 1))}, "ascending"),
    (Root, {"variance": lambda self, r: r}, "squared volatility"),
    (Root, {"short_rate": lambda self, state: 2 * state[0]}, "the short rate itself"),
    (Root, {"affine": giving((1, 2))}, "must return sr.AffineCoefficients"),
    (Root, {"affine": giving(replace(TWIN.affine(), slope=np.ones(1)))}, "slope must be a numpy array of shape (1, 1)"),
    (Root, {"affine": giving(replace(TWIN, theta=0.040001).affine())}, "affine() implies that the drift of r"),
    (Root, {"affine": giving(replace(TWIN, sigma=0.11).affine())}, "the variance of r"),
    (Root, {"affine": giving(replace(TWIN.affine(), offset=0.01))}, "the short rate is"),
    (Root, {"linear_system": giving(replace(TWIN, kappa=0.6).linear_system())}, "linear_system() implies"),
    (Root, {"linear_system": giving(replace(TWIN.linear_system(), gamma=np.ones(1)))}, "the variance of r"),
    (Root, {"linear_drift": giving(VASICEK.linear_drift())}, "linear_drift() implies"),
    (Root, {"log_dynamics": giving((0, -1, 0.1))}, "log_dynamics() implies"),
    (Pair, {"independent_parts": giving(PARTS[::-1])}, "the drift of x"),
    (Pair, {"independent_parts": giving(PARTS), "correlation_matrix": giving(LINKED)}, "covariance of x and y"),
    (Pair, {"independent_parts": giving(PARTS[:1])}, "tuple of 2 OneFactorModel"),
]  # fmt: skip


@pytest.mark.parametrize(("base", "members", "words"), BROKEN, ids=[words for *_, words in BROKEN])
def test_each_fault_is_named_once(base, members, words):
    report = checked(base, **members)
    assert not report.passed
    assert not report
    (problem,) = report.problems
    assert words in problem


@pytest.mark.parametrize(
    ("given", "state", "words"),
    [
        (Root, 0.03, "is a class"),
        (sr.OneFactorModel, 0.03, "lacks drift, variables, volatility"),
        ("vasicek", 0.03, "is not a model"),
        (None, None, "is not a model"),
        (CIR, None, "state is missing"),
        (CIR, -0.01, "state cannot be used"),
        (CIR, "3%", "state cannot be used"),
        (CIR, np.nan, "state cannot be used"),
        (CIR, [0.01, 0.02], "one number"),
        (Pair(), 0.03, "a tuple (x, y)"),
        (sr.Shifted(model=variant(Root, variables=on("real")), shift=0.01), 0.03, "In the inner Variant"),
    ],
)
def test_wrong_arguments_are_reported_and_not_raised(given, state, words):
    assert words in sr.check_model(given, state).problems[0]


def test_following_the_advice_gives_exact_prices():
    report = checked(Root)
    assert report.passed
    assert ["Define affine()" in text for text in report.advice] == [True]
    exact = variant(Root, affine=giving(TWIN.affine()))
    assert str(sr.check_model(exact, 0.03)) == "Variant passed every check."
    assert sr.bond_price(exact, 5, 0.03, "exact") == pytest.approx(sr.bond_price(TWIN, 5, 0.03), rel=1e-9)
    assert checked(Pair, drifts=lambda self, state: -np.array(state)).passed
    assert checked(Pair, independent_parts=giving(PARTS)).passed


def test_advice_fits_the_form_of_the_model():
    assert checked(Root, drift=lambda self, r: r * (0.04 - r)).advice == ()
    assert "linear_system()" in checked(Root, volatility=lambda self, r: r**0.8).advice[0]
    lognormal = {
        "drift": lambda self, r: -r * np.log(r),
        "volatility": lambda self, r: r,
        "variables": on("positive"),
    }
    assert "log_dynamics()" in checked(Root, **lognormal).advice[0]


def test_an_undeclared_role_is_advice():
    @model
    class WithLevel(Root):
        theta: float = 0.04

    report = sr.check_model(WithLevel(), 0.03)
    assert report.passed
    assert "No role is declared for theta." in report.advice[0]
