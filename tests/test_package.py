"""The package as installed outside the checkout. Its dependencies are borrowed from this environment."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib import metadata
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from manual import examples
from pipeline.engine.paths import ROOT
from shortrates.project import copy_examples, copy_project

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
ALONE = ["--no-deps", "--no-build-isolation", "--no-index"]


def run(*command, cwd, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-3000:]
    return done.stdout


def git_url(folder):
    copy_project(folder)
    shutil.copytree(ROOT / "src", folder / "src")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run("git", *identity, *command, cwd=folder)
    return f"git+{folder.as_uri()}"


def test_the_installed_package_works_and_rebuilds_the_survey(tmp_path):
    source = git_url(tmp_path / "repository") if shutil.which("git") else str(ROOT)
    run(*PIP, "wheel", *ALONE, source, cwd=tmp_path)
    venv.create(tmp_path / "env", symlinks=True)
    python, command = (tmp_path / "env/bin" / name for name in ("python", "shortrates"))
    run(*PIP, "--python", python, "install", *ALONE, *tmp_path.glob("*.whl"), cwd=tmp_path)
    (packages,) = tmp_path.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    installed = Path(
        run(python, "-c", "import shortrates; print(shortrates.__path__[0])", cwd=tmp_path).strip()
    )
    assert installed.parent.samefile(packages)
    assert (installed / "py.typed").is_file()
    assert "0.7532686565" in run(
        command, "price", "vasicek", "kappa=0", "theta=0", "sigma=0.01", "-r", "3%", cwd=tmp_path
    )
    (tmp_path / "empty").mkdir()  # the README's examples need no checkout
    for block in examples.runnable(ROOT / "README.md"):
        for arguments in examples.commands(block):
            assert run(command, *arguments, cwd=tmp_path / "empty")
    assert (tmp_path / "empty/fit.png").is_file()
    run(python, "-m", "doctest", ROOT / "README.md", cwd=tmp_path / "empty")

    kernel = tmp_path / "jupyter/kernels/python3/kernel.json"  # of some other Python
    kernel.parent.mkdir(parents=True)
    kernel.write_text('{"argv": ["false"], "display_name": "Foreign", "language": "python"}')
    run(
        command,
        "reproduce",
        "my survey",
        "table_03",
        "table_04",
        cwd=tmp_path,
        JUPYTER_PATH=str(kernel.parents[2]),
    )
    assert "2.774 × 10⁻⁷" in (tmp_path / "my survey/results/tables/table_03.md").read_text("utf-8")
    assert copy_project(tmp_path / "my survey") == []  # the same files as the checkout's

    cells = json.loads((ROOT / "notebooks/calibration.ipynb").read_bytes())["cells"]
    by_hand = "\n".join("".join(cell["source"]) for cell in cells[:5] if cell["cell_type"] == "code")
    shown = run(
        python,
        "-c",
        by_hand + "\nimport pipeline; print(pipeline.__file__)",
        cwd=tmp_path / "my survey/notebooks",
    )
    assert "my survey" in shown

    manual = "".join(path.read_text("utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")])
    named = set(re.findall(r"examples/\w+\.\w+", manual))
    assert named
    assert [name for name in named if not (installed / "_project" / name).is_file()] == []


def test_copying_the_workflow_overwrites_nothing(tmp_path):
    (tmp_path / "Snakefile").write_text("mine")
    with pytest.raises(ValueError, match="a Snakefile of its own"):
        copy_project(tmp_path)
    copy_project(tmp_path / "new")
    (tmp_path / "new/config/config.yaml").write_text("edited")
    assert copy_project(tmp_path / "new") == [Path("config/config.yaml")]
    assert (tmp_path / "new/config/config.yaml").read_text() == "edited"


def test_copying_the_examples_overwrites_nothing(tmp_path):
    (tmp_path / "curves.csv").write_text("mine")
    assert "domestic.csv" in copy_examples(tmp_path)
    assert (tmp_path / "curves.csv").read_text() == "mine"
    assert (tmp_path / "domestic.csv").read_bytes() == (ROOT / "examples/domestic.csv").read_bytes()


def test_the_conda_environment_lists_the_packages_needs_and_no_file():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    listed = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))["dependencies"][-1]["pip"]
    assert listed == sorted(project["dependencies"] + project["optional-dependencies"]["pipeline"])


def needed_by(requirements):
    """The names of these packages and, as far as they are installed here, of all that they need."""
    found, waiting = set(), list(map(Requirement, requirements))
    while waiting:
        name = canonicalize_name(waiting.pop().name)
        if name not in found:
            found.add(name)
            for installed in metadata.distributions(name=name):
                needs = map(Requirement, installed.requires or ())
                waiting += [need for need in needs if not need.marker or need.marker.evaluate({"extra": ""})]
    return found


def test_the_lock_file_pins_every_extra_and_the_build_needs_no_tools():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras, lock = project["optional-dependencies"], (ROOT / "requirements.lock").read_text("utf-8")
    build = needed_by(project["dependencies"] + extras["pipeline"])
    assert build.union(*map(needed_by, extras.values())) <= set(re.findall(r"(?m)^([\w-]+)==", lock))
    assert "://" not in lock
    assert not build & {"mypy", "pytest", "quantlib", "ruff", "sphinx"}
