"""Bond prices: one module a method."""
