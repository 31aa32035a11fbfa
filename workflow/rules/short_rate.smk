"""The short rate as an unknown."""


use rule step as short_rate_fits with:
    input:
        euribor=data("euribor"),
        eonia=data("eonia"),
        **code("notebooks/short_rate.ipynb"),
    output:
        notebook=f"{OUT}/notebooks/short_rate.ipynb",
        rates=f"{OUT}/intermediate/short_rate.csv",
        **table("short_rate_fits"),
    params:
        **settings("short_rate"),
    log:
        logged("short_rate_fits"),
    priority: 1  # slow, so it must not start last


use rule step as figure_10_numbers with:
    input:
        rates=rules.short_rate_fits.output.rates,
        fits=rules.short_rate_fits.output.csv,
        **code("scripts/short_rate/figure_10.py"),
    output:
        **numbers("figure_10"),
    params:
        **settings("short_rate"),
    log:
        logged("figure_10_numbers"),


use rule step as figure_10 with:
    input:
        **drawn_from(rules.figure_10_numbers),
    output:
        **pictures("figure_10"),
    params:
        **look("figure_10"),
    log:
        logged("figure_10"),


use rule step as short_rate_by_year with:
    input:
        euribor=data("euribor"),
        eonia=data("eonia"),
        **code("scripts/short_rate/short_rate_by_year.py"),
    output:
        **table("short_rate_by_year"),
    params:
        **settings("short_rate_by_year"),
    log:
        logged("short_rate_by_year"),
