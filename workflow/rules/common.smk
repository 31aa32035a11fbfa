"""The checked config, and the vocabulary in which rules state what they read and write."""

import json
import sys
from pathlib import Path

from snakemake.exceptions import WorkflowError

sys.path.insert(0, str(Path(workflow.basedir, "workflow")))

from pipeline.engine.build import Build
from pipeline.engine.dependencies import code_used_by
from pipeline.engine.settings import ConfigError, pick, validated

try:
    SETTINGS = validated(config)
except ConfigError as error:
    sys.exit(f"The config is not valid (see config/config.yaml):\n{error}")

OUT = Path(SETTINGS["outdir"]).expanduser()
BUILD = Build(OUT)
#: Every file of every table and figure, collected as the rules name them.
RESULTS = []
RESULT_NAMES = []


def code(script):
    """A rule's script and the modules that it imports, so that a change to any of them reruns the rule."""
    return {"script": script, "code": code_used_by(script)}


def settings(*keys, **extra):
    """The parts of the config that a rule may see, and so the only ones that can rerun it."""
    text = json.dumps({**pick(SETTINGS, keys), **extra}, sort_keys=True)
    return {"settings": lambda wildcards: text, "files": job_files, "reads": " ".join(keys)}


def job_files(wildcards, input, output):
    inputs = {name: path for name, path in input.items() if not name.endswith("code")}
    return json.dumps({"inputs": inputs, "outputs": dict(output.items())})


def data(name):
    return f"{OUT}/data/{name}.csv"


def logged(name):
    return f"{OUT}/logs/{name}.log"


def result(folder, name, shown, others):
    """``shown`` is the format that goes into Snakemake's own report."""
    files = {suffix: f"{OUT}/{folder}/{name}.{suffix}" for suffix in (shown, *others)}
    files |= {"caption": f"{OUT}/captions/{name}.txt", "details": f"{OUT}/captions/{name}.json"}
    RESULTS.extend(files.values())
    RESULT_NAMES.append(name)
    caption = str(Path(workflow.basedir, "workflow", "report", "caption.rst"))
    shown_file = report(files[shown], caption=caption, category=folder.capitalize(), labels={"result": name})
    return {**files, shown: shown_file}


def report_only(name):
    RESULTS.append(f"{OUT}/captions/{name}.json")
    return {"details": RESULTS[-1]}


def table(name):
    return result("tables" if name.startswith("table_") else "supplement", name, "csv", ("md", "tex"))


def figure(name):
    return result("figures" if name.startswith("figure_") else "supplement", name, "png", ("pdf", "csv"))
