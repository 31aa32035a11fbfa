"""One build of everything from stand-in data, and what must hold of it."""

import hashlib
import html
import json
import re
import shutil
import subprocess
from dataclasses import replace
from decimal import Decimal
from fnmatch import fnmatchcase
from pathlib import Path
from urllib.parse import unquote

import pandas as pd
import pytest
import yaml

import browser
from latex import faults, needs_latex
from pipeline.comparison.cells import read_cells
from pipeline.comparison.verdicts import JUDGES, finding
from pipeline.engine.paths import ROOT, SCHEMAS
from pipeline.engine.settings import read_yaml
from pipeline.engine.typesetting import typeset
from project import Project
from released.describe import columns
from released.record import BY_COUNTRY, COMMITS, ONLY_WITH_REAL_DATA, RELEASES
from shortrates.reporting.printed import Printed

#: The worst verdict that each number may have. Any other must match.
BASELINE = pd.read_csv(ROOT / "tests" / "pipeline" / "verdicts.csv", comment="#", dtype=str)
RANK = {"match": 0, "erratum": 1, "statistical": 1, "substitute": 1, "unexplained": 2, "not_compared": 3}
FROM_MARKET_DATA = {f"figure_{number:02}" for number in (2, 3, 5, 7, 10, 11)}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("full"))
    config = read_yaml(path := project.root / "config/config.yaml")
    # The tables keep their rows. No test here reads a bias or a coverage, which is all that more samples improve.
    config["series_recovery"]["paths"] = config["interval_coverage"]["samples"] = 6
    path.write_text(yaml.safe_dump(config, sort_keys=False), "utf-8")
    project.output = project.run(shared_server=False)
    return project


def test_no_verdict_gets_worse(built):
    comparison = pd.read_csv(built.results / "comparison.csv", dtype=str)
    assert list(comparison)[:7] == ["table", "row", "column", "published", "computed", "verdict", "note"]
    assert len(comparison.drop_duplicates(["table", "row", "column"])) == len(comparison) == 286
    allowed = {(row.table, row.row, row.column): row.verdict for row in BASELINE.itertuples()}

    def is_worse(row):
        keys = [(row.table, row.row, row.column), (row.table, "*", row.column), (row.table, "*", "*")]
        return RANK[row.verdict] > RANK[next((allowed[key] for key in keys if key in allowed), "match")]

    assert [row for row in comparison.itertuples() if is_worse(row)] == []
    assert comparison.loc[comparison["verdict"] != "match", ["note", "cause"]].notna().all(axis=None)
    assert "match" not in set(comparison.query("table in ['2', '4'] or row.str.contains('last')")["verdict"])


def judge_of(built, table, cells=None):
    cells = cells or read_cells(ROOT / f"config/published/table_{table:02}.csv", JUDGES[table].keys)
    ours, surveys = (
        pd.read_csv(built.results / f"tables/table_{table:02}.csv"),
        ROOT / "config/published/settings.yaml",
    )
    return JUDGES[table](ours, read_yaml(surveys)[table], cells), cells


def mutations(cell):
    """By its sign, by a factor of ten and by several units of its last digit."""
    number = Decimal(cell.printed.text)
    unit = Decimal(1).scaleb(number.as_tuple().exponent)
    changed = [-number, number.scaleb(1), number.scaleb(-1), *(number + k * unit for k in (-7, -3, 3, 7))]
    return [replace(cell, printed=Printed(str(each))) for each in changed]


@pytest.mark.parametrize("table", JUDGES)
def test_a_changed_number_is_unexplained_or_the_report_says_that_it_could_pass(built, table):
    judge, cells = judge_of(built, table)
    stated = pd.read_csv(built.results / "comparison.csv").query("table == @table")["undetected_error"]
    listed = (
        (built.results / "report.html")
        .read_text("utf-8")
        .partition("blind-spots")[2]
        .partition("</table>")[0]
    )
    caught = 0
    for cell, could_pass in zip(cells, stated, strict=True):
        for wrong in mutations(cell):
            verdict = finding(judge, wrong, [wrong if each is cell else each for each in cells]).verdict
            caught += verdict == "unexplained"
            corrected = verdict == "match" and not cell.printed.matches(judge.computed(cell))
            if verdict != "unexplained" and not corrected:
                assert abs(wrong.printed.value - cell.printed.value) <= could_pass * (1 + 1e-6), wrong
                assert f'>{cell.row}</td><td class="text">{cell.column}<' in listed
    # Table 2's sampling error is as large as its estimates.
    assert caught >= (0.25 if table == 2 else 0.9) * 7 * len(cells)


