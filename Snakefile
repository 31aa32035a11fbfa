"""Rebuilds every table and figure of the survey. Parameters are in config/config.yaml."""

from snakemake.utils import min_version

min_version("9.12")


include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/approximation.smk"
include: "workflow/rules/several_factors.smk"
include: "workflow/rules/time_series.smk"
include: "workflow/rules/instruments.smk"
include: "workflow/rules/calibration.smk"
include: "workflow/rules/short_rate.smk"
include: "workflow/rules/term_structure.smk"
include: "workflow/rules/spreads.smk"
include: "workflow/rules/euro_entry.smk"
include: "workflow/rules/pictures.smk"
include: "workflow/rules/figure_checks.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/groups.smk"
include: "workflow/rules/studies.smk"


rule all:
    default_target: True
    input:
        MAIN_OUTPUTS,
    message:
        "Everything is built"


onstart:
    BUILD.start(jobs=len(workflow.dag))


onsuccess:
    BUILD.finish()
