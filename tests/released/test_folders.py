"""The folders that `shortrates reproduce` made in each release."""

import io
import itertools
import json
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from pipeline.engine import settings
from pipeline.engine.paths import ROOT
from project import Folder
from released.record import COMMITS
from shortrates.project import blocks, changes, copy_project, folder, launch
from shortrates.project.folder import MANIFEST, manifest_of, require_this_release

PARTS = ("Snakefile", "environment.yml", "config", "notebooks", "profiles", "scripts", "workflow")
RULE = """

use rule step as mine with:
    input:
        drift=rules.figure_04.output.csv,
        **code("scripts/mine.py"),
    output:
        **figure("mine"),
    params:
        **settings("mine"),
    log:
        logged("mine"),
"""
SCRIPT = """
from pipeline import wording
from shortrates.reporting.style import new_figure

def main(job):
    frame = job.settings["mine"]["scale"] * job.read("drift")
    figure, axes = new_figure()
    axes.plot(frame)
    job.save_figure(figure, frame, wording.values(job.settings["mine"]))
"""


each_release = pytest.mark.parametrize("commit", COMMITS)


@pytest.fixture
def commit():
    """The first release, unless a test asks for each."""
    return COMMITS[0]


@pytest.fixture
def old(tmp_path, commit):
    # The first release shipped no examples and wrote no manifest.
    parts = PARTS if commit == COMMITS[0] else (*PARTS, "examples")
    archive = shutil.which("git") and subprocess.run(
        ["git", "-C", ROOT, "archive", commit, *parts], capture_output=True
    )
    if not archive or archive.returncode:
        pytest.skip("needs git and the project's history")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(tmp_path, filter="data")
    if commit != COMMITS[0]:
        shutil.copy(Path(__file__).with_name(commit) / "manifest.json", tmp_path / MANIFEST)
    return tmp_path


def append(path, text):
    with path.open("a", encoding="utf-8") as file:
        file.write(text)


@each_release
def test_an_untouched_folder_becomes_this_release_alone(old):
    assert copy_project(old) == []
    assert manifest_of(old) == manifest_of(ROOT)
    assert not (old / "before-upgrade").exists()


@each_release
def test_it_builds_with_the_users_config_rules_and_studies(old, commit):
    append(old / "config/config.yaml", "mine: {scale: 2}\n")
    append(old / "workflow/schemas/config.schema.yaml", "  mine:\n    properties: { scale: *positive }\n")
    (edited,) = (path.relative_to(old) for path in old.glob("scripts/**/table_05.py"))
    append(old / edited, "EDITED = True\n")
    shipped = json.loads((old / MANIFEST).read_text()) if (old / MANIFEST).is_file() else {}
    unchanged = shipped.get(edited.as_posix(), {}) == manifest_of(ROOT).get(edited.as_posix())
    (old / "scripts/mine.py").write_text(SCRIPT)
    numbers = "figure_04" if commit == COMMITS[0] else "figure_04_numbers"  # the rule that had them then
    (old / "workflow/rules/mine.smk").write_text(RULE.replace("figure_04", numbers))
    (old / "config/studies/mine.yaml").write_text("results: [mine]\nvary: {mine.scale: [1, 2]}")
    report = 'include: "workflow/rules/report.smk"\n'
    (old / "Snakefile").write_text(
        (old / "Snakefile").read_text().replace(report, report.replace("report", "mine") + report)
    )
    config, notes = (old / "config/config.yaml").read_bytes(), []

    copy_project(old, notes.append)
    assert (old / "config/config.yaml").read_bytes() == config
    # An edit stays in place, unless the release changes or moves that script.
    assert ((old / edited).is_file() and "EDITED" in (old / edited).read_text("utf-8")) == unchanged
    assert unchanged or "EDITED" in (old / "before-upgrade" / edited).read_text("utf-8")
    assert [note for note in notes if "NO LONGER" in note and "table_05.py" not in note] == []
    assert any("NO LONGER" in note for note in notes) != unchanged
    Folder(old).run("mine", "results/studies/mine/work/plan.json")
    assert (old / "results/captions/mine.txt").read_text() == "scale = 2\n"

    notes.clear()
    copy_project(old, notes.append)
    assert notes == []


def test_the_first_workflow_refuses_to_run_on_this_library(old):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(old / "workflow"), str(ROOT / "src")])}
    imports = "import pipeline.build, pipeline.dependencies"  # as its rules begin
    done = subprocess.run([sys.executable, "-c", imports], env=environment, capture_output=True, text=True)
    assert done.returncode
    assert "shortrates reproduce" in done.stderr


@pytest.mark.parametrize("commit", COMMITS[1:])
def test_under_plain_snakemake_a_later_one_asks_for_the_upgrade_and_blames_no_config(old):
    environment = os.environ | {"PYTHONPATH": str(ROOT / "src")}
    command = [sys.executable, "-m", "snakemake", "--dry-run", "table_03"]
    done = subprocess.run(command, cwd=old, env=environment, capture_output=True, text=True)
    assert done.returncode
    assert "another release" in done.stderr
    assert "unknown key" not in done.stderr


