"""Estimates from the time series of the short rate."""

OWN_SERIES = SETTINGS["series_fit"]["file"]


use rule step as table_02 with:
    input:
        irates=data("irates"),
        mishkin=data("mishkin"),
        published=project_file("config/published/table_02.csv"),
        **code("scripts/time_series/table_02.py"),
    output:
        **table("table_02"),
    params:
        **settings("time_series"),
    log:
        logged("table_02"),
    priority: 1  # the comparison waits for it


use rule step as ckls_restrictions with:
    input:
        irates=data("irates"),
        mishkin=data("mishkin"),
        **code("scripts/time_series/ckls_restrictions.py"),
    output:
        **table("ckls_restrictions"),
    params:
        **settings("time_series"),
    log:
        logged("ckls_restrictions"),


use rule step as likelihood_estimates with:
    input:
        irates=data("irates"),
        mishkin=data("mishkin"),
        **code("scripts/time_series/likelihood_estimates.py"),
    output:
        **table("likelihood_estimates"),
    params:
        **settings("time_series.start", "time_series.end"),
    log:
        logged("likelihood_estimates"),


use rule step as series_methods with:
    input:
        irates=data("irates"),
        mishkin=data("mishkin"),
        **code("scripts/time_series/series_methods.py"),
    output:
        **table("series_methods"),
    params:
        **settings("series_methods", "time_series"),
    log:
        logged("series_methods"),
    priority: 1  # slow, so it must not start last


use rule step as series_recovery with:
    input:
        **code("scripts/time_series/series_recovery.py"),
    output:
        **table("series_recovery"),
    params:
        **settings("series_recovery"),
    log:
        logged("series_recovery"),
    priority: 1  # slow, so it must not start last


use rule step as series_fit with:
    input:
        series=data_file(OWN_SERIES) if OWN_SERIES else data(SETTINGS["series_fit"]["data"]),
        **code("scripts/time_series/series_fit.py"),
    output:
        fit=f"{OUT}/supplement/series_fit.json",
        **table("series_fit"),
    params:
        **settings("series_fit"),
    log:
        logged("series_fit"),


use rule step as nonlinear_drift with:
    input:
        fed_funds=data("fed_funds"),
        **code("scripts/time_series/nonlinear_drift.py"),
    output:
        **table("nonlinear_drift"),
    params:
        **settings("nonlinear_drift", "figure_04.drift"),
    log:
        logged("nonlinear_drift"),


use rule step as figure_04_numbers with:
    input:
        **code("scripts/time_series/figure_04.py"),
    output:
        **numbers("figure_04"),
    params:
        **settings("figure_04"),
    log:
        logged("figure_04_numbers"),


use rule step as figure_04 with:
    input:
        **drawn_from(rules.figure_04_numbers),
    output:
        **pictures("figure_04"),
    params:
        **look("figure_04"),
    log:
        logged("figure_04"),
