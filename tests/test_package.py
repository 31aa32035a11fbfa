"""The package as installed outside the checkout. Its dependencies are borrowed from this environment."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from pipeline.engine.paths import ROOT
from shortrates.project import copy_project

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
ALONE = ["--no-deps", "--no-build-isolation", "--no-index"]


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-3000:]
    return done.stdout


def git_url(folder):
    if not shutil.which("git"):
        pytest.skip("needs git")
    copy_project(folder)
    shutil.copytree(ROOT / "src", folder / "src")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run("git", *identity, *command, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_installed_package_works_and_rebuilds_the_survey(tmp_path, origin):
    source = str(ROOT) if origin == "wheel" else git_url(tmp_path / "repository")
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
    results = ["table_03", "table_04"] if origin == "wheel" else ["table_03"]
    run(command, "reproduce", "my survey", *results, cwd=tmp_path)
    assert "2.774 × 10⁻⁷" in (tmp_path / "my survey/results/tables/table_03.md").read_text("utf-8")
    assert copy_project(tmp_path / "my survey") == []  # the same files as the checkout's


def test_copying_the_workflow_overwrites_nothing(tmp_path):
    (tmp_path / "Snakefile").write_text("mine")
    with pytest.raises(ValueError, match="a Snakefile of its own"):
        copy_project(tmp_path)
    copy_project(tmp_path / "new")
    (tmp_path / "new/config/config.yaml").write_text("edited")
    assert copy_project(tmp_path / "new") == [Path("config/config.yaml")]
    assert (tmp_path / "new/config/config.yaml").read_text() == "edited"
