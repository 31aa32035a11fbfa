"""The one claim that all our options are made of, and its value."""

import copy
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from shortrates.numerics.checks import Array

#: Within this many years no rate moves enough to change a price.
_NOW = 1e-28


@dataclass(frozen=True, eq=False)
class FlowOption:
    """The right to take, at the expiry, the ``amounts`` paid at ``times``.

    The first time is the expiry, and the strike is an amount paid then.
    """

    times: Array
    amounts: Array

    @classmethod
    def of(cls, times: Any, amounts: Any) -> Self:
        """With one net amount at each time."""
        distinct, index = np.unique(times, return_inverse=True)
        return cls(distinct, np.bincount(index, amounts).astype(float))

    @property
    def expiry(self) -> float:
        return float(self.times[0])

    @property
    def waits(self) -> Array:
        """The years from the expiry to each payment."""
        return self.times - self.expiry

    @property
    def is_decided(self) -> bool:
        """Whether it is known today if the right will be used."""
        return bool(self.expiry < _NOW or (self.amounts >= 0).all() or (self.amounts <= 0).all())

    def scaled(self, factors: Array | float) -> Self:
        return replace(self, amounts=self.amounts * factors)


@dataclass(frozen=True)
class Estimate:
    """What a method finds for one claim. See `OptionValue`."""

    price: float
    error: float = 0.0
    standard_error: float = 0.0


class OptionValue(float):
    """The price of an option: a float that also records the method used and its numerical error.

    If the strike or the state is an array, the option functions return an array with the same attributes.
    Arithmetic and slicing give plain numbers, without the attributes.

    Attributes
    ----------
    price : float
        The price as a plain float.
    method : str
        "exact", "pde" or "monte_carlo".
    error : float
        A conservative estimate of the absolute error of the price. For Monte Carlo it is three standard errors
        plus the estimated bias of the time discretisation.
    standard_error : float
        The Monte Carlo standard error, and zero for the other methods.

    Examples
    --------
    >>> import shortrates as sr
    >>> call = sr.bond_option(sr.CIR(kappa=0.2, theta=0.05, sigma=0.1), 1, 5, 0.8, 0.05)
    >>> print(f"{100 * call:.4f}", call.method, call.standard_error)
    3.0479 exact 0.0
    """

    method: str
    error: float
    standard_error: float

    @property
    def price(self) -> float:
        return float(self)


class OptionValues(np.ndarray):
    """An array of prices, with the attributes of `OptionValue`. Slices and arithmetic give plain arrays."""

    method: str
    error: Array
    standard_error: Array

    @property
    def price(self) -> Array:
        return self.view(np.ndarray)

    def __reduce__(self) -> tuple[Any, ...]:
        if not vars(self):  # a view, such as a transpose, has no attributes
            return np.array, (self.price,)
        return option_value, (self.method, self.price, self.error, self.standard_error)

    def __deepcopy__(self, memo: Any) -> Any:
        build, parts = self.__reduce__()
        return build(*copy.deepcopy(parts, memo))

    def __getitem__(self, key: Any) -> Any:
        return self.price[key]

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False, /) -> Any:
        plain = array.view(np.ndarray)
        return plain[()] if return_scalar else plain


def option_value(method: str, price: Array, error: Array, standard_error: Array) -> Any:
    value: Any = price.view(OptionValues) if price.ndim else OptionValue(price)
    value.method, value.error, value.standard_error = method, error[()], standard_error[()]
    return value
