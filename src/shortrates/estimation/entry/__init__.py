"""A domestic rate beside the European one, before entry. docs/guides/convergence.md has the methods."""
