"""`fit_curves` on panels simulated from each family, from poor starts and for several seeds."""

import time
import warnings

import numpy as np

import shortrates as sr
from benchmarks.measure import Row
from panels import quoted, simulated_states

MONTHS, SEEDS = 300, range(3)


def cir(kappa, theta, sigma):
    return sr.CIR(kappa=kappa, theta=theta, sigma=sigma)


def convergence(gamma, sigma):
    return sr.Convergence(
        a1=0.002, a2=-1.5, a3=1.5, b1=0.012, b2=-0.3, sigma_d=1.3 * sigma, sigma_e=sigma, gamma_d=gamma, gamma_e=gamma
    )  # fmt: skip


BLACK_KARASINSKI = sr.BlackKarasinski(kappa=0.3, theta=np.log(0.04), sigma=0.3)
VASICEK_PART = {"kappa1": 0.4, "theta1": 0.04}
#: The true model, its first state, and what is held. Parameters that start at 0 are free too.
FAMILIES = {
    "CIR": (cir(0.3, 0.04, 0.08), 0.03, ()),
    "CKLS": (sr.CKLS(alpha=0.012, beta=-0.3, sigma=0.15, gamma=0.75), 0.03, ()),
    "Black–Karasinski": (BLACK_KARASINSKI, 0.03, ()),
    "Shifted Black–Karasinski": (sr.Shifted(model=BLACK_KARASINSKI, shift=-0.035), 0.0, ()),
    "Two CIR factors": (sr.FactorSum(factors=[cir(1, 0.02, 0.1), cir(0.1, 0.03, 0.04)]), (0.02, 0.03), ()),
    "Fong–Vasicek": (
        sr.FongVasicek(**VASICEK_PART, kappa2=0.8, theta2=2e-4, v=0.012, lambda1=-20),
        (0.03, 2e-4),
        (),
    ),
    "Vasicek with a random volatility": (
        sr.StochasticVolatilityVasicek(
            **VASICEK_PART,
            kappa2=0.8,
            theta2=0,
            v=0.6,
            lambda1=-0.6,
            volatility=lambda y: 0.012 + np.tanh(y) / 100,
        ),
        (0.03, 0),
        ("theta2", "rho", "lambda2"),
    ),
    "CIR convergence": (convergence(0.5, 0.05), (0.05, 0.03), ()),
    "CKLS convergence": (convergence(0.75, 0.1), (0.05, 0.03), ("gamma_d", "gamma_e", "rho")),
}


def poor_start(model):
    """Speeds and volatilities are doubled, and levels raised by half."""
    changes = {}
    for name, value in model.parameter_values().items():
        if name.startswith(("kappa", "sigma", "v", "beta", "a2", "a3", "b2")):
            changes[name] = 2 * value
        elif name.startswith(("theta", "shift")):
            changes[name] = value + np.log(1.5) if name == "theta" and value < 0 else 1.5 * value
    return model.with_parameters(**changes)


def fitted(model, state, fixed, seed):
    states = simulated_states(model, state, MONTHS, seed)
    european = quoted(model.european, states[:, 1:], seed=seed + 100) if hasattr(model, "european") else None
    with warnings.catch_warnings(action="ignore", category=sr.FitWarning):
        return sr.fit_curves(
            quoted(model, states, seed=seed), poor_start(model), fixed=fixed, european=european
        )


def rows():
    for name, (model, state, fixed) in FAMILIES.items():
        began, truth = time.process_time(), model.parameter_values()
        fits = [fitted(model, state, fixed, seed) for seed in SEEDS]
        misses = np.abs(
            [
                (fit.parameters[key] - truth[key]) / fit.standard_errors[key]
                for fit in fits
                for key in truth.keys() & fit.parameters
            ]
        )
        yield Row(
            f"Recovery of {name}: the largest error, in standard errors",
            f"{np.sum(misses < 2)} of {len(misses)} within two, {(time.process_time() - began) / len(fits):.1f} s a fit",
            f"The truth, on {len(fits)} panels; {sum(bool(fit.warnings) for fit in fits)} warned",
            misses.max(),
            at_most=4,
            conditions_hold=all(np.isfinite(list(fit.standard_errors.values())).all() for fit in fits),
        )
