# The CSV columns of results whose columns no config changes. A study's plot is checked against them at once;
# for any other result, against its first and last points. A test holds this list to the built files.
approximation_errors: [method, tau, error_bp]
convergence_recovery: [short_rates, parameter, "true", estimate, error]
