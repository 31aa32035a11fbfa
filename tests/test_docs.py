"""The manual's examples run, and its links and lists are true."""

import re
from pathlib import Path

import pytest
import yaml

import shortrates as sr
from manual import examples, reference
from manual.pages import LINK, is_tutorial, pages, prose
from pipeline.paths import ROOT
from pipeline.settings import default_settings, flattened, overridden, schema, validated
from pipeline.studies.definition import read_study
from shortrates.cli import commands as command_line
from shortrates.estimation.core.findings import catalogue
from shortrates.pricing.choices import METHOD_NAMES

PAGES = {path.relative_to(ROOT).as_posix().removeprefix("docs/"): path for path in pages()}
#: ./manual runs the tutorials, and takes the outputs of these from the records that the test leaves.
WITH_EXAMPLES = [
    *(page for page in pages() if examples.runnable(page) and not is_tutorial(page)),
    *examples.modules_with_examples(),
]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[page].read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("source", WITH_EXAMPLES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_examples(source):
    examples.run(source)


def test_yaml_examples(tmp_path):
    (config, _), (study,) = blocks("guides/pipeline.md", "yaml"), blocks("guides/studies.md", "yaml")
    assert (
        validated(overridden(default_settings(), flattened(yaml.safe_load(config))))["outdir"] == "my_results"
    )
    (tmp_path / "study.yaml").write_text(study)
    assert read_study(tmp_path / "study.yaml", default_settings()).size == 60


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    for target, anchor in LINK.findall(prose(PAGES[page].read_text("utf-8"))):
        path = Path(PAGES[page].parent, target or PAGES[page].name)
        assert path.is_file()
        if anchor:
            assert anchor[1:] in anchors(path)


def anchors(page):
    text = page.read_text("utf-8")
    for name in re.findall(r"^<!-- generated: (\w+) -->", text, re.MULTILINE):
        text += "\n".join(reference.GENERATED[name]())
    headings = re.findall(r"^#+ (.*)", prose(text), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    table = PAGES["README.md"].read_text("utf-8").partition("## Manual")[2]
    listed = {target.removeprefix("docs/") for target, _ in LINK.findall(table)}
    assert listed >= set(PAGES) - {"README.md"}


def test_the_reference_has_every_name_command_and_finding():
    text = {name: "\n".join(part()) for name, part in reference.GENERATED.items()}
    assert sorted(re.findall(r"^\| \[`(\w+)`", text["names"], re.MULTILINE)) == sorted(sr.__all__)
    assert re.findall(r"^\| \[`([\w-]+)`", text["commands"], re.MULTILINE) == list(command_line.commands)
    assert sorted(re.findall(r"^### (\w+)", text["findings"], re.MULTILINE)) == sorted(catalogue())
    assert sorted(re.findall(r"^## (\w+)", text["config"], re.MULTILINE)) == sorted(default_settings())
    manual = "".join(page.read_text("utf-8") for page in pages())
    assert sorted(re.findall(r"^<!-- generated: (\w+) -->", manual, re.MULTILINE)) == sorted(text)


def test_the_survey_page_names_what_exists():
    text = PAGES["survey.md"].read_text("utf-8")
    workflow = "".join(path.read_text("utf-8") for path in ROOT.glob("workflow/rules/*.smk"))
    rules = set(re.findall(r"rule (?:\w+ as )?(\w+)", workflow))
    known = {*rules, *(f"sr.{name}" for name in sr.__all__), *(f'"{name}"' for name in METHOD_NAMES)}
    assert {code.removeprefix("./reproduce ") for code in text.split("`")[1::2]} <= known
    for kind, count in (("Table", 9), ("Figure", 11)):
        for number in range(1, count + 1):
            assert re.search(
                rf"^\| \*\*{kind} {number}\*\*.*`{kind.lower()}_{number:02}`", text, re.MULTILINE
            )


def test_every_config_key_has_a_description():
    keys = dict(reference.config_keys(schema()))
    assert {"table_05.mu", "euro_entry.countries[].entry"} <= set(keys)
    assert [key for key, rules in keys.items() if not rules.get("description")] == []
