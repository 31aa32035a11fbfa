"""Numbers as a paper prints them: the digits shown say how closely they can be matched."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Printed:
    text: str

    @property
    def value(self) -> float:
        return float(self.text)

    @property
    def last_digit(self) -> float:
        """One unit in the last printed place."""
        return 10.0 ** int(Decimal(self.text).as_tuple().exponent)

    def matches(self, computed: float) -> bool:
        return self.within(computed - self.last_digit / 2, computed + self.last_digit / 2)

    def within(self, low: float, high: float) -> bool:
        """Whether some number between the bounds would be printed like this."""
        slack = self.last_digit / 2 * (1 + 1e-9)
        return bool(low - slack <= self.value <= high + slack)
