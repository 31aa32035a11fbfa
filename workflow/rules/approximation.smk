"""The errors of the one-factor approximations."""


use rule step as table_03 with:
    input:
        **code("scripts/approximation/table_03.py"),
    output:
        **table("table_03"),
    params:
        **settings("cir_example", "reference_rate", "table_03"),
    log:
        logged("table_03"),
    priority: 1  # the comparison waits for it


use rule step as figure_09_numbers with:
    input:
        **code("scripts/approximation/figure_09.py"),
    output:
        **numbers("figure_09"),
    params:
        **settings("cir_example", "figure_09"),
    log:
        logged("figure_09_numbers"),


use rule step as figure_09 with:
    input:
        **drawn_from(rules.figure_09_numbers),
    output:
        **pictures("figure_09"),
    params:
        **look("figure_09"),
    log:
        logged("figure_09"),


use rule step as long_maturity_errors with:
    input:
        **code("scripts/approximation/long_maturity_errors.py"),
    output:
        **table("long_maturity_errors"),
    params:
        **settings(
            "cir_example",
            "reference_rate",
            "table_03.gamma",
            "table_03.same_volatility",
            "table_03.rates",
            "table_03.lowest_rate",
            "long_maturity_errors",
        ),
    log:
        logged("long_maturity_errors"),


use rule step as approximation_errors with:
    input:
        **code("scripts/approximation/approximation_errors.py"),
    output:
        **table("approximation_errors"),
    params:
        **settings("approximation_errors"),
    log:
        logged("approximation_errors"),


use rule step as one_factor_orders with:
    input:
        **code("scripts/approximation/one_factor_orders.py"),
    output:
        **table("one_factor_orders"),
    params:
        **settings("cir_example", "reference_rate", "one_factor_orders"),
    log:
        logged("one_factor_orders"),


use rule step as table_05 with:
    input:
        **code("scripts/approximation/table_05.py"),
    output:
        **table("table_05"),
    params:
        **settings("table_05"),
    log:
        logged("table_05"),
    priority: 1  # the comparison waits for it


use rule step as table_06 with:
    input:
        **code("scripts/approximation/table_06.py"),
    output:
        **table("table_06"),
    params:
        **settings("black_karasinski", "table_06"),
    log:
        logged("table_06"),


use rule step as table_07 with:
    input:
        **code("scripts/approximation/table_07.py"),
    output:
        **table("table_07"),
    params:
        **settings("black_karasinski", "table_07"),
    log:
        logged("table_07"),
    priority: 1  # slow, so it must not start last


use rule step as accuracy_horizons with:
    input:
        **code("scripts/approximation/accuracy_horizons.py"),
    output:
        **table("accuracy_horizons"),
    params:
        **settings("cir_example", "reference_rate", "quote_precision", "accuracy_map"),
    log:
        logged("accuracy_horizons"),
    priority: 1  # slow, so it must not start last


use rule step as accuracy_map_numbers with:
    input:
        horizons=rules.accuracy_horizons.output.csv,
        **code("scripts/approximation/accuracy_map.py"),
    output:
        **numbers("accuracy_map"),
    params:
        **settings("quote_precision"),
    log:
        logged("accuracy_map_numbers"),


use rule step as accuracy_map with:
    input:
        **drawn_from(rules.accuracy_map_numbers),
    output:
        **pictures("accuracy_map"),
    params:
        **look("accuracy_map"),
    log:
        logged("accuracy_map"),


use rule step as method_costs with:
    input:
        **code("scripts/approximation/method_costs.py"),
    output:
        **report_only("method_costs"),
    params:
        **settings("cir_example", "reference_rate", "accuracy_map"),
    log:
        logged("method_costs"),


use rule step as experiment with:
    input:
        **code("scripts/approximation/experiment.py"),
    output:
        **table("experiment"),
    params:
        **settings("experiment"),
    log:
        logged("experiment"),
