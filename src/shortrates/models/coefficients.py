"""The two structures that closed forms and approximations ask a model for."""

from dataclasses import dataclass

import numpy as np

from shortrates.numerics.checks import Array


@dataclass(frozen=True, eq=False)
class AffineCoefficients:
    """An affine model (Duffie and Kan, 1996). Return it from `Model.affine` to get exact bond prices.

    For a state x of n variables, the risk-neutral drift is a + M x, the covariance of dx per year is
    C + Σₖ xₖ Hₖ, and the short rate is offset + w·x. Every argument but ``offset`` is a numpy array.

    Parameters
    ----------
    intercept : ndarray, shape (n,)
        a.
    slope : ndarray, shape (n, n)
        M. Row i belongs to the drift of variable i.
    covariance : ndarray, shape (n, n)
        C, which holds variances and covariances, not volatilities.
    covariance_slopes : ndarray, shape (n, n, n)
        ``covariance_slopes[k]`` is Hₖ. All are zero in a Gaussian model.
    weights : ndarray, shape (n,)
        w.
    offset : float
        The constant in the short rate, as a decimal.

    Examples
    --------
    The CIR model dr = 0.5 (0.04 − r) dt + 0.1 √r dw:

    >>> import numpy as np
    >>> import shortrates as sr
    >>> cir = sr.AffineCoefficients(
    ...     intercept=np.array([0.5 * 0.04]),
    ...     slope=np.array([[-0.5]]),
    ...     covariance=np.zeros((1, 1)),
    ...     covariance_slopes=np.array([[[0.1**2]]]),
    ...     weights=np.ones(1),
    ... )
    """

    intercept: Array
    slope: Array
    covariance: Array
    covariance_slopes: Array
    weights: Array
    offset: float = 0.0


@dataclass(frozen=True, eq=False)
class LinearSystem:
    """dxᵢ = (a + M x)ᵢ dt + σᵢ xᵢ^γᵢ dwᵢ, risk-neutral, with the short rate offset + w·x.

    Return it from `Model.linear_system` to get the Vasicek-based approximation. Prices are exact as well if
    each γᵢ is 0 or 1/2, and each variable with γᵢ = 1/2 is uncorrelated with the others. Every argument but
    ``offset`` is a numpy array, and n is the number of variables.

    Parameters
    ----------
    intercept : ndarray, shape (n,)
        a.
    slope : ndarray, shape (n, n)
        M. Row i belongs to the drift of variable i.
    sigma, gamma : ndarray, shape (n,)
        The scale and the exponent of each volatility.
    correlation : ndarray, shape (n, n)
        The correlations of the dwᵢ.
    weights : ndarray, shape (n,)
        w.
    offset : float
        The constant in the short rate, as a decimal.

    Examples
    --------
    The CIR model dr = 0.5 (0.04 − r) dt + 0.1 √r dw:

    >>> import numpy as np
    >>> import shortrates as sr
    >>> cir = sr.LinearSystem(
    ...     intercept=np.array([0.5 * 0.04]),
    ...     slope=np.array([[-0.5]]),
    ...     sigma=np.array([0.1]),
    ...     gamma=np.array([0.5]),
    ...     correlation=np.eye(1),
    ...     weights=np.ones(1),
    ... )
    >>> cir.affine().covariance_slopes.round(4).tolist()
    [[[0.01]]]
    """

    intercept: Array
    slope: Array
    sigma: Array
    gamma: Array
    correlation: Array
    weights: Array
    offset: float = 0.0

    def affine(self) -> AffineCoefficients | None:
        """Write the same model in affine form.

        Returns
        -------
        AffineCoefficients or None
            None if the covariances are not affine in the state.
        """
        if len(self.sigma) == 1:  # in the inner loop of every fit to a series
            return self._affine_in_one_variable()
        scale = self.correlation * np.outer(self.sigma, self.sigma)
        gaussian = np.outer(self.gamma == 0, self.gamma == 0)
        square_root = np.diag(self.gamma == 0.5)
        if scale[~(gaussian | square_root)].any():
            return None
        slopes = np.zeros((len(self.sigma),) * 3)
        np.einsum("iii->i", slopes)[:] = np.diag(scale * square_root)
        return AffineCoefficients(
            self.intercept, self.slope, scale * gaussian, slopes, self.weights, self.offset
        )

    def _affine_in_one_variable(self) -> AffineCoefficients | None:
        sigma, gamma = self.sigma.item(), self.gamma.item()
        if sigma and gamma not in (0, 0.5):
            return None
        constant, slope = (0.0, sigma * sigma) if gamma else (sigma * sigma, 0.0)
        return AffineCoefficients(
            self.intercept, self.slope, np.array([[constant]], float), np.array([[[slope]]], float),
            self.weights, self.offset,
        )  # fmt: skip
