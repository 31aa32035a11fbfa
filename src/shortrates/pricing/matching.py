"""The function of time with which any model returns today's curve."""

import copy
import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from shortrates.errors import InputWarning
from shortrates.models.base import Model, OneFactorModel, State, as_state, require_model
from shortrates.models.ckls import Vasicek
from shortrates.models.nonlinear import BlackKarasinski
from shortrates.models.piecewise import PiecewiseVolatility, gaussian_periods
from shortrates.models.shifted import RateShift, Shifted
from shortrates.models.slips import warn_caller, warn_if_percent
from shortrates.models.sums import FactorSum
from shortrates.numerics.checks import Array, choice, finite_array, number
from shortrates.pricing.api import zero_yield
from shortrates.pricing.choices import INTERPOLATIONS, MATCHED_THROUGH
from shortrates.pricing.matched import curves
from shortrates.pricing.matched.drift import DriftAdjusted, DriftAdjustedRate
from shortrates.pricing.matched.induction import DriftTerm, acts_on_logarithm, check_above_floor
from shortrates.pricing.matched.jumps import Rescaled

_NOT_BLACK_KARASINSKI = (
    "what is usually called the Black-Karasinski model has the function of time in the drift of ln r. With a shift "
    'of r, rates can be negative and option prices can differ twofold; for the usual model, use through="drift"'
)


