"""A domestic rate beside the European one, before entry. docs/euro-entry.md has the methods."""
