"""The comparison with the print, and the report."""

from pipeline.engine.provenance import commit
from pipeline.comparison.survey_settings import changes_by_table

PUBLISHED = sorted(str(path) for path in Path("config", "published").glob("table_*.csv"))


use rule step as comparison with:
    input:
        published=PUBLISHED,
        tables=[f"{OUT}/tables/{Path(path).name}" for path in PUBLISHED],
        calibration_band=rules.calibration_band.output.csv,
        fast_scale_errors=rules.fast_scale_errors.output.csv,
        **code("scripts/report/comparison.py"),
    output:
        csv=f"{OUT}/comparison.csv",
    params:
        **settings(changes=changes_by_table(SETTINGS)),
    log:
        logged("comparison"),


use rule step as report with:
    input:
        results=RESULTS,
        comparison=rules.comparison.output.csv,
        sources=rules.sources.output.csv,
        errata="config/published/errata.yaml",
        template="workflow/report/page.html.j2",
        style="workflow/report/page.css",
        **code("scripts/report/report.py"),
    output:
        html=f"{OUT}/report.html",
        provenance=f"{OUT}/provenance.json",
    params:
        **settings(*SETTINGS, commit=commit()),
    log:
        logged("report"),


# Snakemake overlooks a deleted file whose successors exist, unless it is asked for.
MAIN_OUTPUTS = [str(path) for rule in workflow.rules for path in rule.output]
