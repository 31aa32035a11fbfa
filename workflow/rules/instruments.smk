"""Options under the fitted models."""


use rule step as bond_options with:
    input:
        table_02=rules.table_02.output.csv,
        **code("scripts/instruments/bond_options.py"),
    output:
        **table("bond_options"),
    params:
        **settings("bond_options"),
    log:
        logged("bond_options"),
