"""Seeded draws of plausible models that have no closed form, each with a maturity and a state."""

import numpy as np

import shortrates as sr

MATURITIES = (0.25, 1.0, 5.0, 10.0, 30.0, 30.0)


def _log_uniform(generator, low, high):
    return float(np.exp(generator.uniform(np.log(low), np.log(high))))


def _gammas(generator, size):
    """A square root throughout in half of the draws."""
    return [0.5] * size if generator.random() < 0.5 else generator.uniform(0.25, 1.5, size).tolist()


def _sigma(generator, gamma):
    """At a rate of 4%, the volatility is 0.3 to 2 points a year."""
    return _log_uniform(generator, 0.003, 0.02) / 0.04**gamma


def _factor(generator, gamma):
    speed, level = _log_uniform(generator, 0.05, 1.5), generator.uniform(0.01, 0.05)
    return sr.CKLS(alpha=speed * level, beta=-speed, sigma=_sigma(generator, gamma), gamma=gamma)


def _state(generator, size):
    """Rates near zero in a quarter of the draws."""
    near_zero = generator.random() < 0.25
    return tuple(
        _log_uniform(generator, 1e-4, 0.005) if near_zero else generator.uniform(0.005, 0.07)
        for _ in range(size)
    )


def _domestic(generator, gamma):
    speed = _log_uniform(generator, 0.1, 3)
    drift = {"a1": generator.uniform(0, 0.003), "a2": -speed, "a3": speed}
    return {**drift, "sigma_d": _sigma(generator, gamma), "gamma_d": gamma}


def two_factors(generator):
    gamma_d, gamma_e = _gammas(generator, 2)
    european, rho = _factor(generator, gamma_e), generator.uniform(-0.9, 0.9)
    if generator.random() < 0.2:
        return sr.FactorSum(factors=[european, _factor(generator, gamma_d)], correlation=rho)
    return sr.Convergence(
        **_domestic(generator, gamma_d), b1=european.alpha, b2=european.beta, sigma_e=european.sigma,
        gamma_e=gamma_e, rho=rho,
    )  # fmt: skip


def three_factors(generator):
    gamma_d, *gammas = _gammas(generator, 3)
    domestic, (first, second) = _domestic(generator, gamma_d), (_factor(generator, gamma) for gamma in gammas)
    between, (with_first, with_second) = generator.uniform(-0.9, 0.9), generator.uniform(-0.5, 0.5, 2)
    if generator.random() < 0.5:  # as in the survey, where only the European factors are correlated
        with_first = with_second = 0.0
    return sr.ThreeFactorConvergence(
        **domestic, a4=domestic["a3"], b1=first.alpha, b2=first.beta, c1=second.alpha, c2=second.beta,
        sigma_1=first.sigma, sigma_2=second.sigma, gamma_1=first.gamma, gamma_2=second.gamma, rho_12=between,
        rho_d1=with_first, rho_d2=between * with_first + (1 - between**2) ** 0.5 * with_second,
    )  # fmt: skip


def independent_sum(generator):
    return sr.FactorSum(
        factors=[_factor(generator, generator.uniform(0.25, 1.5)) for _ in range(generator.integers(2, 6))]
    )


def cases(draw, number, seed):
    """(model, maturity, state). A case does not depend on how many are drawn."""
    for index in range(number):
        generator = np.random.default_rng([seed, index])
        model = draw(generator)
        yield model, float(generator.choice(MATURITIES)), _state(generator, len(model.variables))
