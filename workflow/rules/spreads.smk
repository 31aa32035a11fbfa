"""A common risk-free rate, and the countries' credit spreads."""

# A curve from elsewhere needs neither the archive's short maturities nor EONIA, so it must not wait for them.
AAA_SOURCE = SETTINGS["data"]["aaa_curve"]
BESIDE_AAA = {}
if SETTINGS["data"]["aaa_short_end"]["file"] or (not AAA_SOURCE["file"] and AAA_SOURCE["source"] == "archive"):
    BESIDE_AAA["aaa_short_end"] = data("aaa_short_end")
if not AAA_SOURCE["file"]:
    BESIDE_AAA["eonia"] = data("eonia")


use rule step as credit_spreads with:
    input:
        **BESIDE_AAA,
        aaa_curve=data("aaa_curve"),
        government_yields=data("government_yields"),
        curves=[data_file(each["file"]) for each in SETTINGS["credit_spreads"]["curves"]],
        **code("scripts/spreads/credit_spreads.py"),
    output:
        rates=f"{OUT}/intermediate/credit_spreads.csv",
        **table("credit_spreads"),
    params:
        **settings("credit_spreads"),
    log:
        logged("credit_spreads"),


use rule step as figure_11_numbers with:
    input:
        rates=rules.credit_spreads.output.rates,
        method=rules.credit_spreads.output.details,
        **code("scripts/spreads/figure_11.py"),
    output:
        **numbers("figure_11"),
    params:
        **settings(),
    log:
        logged("figure_11_numbers"),


use rule step as figure_11 with:
    input:
        **drawn_from(rules.figure_11_numbers),
    output:
        **pictures("figure_11"),
    params:
        **look("figure_11", "figure_11"),
    log:
        logged("figure_11"),
