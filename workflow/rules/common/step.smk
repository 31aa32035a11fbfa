"""The one way in which a script or notebook runs. The other rules inherit it."""

RUN_STEP = "python -P -m hand_over pipeline.engine.runner {params.settings:q} {params.files:q} > {log:q} 2>&1"
ENVIRONMENT = str(ROOT / "environment.yml")


rule step:
    log:
        logged("step"),
    conda:
        ENVIRONMENT
    message:
        "Building {rule}"
    shell:
        RUN_STEP