@dataclass(frozen=True, kw_only=True)
class MatchedCurve(RateShift):
    """A model with a function of time in its short rate or its drift, so that it fits one yield curve exactly.

    Create it with `match_curve`. It is a `Model`, so every pricing and simulation function accepts it. It
    stores the curve, and `Model.with_parameters` therefore returns a model that is matched to the same curve.

    Attributes
    ----------
    model : Model
        The model before it is matched.
    state : tuple of float
        Today's state, with one value for each variable.
    maturities, yields : tuple of float
        The curve: ascending maturities in years, and continuously compounded zero yields as decimals.
    clock : float
        The years that have passed since the day of the curve. `at` advances it.
    real : bool
        Whether the drifts are the real-world ones. `real_world` sets it, and keeps the function of time.
    interpolation : {"model", "smooth", "log_linear"}
        The curve between and beyond its quotes, as in `match_curve`. The class itself defaults to "model".
    through : {"shift", "drift"}
        Whether the function of time is added to the short rate (`shift_at`) or to the drift (`drift_term_at`).

    Examples
    --------
    >>> import shortrates as sr
    >>> matched = sr.match_curve(sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01), 0.02, {1: 0.021, 10: 0.035})
    >>> print(f"{matched.shift_at(5):.4%}")
    1.3913%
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
    #: Files that have neither of these two keys were written under these defaults.
    interpolation: str = "model"
    through: str = "shift"

    def __post_init__(self) -> None:
        super().__post_init__()
        choice("interpolation", self.interpolation, INTERPOLATIONS)
        choice("through", self.through, MATCHED_THROUGH)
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
        # A model that cannot be matched fails here, and copies share the work.
        if self._term is None:
            self._integral(self.maturities[-1], 0)

    @property
    def today(self) -> Any:
        """Today's state in the form that `zero_yield` takes: a number, or a tuple for several variables."""
        return as_state(self.state)

    @property
    def last_quote(self) -> float:
        return self.maturities[-1] - self.clock

    @property
    def description(self) -> str:
        """In words, how the model is matched to the curve."""
        core = _under_shifts(self.model)[0]
        where = "added to the short rate"
        if self.through == "drift":
            variable = core.variables[0].name
            where = f"in the drift of {'ln ' * acts_on_logarithm(core)}{variable}"
        text = (
            f"{_title(self.model)}, matched to a curve of up to {self.maturities[-1]:g} years with "
            f"{self.interpolation.replace('_', '-')} interpolation, through a function of time {where}."
        )
        unusual = self.through == "shift" and isinstance(core, BlackKarasinski)
        return (
            f"{text} This is not what is usually called Black-Karasinski, "
            "where that function is in the drift of ln r."
            if unusual
            else text
        )

    @cached_property
    def _unmatched(self) -> curves.ModelCurve:
        return curves.ModelCurve(self.model, self.today, self.maturities[-1])

    @cached_property
    def _through_quotes(self) -> Any:
        """A piecewise polynomial: the curve's −ln P, or under the interpolation "model" its excess over the model's."""
        knots, yields = np.array([0, *self.maturities]), np.array(self.yields)
        if self.interpolation == "model":
            gaps = yields - zero_yield(self.model.fitted_to(None), knots[1:], self.today)
            return curves.monotone_gap(knots, np.append(0, gaps))
        values, rate = knots * np.append(0, yields), float(self.model.short_rate(self.state))
        if self.interpolation == "smooth":
            return curves.smooth(knots, values, rate)
        return curves.log_linear(knots, values)

    @property
    def _needs_term(self) -> bool:
        """In a Gaussian model a term in the drift amounts to a shift, which keeps the closed forms."""
        if self.through == "shift":
            return False
        core = _under_shifts(self.model)[0]
        if len(core.variables) > 1 or isinstance(core, RateShift):
            raise ValueError(
                f'through="drift" needs an unmatched model of one factor, and this {type(core).__name__} has '
                f'{len(core.variables)}; use through="shift", which in a Gaussian model gives the same prices'
            )
        return gaussian_periods(core) is None

    @cached_property
    def _term(self) -> DriftTerm | None:
        if not self._needs_term:
            return None
        core, shift = _under_shifts(self.model)
        start = self.state[0] - shift * self.direction[0]
        knots, core = np.array([0, *self.maturities]), core.fitted_to(None)
        forwards = self._through_quotes(knots[:-1], 1) - shift
        if self.interpolation == "log_linear" and np.abs(forwards - core.short_rate((start,))).max() > 1e-12:
            if not (acts_on_logarithm(core) and core.rate_variables() and start > 0):
                raise ValueError(
                    f"the forward rates of a log-linear curve jump, which no drift makes this {type(core).__name__} "
                    'model do; use interpolation="smooth" or through="shift"'
                )
            check_above_floor(core, knots[:-1], forwards, shift)
            core = Rescaled(model=core, times=tuple(knots[:-1]), scales=tuple(forwards / start))
        return DriftTerm(core, start, self._curve_under_shifts, knots, shift)

    def _curve_under_shifts(self, times: Any, order: int) -> Array:
        own = self._unmatched(times, order) if self.interpolation == "model" else 0
        return self._through_quotes(times, order) + own - _under_shifts(self.model)[1] * _line(times, order)

    def _integral(self, times: Any, order: int) -> Array:
        """∫φ from the day of the curve, or a derivative of it."""
        if self._term is not None:
            return _under_shifts(self.model)[1] * _line(times, order)
        if self.interpolation == "model":
            return self._through_quotes(times, order)
        if order < 2 and not np.any(times):
            return np.zeros(np.shape(times))
        found = self._through_quotes(times, order) - self._unmatched(times, order)
        # Today's short rate is the state's, even if the first log-linear forward rate is another.
        return np.where(times == 0, 0.0, found) if order == 1 else found

    def shift_at(self, time: Any) -> Any:
        """The shift φ(t) of the short rate.

        Parameters
        ----------
        time : array_like
            Years from now.

        Returns
        -------
        float or ndarray
            φ as a decimal, in the shape of ``time``. With ``through="drift"`` it is the constant of a `Shifted`
            model, or zero. A Gaussian model is the exception, since its two ways of matching coincide.
        """
        return self._integral(self.clock + finite_array("time", time, 0.0), 1)[()]

    def drift_term_at(self, time: Any) -> Any:
        """The term a(t) that ``through="drift"`` adds to the drift of r, or to that of ln r.

        Parameters
        ----------
        time : array_like
            Years from now.

        Returns
        -------
        float or ndarray
            a(t) per year, in the shape of ``time``.

        Examples
        --------
        >>> import shortrates as sr
        >>> model = sr.Vasicek(kappa=0.1, theta=0.0, sigma=0.0)
        >>> print(f"{sr.match_curve(model, 0.03, {10: 0.03}, through='drift').drift_term_at(5):.6f}")
        0.003000
        """
        if self.through != "drift":
            raise ValueError(
                'this model is matched through a shift; use shift_at, or match with through="drift"'
            )
        times = self.clock + finite_array("time", time, 0.0)
        if self._term is not None:
            return self._term(times)[()]
        gaussian = gaussian_periods(_under_shifts(self.model)[0])
        assert gaussian is not None
        affine = gaussian.affine
        return (self._integral(times, 2) - affine.slope[0, 0] * self._integral(times, 1)) / affine.weights[0]

    def shift_integral(self, tau: Array) -> Array:
        return self._integral(self.clock + tau, 0) - self._integral(self.clock, 0)

    def drifts(self, state: Sequence[Any]) -> tuple[Any, ...]:
        slopes = self.direction * self._integral(self.clock, 2)
        return tuple(drift + slope for drift, slope in zip(super().drifts(state), slopes, strict=True))

    @property
    def base(self) -> Model:
        model = (self.model.real_world() if self.real else self.model).at(self.clock)
        if self._term is None:
            return model
        core = _under_shifts(model)[0]
        if isinstance(self._term.model, Rescaled):
            core = replace(self._term.model, model=core, clock=self.clock)
        if isinstance(core, OneFactorModel):
            return DriftAdjustedRate(model=core, term=self._term, clock=self.clock)
        return DriftAdjusted(model=core, term=self._term, clock=self.clock)

    def scale_at(self, time: Any) -> Any:
        if self._term is None or not isinstance(self._term.model, Rescaled):
            return super().scale_at(time)
        return np.where(self.clock + time == 0, 1.0, self._term.model.scale_at(self.clock + time))[()]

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
        if self.interpolation == "model":
            given, values = np.isin(tau, self.maturities), tau * np.interp(tau, self.maturities, self.yields)
        else:
            given, values = np.full(tau.shape, True), self._through_quotes(tau)
        for each, today in zip(state, self.state, strict=True):
            given = given & (each == today)
        return np.where(given, -values, np.nan)


