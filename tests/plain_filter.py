"""The textbook Kalman filter, one day at a time, as a reference."""

import numpy as np
import scipy


def plain_filter(quotes, first, transition, observation):
    """The daily log-densities, and the filtered means and covariances.

    ``transition(day, mean)`` gives the next mean, its slope and the noise's covariance, and
    ``observation(day)`` the intercept, the loadings and the noise's size.
    """
    (mean, covariance), densities, means, covariances = first, [], [], []
    for day, row in enumerate(quotes):
        if day:
            mean, slope, noise = transition(day, mean)
            covariance = slope @ covariance @ slope.T + noise
        intercept, loadings, size = observation(day)
        seen = ~np.isnan(row)
        errors, loadings = (row - intercept - loadings @ mean)[seen], loadings[seen]
        spread = loadings @ covariance @ loadings.T + size**2 * np.eye(seen.sum())
        gain = np.linalg.solve(spread, loadings @ covariance).T
        mean, covariance = mean + gain @ errors, covariance - gain @ loadings @ covariance
        densities.append(
            -(errors @ np.linalg.solve(spread, errors) + np.linalg.slogdet(2 * np.pi * spread)[1]) / 2
        )
        means.append(mean)
        covariances.append(covariance)
    return np.array(densities), np.array(means), np.array(covariances)


def filter_gaussian_model(model, yields_at, quotes, steps, noise):
    """From a model's real-world drift, and a function that gives its yields at a state."""
    real = model.real_world().affine()
    level = -np.linalg.solve(real.slope, real.intercept)
    stationary = scipy.linalg.solve_continuous_lyapunov(real.slope, -real.covariance)
    intercept = yields_at(0 * level)
    loadings = np.column_stack([(yields_at(0.01 * unit) - intercept) / 0.01 for unit in np.eye(len(level))])

    def transition(day, mean):
        slope = scipy.linalg.expm(real.slope * steps[day - 1])
        return level + slope @ (mean - level), slope, stationary - slope @ stationary @ slope.T

    return plain_filter(quotes, (level, stationary), transition, lambda _: (intercept, loadings, noise))
