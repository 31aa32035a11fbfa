"""A user's file of models, which the tests copy and edit."""

from dataclasses import dataclass

import shortrates as sr


@dataclass(frozen=True, kw_only=True)
class ThreeHalves(sr.OneFactorModel):
    kappa: float
    theta: float
    sigma: float
    variables = (sr.Variable("r", "positive"),)

    def drift(self, r):
        return self.kappa * r * (self.theta - r)

    def volatility(self, r):
        return self.sigma * r**1.5


@dataclass(frozen=True, kw_only=True)
class Vasicek(sr.OneFactorModel):
    """The shipped model of this name, stated again."""

    kappa: float = 0.5
    theta: float = 0.04
    sigma: float = 0.01
    variables = (sr.Variable("r", "real"),)

    def drift(self, r):
        return self.kappa * (self.theta - r)

    def volatility(self, r):
        return self.sigma + 0 * r


@dataclass(frozen=True, kw_only=True)
class TwoFactors(sr.Model):
    """The sum of two independent Vasicek factors."""

    kappa: tuple[float, float] = (1.0, 0.2)
    theta: float = 0.02
    sigma: float = 0.01
    variables = (sr.Variable("fast", "real"), sr.Variable("slow", "real"))

    def drifts(self, state):
        return tuple(kappa * (self.theta - x) for kappa, x in zip(self.kappa, state, strict=True))

    def volatilities(self, state):
        return tuple(self.sigma + 0 * x for x in state)

    def short_rate(self, state):
        return state[0] + state[1]
