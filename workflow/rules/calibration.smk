"""Calibration to yield curves, with the short rate observed."""


use rule step as table_04 with:
    input:
        path=rules.calibration_path.output.csv,
        **code("notebooks/calibration.ipynb"),
    output:
        notebook=f"{OUT}/notebooks/calibration.ipynb",
        **table("table_04"),
    params:
        **settings("cir_example", "calibration.fit", "calibration.seed"),
    log:
        logged("table_04"),


use rule step as calibration_band with:
    input:
        **code("scripts/calibration_band.py"),
    output:
        **table("calibration_band"),
    params:
        **settings("cir_example", "calibration.path", "calibration.fit", "calibration.band"),
    log:
        logged("calibration_band"),
