"""The names in `methods.all_methods`. The command line reads them, so nothing heavy is imported."""

METHOD_NAMES = (
    "exact",
    "vasicek_based",
    "choi_wirjanto",
    "taylor",
    "log_taylor",
    "exponent_expansion",
    "fast_scale",
    "pde",
    "monte_carlo",
)

#: The options of `match_curve`.
INTERPOLATIONS, MATCHED_THROUGH = ("smooth", "log_linear", "model"), ("shift", "drift")
