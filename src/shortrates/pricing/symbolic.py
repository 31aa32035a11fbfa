"""The coefficients of the Taylor series as formulas. See `taylor` for the recursion."""

from typing import Any

import sympy

from shortrates.models.base import OneFactorModel
from shortrates.models.formulas import drift_and_variance
from shortrates.numerics.checks import count
from shortrates.pricing.timeline import require_constant_coefficients


def series_coefficients(
    model: OneFactorModel, order: int, *, logarithm: bool = False, symbolic_parameters: bool = False
) -> list[Any]:
    """The coefficients of the bond price's Taylor series in the maturity, P = Σ cⱼ(r) τʲ, as formulas.

    They follow from c₀ = 1 and (j + 1) cⱼ₊₁ = L cⱼ − r cⱼ, where L is the generator of the model.

    Parameters
    ----------
    model : OneFactorModel
        A model with smooth coefficients that do not change with time.
    order : int
        The highest power of τ, at least 1.
    logarithm : bool, default False
        Whether to expand ln P instead of P.
    symbolic_parameters : bool, default False
        Whether to write the parameters as symbols instead of their values.

    Returns
    -------
    list of sympy expressions
        The ``order + 1`` coefficients, in the symbol ``r``.

    Examples
    --------
    >>> import shortrates as sr
    >>> sr.series_coefficients(sr.Dothan(mu=0, sigma=1), 2, logarithm=True, symbolic_parameters=True)
    [0, -r, -mu*r/2]
    """
    if not isinstance(model, OneFactorModel):
        raise ValueError(f"the Taylor series needs a one-factor model, got {type(model).__name__}")
    require_constant_coefficients(model, "the Taylor series")
    r, (drift, variance) = sympy.Symbol("r"), drift_and_variance(model, symbolic_parameters)
    terms, slopes = [sympy.Integer(not logarithm), -r], [sympy.Integer(0)]
    for j in range(1, count("order", order)):
        slopes.append(sympy.diff(terms[j], r))
        following = drift * slopes[j] + variance / 2 * sympy.diff(slopes[j], r)
        if logarithm:
            following += variance / 2 * sum(slopes[i] * slopes[j - i] for i in range(1, j))
        else:
            following -= r * terms[j]
        terms.append(sympy.powsimp(sympy.expand(following / (j + 1))))
    return terms
