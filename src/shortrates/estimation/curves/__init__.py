"""Least squares on yield curves: the survey's estimators."""
