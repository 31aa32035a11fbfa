"""The manual's examples run, and its links and lists are true."""

import doctest
import importlib
import re
import shutil
from pathlib import Path

import pytest
import yaml

from pipeline.paths import ROOT
from pipeline.settings import default_settings, flattened, overridden, validated
from pipeline.studies.definition import read_study
from shortrates.cli import commands as command_line

PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")))}
PACKAGE = ROOT / "src/shortrates"
MODULES_WITH_EXAMPLES = [
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
    for path in sorted(PACKAGE.rglob("*.py"))
    if ">>> " in path.read_text("utf-8")
]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[page].read_text("utf-8"), re.DOTALL)


def commands(page):
    lines = "".join(blocks(page, "sh")).splitlines()
    return [line.removeprefix("shortrates ") for line in lines if re.match("shortrates (?!download)", line)]


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_python_examples(among_examples, page):
    outcome = doctest.testfile(str(PAGES[page]), module_relative=False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize("page", list(filter(commands, PAGES)))
def test_command_line_examples(cli, page):
    shutil.copytree(ROOT / "examples", "examples")
    for line in commands(page):
        assert cli(line).out


@pytest.mark.parametrize("module", MODULES_WITH_EXAMPLES)
def test_docstring_examples(among_examples, module):
    outcome = doctest.testmod(importlib.import_module(f"shortrates.{module}"))
    assert outcome.attempted
    assert not outcome.failed


def test_yaml_examples(tmp_path):
    (config,), (study,) = blocks("pipeline.md", "yaml"), blocks("studies.md", "yaml")
    assert (
        validated(overridden(default_settings(), flattened(yaml.safe_load(config))))["outdir"] == "my_results"
    )
    (tmp_path / "study.yaml").write_text(study)
    assert read_study(tmp_path / "study.yaml", default_settings()).size == 60


def test_the_config_reference_has_every_section():
    reference = PAGES["pipeline.md"].read_text("utf-8").partition("## Config reference")[2]
    listed = re.findall(r"`(\w+)`", "".join(re.findall(r"^\|([^|]*)", reference, re.MULTILINE)))
    assert sorted(listed) == sorted(default_settings())


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)# ]+)#?([^) ]*)\)", PAGES[page].read_text("utf-8")):
        path = Path(PAGES[page].parent, target)
        assert path.is_file()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w ]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_readme_lists_every_page():
    table = PAGES["README.md"].read_text("utf-8").partition("## Manual")[2]
    assert set(re.findall(r"\]\(docs/\w+/([\w-]+\.md)\)", table)) == set(PAGES) - {"README.md"}


def test_every_command_is_listed():
    section = PAGES["fitting.md"].read_text("utf-8").partition("## Your own")[2]
    listed = re.findall(r"^\|([^|]*)", section, re.MULTILINE)
    assert set(re.findall(r"`([\w-]+)`", "".join(listed))) == set(command_line.commands)