def test_so_does_this_one_on_a_later_library(tmp_path):
    copy_project(tmp_path)
    require_this_release(tmp_path)
    manifest = json.loads((tmp_path / MANIFEST).read_text())
    (tmp_path / MANIFEST).write_text(json.dumps(manifest | {"scripts/gone.py": {"sha256": ""}}))
    with pytest.raises(SystemExit, match="another release"):
        require_this_release(tmp_path)


@pytest.mark.parametrize(
    ("mine", "merged", "lost"),
    [
        ("a = 1\nb = 1\n", "a = 2\nb = 1\nc = 1\n", []),
        ("a = 1\n# why\nown = [\n0]\nb = 1\n", "a = 2\n# why\nown = [\n0]\nb = 1\nc = 1\n", []),
        ("a = 1\nb = 9\nb = b + 1\n", "a = 2\nb = 9\nc = 1\nb = b + 1\n", []),
        ("a = 1\n", "a = 2\nc = 1\n", []),
        ("a = 9\nb = 1\n", "a = 2\nb = 1\nc = 1\n", ["a"]),
    ],
)
def test_merging_blocks(mine, merged, lost):
    earlier = {
        key: blocks.fingerprint(block) for key, block in blocks.split("x.smk", "a = 1\nb = 1\n").items()
    }
    release = "a = 2\nb = 1\nc = 1\n"
    assert blocks.merge("x.smk", earlier, mine, release) == (merged, lost)
    assert blocks.merge("x.smk", earlier, merged, release) == (merged, [])  # an interrupted upgrade resumes


def test_a_users_names_keep_their_meaning_where_the_release_took_them(old):
    def rule(name, section):
        return RULE.replace('settings("mine")', f'settings("{section}")').replace('"mine"', f'"{name}"')

    for section in ("experiment", "figures", "pricing"):
        append(old / "config/config.yaml", f"{section}: {{scale: 2}}\n")
        append(
            old / "workflow/schemas/config.schema.yaml",
            f"  {section}:\n    properties: {{ scale: *positive }}\n",
        )
    (old / "scripts/mine.py").write_text(SCRIPT.replace('settings["mine"]', 'settings["figures"]'))
    rules = old / "workflow/rules"
    # figure_04 is now defined after simulation.smk, and figure_11 after short_rate.smk.
    append(rules / "simulation.smk", rule("experiment", "figures").replace("as mine", "as experiment"))
    append(rules / "approximation.smk", "\nnumbers = rules.experiment.output.csv\nROOT = 'mine'\n")
    append(rules / "short_rate.smk", "\nrule claims:\n    input: numbers, rules.figure_11.output.png\n")
    append(rules / "step.smk", "\nrule bond_options:\n    input: code_used_by('scripts/mine.py')\n")
    (rules / "spreads.smk").write_text('"""Mine."""\nrule euro_entry:\n    input: rules.comparison.output\n')
    append(old / "Snakefile", '\ninclude: "workflow/rules/spreads.smk"\n')

    notes = []
    copy_project(old, notes.append)
    assert [note for note in notes if "NO LONGER" in note] == []
    assert any("shipped_claims" in note for note in notes)
    copy_project(old, pytest.fail)

    Folder(old).run("experiment", "shipped_experiment", "bond_options")
    assert (old / "results/captions/experiment.txt").read_text() == "scale = 2\n"
    assert "Yield errors" in (old / "results/captions/shipped_experiment.txt").read_text()
    done = launch(old, ["-n", "all", "claims", "euro_entry", "study_methods"], capture=True)
    assert done.returncode == 0, done.stdout
    assert "Building shipped_euro_entry_numbers" in done.stdout


@each_release
def test_the_workflow_loads_even_if_every_new_name_is_taken(tmp_path, commit):
    path = (
        folder._FIRST_MANIFEST if commit == COMMITS[0] else Path(__file__).with_name(commit) / "manifest.json"
    )
    new = folder._names_in(manifest_of(ROOT)) - folder._names_in(json.loads(path.read_text("utf-8")))
    taken = [name for name in new if not name.endswith("_numbers") and "/common/" not in name]
    for name, content in folder._release(ROOT, taken).items():
        changes.install(content, tmp_path / name)
    Folder(tmp_path).run("-n", "all", "studies")


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def add_own_work(old):
    """A section, a key in a shipped section, scripts, a study, and rules that must move and be renamed."""
    schema, rules = old / "workflow/schemas/config.schema.yaml", old / "workflow/rules"
    append(old / "config/config.yaml", "tables: {scale: 2}\n")
    edit(old / "config/config.yaml", "cir_example: {", "cir_example: { own: 1,")
    append(schema, "  tables:\n    properties: { scale: *positive }\n")
    edit(
        schema, "{ alpha: *nonnegative, beta: *number,", "{ own: *count, alpha: *nonnegative, beta: *number,"
    )
    append(next(old.glob("scripts/**/table_05.py")), "EDITED = True\n")
    (old / "scripts/mine.py").write_text(SCRIPT.replace('settings["mine"]', 'settings["tables"]'))
    (old / "config/studies/mine.yaml").write_text("results: [mine]\nvary: {tables.scale: [1, 2]}")
    numbers = "figure_04_numbers" if (old / MANIFEST).is_file() else "figure_04"
    append(
        rules / "simulation.smk",
        RULE.replace('settings("mine")', 'settings("tables")').replace("figure_04", numbers),
    )
    for name in ("tables", "figures", "supplements"):
        append(rules / "short_rate.smk", f"\nrule {name}:\n    input: rules.mine.output.png\n")
    append(rules / "data.smk", "\nrule late:\n    input: rules.table_05.output.csv\n")


