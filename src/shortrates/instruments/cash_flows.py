"""Known payments and their value today."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from shortrates.models.base import Model, as_state, require_model
from shortrates.models.slips import warn_if_state_in_percent
from shortrates.numerics.checks import Array, finite_array
from shortrates.pricing.api import bond_price, warn_beyond_fit


def payment_schedule(name: str, times: ArrayLike, *, distinct: bool) -> Array:
    schedule = np.atleast_1d(finite_array(name, times, 0.0, ": times are years from today"))
    if schedule.ndim != 1 or not schedule.size:
        raise ValueError(f"{name} must be a list of one or more times in years, got {schedule.tolist()}")
    gaps = np.diff(schedule)
    for index in np.flatnonzero(gaps <= 0 if distinct else gaps < 0)[:1]:
        raise ValueError(
            f"{name} must be in ascending order, but {schedule[index + 1]:g} follows {schedule[index]:g}; "
            f"sort them{', and list each once' if distinct else ''}"
        )
    return schedule


def cash_flows(times: ArrayLike, amounts: ArrayLike) -> tuple[Array, Array]:
    schedule, paid = payment_schedule("times", times, distinct=False), finite_array("amounts", amounts)
    if paid.shape not in ((), schedule.shape):
        raise ValueError(
            f"give one amount for each of the {schedule.size} times, or one number for all; "
            f"got amounts of shape {paid.shape}"
        )
    return schedule, np.broadcast_to(paid, schedule.shape)


def present_value(
    model: Model, times: ArrayLike, amounts: ArrayLike, state: Any, method: str = "auto", **options: Any
) -> Array:
    """Today's value of known payments: Σ cᵢ P(tᵢ), where P(t) is the model's zero-coupon bond price.

    Parameters
    ----------
    model : Model
        The model that discounts the payments.
    times : array_like, shape (n,)
        The payment times tᵢ in years from today, in ascending order.
    amounts : float or array_like, shape (n,)
        The payments cᵢ, in any currency unit. A single number is paid at every time.
    state : array_like or tuple of array_like
        Today's short rate as a decimal, or a tuple with one entry for each variable.
    method : str, default "auto"
        The pricing method, as in `bond_price`.
    **options
        The options of that method.

    Returns
    -------
    float or ndarray
        The value in the unit of ``amounts``, with the shape of the state.

    Examples
    --------
    >>> import shortrates as sr
    >>> model = sr.Vasicek(kappa=0.1, theta=0.05, sigma=0.01)
    >>> print(f"{sr.present_value(model, [1, 2, 3], [5, 5, 105], 0.05):.4f}")
    99.6879
    """
    schedule, paid = cash_flows(times, amounts)
    warn_beyond_fit(require_model(model), schedule, state)
    if method == "auto":
        model.check_stays_in_domain()
    values = model.check_state(state)
    warn_if_state_in_percent(model, values)
    states = as_state([each[..., None] for each in values])
    return bond_price(model.fitted_to(None), schedule, states, method, **options) @ paid
