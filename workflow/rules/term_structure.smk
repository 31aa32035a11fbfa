"""Models with hidden factors, fitted to whole panels of curves."""


use rule step as term_structure_fits with:
    input:
        euribor=data("euribor"),
        aaa_curve=data("aaa_curve"),
        **code("scripts/term_structure/term_structure_fits.py"),
    output:
        **table("term_structure_fits"),
    params:
        **settings("term_structure_fits"),
    log:
        logged("term_structure_fits"),
    priority: 1  # slow, so it must not start last


if SETTINGS["own_curves"]["file"]:

    use rule step as own_curves with:
        input:
            curves=data_file(SETTINGS["own_curves"]["file"]),
            **code("scripts/term_structure/own_curves.py"),
        output:
            fit=f"{OUT}/supplement/own_curves_fit.json",
            states=f"{OUT}/supplement/own_curves_states.csv",
            **table("own_curves"),
        params:
            **settings("own_curves"),
        log:
            logged("own_curves"),
