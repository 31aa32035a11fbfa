"""The comparison with the print, and the report."""

from pipeline.engine.provenance import commit
from pipeline.comparison.survey_settings import changes_by_table
from pipeline.report.topics import topics_of

PUBLISHED = sorted(project_file(str(path)) for path in ROOT.glob("config/published/table_*.csv"))

faults = looks.unknown_figures(SETTINGS["figures"], [*BUILD.figures, "studies"])
if faults := faults + looks.unknown_tables(SETTINGS, [*RESULT_NAMES, "studies"]):
    sys.exit("\n".join(["The config is not valid (see config/config.yaml):", *faults]))


use rule step as claims with:
    input:
        claims=project_file("config/published/claims.yaml"),
        published=project_file("config/published/table_09.csv"),
        survey_settings=project_file("config/published/settings.yaml"),
        **code("scripts/report/claims.py"),
    output:
        **table("claims"),
    params:
        **settings("claims"),
    log:
        logged("claims"),


use rule step as comparison with:
    input:
        published=PUBLISHED,
        tables=[f"{OUT}/tables/{Path(path).name}" for path in PUBLISHED],
        survey_settings=project_file("config/published/settings.yaml"),
        **code("scripts/report/comparison.py"),
    output:
        csv=f"{OUT}/comparison.csv",
    params:
        **settings(changes=changes_by_table(SETTINGS)),
    log:
        logged("comparison"),
    priority: 1  # slow, so it must not start last


PLAIN_RULES = [each.rule for each in BUILD.rules.values() if not each.rule.has_wildcards()]
#: The outputs of each rule that executes a notebook, by the notebook's name.
NOTEBOOKS = {Path(each.output.notebook).stem: each.output for each in PLAIN_RULES if each.output.get("notebook")}
REPORT_CONTENTS = {
    "topics": topics_of(PLAIN_RULES),
    "notebooks": {name: Path(files.get("details", "")).stem for name, files in NOTEBOOKS.items()},
}


use rule step as report with:
    input:
        **{f"{name}_notebook": files.notebook for name, files in NOTEBOOKS.items()},
        notebook_template=project_file("workflow/report/notebook.html.j2"),
        results=RESULTS,
        comparison=rules.comparison.output.csv,
        figure_checks=rules.figure_checks.output.csv,
        sources=rules.sources.output.csv,
        errata=project_file("config/published/errata.yaml"),
        template=project_file("workflow/report/page.html.j2"),
        style=project_file("workflow/report/page.css"),
        **code("scripts/report/report.py"),
    output:
        html=f"{OUT}/report.html",
        provenance=f"{OUT}/provenance.json",
        **{f"page_{name}": f"{OUT}/notebooks/{name}.html" for name in NOTEBOOKS},
    params:
        **settings(*SETTINGS, commit=commit(), report_contents=REPORT_CONTENTS),
    log:
        logged("report"),


# Snakemake overlooks a deleted file whose successors exist, unless it is asked for.
MAIN_OUTPUTS = [path for rule in BUILD.rules.values() for path in rule.output]