@pytest.mark.parametrize(("table", "index", "change"), [(4, 2, 1), (4, 34, 6), (9, 8, 5), (9, 24, 0)])
def test_fitting_the_unknowns_again_absorbs_no_wrong_number(built, table, index, change):
    cells = read_cells(ROOT / f"config/published/table_{table:02}.csv", JUDGES[table].keys)
    wrong = cells[index] = mutations(cells[index])[change]
    cells = [cell for cell in cells if cell.key.get("maturities") == wrong.key.get("maturities")]
    judge, _ = judge_of(built, table, cells)
    assert [cell for cell in cells if finding(judge, cell, cells).verdict == "unexplained"] == [wrong]


def test_table_2_allows_no_negative_variance_or_p_value(built):
    judge, cells = judge_of(built, 2)
    positive = [cell for cell in cells if cell.column in ("sigma_squared", "p_value")]
    assert min(judge.expectations(cell, cells)[0].low for cell in positive) >= 0


def test_the_report_calls_a_fit_a_fit_and_wraps_sentences(built):
    page = (built.results / "report.html").read_text("utf-8")
    articles = dict(re.findall(r'<article id="(\w+)">(.*?)</article>', page, re.DOTALL))
    assert [name for name, text in articles.items() if "<th>fit</th>" in text] == ["table_04"]
    assert '<td class="prose">The formula gives' in articles["claims"]
    assert [name for name, text in articles.items() if "<th>caption*</th>" in text] == [
        "table_06",
        "table_07",
    ]
    assert "Your own results" not in page  # every shipped result has a topic


def test_the_report_folds_the_findings_and_sets_each_check_beside_its_figure(built):
    page = html.unescape((built.results / "report.html").read_text("utf-8"))
    articles = dict(re.findall(r'<article id="(\w+)">(.*?)</article>', page, re.DOTALL))
    for check in pd.read_csv(built.results / "figure_checks.csv").itertuples():
        assert check.evidence in articles[f"figure_{check.figure:02}"]
    findings = json.loads((built.results / "captions/short_rate_fits.json").read_bytes())["findings"]
    shown, _, folded = articles["short_rate_fits"].partition('<details class="findings">')
    assert findings
    assert all(text in folded and text not in shown for text in findings)
    assert "<img " in articles["bond_options"]
    assert "<table>" in articles["bond_options"]


def test_the_other_claims(built):
    verdicts = pd.read_csv(built.results / "supplement/claims.csv").groupby("verdict")["claim"].agg(list)
    assert (len(verdicts["confirmed"]), len(verdicts["misprint"])) == (8, 5)
    assert ["a/b" in verdicts["refuted"][0], "caption" in verdicts["refuted"][1]] == [True, True]


def test_the_readme_has_todays_counts(built):
    counts, *caveats = re.search(
        r"(286 printed numbers: .*)\n(.*caption.*)\n(.*Table 2.*)", built.output
    ).groups()
    readme, errata, report = (
        " ".join(path.read_text("utf-8").split())
        for path in (ROOT / "README.md", ROOT / "docs/guides/errata.md", built.results / "report.html")
    )
    assert counts in readme
    assert all(sentence in text for sentence in caveats for text in (readme, errata, report))


def test_no_number_that_needs_a_corrected_caption_is_a_match(built):
    comparison = pd.read_csv(built.results / "comparison.csv", dtype={"published": str})
    for row in comparison.query("verdict == 'match'").itertuples():
        assert Printed(row.published).matches(row.as_captioned), row
    corrected = comparison[comparison["cause"].str.endswith("in the caption", na=False)]
    assert corrected.value_counts(["table", "verdict"]).to_dict() == {
        (6, "erratum"): 22,
        (7, "erratum"): 12,
        (9, "erratum"): 24,
    }


