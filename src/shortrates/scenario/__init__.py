"""Scenarios: paths of the short rate with their discount factors and future curves."""
