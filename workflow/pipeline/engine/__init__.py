"""Launching, config, running a step, staleness and provenance. It knows no table."""
