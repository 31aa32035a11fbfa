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
    priority: 1  # slow, so it must not start last


use rule step as calibration_band with:
    input:
        **code("scripts/calibration/calibration_band.py"),
    output:
        **table("calibration_band"),
    params:
        **settings("cir_example", "calibration.path", "calibration.fit", "calibration.band"),
    log:
        logged("calibration_band"),
    priority: 1  # slow, so it must not start last


use rule step as us_curve_fits with:
    input:
        irates=data("irates"),
        **code("scripts/calibration/us_curve_fits.py"),
    output:
        **table("us_curve_fits"),
    params:
        **settings("us_curve_fits"),
    log:
        logged("us_curve_fits"),


use rule step as convergence_fit with:
    input:
        domestic=data("wibor"),
        euribor=data("euribor"),
        eonia=data("eonia"),
        **code("notebooks/convergence_model.ipynb"),
    output:
        notebook=f"{OUT}/notebooks/convergence_model.ipynb",
        curves=f"{OUT}/supplement/convergence_fit_curves.csv",
        **table("convergence_fit"),
    params:
        **settings("convergence_fit"),
    log:
        logged("convergence_fit"),
    priority: 1  # slow, so it must not start last


use rule step as convergence_recovery with:
    input:
        **code("scripts/calibration/convergence_recovery.py"),
    output:
        **table("convergence_recovery"),
    params:
        **settings("convergence_recovery"),
    log:
        logged("convergence_recovery"),


use rule step as interval_coverage with:
    input:
        **code("scripts/calibration/interval_coverage.py"),
    output:
        **table("interval_coverage"),
    params:
        **settings("interval_coverage"),
    log:
        logged("interval_coverage"),
    priority: 1
