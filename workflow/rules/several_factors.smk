"""Models of several factors: stochastic volatility and convergence."""


use rule step as table_08 with:
    input:
        **code("scripts/several_factors/table_08.py"),
    output:
        **table("table_08"),
    params:
        **settings("fong_vasicek", "table_08"),
    log:
        logged("table_08"),


use rule step as fast_scale_errors_numbers with:
    input:
        **code("scripts/several_factors/fast_scale_errors.py"),
    output:
        **numbers("fast_scale_errors"),
    params:
        **settings("fong_vasicek", "fast_scale_errors"),
    log:
        logged("fast_scale_errors_numbers"),
    priority: 1  # slow, so it must not start last


use rule step as fast_scale_errors with:
    input:
        **drawn_from(rules.fast_scale_errors_numbers),
    output:
        **pictures("fast_scale_errors"),
    params:
        **look("fast_scale_errors"),
    log:
        logged("fast_scale_errors"),


use rule step as averaged_price with:
    input:
        **code("scripts/several_factors/averaged_price.py"),
    output:
        **table("averaged_price"),
    params:
        **settings("fong_vasicek", "averaged_price", "quote_precision"),
    log:
        logged("averaged_price"),


use rule step as table_09 with:
    input:
        published=project_file("config/published/table_09.csv"),
        survey_settings=project_file("config/published/settings.yaml"),
        **code("scripts/several_factors/table_09.py"),
    output:
        **table("table_09"),
    params:
        **settings("table_09"),
    log:
        logged("table_09"),
    priority: 1  # the comparison waits for it


use rule step as convergence_orders with:
    input:
        **code("scripts/several_factors/convergence_orders.py"),
    output:
        **table("convergence_orders"),
    params:
        **settings("convergence_orders"),
    log:
        logged("convergence_orders"),
    priority: 1  # slow, so it must not start last


use rule step as correlation_effect_numbers with:
    input:
        **code("scripts/several_factors/correlation_effect.py"),
    output:
        **numbers("correlation_effect"),
    params:
        **settings("table_09.model", "table_09.states.first", "correlation_effect", "quote_precision"),
    log:
        logged("correlation_effect_numbers"),


use rule step as correlation_effect with:
    input:
        **drawn_from(rules.correlation_effect_numbers),
    output:
        **pictures("correlation_effect"),
    params:
        **look("correlation_effect", "quote_precision"),
    log:
        logged("correlation_effect"),


use rule step as figure_08_numbers with:
    input:
        **code("scripts/several_factors/figure_08.py"),
    output:
        **numbers("figure_08"),
    params:
        **settings("figure_08"),
    log:
        logged("figure_08_numbers"),


use rule step as figure_08 with:
    input:
        **drawn_from(rules.figure_08_numbers),
    output:
        **pictures("figure_08"),
    params:
        **look("figure_08"),
    log:
        logged("figure_08"),
