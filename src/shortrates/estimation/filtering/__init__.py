"""The likelihood of a panel of curves with hidden factors. docs/term-structure-fits.md has the method."""
