"""The names that the calibration to options takes. The command line imports this, so it must not load numpy."""

OPTION_QUOTES = ("normal", "black", "price")
#: Models that need neither starting values nor a state.
CLASSIC_MODELS = ("hull-white", "g2++")
