"""The options of the curve estimators. The command line imports this, so it must not load numpy."""

PRICINGS = ("vasicek_based", "exact")
