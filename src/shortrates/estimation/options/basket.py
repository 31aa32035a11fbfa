"""Quoted swaptions and caps as options on cash flows, with their volatilities on today's curve."""

from collections.abc import Callable

import numpy as np

from shortrates.estimation.options.quotes import Terms, is_cap, refuse
from shortrates.instruments.claim import FlowOption
from shortrates.instruments.volatilities import SIGNS, solved_volatility, time_value
from shortrates.numerics.checks import Array

#: A first period shorter than this many years is joined to the next.
_SHORTEST_STUB = 1e-3
_HIGHEST_NORMAL = 0.1


class Basket:
    """Each swaption is one claim, and each cap one for every caplet.

    Every claim is taken out of the money. By put-call parity its price is the time value of the payer and the
    receiver alike, in any model that is matched to the curve, and it is no small difference of large numbers.
    """

    def __init__(self, table: Terms, discount: Callable[[Array], Array]) -> None:
        owners: list[int] = []
        swaps: list[Array] = []
        terms = zip(is_cap(table), table["expiry"], table["tenor"], table["every"], strict=True)
        for number, (in_caplets, expiry, tenor, every) in enumerate(terms):
            payments = expiry + tenor - every * np.arange(max(np.ceil((tenor - _SHORTEST_STUB) / every), 1))
            dates = np.append(expiry, payments[::-1])
            parts = [dates[i : i + 2] for i in range(len(payments))] if in_caplets else [dates]
            owners += [number] * len(parts)
            swaps += parts
        self._owners, self._lengths = np.array(owners), np.array([len(dates) for dates in swaps])
        #: By (claim, date). A short claim repeats its last date, with no payment.
        self.times = np.array(
            [each[np.minimum(np.arange(self._lengths.max()), len(each) - 1)] for each in swaps]
        )
        self.discounts, accruals = discount(self.times), np.diff(self.times, prepend=self.times[:, :1])
        #: The distinct expiries and years from an expiry to a payment, and the position of each claim's among them.
        self.expiries, self.expiry_numbers = np.unique(self.times[:, 0], return_inverse=True)
        self.waits, self.wait_numbers = np.unique(self.times - self.times[:, :1], return_inverse=True)
        self._annuities = (accruals * self.discounts).sum(axis=1)
        self._vegas = self._sum(self._annuities * np.sqrt(self.times[:, 0]))  # at the money, times √(2π)
        floating = self.discounts[:, 0] - self.discounts[:, -1]
        annuity, forward = self._sum(self._annuities), self._sum(floating) / self._sum(self._annuities)
        strike = np.where(table["at_the_money"], forward, table["strike"])
        self._forwards, self._strikes = floating / self._annuities, strike[self._owners]
        amounts = -self._strikes[:, None] * accruals
        amounts[:, 0] = 1
        amounts[np.arange(len(swaps)), self._lengths - 1] -= 1
        self.amounts = np.where(self._strikes >= self._forwards, 1, -1)[:, None] * amounts
        signs = np.array([SIGNS.get(kind, 1) for kind in table["kind"]])[self._owners]
        intrinsic = self._sum(self._annuities * np.maximum(signs * (self._forwards - self._strikes), 0))
        self.table = table | {
            "strike": strike,
            "forward": forward,
            "annuity": annuity,
            "intrinsic": intrinsic,
        }

    def _sum(self, by_claim: Array) -> Array:
        return np.bincount(self._owners, by_claim).astype(float)

    def claims(self) -> list[FlowOption]:
        rows = zip(self.times, self.amounts, self._lengths, strict=True)
        return [FlowOption(times[:length], amounts[:length]) for times, amounts, length in rows]

    def last_expiries(self) -> Array:
        """Of each option: a swaption's expiry, or a cap's last fixing."""
        return self.times[np.diff(self._owners, append=len(self._vegas)) > 0, 0]

    def time_values(self, volatilities: Array, quotes: str = "normal") -> tuple[Array, Array]:
        """Of each option, with the derivative in its volatility. A cap has one volatility for all its caplets."""
        shift = self.table["shift"][self._owners] if quotes == "black" else 0
        root = np.sqrt(self.times[:, 0])
        deviations = volatilities[self._owners] * root
        value, slope = time_value(quotes, self._forwards + shift, self._strikes + shift, deviations)
        return self._sum(self._annuities * value), self._sum(self._annuities * root * slope)

    def normal_volatilities(self, time_values: Array) -> Array:
        """The inverse of `time_values`. The start is exact at the money."""
        distance = self._sum(self._annuities * np.abs(self._forwards - self._strikes))
        start = (np.sqrt(2 * np.pi) * time_values + distance / 4) / self._vegas
        return solved_volatility(self.time_values, time_values, start)

    def from_deviations(self, deviations: Array) -> Array:
        """The options' normal volatilities at the money, if each claim's value is normal with this deviation."""
        return self._sum(deviations) / self._vegas

    def from_claims(self, prices: Array) -> Array:
        """The options' normal volatilities, from the price of each claim."""
        return self.normal_volatilities(self._sum(prices))

    def quoted_volatilities(self, quotes: str) -> Array:
        """The table's column ``quote``, as normal volatilities."""
        table, given = self.table, self.table["quote"]
        if quotes == "normal":
            return given
        if quotes == "black":
            lowest = np.full(len(given), np.inf)
            np.minimum.at(lowest, self._owners, np.minimum(self._forwards, self._strikes))
            problem = (
                "has a forward rate or strike of {lowest:.3%}, where a Black volatility with a shift of {shift:g} "
                "is undefined; give the shift of the quotes, as in shift=0.02"
            )
            refuse(table | {"lowest": lowest}, lowest + table["shift"] <= 0, problem)
            return self.normal_volatilities(self.time_values(given, "black")[0])
        unsided = (table["kind"] == "swaption") & ~table["at_the_money"]
        refuse(
            table, unsided, "has a price and a strike, so its side matters; set its kind to payer or receiver"
        )
        problem = (
            "has the price {quote:g}, which is not above its intrinsic value of {intrinsic:g}; "
            "check the kind, the strike and the unit"
        )
        refuse(table, given <= table["intrinsic"], problem)
        normal = self.normal_volatilities(given - table["intrinsic"])
        problem = (
            "has the price {quote:g}, which implies a normal volatility of {bp:,.0f} basis points; "
            "check the unit, since prices are for a notional of 1"
        )
        refuse(table | {"bp": 1e4 * normal}, normal > _HIGHEST_NORMAL, problem)
        return normal
