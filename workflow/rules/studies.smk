"""Parameter studies. `study_NAME` builds config/studies/NAME.yaml with the main rules' scripts."""


include: "common/studies.smk"


wildcard_constraints:
    study="|".join(map(re.escape, STUDY_FILES)) or "$^",
    batch=r"\d+",


use rule step as plan_of_study with:
    input:
        files=files_of_points,
        **code("scripts/studies/study_plan.py"),
    output:
        plan=f"{STUDY}/work/plan.json",
    params:
        **study_settings(
            file=lambda name: str(STUDY_FILES[name]),
            outline=lambda name: plan(name).outline(),
            columns=unconfirmed_columns,
        ),
    log:
        f"{STUDY}/logs/plan.log",
    localrule: True  # a cluster's nodes may have no network


use rule step as batch_of_study with:
    input:
        plan=rules.plan_of_study.output.plan,
        files=files_of_points,
        **code("scripts/studies/study_batch.py"),
    output:
        outcomes=f"{STUDY}/work/batches/{{batch}}.json",
    params:
        **study_settings(),
    log:
        f"{STUDY}/logs/batch_{{batch}}.log",


use rule step as table_of_study with:
    input:
        plan=rules.plan_of_study.output.plan,
        batches=batch_files,
        **code("scripts/studies/study_table.py"),
    output:
        table=f"{STUDY}/table.csv",
        failures=f"{STUDY}/failures.csv",
        notes=f"{STUDY}/notes.txt",
    params:
        **study_settings(),
    log:
        f"{STUDY}/logs/table.log",
    localrule: True


use rule step as layout_of_study with:
    input:
        table=rules.table_of_study.output.table,
        failures=rules.table_of_study.output.failures,
        **code("scripts/studies/study_layout.py"),
    output:
        md=f"{STUDY}/table.md",
        tex=f"{STUDY}/table.tex",
    params:
        **presentation("table", tables=lambda name: looks.table_look(SETTINGS, "studies")),
    log:
        f"{STUDY}/logs/layout.log",
    localrule: True


use rule step as plot_of_study with:
    input:
        table=rules.table_of_study.output.table,
        failures=rules.table_of_study.output.failures,
        **code("scripts/studies/study_plot.py"),
    output:
        **{suffix: f"{STUDY}/summary.{suffix}" for suffix in looks.formats(SETTINGS, "studies")},
    params:
        **presentation("plot", figures=lambda name: looks.look(SETTINGS, "studies")),
    log:
        f"{STUDY}/logs/plot.log",
    localrule: True


STUDY_OUTPUTS = [
    *rules.plan_of_study.output,
    *rules.table_of_study.output,
    *rules.layout_of_study.output,
    *rules.plot_of_study.output,
]

for name in STUDY_FILES:

    rule:
        name:
            f"study_{name}"
        input:
            expand(STUDY_OUTPUTS, study=name),


rule studies:
    input:
        expand(STUDY_OUTPUTS, study=STUDY_FILES),
