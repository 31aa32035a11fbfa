"""The two structures that closed forms and approximations ask a model for."""

from dataclasses import dataclass

import numpy as np

from shortrates.numerics.checks import Array


@dataclass(frozen=True, eq=False)
class AffineCoefficients:
    """Drift a + M x, covariance C + Σₖ xₖ Hₖ, short rate offset + w·x."""

    intercept: Array  # a
    slope: Array  # M
    covariance: Array  # C
    covariance_slopes: Array  # H, with k first
    weights: Array  # w
    offset: float = 0.0


@dataclass(frozen=True, eq=False)
class LinearSystem:
    """dx = (a + M x) dt + σ xᵞ dw, variable by variable, with short rate offset + w·x."""

    intercept: Array  # a
    slope: Array  # M
    sigma: Array
    gamma: Array
    correlation: Array
    weights: Array  # w
    offset: float = 0.0

    def affine(self) -> AffineCoefficients | None:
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