def test_results_from_stand_ins_say_so_and_others_do_not(built):
    last_lines = "".join(built.output.splitlines()[-3:])
    assert "SIMULATED" in last_lines
    assert "SHORTRATES_MIRROR" in last_lines
    for path in built.results.glob("figures/*.csv"):
        simulated, frame = path.stem in FROM_MARKET_DATA, pd.read_csv(path)
        assert ("data" in frame and (frame["data"] == "simulated").all()) == simulated
        assert (path.stem in last_lines) == simulated
    for suffix in ("md", "tex"):
        assert "SIMULATED" in (built.results / f"supplement/short_rate_fits.{suffix}").read_text("utf-8")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext (poppler-utils)")
def test_the_mark_is_on_the_face_of_the_figure(built):
    for name, marked in (("figure_10", True), ("figure_09", False)):
        text = subprocess.check_output(["pdftotext", built.results / f"figures/{name}.pdf", "-"], text=True)
        assert ("SIMULATED" in text) == marked


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_tables_compile_and_fit_the_page(built, tmp_path):
    tables = "\\clearpage\n".join(path.read_text("utf-8") for path in sorted(built.results.rglob("*.tex")))
    (tmp_path / "all.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{tables}\end{{document}}")
    log = subprocess.run(["pdflatex", "-halt-on-error", "all"], cwd=tmp_path, capture_output=True, input=b"")
    assert log.returncode == 0, log.stdout[-2000:]
    assert b"Overfull \\hbox" not in log.stdout
    assert "(U+" not in tables
    assert all(rf"\label{{tab:{path.stem}}}" in tables for path in built.results.rglob("*.tex"))


@needs_latex
@pytest.mark.parametrize("booktabs", [False, True])
def test_latex_tables_fit_an_article_of_two_columns(built, tmp_path, booktabs):
    texts = []
    for path in sorted(built.results.glob("*/*.tex")):
        outputs = {"tex": tmp_path / path.name, "details": built.results / "captions" / f"{path.stem}.json"}
        typeset(outputs, {"width": 3.3, "booktabs": booktabs})
        texts.append(outputs["tex"].read_text("utf-8"))
    assert {r"\begin{table*}" in text for text in texts} == {False, True}
    assert faults(tmp_path, texts) == []


def test_captions_are_short_and_findings_take_one_line(built):
    items = {path.stem: json.loads(path.read_bytes()) for path in built.results.glob("captions/*.json")}
    captions = {
        name: " ".join([item["title"], *item["paragraphs"]])
        for name, item in items.items()
        if "title" in item
    }
    assert {name: len(text.split()) for name, text in captions.items() if len(text.split()) > 85} == {}
    fit, table = (
        items["convergence_fit"],
        (built.results / "supplement/convergence_fit.md").read_text("utf-8"),
    )
    assert table.splitlines()[-1] == fit["findings_line"] != ""
    assert "Remedies" in fit["findings"][-1]
    assert "Remedies" not in table


def test_notebooks_ran_and_show_pictures(built):
    for source in (ROOT / "notebooks").glob("*.ipynb"):
        assert not any(cell.get("outputs") for cell in json.loads(source.read_bytes())["cells"])
        cells = json.loads((built.results / "notebooks" / source.name).read_bytes())["cells"]
        assert any(
            "image/png" in output.get("data", {}) for cell in cells for output in cell.get("outputs", [])
        )


def test_the_report_is_whole_and_links_to_no_file_but_the_notebooks(built):
    page = (built.results / "report.html").read_text("utf-8")
    first_screen = page.partition("</header>")[0]
    for verdict, count in pd.read_csv(built.results / "comparison.csv")["verdict"].value_counts().items():
        assert re.search(rf">{count}</td><td[^>]*>{verdict}", first_screen)
    for path in built.results.glob("captions/*.json"):
        assert f"reproduce . {path.stem}</code>" in page
    assert page.count("<img ") == len(list(built.results.glob("*/*.png")))
    targets = re.findall(r'(?:src|href)="(?!notebooks/)([^"]*)"', page)
    assert [link for link in targets if not link.startswith("data:") and f'id="{link[1:]}"' not in page] == []
    checksums = json.loads((built.results / "provenance.json").read_bytes())["sha256"]
    assert (
        checksums["comparison.csv"]
        == hashlib.sha256((built.results / "comparison.csv").read_bytes()).hexdigest()
    )


