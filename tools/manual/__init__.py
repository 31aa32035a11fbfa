"""Builds the manual's site. CONTRIBUTING.md says how to write a page."""
