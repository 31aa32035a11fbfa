"""Numerical building blocks that know nothing of interest rates."""
