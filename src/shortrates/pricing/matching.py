"""The shift in time with which any model returns today's curve."""

import copy
import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
import scipy

from shortrates.errors import InputWarning
from shortrates.models.base import Model, State, as_state, require_model
from shortrates.models.shifted import RateShift
from shortrates.models.slips import warn_caller, warn_if_percent
from shortrates.numerics.checks import Array, finite_array, number
from shortrates.pricing.api import zero_yield


@dataclass(frozen=True, kw_only=True)
class MatchedCurve(RateShift):
    """A model whose short rate is shifted by a function of time φ(t), so that it fits one yield curve exactly.

    Create it with `match_curve`. It is a `Model`, so every pricing and simulation function accepts it. It
    stores the curve, and `Model.with_parameters` therefore returns a model that is matched to the same curve.

    Attributes
    ----------
    model : Model
        The model before the shift.
    state : tuple of float
        Today's state, with one value for each variable.
    maturities, yields : tuple of float
        The curve: ascending maturities in years, and continuously compounded zero yields as decimals.
    clock : float
        The years that have passed since the day of the curve. `at` advances it.
    real : bool
        Whether the drifts are the real-world ones. `real_world` sets it, and leaves φ unchanged.

    Examples
    --------
    >>> import shortrates as sr
    >>> matched = sr.match_curve(sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01), 0.02, {1: 0.021, 10: 0.035})
    >>> print(f"{matched.shift_at(5):.4%}")
    1.0282%
    >>> print(f"{sr.zero_yield(matched.with_parameters(sigma=0.02), 10, 0.02):.4%}")
    3.5000%
    """

    settings = ("state", "maturities", "yields", "clock")

    #: Today's state, and the zero yields that the model gives there.
    state: Sequence[float]
    maturities: Sequence[float]
    yields: Sequence[float]
    #: The years since the day of the curve. See `at`.
    clock: float = 0.0
    #: The drifts are the real-world ones, under the shift of the risk-neutral model.
    real: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        maturities, yields = (
            finite_array("the curve's maturities", self.maturities),
            finite_array("the curve's yields", self.yields),
        )
        if maturities.ndim != 1 or not maturities.size or maturities.shape != yields.shape:
            raise ValueError(f"the curve needs one yield at each of one or more maturities, got {yields}")
        if (np.diff(maturities, prepend=0) <= 0).any():
            raise ValueError(
                f"the curve's maturities must be positive and distinct, got {maturities.tolist()}"
            )
        self.model.check_state(self.today)
        for name, values in (("state", self.state), ("maturities", maturities), ("yields", yields)):
            object.__setattr__(self, name, tuple(map(float, values)))
        number("clock", self.clock, 0)
        if self.model.longest_fitted is not None:
            object.__setattr__(self, "longest_fitted", max(self.model.longest_fitted, self.maturities[-1]))
        self._integral  # noqa: B018  A model that cannot be priced fails here, and copies share the work.

    @property
    def today(self) -> Any:
        """Today's state in the form that `zero_yield` takes: a number, or a tuple for several variables."""
        return as_state(self.state)

    @cached_property
    def _integral(self) -> Any:
        """∫φ = t·g(t) as a piecewise polynomial, where g is the curve's yield less the model's."""
        knots = np.array([0, *self.maturities])
        gaps = np.append(0, self.yields - zero_yield(self.model.fitted_to(None), knots[1:], self.today))
        slopes = scipy.interpolate.PchipInterpolator(knots, gaps)(knots, 1)
        if len(knots) == 2:  # one quote shows no trend to carry on
            slopes *= 2, 0
        cubic = scipy.interpolate.CubicHermiteSpline(knots, gaps, slopes).c
        pieces = np.zeros((5, len(knots)))
        pieces[:-1, :-1] = cubic
        pieces[1:, :-1] += knots[:-1] * cubic
        pieces[-2:, -1] = gaps[-1] + knots[-1] * slopes[-1], knots[-1] * gaps[-1]
        return scipy.interpolate.PPoly(pieces, np.append(knots, knots[-1] + 1))

    def shift_at(self, time: Any) -> Any:
        """The shift φ(t) of the short rate.

        Parameters
        ----------
        time : array_like
            Years from now.

        Returns
        -------
        float or ndarray
            φ as a decimal, in the shape of ``time``.
        """
        return self._integral(self.clock + finite_array("time", time, 0.0), 1)[()]

    def shift_integral(self, tau: Array) -> Array:
        return self._integral(self.clock + tau) - self._integral(self.clock)

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        slopes = self.direction * self._integral(self.clock, 2)
        return tuple(drift + slope for drift, slope in zip(super().drifts(state), slopes, strict=True))

    @property
    def base(self) -> Model:
        return (self.model.real_world() if self.real else self.model).at(self.clock)

    @property
    def time_dependent(self) -> bool:
        return True

    def _with(self, name: str, value: Any) -> Self:
        changed = copy.copy(self)
        object.__setattr__(changed, name, value)
        return changed

    def at(self, time: float) -> Self:
        return self._with("clock", self.clock + number("time", time, 0))

    def real_world(self) -> Self:
        return self if self.model.real_world() == self.model else self._with("real", True)

    def break_times(self) -> tuple[float, ...]:
        ahead = (maturity - self.clock for maturity in self.maturities if maturity > self.clock)
        return tuple(sorted({*ahead, *super().break_times()}))

    def given_log_prices(self, tau: Array, state: State) -> Array | None:
        if self.clock or self.real:
            return None
        given = np.isin(tau, self.maturities)
        for values, today in zip(state, self.state, strict=True):
            given = given & (values == today)
        return np.where(given, -tau * np.interp(tau, self.maturities, self.yields), np.nan)


