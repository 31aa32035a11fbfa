"""The countries that adopted the euro, and any that a user adds."""

ENTRANT_RATES = {
    "pre_euro_rates": data("pre_euro_rates"),
    "oecd_rates": data("oecd_rates"),
    "own": [
        data_file(country[key])
        for country in (*SETTINGS["euro_entry"]["countries"], *SETTINGS["euro_entry"]["candidates"])
        for key in ("file", "european_file")
        if key in country
    ],
}
ENTRANT_KEYS = ("euro_entry.countries", "euro_entry.candidates", "euro_entry.months", "euro_entry.robust")


use rule step as euro_entry_fits with:
    input:
        **ENTRANT_RATES,
        government_yields=data("government_yields"),
        **code("scripts/euro_entry/euro_entry_fits.py"),
    output:
        **table("euro_entry_fits"),
    params:
        **settings(*ENTRANT_KEYS, "euro_entry.seed", "figure_08.model"),
    log:
        logged("euro_entry_fits"),
    priority: 1  # slow, so it must not start last


use rule step as euro_entry_forecasts with:
    input:
        **ENTRANT_RATES,
        **code("scripts/euro_entry/euro_entry_forecasts.py"),
    output:
        **table("euro_entry_forecasts"),
    params:
        **settings(*ENTRANT_KEYS, "euro_entry.forecasts"),
    log:
        logged("euro_entry_forecasts"),
    priority: 1  # slow, so it must not start last


use rule step as euro_entry_numbers with:
    input:
        **ENTRANT_RATES,
        **code("scripts/euro_entry/euro_entry.py"),
    output:
        **numbers("euro_entry"),
    params:
        **settings(*ENTRANT_KEYS),
    log:
        logged("euro_entry_numbers"),


use rule step as euro_entry with:
    input:
        **drawn_from(rules.euro_entry_numbers),
    output:
        **pictures("euro_entry"),
    params:
        **look("euro_entry"),
    log:
        logged("euro_entry"),


ODDS_COUNTRIES = [*SETTINGS["entry_odds"]["countries"], *SETTINGS["entry_odds"]["candidates"]]


use rule step as entry_odds_numbers with:
    input:
        lira_gaps=data("lira_gaps") if any("file" not in country for country in ODDS_COUNTRIES) else [],
        own=[data_file(country[key]) for country in ODDS_COUNTRIES for key in ("file", "european_file") if key in country],
        **code("scripts/euro_entry/entry_odds.py"),
    output:
        by_date=f"{OUT}/supplement/entry_odds_by_date.csv",
        **table("entry_odds"),
    params:
        **settings("entry_odds"),
    log:
        logged("entry_odds_numbers"),
    priority: 1  # slow, so it must not start last
