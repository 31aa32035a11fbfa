"""The stages of the reader: sheets, layout, headings, columns, maturities, the panel, its unit and its checks."""
