"""The errors of the one-factor approximations."""


use rule step as table_03 with:
    input:
        **code("scripts/table_03.py"),
    output:
        **table("table_03"),
    params:
        **settings("cir_example", "table_03"),
    log:
        logged("table_03"),


use rule step as figure_09 with:
    input:
        **code("scripts/figure_09.py"),
    output:
        **figure("figure_09"),
    params:
        **settings("cir_example", "figure_09"),
    log:
        logged("figure_09"),
