"""The parts of the report. test_full_build.py opens the whole of it in a browser."""

import json

import browser
from pipeline.report import topics, typesetting
from pipeline.report.notebook_page import notebook_page


def test_every_result_finds_a_topic(tmp_path):
    files = {
        "euro_entry.smk": "",
        "swaps.smk": '"""Swaps and their risks. More words."""\n',
        "bare.smk": "rule mine:\n",
        "Snakefile": '"""Rebuilds everything."""\n',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    titles = {name: topics.title_of(tmp_path / name) for name in files}
    assert list(
        topics.grouped(["swaps.smk", "bare.smk", "unknown", "Snakefile", "euro_entry.smk"], titles).items()
    ) == [
        ("Entry to the euro area", ["euro_entry.smk"]),
        ("Swaps and their risks", ["swaps.smk"]),
        ("Your own results", ["bare.smk", "unknown", "Snakefile"]),
    ]


def test_formulas_are_typeset_and_text_stays_text():
    assert "<msup><mi>r</mi>" in typesetting.cell({"latex": r"\sigma r^{1/2}"})
    assert typesetting.cell("$a$ <b>") == "$a$ <b>"
    page = typesetting.markdown("A $x_1$ <script>\n\n$$y^2$$\n\n| a |\n| - |\n| 1 |")
    assert [part in page for part in ("<msub>", 'display="block"', "<td>1</td>", "&lt;script")] == [True] * 4


def test_a_notebook_keeps_its_prose_code_and_output(tmp_path):
    outputs = [{"text": ["<1>\n"]}, {"data": {"image/png": "AAAA\n", "text/plain": "<Figure>"}}]
    cells = [
        {"cell_type": "markdown", "source": ["# Mine\n", "Let $r > 0$."], "metadata": {}},
        {"cell_type": "code", "source": "print(a < b)", "metadata": {}, "outputs": outputs},
    ]
    (tmp_path / "a.ipynb").write_text(json.dumps({"cells": cells}))
    page = notebook_page(tmp_path / "a.ipynb")
    assert page.title == "Mine"
    for block, part in zip(page.blocks, ["<math", "a &lt; b", "&lt;1&gt;", 'base64,AAAA"'], strict=True):
        assert part in block


@browser.needs_browser
def test_the_browser_finds_what_is_wrong_with_a_page(tmp_path):
    (page := tmp_path / "bad.html").write_text(
        '<!DOCTYPE html><details><div id="here" style="width: 600px">wide</div></details><img src="none.png">'
        '<a href="#here">a</a><a href="#gone">b</a><a href="lost.html">c</a>'
    )
    assert browser.problems(browser.inspect([page])) == [
        "bad.html has a broken link to bad.html#gone",
        "bad.html has a broken link to lost.html",
        "bad.html has a broken picture",
        "bad.html overflows at 360 px",
    ]
