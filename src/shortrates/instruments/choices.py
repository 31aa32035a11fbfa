"""Lists that the command line shows without loading numpy."""

BOND_OPTION_KINDS = ("call", "put")
SWAPTION_KINDS = ("payer", "receiver")
CAP_KINDS = ("cap", "floor")
METHODS = ("auto", "exact", "pde", "monte_carlo")
