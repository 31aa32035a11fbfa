"""The verdicts on the survey's figures."""

from pipeline.comparison.survey_settings import changes_by_figure

DRAWN_MODELS = ("figure_01.model", "figure_04.drift", "figure_06", "figure_08.model")


use rule step as figure_checks with:
    input:
        figures=[f"{OUT}/figures/figure_{number:02}.csv" for number in range(1, 12)],
        **code("scripts/report/figure_checks.py"),
    output:
        csv=f"{OUT}/figure_checks.csv",
    params:
        **settings(*DRAWN_MODELS, changes=changes_by_figure(SETTINGS)),
    log:
        logged("figure_checks"),