def match_curve(model: Model, state: Any, curve: Any) -> MatchedCurve:
    """Shift a model's short rate by a function of time, so that the model fits today's yield curve exactly.

    The short rate becomes r(t) = x(t) + φ(t), where x follows ``model`` (Brigo and Mercurio, 2001). If R(τ) is
    the given yield and Rₓ(τ) the model's, φ is defined by ∫₀^τ φ(t) dt = τ (R(τ) − Rₓ(τ)). Vasicek becomes
    Hull–White, CIR becomes CIR++, and a Gaussian model of two factors becomes G2++.

    Parameters
    ----------
    model : Model
        Any model. For a fit, pass ``fit.model``.
    state : float or tuple of float
        The state on the day of the curve: the short rate as a decimal, or one value for each variable.
    curve : pandas.Series or dict
        Continuously compounded zero yields as decimals, indexed by maturity in years. Missing values are
        ignored. `zero_rates` converts other quotes.

    Returns
    -------
    MatchedCurve
        The shifted model. Since φ(0) = 0, today's state is unchanged. At later times, each state variable that
        is a short rate includes φ(t).

    Notes
    -----
    The difference R − Rₓ is interpolated by a monotone piecewise cubic (PCHIP), starting from 0 at maturity 0.
    Beyond the last maturity, φ keeps its last value.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.match_curve(sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01), 0.02, {1: 0.021, 10: 0.035})
    >>> sr.zero_yield(model, [0, 1, 10], 0.02).round(12).tolist()
    [0.02, 0.021, 0.035]
    """
    today = require_model(model).check_one_state(state)
    if not hasattr(curve, "items") or getattr(curve, "ndim", 1) != 1:
        raise ValueError(
            "curve must be one day's zero yields, as a Series or dict by maturity, such as curves.iloc[-1]; "
            f"got a {type(curve).__name__}"
        )
    if any(isinstance(key, datetime.date) for key, _ in curve.items()):
        raise ValueError(
            "curve is indexed by dates, but must be one day's zero yields by maturity, such as curves.iloc[-1]. "
            "Times are in years, so dates of maturity need a day count: for ACT/365, (dates - today).days / 365"
        )
    present = curve.dropna() if hasattr(curve, "dropna") else curve
    quotes = [(maturity, value) for maturity, value in present.items() if value == value]
    maturities = finite_array("the curve's maturities, in years,", [maturity for maturity, _ in quotes])
    yields, order = finite_array("the curve's yields", [value for _, value in quotes]), np.argsort(maturities)
    _warn_if_not_zero_yields(yields[order], getattr(curve, "attrs", {}).get("quotes"))
    return MatchedCurve(
        model=model, state=today, maturities=maturities[order].tolist(), yields=yields[order].tolist()
    )


def _warn_if_not_zero_yields(yields: Array, marked: str | None) -> None:
    """``marked`` is what the reader of a file took the numbers to be."""
    if marked == "par":
        warn_caller(
            'the curve holds par yields; convert it, as with quotes="par_semiannual" in zero_rates',
            InputWarning,
        )
    if yields.size and 0.8 < yields[0] < 1 and (np.diff(yields) < 0).all():
        warn_caller(
            f"the curve starts at {yields[0]:g}, as percent or discount factors would; yields are decimals, "
            'and quotes="discount_factors" in zero_rates converts prices',
            InputWarning,
        )
    else:
        warn_if_percent("the curve's yield", yields)
