"""The pricing equation by Chebyshev collocation, for up to three state variables."""
