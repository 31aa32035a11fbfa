"""The parts of report.html: its topics, its formulas and the pages of the notebooks."""
