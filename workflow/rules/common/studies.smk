"""The vocabulary of studies.smk."""

import re
from functools import cache

# The working directory's own studies come last, and win.
STUDY_FILES = {
    path.stem: path
    for place in dict.fromkeys([Path(os.path.relpath(ROOT)), Path()])
    for path in sorted(place.glob("config/studies/*.y*ml"))
}
STUDY = f"{OUT}/studies/{{study}}"


@cache
def plan(name):
    """Read and checked only when the study is wanted, and then before any job starts."""
    from pipeline.studies.plan import Plan

    folder = Path(STUDY.format(study=name))
    try:
        checked = Plan.of(STUDY_FILES[name], folder, SETTINGS, BUILD.rules, RESULT_NAMES)
    except ConfigError as error:
        sys.exit(f"The study {STUDY_FILES[name]} is not valid:\n{error}")
    BUILD.studies[name] = folder
    return checked


def study_settings(**extra):
    def text(wildcards):
        values = {name: value(wildcards.study) for name, value in extra.items()}
        return json.dumps({"folder": STUDY.format(study=wildcards.study), **values})

    return {"settings": text, "files": job_files}


def presentation(section, **extra):
    """The settings of the job that shows a study as its section ``plot`` or ``table`` says."""
    return study_settings(
        file=lambda name: str(STUDY_FILES[name]),
        title=lambda name: plan(name).study.title,
        labels=lambda name: plan(name).study.labels,
        varied=lambda name: list(plan(name).study.axes),
        **{section: lambda name: getattr(plan(name).study, section)},
        **extra,
    )


def unconfirmed_columns(name):
    from pipeline.studies.definition import PRESENTATION

    return {section: plan(name).unconfirmed_columns(section) for section in PRESENTATION}


def files_of_points(wildcards):
    return plan(wildcards.study).files()


def batch_files(wildcards):
    batches = range(plan(wildcards.study).study.batches)
    return expand(rules.batch_of_study.output.outcomes, study=wildcards.study, batch=batches)
