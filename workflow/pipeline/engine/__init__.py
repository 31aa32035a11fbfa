"""Launching, config, running a step, staleness and provenance. It knows no table."""

from shortrates.moved import keep_renamed

keep_renamed(__name__, {"tracing": "dependencies"})