@browser.needs_browser
def test_the_report_and_the_notebooks_work_in_a_browser_on_a_phone_and_a_laptop(built):
    notebooks = [path.with_suffix(".html") for path in built.results.glob("notebooks/*.ipynb")]
    views = browser.inspect([built.results / "report.html", *notebooks])
    assert browser.problems(views) == []
    assert {path.as_uri() for path in notebooks} <= {
        Path(unquote(link[7:])).as_uri() for link in views[0]["links"]
    }
    assert views[0]["formulas"] >= 8  # the equations of Table 1
    assert all(view["formulas"] for view in views[2:])


def test_a_second_run_does_nothing_and_still_warns(built):
    output = built.run()
    assert "Nothing to be done" in output
    assert "SIMULATED" in output


def test_a_parameter_rebuilds_only_what_depends_on_it(built):
    assert built.would_build("--config", "figure_01.seed=2") - {"report"} == {
        "figure_01_numbers",
        "figure_01",
        "figure_checks",
    }
    rebuilt = built.would_build("--config", "short_rate={weights: equal}")
    assert rebuilt - {"report"} == {"short_rate_fits", "figure_10_numbers", "figure_10", "figure_checks"}


def test_a_deleted_result_is_rebuilt(built):
    for name in ("figures/figure_01.pdf", "notebooks/short_rate.ipynb"):
        (built.results / name).rename(built.root / "aside")
        rebuilt = built.would_build()
        (built.root / "aside").rename(built.results / name)
        assert rebuilt & {"figure_01", "short_rate_fits"}


def test_one_core_without_the_fork_server_gives_the_same_bytes(built):
    targets = ["table_03", "table_04", "figure_08", "figure_10"]
    options = ["--cores", "1", "--config", "outdir=other place"]
    built.run(*targets, *options, shared_server=False, SHORTRATES_NO_FORK=1)
    other = built.root / "other place"
    files = [path for path in other.rglob("*") if path.suffix in (".csv", ".md", ".tex", ".png", ".pdf")]
    assert len(files) > 15
    assert [
        path for path in files if path.read_bytes() != (built.results / path.relative_to(other)).read_bytes()
    ] == []


def test_the_workflow_is_lint_free(built):
    assert "good condition" in built.run("--lint")


@pytest.mark.parametrize("commit", COMMITS)
def test_the_released_targets_and_files_remain(built, commit):
    assert set(RELEASES[commit]["targets"]) <= set(built.run("--list-target-rules").split())
    for name, released in RELEASES[commit]["files"].items():
        assert (built.results / name).is_file(), name
        # These stand-ins have fewer countries. test_market_data.py checks the real files.
        if released and name not in BY_COUNTRY:
            absent = set(released) - set(columns(built.results / name))
            assert absent <= set(ONLY_WITH_REAL_DATA.get(name, ())), name
    assert (
        set(RELEASES[commit]["provenance"])
        <= json.loads((built.results / "provenance.json").read_bytes()).keys()
    )


def test_the_listed_columns_are_the_built_ones(built):
    results = {path.stem.removesuffix(".figure") for path in built.results.glob("captions/*.txt")}
    assert results == read_yaml(SCHEMAS / "columns.yaml").keys()
    for name, listed in read_yaml(SCHEMAS / "columns.yaml").items():
        (path,) = (
            path
            for part in ("tables", "figures", "supplement")
            for path in built.results.glob(f"{part}/{name}.csv")
        )
        assert all(any(fnmatchcase(column, each) for each in listed) for column in columns(path)), name
        assert {each for each in listed if each.isidentifier()} <= set(columns(path)), name


def test_changed_parameters_claim_nothing_and_their_text_stays_text(built, tmp_path):
    built = built.copy(tmp_path)
    (built.root / "mine.yaml").write_text("table_05: {rate: 0.04}\nfigure_11: {right_axis: '<script>=1'}")
    built.run("--configfile", "mine.yaml")
    comparison = pd.read_csv(built.results / "comparison.csv")
    assert ((comparison["verdict"] == "not_compared") == (comparison["table"] == 5)).all()
    page = (built.results / "report.html").read_text("utf-8")
    assert "This run cannot say" in page
    assert "83.8362" not in page  # the misprint
    assert "<script>" not in page
    assert "&lt;script&gt;=1" in page
