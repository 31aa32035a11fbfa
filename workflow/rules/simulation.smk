"""The models, and their sample paths."""


use rule step as table_01 with:
    input:
        **code("scripts/simulation/table_01.py"),
    output:
        **table("table_01"),
    params:
        **settings(),
    log:
        logged("table_01"),


use rule step as figure_01_numbers with:
    input:
        **code("scripts/simulation/figure_01.py"),
    output:
        **numbers("figure_01"),
    params:
        **settings("figure_01"),
    log:
        logged("figure_01_numbers"),


use rule step as figure_01 with:
    input:
        **drawn_from(rules.figure_01_numbers),
    output:
        **pictures("figure_01"),
    params:
        **look("figure_01"),
    log:
        logged("figure_01"),


use rule step as figure_06_numbers with:
    input:
        **code("scripts/simulation/figure_06.py"),
    output:
        **numbers("figure_06"),
    params:
        **settings("figure_06"),
    log:
        logged("figure_06_numbers"),


use rule step as figure_06 with:
    input:
        **drawn_from(rules.figure_06_numbers),
    output:
        **pictures("figure_06"),
    params:
        **look("figure_06"),
    log:
        logged("figure_06"),


use rule step as calibration_path with:
    input:
        **code("scripts/simulation/calibration_path.py"),
    output:
        csv=f"{OUT}/intermediate/calibration_path.csv",
    params:
        **settings("cir_example", "calibration.path", "calibration.seed"),
    log:
        logged("calibration_path"),
    priority: 1  # the comparison waits for it
