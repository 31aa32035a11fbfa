"""A small build, and what each kind of change then reruns."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager

import pandas as pd
import pytest

from pipeline.engine.provenance import provenance
from pipeline.engine.settings import default_settings
from project import Project

ARGUMENTS = ("--configfile", "mine.yaml", "table_01", "figure_07")
VIX = "date,vix\n2008-01-02,%d\n2008-01-03,25\n"
COMPUTING = {"table_01", "data_vix", "figure_07_numbers"}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("small"))
    (project.root / "vix.csv").write_text(VIX % 20)
    (project.root / "mine.yaml").write_text("data.vix: {file: vix.csv, reader: {unit: percent}}")
    project.run(*ARGUMENTS)
    return project


@contextmanager
def edited(path, change):
    """With a time long before the build's."""
    original = path.read_text("utf-8")
    assert change(original) != original
    path.write_text(change(original), "utf-8")
    os.utime(path, (1e9, 1e9))
    try:
        yield
    finally:
        path.write_text(original, "utf-8")


def test_a_data_file_replaced_by_an_older_one_is_noticed(built):
    with edited(built.root / "vix.csv", lambda _: VIX % 30):
        assert built.would_build(*ARGUMENTS) == {"data_vix", "figure_07_numbers", "figure_07"}


def test_a_style_of_tables_runs_no_job_and_can_be_undone(built):
    tex, csv = (built.results / f"tables/table_01.{suffix}" for suffix in ("tex", "csv"))
    before, computed = tex.read_text(), csv.stat().st_mtime_ns
    styled = (*ARGUMENTS, "--config", "tables.width=3.3", "tables.table_01.booktabs=true")
    assert built.would_build(*styled) == set()
    assert tex.read_text() == before
    built.run(*styled)
    assert r"\toprule" in tex.read_text()
    built.run(*ARGUMENTS)
    assert (tex.read_text(), csv.stat().st_mtime_ns) == (before, computed)
    assert "table_01" in built.run("-n", "--config", "tables.tabel_01.width=3", succeeds=False)


def test_a_comment_reruns_nothing_and_drawing_code_only_draws(built):
    with (
        edited(built.root / "src/shortrates/pricing/fast_scale.py", lambda text: text + "# a comment\n"),
        edited(built.root / "src/shortrates/data/files.py", lambda text: text + "# a comment\n"),
        edited(built.root / "src/shortrates/reporting/style.py", lambda text: text.replace("6.3", "6.4")),
        edited(built.root / "scripts/data/figure_07.py", lambda text: text.replace('"Date"', '"Day"')),
    ):
        assert built.would_build(*ARGUMENTS) == {"figure_07"}


def test_an_edit_of_the_pricing_code_leaves_the_data_alone(built):
    with edited(built.root / "src/shortrates/models/__init__.py", lambda text: text + "EDITED = True\n"):
        assert built.would_build(*ARGUMENTS) == {"table_01"}


def test_the_step_runner_is_tracked(built):
    with edited(built.root / "workflow/pipeline/engine/runner.py", lambda text: text.replace("Took", "Used")):
        assert built.would_build(*ARGUMENTS) == {*COMPUTING, "figure_07"}


def test_an_upgrade_reruns_what_used_the_package_and_provenance_does_not_anticipate_it(
    built, tmp_path, monkeypatch
):
    (tmp_path / "matplotlib-99.dist-info").mkdir()
    (tmp_path / "matplotlib-99.dist-info/METADATA").write_text("Name: matplotlib\nVersion: 99\n")
    assert built.would_build(*ARGUMENTS, PYTHONPATH=f"{tmp_path}{os.pathsep}{built.root / 'workflow'}") == {
        "figure_07"
    }

    monkeypatch.chdir(built.root)
    picture, record = (
        "results/figures/figure_07.png",
        built.results / "figures/.records/figure_07.picture.json",
    )
    with edited(record, lambda text: json.dumps(json.loads(text) | {"versions": {"matplotlib": "0.1"}})):
        origin = provenance(default_settings(), "", [picture])
    assert origin["versions"]["matplotlib"] == "0.1"
    assert origin["versions"]["pandas"] == pd.__version__
    assert [step["script"].rpartition("/")[2] for step in origin["steps"]] == ["figure_07.py"] * 2 + [
        "fetch.py"
    ]
    with edited(built.results / "tables/table_01.csv", lambda text: text + "by hand"):
        assert (
            provenance(default_settings(), "", ["results/tables/table_01.csv"])["steps"][0]["script"] is None
        )


def test_restyling_touches_no_numbers(built):
    def times():
        return {path: path.stat().st_mtime_ns for path in built.results.rglob("*.csv")}

    before = times()
    built.run(*ARGUMENTS, "--config", "figures.formats=[svg]", "figures.figure_07.width=3.3")
    assert times() == before
    assert {path.suffix for path in built.results.glob("figures/figure_07.*")} == {".csv", ".svg"}
    assert 'width="237.6pt"' in (built.results / "figures/figure_07.svg").read_text("utf-8")


def test_another_project_uses_the_rules_as_a_module(built, tmp_path):
    (tmp_path / "Snakefile").write_text(
        f"module sr:\n    snakefile: {str(built.root / 'Snakefile')!r}\n    config: config\n"
        "use rule * from sr as sr_*\n"
    )
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    command = [
        sys.executable,
        "-m",
        "snakemake",
        "-c1",
        "sr_table_05",
        "--config",
        "table_05={mu: 0.01}",
        "samples=3",
    ]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "μ = 0.01" in (tmp_path / "results/tables/table_05.md").read_text("utf-8")


def test_a_mistyped_target_or_profile_gets_a_suggestion_and_help_is_short(built, tmp_path):
    assert "did you mean 'figure_07'" in built.run("figure_7", "--directory", str(tmp_path), succeeds=False)
    assert "did you mean 'profiles/slurm'" in built.run("--profile", "slurn", succeeds=False)
    lines = built.run("--help").splitlines()
    assert len(lines) < 40
    assert {"table_05", "figure_07", "experiment", "study_errors"} <= set(" ".join(lines).split())