def _under_shifts(model: Model) -> tuple[Model, float]:
    """The model inside any constant shifts, and their sum."""
    total = 0.0
    while isinstance(model, Shifted):
        total, model = total + model.shift, model.model
    return model, total


def _title(model: Model) -> str:
    """The name under which the literature knows the matched model, or else that of its class."""
    core, shift = _under_shifts(model)
    if isinstance(core, PiecewiseVolatility):
        return f"{_title(core.model)} with a piecewise constant volatility"
    if isinstance(core, Vasicek):
        return "Hull-White (extended Vasicek)"
    if isinstance(core, FactorSum) and len(core.factors) == 2 and gaussian_periods(core):
        return "G2++ (two Gaussian factors)"
    return type(core).__name__ + f" shifted by {100 * shift:g}%" * bool(shift)


def _line(times: Any, order: int) -> Array:
    """t, or a derivative of it."""
    return np.full(np.shape(times), float(order == 1)) if order else np.asarray(times)


def match_curve(
    model: Model, state: Any, curve: Any, interpolation: str = "smooth", through: str = "shift"
) -> MatchedCurve:
    """Add a function of time to a model, so that it fits today's yield curve exactly.

    By default the short rate becomes r(t) = x(t) + φ(t), where x follows ``model`` (Brigo and Mercurio, 2001).
    If R(τ) is the given yield and Rₓ(τ) the model's, φ is defined by ∫₀^τ φ(t) dt = τ (R(τ) − Rₓ(τ)). Vasicek
    becomes Hull–White, CIR becomes CIR++, and a Gaussian model of two factors becomes G2++.

    Parameters
    ----------
    model : Model
        Any model. For a fit, pass ``fit.model``.
    state : float or tuple of float
        The state on the day of the curve: the short rate as a decimal, or one value for each variable.
    curve : pandas.Series or dict
        Continuously compounded zero yields as decimals, indexed by maturity in years. Missing values are
        ignored, and so is a maturity of 0, for which the state stands. `zero_rates` converts other quotes.
    interpolation : {"smooth", "log_linear", "model"}, default "smooth"
        The curve between its quotes. "smooth" has continuous forward rates, which start at today's short rate.
        "log_linear" interpolates ln P linearly, as QuantLib does, so forward rates are constant between quotes.
        Both hold the last forward rate beyond the last quote. "model" interpolates R − Rₓ by a monotone cubic
        and holds the last φ. It keeps the shape of the model's own curve, which suits a fitted model.
    through : {"shift", "drift"}, default "shift"
        "shift" adds φ(t) to the short rate. "drift" adds a term a(t) to the drift of a one-factor model, which
        keeps a positive rate positive. For Black–Karasinski it is the drift of ln r, as in their paper.

    Returns
    -------
    MatchedCurve
        The matched model, whose ``description`` says how it is matched. Today's state is unchanged. At later
        times, each state variable that is a short rate includes φ(t). A price that needs the curve beyond its
        last quote comes with a `FitWarning`.

    Raises
    ------
    ValueError
        If no term in the drift can reach the curve, as with a negative forward rate in Black–Karasinski.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.match_curve(sr.Vasicek(kappa=0.1, theta=0.03, sigma=0.01), 0.02, {1: 0.021, 10: 0.035})
    >>> sr.zero_yield(model, [0, 1, 10], 0.02).round(12).tolist()
    [0.02, 0.021, 0.035]
    """
    if state is None:
        raise ValueError(
            "match_curve needs today's state; for one factor, the curve's shortest yield will do"
        )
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
    quotes = [(maturity, value) for maturity, value in present.items() if value == value and maturity != 0]
    maturities = finite_array("the curve's maturities, in years,", [maturity for maturity, _ in quotes])
    yields, order = finite_array("the curve's yields", [value for _, value in quotes]), np.argsort(maturities)
    _warn_if_not_zero_yields(yields[order], getattr(curve, "attrs", {}).get("quotes"))
    if through == "drift" and isinstance(model, MatchedCurve):
        model = model.model
    matched = MatchedCurve(
        model=model, state=today, maturities=maturities[order].tolist(), yields=yields[order].tolist(),
        interpolation=interpolation, through=through,
    )  # fmt: skip
    if through == "shift" and isinstance(model, BlackKarasinski):
        warn_caller(_NOT_BLACK_KARASINSKI, InputWarning)
    return matched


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
