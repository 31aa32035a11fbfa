"""The one way in which a script or notebook runs. The other rules inherit it."""

RUN_STEP = "python -m pipeline.engine.runner {params.settings:q} {params.files:q} > {log:q} 2>&1"


rule step:
    log:
        logged("step"),
    conda:
        "../../environment.yml"
    message:
        "Building {rule}"
    shell:
        RUN_STEP
