"""Countries' credit spreads over a risk-free model of several factors. docs/guides/least-squares.md has the method."""
