"""Two Gaussian factors in statsmodels' state space, in the usual form with a diagonal matrix of speeds."""

import time
import warnings
from contextlib import suppress

import numpy as np
from statsmodels.tsa.statespace.mlemodel import MLEModel

#: ln κ₁, ln κ₂; in percent the level, the volatilities' triangle and the risk-neutral drifts; ln(noise in bp)
START = [np.log(0.5), np.log(0.05), 3, 1, 0, 1, 0, 0, np.log(10)]


class TwoFactors(MLEModel):
    def __init__(self, yields, tau, step):
        super().__init__(yields, k_states=2, initialization="stationary")
        self.tau, self.step, self["selection"] = tau[:, None], step, np.eye(2)

    def update(self, params, **options):
        params, tau = super().update(params, **options), self.tau
        kappa, (level, a, b, c), drift = np.exp(params[:2]), params[2:6] / 100, params[6:8] / 100
        covariance, sums = np.array([[a * a, a * b], [a * b, b * b + c * c]]), kappa[:, None] + kappa
        loadings = (1 - np.exp(-kappa * tau)) / (kappa * tau)
        joint = (1 - np.exp(-sums * tau[..., None])) / (sums * tau[..., None])
        squares = (1 - loadings[:, None] - loadings[..., None] + joint) / np.outer(kappa, kappa)
        self["obs_intercept"] = (
            level + (1 - loadings) @ (drift / kappa) - (covariance * squares).sum((1, 2)) / 2
        )
        self["design"], self["obs_cov"] = loadings, (1e-4 * np.exp(params[8])) ** 2 * np.eye(len(tau))
        self["transition"] = np.diag(np.exp(-kappa * self.step))
        self["state_cov"] = covariance * (1 - np.exp(-sums * self.step)) / sums


def statsmodels_fit(yields, tau, step, target):
    """The seconds until its search first passes the log-likelihood ``target``, and the value reached.

    It is stopped there, and computes no standard errors.
    """
    warnings.simplefilter("ignore")
    began, model, params = time.perf_counter(), TwoFactors(yields, tau, step), np.array(START)
    plain, best = model.loglike, [-np.inf]

    def watched(values, *arguments, **options):
        value = plain(values, *arguments, **options)
        best[0] = np.fmax(best[0], value.real)
        if best[0] >= target:
            raise StopIteration
        return value

    model.loglike = watched
    with suppress(StopIteration):  # its default method, L-BFGS, stalls short of the optimum
        model.fit(params, method="bfgs", maxiter=1000, gtol=1e-8, disp=False, return_params=True)
    return time.perf_counter() - began, float(best[0])
