"""The pictures of supplements that are tables. Each is drawn by its namesake in workflow/pipeline/pictures."""

COVERAGE_STUDIES = ("interval_coverage", "series_recovery", "convergence_recovery", "calibration_band")
COVERAGE_KEYS = (
    "interval_coverage.level",
    "interval_coverage.samples",
    "series_recovery.level",
    "series_recovery.paths",
    "cir_example",
)


use rule step as convergence_fit_figure with:
    input:
        convergence_fit=rules.convergence_fit.output.curves,
        **code("scripts/report/pictures.py"),
    output:
        **pictures_of_tables("convergence_fit"),
    params:
        **looks_of(["convergence_fit"]),
    log:
        logged("convergence_fit_figure"),


use rule step as term_structure_fits_figure with:
    input:
        term_structure_fits=rules.term_structure_fits.output.csv,
        **code("scripts/report/pictures.py"),
    output:
        **pictures_of_tables("term_structure_fits"),
    params:
        **looks_of(["term_structure_fits"]),
    log:
        logged("term_structure_fits_figure"),


use rule step as euro_entry_forecasts_figure with:
    input:
        euro_entry_forecasts=rules.euro_entry_forecasts.output.csv,
        **code("scripts/report/pictures.py"),
    output:
        **pictures_of_tables("euro_entry_forecasts"),
    params:
        **looks_of(["euro_entry_forecasts"]),
    log:
        logged("euro_entry_forecasts_figure"),


use rule step as entry_odds with:
    input:
        entry_odds=rules.entry_odds_numbers.output.by_date,
        **code("scripts/report/pictures.py"),
    output:
        **pictures_of_tables("entry_odds"),
    params:
        **looks_of(["entry_odds"]),
    log:
        logged("entry_odds"),


use rule step as bond_options_figure with:
    input:
        bond_options=rules.bond_options.output.csv,
        **code("scripts/report/pictures.py"),
    output:
        **pictures_of_tables("bond_options"),
    params:
        **looks_of(["bond_options"]),
    log:
        logged("bond_options_figure"),


use rule step as coverage_figures with:
    input:
        **{name: getattr(rules, name).output.csv for name in COVERAGE_STUDIES},
        **code("scripts/report/pictures.py"),
    output:
        **pictures_of_tables(*COVERAGE_STUDIES),
    params:
        **looks_of(COVERAGE_STUDIES, *COVERAGE_KEYS),
    log:
        logged("coverage_figures"),
