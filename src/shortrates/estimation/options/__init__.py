"""The calibration of a model to swaptions and caps."""
