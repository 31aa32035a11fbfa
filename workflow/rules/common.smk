"""The checked config, and the vocabulary in which rules state what they read and write."""

import json
import os
import sys
from pathlib import Path

# Not workflow.basedir, which is another project's when this one is its module.
sys.path.insert(0, str(Path(str(workflow.current_basedir)).resolve().parent))

from pipeline.engine import looks, staleness
from pipeline.engine.build import Build
from pipeline.engine.dependencies import code_used_by  # for users' own rules
from pipeline.engine.paths import ROOT, data_file, project_file
from pipeline.engine.settings import ConfigError, pick, settings_of_run, validated

IS_MODULE = Path(workflow.basedir).resolve() != ROOT

try:
    SETTINGS = settings_of_run(config, workflow.config_settings.overwrite_config, IS_MODULE)
    looks.check(SETTINGS["figures"])
except ConfigError as error:
    sys.exit(f"The config is not valid (see config/config.yaml):\n{error}")
if not IS_MODULE:
    config.update(SETTINGS)

OUT = Path(SETTINGS["outdir"]).expanduser()
# A project may rename the rules of a module, and Snakemake has no public list of their original names.
BUILD = Build(OUT, rules, lambda: rules._rules if IS_MODULE else [each.name for each in workflow.rules])
#: Every file of every table and figure, collected as the rules name them.
RESULTS = []
RESULT_NAMES = BUILD.results


def code(script):
    """A rule's script, and an input that is new exactly when the job's record says that it is stale."""

    def changed(wildcards):
        users = [each for each in workflow.rules if any(item is changed for item in each.input)]
        if not all(map(staleness.keeps_record, users)):
            return project_file(script)
        stale = workflow.is_main_process and any(BUILD.is_stale(rule, wildcards) for rule in users)
        if workflow.is_main_process and workflow.executor_plugin and not (stale or workflow.dryrun):
            for each in users:
                BUILD.restyle(each, SETTINGS)
        path = staleness.newest_file(renew=stale)
        path = str(path.resolve() if IS_MODULE else path)  # a module's prefix must not reach it
        return path if stale else ancient(path)

    return {"script": ancient(project_file(script)), "code": changed}


def settings(*keys, **extra):
    """The parts of the config that a rule may see, and so the only ones that can rerun it."""
    text = json.dumps({**pick(SETTINGS, keys), **extra}, sort_keys=True)
    return {"settings": lambda wildcards: text, "files": job_files, "reads": " ".join(keys)}


def job_files(wildcards, input, output):
    inputs = {name: path for name, path in input.items() if not name.endswith("code")}
    outputs = dict(output.items())
    # Snakemake does not watch a parameter that is made from the files, so a table's look reruns nothing.
    return json.dumps(dict(inputs=inputs, outputs=outputs, tables=looks.of_outputs(SETTINGS, outputs)))


def data(name):
    return f"{OUT}/data/{name}.csv"


def logged(name):
    return f"{OUT}/logs/{name}.log"


def folder_of(name):
    return {"table": "tables", "figure": "figures"}.get(name.partition("_")[0], "supplement")


def in_report(path, name):
    """For Snakemake's own report."""
    caption = str(ROOT / "workflow" / "report" / "caption.rst")
    return report(path, caption=caption, category=folder_of(name).capitalize(), labels={"result": name})


def result(folder, name, shown, others):
    """``shown`` is the format that goes into Snakemake's own report, if any."""
    files = {suffix: f"{OUT}/{folder}/{name}.{suffix}" for suffix in (shown, *others) if suffix}
    files |= {"caption": f"{OUT}/captions/{name}.txt", "details": f"{OUT}/captions/{name}.json"}
    RESULTS.extend(files.values())
    RESULT_NAMES.append(name)
    return files | ({shown: in_report(files[shown], name)} if shown else {})


def report_only(name):
    RESULTS.append(f"{OUT}/captions/{name}.json")
    return {"details": RESULTS[-1]}


def table(name):
    return result(folder_of(name), name, "csv", ("md", "tex"))


def numbers(name):
    """What a figure plots, and its caption, as the outputs of the rule that computes it."""
    return result(folder_of(name), name, None, ("csv",))


def drawn_from(computing):
    """The inputs for drawing a figure, given the rule that computed it."""
    return {"csv": computing.output.csv, "caption": computing.output.caption, **code(str(computing.input.script))}


def pictures(name):
    """The outputs of the rule that draws a figure. The report needs a PNG, whatever the formats."""
    files = {suffix: f"{OUT}/{folder_of(name)}/{name}.{suffix}" for suffix in looks.formats(SETTINGS, name)}
    files.setdefault("png", f"{OUT}/intermediate/{name}.png")
    RESULTS.extend(files.values())
    BUILD.figures.append(name)
    return files | {"png": in_report(files["png"], name)}


def look(name, *keys):
    """The settings of the rule that draws a figure."""
    return settings(*keys, figures=looks.look(SETTINGS, name))


def pictures_of_tables(*names):
    """Beside each table its picture, and among the captions that of the picture."""
    files = {}
    for name in names:
        RESULTS.append(f"{OUT}/captions/{name}.figure.txt")
        own = {"caption": RESULTS[-1]}
        files |= {f"{name}_{kind}": path for kind, path in (pictures(name) | own).items()}
    return files


def looks_of(names, *keys):
    return settings(*keys, looks={name: looks.look(SETTINGS, name) for name in names})


def results_in(folder):
    return lambda wildcards: [path for path in RESULTS if Path(path).parent == Path(folder)]


def figure(name):
    """For a user's rule that computes and draws at once, in the default look."""
    return result(folder_of(name), name, "png", ("pdf", "csv"))


include: "common/step.smk"
