"""The names that a simulation accepts. The command line reads them, so nothing heavy is imported."""

SCHEMES = ("auto", "exact", "positive", "euler", "milstein")
MEASURES = ("real", "risk_neutral")
