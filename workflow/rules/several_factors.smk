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


use rule step as fast_scale_errors with:
    input:
        **code("scripts/several_factors/fast_scale_errors.py"),
    output:
        **figure("fast_scale_errors"),
    params:
        **settings("fong_vasicek", "fast_scale_errors"),
    log:
        logged("fast_scale_errors"),
    priority: 1  # slow, so it must not start last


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
        **code("scripts/several_factors/table_09.py"),
    output:
        **table("table_09"),
    params:
        **settings("table_09"),
    log:
        logged("table_09"),


use rule step as convergence_orders with:
    input:
        **code("scripts/several_factors/convergence_orders.py"),
    output:
        **table("convergence_orders"),
    params:
        **settings("convergence_orders"),
    log:
        logged("convergence_orders"),


use rule step as correlation_effect with:
    input:
        **code("scripts/several_factors/correlation_effect.py"),
    output:
        **figure("correlation_effect"),
    params:
        **settings("table_09.model", "table_09.states.first", "correlation_effect", "quote_precision"),
    log:
        logged("correlation_effect"),


use rule step as figure_08 with:
    input:
        **code("scripts/several_factors/figure_08.py"),
    output:
        **figure("figure_08"),
    params:
        **settings("figure_08"),
    log:
        logged("figure_08"),
