"""A model as a user would write it, for the tests of estimators."""

from dataclasses import dataclass

import shortrates as sr


@dataclass(frozen=True, kw_only=True)
class ThreeHalves(sr.OneFactorModel):
    speed: float
    level: float
    noise: float

    @property
    def variables(self):
        return (sr.Variable("r", "positive"),)

    def drift(self, r):
        return self.speed * r * (self.level - r)

    def volatility(self, r):
        return self.noise * r**1.5
