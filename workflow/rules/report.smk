"""The comparison with the print."""

from pipeline.survey_settings import changes_by_table

PUBLISHED = sorted(str(path) for path in Path("config", "published").glob("table_*.csv"))


use rule step as comparison with:
    input:
        published=PUBLISHED,
        tables=[f"{OUT}/tables/{Path(path).name}" for path in PUBLISHED],
        calibration_band=rules.calibration_band.output.csv,
        fast_scale_errors=rules.fast_scale_errors.output.csv,
        **code("scripts/comparison.py"),
    output:
        csv=f"{OUT}/comparison.csv",
    params:
        **settings(changes=changes_by_table(SETTINGS)),
    log:
        logged("comparison"),
