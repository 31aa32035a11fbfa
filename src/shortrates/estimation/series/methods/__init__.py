"""The estimators behind `fit_series`. Each takes a `Problem` and returns an `Estimate`."""
