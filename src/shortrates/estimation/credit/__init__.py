"""Countries' credit spreads over a risk-free model of several factors. docs/spreads.md has the method."""