def contents(root):
    return {path.relative_to(root): path.read_bytes() for path in root.rglob("*") if path.is_file()}


class Killed(BaseException):
    pass


def killed_upgrade(root, writes, monkeypatch, report):
    """Whether the upgrade was cut short: it may put only so many files in place, or remove them."""
    left = itertools.count(writes, -1)

    def mortal(method):
        def call(path, *arguments, **options):
            if (arguments or ".partial." not in path.name) and next(left) <= 0:
                raise Killed
            return method(path, *arguments, **options)

        return call

    with monkeypatch.context() as patch:
        for name in ("replace", "unlink"):
            patch.setattr(Path, name, mortal(getattr(Path, name)))
        try:
            copy_project(root, report)
        except Killed:
            return True
    return False


@each_release
def test_an_upgrade_that_is_killed_at_every_write_ends_like_one_that_is_not(
    old, tmp_path_factory, monkeypatch
):
    add_own_work(old)
    whole, before = shutil.copytree(old, tmp_path_factory.mktemp("whole") / "copy"), contents(old)
    expected, notes = [], []
    copy_project(whole, expected.append)
    assert "rule late" in (whole / "workflow/rules/own_postponed.smk").read_text("utf-8")

    assert killed_upgrade(old, 0, monkeypatch, notes.append)
    assert contents(old) == before
    kills = 0
    while killed_upgrade(old, 1, monkeypatch, notes.append):  # each run gets one write further
        kills += 1
        with pytest.raises(SystemExit, match="interrupted"):
            require_this_release(old)
    assert kills > 100
    assert contents(old) == contents(whole)
    assert {note.replace(str(old), str(whole)) for note in notes} == set(expected)


def test_an_edit_between_a_kill_and_the_next_run_is_backed_up(old, monkeypatch):
    assert killed_upgrade(old, 1, monkeypatch, print)
    append(old / "Snakefile", "MINE = 1\n")
    notes = []
    copy_project(old, notes.append)
    assert "redo those edits from before-upgrade/Snakefile" in notes[0]
    assert "MINE" in (old / "before-upgrade/Snakefile").read_text("utf-8")


@each_release
def test_keys_in_shipped_sections_and_the_names_of_groups_stay_the_users(old):
    add_own_work(old)
    notes = []
    copy_project(old, notes.append)
    assert [note for note in notes if "NO LONGER" in note and "table_05.py" not in note] == []
    copy_project(old, pytest.fail)
    targets = ["tables", "figures", "supplements", "late"]
    Folder(old).run(*targets, "--config", "shipped_tables.booktabs=true")
    assert (old / "results/captions/mine.txt").read_text() == "scale = 2\n"
    assert [path.name for path in old.glob("results/tables/*.tex")] == ["table_05.tex"]
    record = next(old.glob("results/tables/.records/table_05*"))
    assert json.loads(record.read_text("utf-8"))["tables"]["booktabs"] is True


@each_release
@pytest.mark.parametrize(
    ("shipped", "mine", "key", "allowed", "refused"),
    [
        ("figure_07:\n    properties: {", "figure_07:\n    properties: { n: *count,", "figure_07.n", 2, 0),
        ("&cir { properties: {", "&cir { properties: { n: *count,", "figure_06.first.n", 2, 0),
        ("minimum: 1, maximum: 7 }", "minimum: 1, maximum: 9 }", "figure_02.tenors", 9, 10),
        ("[auto, real, simulated]", "[auto, real, simulated, mine]", "market_data", "mine", "other"),
        # The user's section needs an anchor from a section that the release replaces.
        (
            "  figure_07:\n    properties: { start: *date, end: *date }\n",
            "  figure_07:\n    properties: { start: &day { type: string }, end: *date }\n"
            "  mine:\n    properties: { day: *day }\n",
            "mine.day",
            "Monday",
            [1],
        ),
    ],
)
def test_a_users_schema_allows_after_the_upgrade_what_it_allowed(
    old, monkeypatch, shipped, mine, key, allowed, refused
):
    edit(old / "workflow/schemas/config.schema.yaml", shipped, mine)
    copy_project(old)
    monkeypatch.setattr(settings, "SCHEMAS", old / "workflow/schemas")
    monkeypatch.setattr(settings, "schema", settings.schema.__wrapped__)
    assert settings.checker(key)(allowed) == allowed
    with pytest.raises(settings.ConfigError):
        settings.checker(key)(refused)
