"""State variables, and the checks that keep them in their domains."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from shortrates.numerics.checks import Array, finite_array

Domain = Literal["real", "nonnegative", "positive"]


@dataclass(frozen=True)
class Variable:
    """A state variable of a model.

    Parameters
    ----------
    name : str
        Its name in messages and tables.
    domain : {"real", "nonnegative", "positive"}
        The values that it can take. A nonnegative variable may reach ``lower``, as in the CIR model, and a
        positive one never does.
    lower : float
        The lower end of the domain. Leave it at 0, and use `Shifted` to move it.

    Examples
    --------
    >>> import shortrates as sr
    >>> variables = (sr.Variable("r", "real"), sr.Variable("y", "nonnegative"))
    """

    name: str
    domain: Domain
    #: Only a shift moves this from zero. Solvers take shifts off first (see `reduction.unshifted`).
    lower: float = 0.0

    @property
    def floor(self) -> float:
        """The lower end of the domain, which is −∞ for a real variable."""
        return -np.inf if self.domain == "real" else self.lower


def check_variable(variable: Variable, values: Any, kind: str) -> Array:
    """The values as an array, or an error if one lies outside the domain. ``kind`` names the model."""
    name = f"the state variable {variable.name}"
    if variable.domain == "real":
        return finite_array(name, values)
    lower, array = variable.lower, finite_array(name, values)
    enough = np.floor(100 * array.min(initial=0) - 0.5) / 100
    reason = (
        f": this {kind} model is not defined below its shift. Lower the shift"
        if lower
        else f": this {kind} model is not defined for negative values. "
        "For negative rates use a Gaussian model (Vasicek, or gamma = 0), "
        f"or give this one a shift such as shift={enough:g} (see Shifted)"
    )
    finite_array(name, array, lower, reason)
    if variable.domain == "positive" and (array == lower).any():
        bound = f"above {lower:g}" if lower else "positive"
        raise ValueError(f"{name} must be {bound} in the {kind} model, got {lower:g}")
    return array


def check_linear_drift(variables: Sequence[Variable], intercept: Array, slope: Array) -> None:
    """Raise if the drift intercept + slope·x can push a non-negative variable below zero."""
    for i, variable in enumerate(variables):
        if variable.domain == "real":
            continue
        causes = [f"its constant term is {intercept[i]:g}"] if intercept[i] < 0 else []
        causes += [
            f"it has the term {slope[i, j]:g}·{other.name}, which can be negative"
            for j, other in enumerate(variables)
            if j != i and (slope[i, j] < 0 or (slope[i, j] > 0 and other.domain == "real"))
        ]
        if causes:
            raise ValueError(
                f"the drift pushes {variable.name} below zero, where its volatility is undefined: "
                f"{causes[0]}. Change that term or use gamma = 0"
            )


def check_correlation(matrix: Any, size: int) -> Array:
    matrix = finite_array("correlation", matrix)
    if matrix.shape != (size, size):
        raise ValueError(f"correlation must be a {size} by {size} matrix, got shape {matrix.shape}")
    exact = (matrix == matrix.T).all() and (
        matrix.diagonal() == 1
    ).all()  # as in a search, and far quicker to see
    if not (
        exact or (np.allclose(matrix, matrix.T, atol=1e-12) and np.allclose(np.diag(matrix), 1, atol=1e-12))
    ):
        raise ValueError(f"correlation must be symmetric with ones on its diagonal, got {matrix.tolist()}")
    if np.linalg.eigvalsh(matrix)[0] < -1e-12:
        raise ValueError(
            f"the correlations {matrix.tolist()} contradict each other (the matrix has a negative "
            "eigenvalue); move them towards zero"
        )
    return matrix
