"""The law of the short rate one step ahead."""
