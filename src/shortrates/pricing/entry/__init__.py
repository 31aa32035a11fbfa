"""The model of a country that adopts the euro. docs/guides/convergence.md has the formulas.

It stands here, beside `matching`, because a correlated spread needs the solvers to state its prices.
"""
