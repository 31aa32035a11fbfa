import io
import shutil
import subprocess

import pandas as pd
import pytest

from latex import faults, needs_latex
from shortrates.reporting import tables
from shortrates.reporting.printed import Printed
from shortrates.reporting.symbols import symbol

AWKWARD = r"[R&D] 5% $x$$ \input{a} a_b^c ~ <b>|# Zamknięcie Ševčovič σ²₁ 日本"


@pytest.mark.parametrize(
    ("value", "spec", "text"),
    [
        (-2.774e-7, ".3e", "−2.774 × 10⁻⁷"),
        (float("nan"), ".2f", "–"),
        (float("inf"), ".1e", "∞"),
        (3, "d", "3"),
    ],
)
def test_cells(value, spec, text):
    assert tables.format_cell(value, spec) == text


def test_csv_keeps_every_digit_and_defuses_formulas():
    text = tables.to_csv(pd.DataFrame({"=name": ["=1+1", "-0.0555", "@x"], "value": [-0.1 - 0.2, 1, 2]}))
    frame = pd.read_csv(io.StringIO(text), converters={"value": float})
    assert frame["'=name"].tolist() == ["'=1+1", "-0.0555", "'@x"]
    assert frame["value"][0] == -0.1 - 0.2


def test_markdown_keeps_text_as_text():
    assert r"| a\|\<b\> |" in tables.to_markdown("title", [], [tables.Panel(["name"], [["a|<b>"]])])


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_keeps_text_as_text(tmp_path):
    table = tables.to_latex(
        AWKWARD, [AWKWARD], [tables.Panel([AWKWARD], [[AWKWARD], ["*"], [AWKWARD]], AWKWARD)]
    )
    (tmp_path / "t.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}")
    assert subprocess.run(["pdflatex", "-halt-on-error", "t"], cwd=tmp_path, input=b"").returncode == 0


@pytest.mark.parametrize(
    ("text", "computed", "matches"),
    [
        ("0.0432", 0.0431, True),
        ("0.0432", 0.04309, False),
        ("1.0e-8", 1.1e-8, True),
        ("0.970000", 0.97001, False),
    ],
)
def test_a_match_is_one_unit_of_the_last_printed_digit(text, computed, matches):
    assert Printed(text).matches(computed) == matches


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_a_wide_table_fits_the_page_and_keeps_its_cells(tmp_path):
    cells = [[f"row {i}", *(f"−{i}.{j:06} × 10⁻⁷" for j in range(12))] for i in range(3)]
    wide = tables.Panel(["Name", *(f"A long heading of column {j}" for j in range(12))], cells)
    table = tables.to_latex(
        "Title",
        ["A long note. " * 400],
        [wide, tables.Panel(["A", "B"], [["Some words. " * 8, "More words. " * 12]] * 20)],
        "tab:wide",
    )
    (tmp_path / "t.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{table}\end{{document}}")
    log = subprocess.run(["pdflatex", "-halt-on-error", "t"], cwd=tmp_path, input=b"", capture_output=True)
    assert log.returncode == 0
    assert b"Overfull" not in log.stdout
    assert b"too large" not in log.stdout
    assert r"\newlabel{tab:wide}{{1}" in (tmp_path / "t.aux").read_text()
    assert all(table.count(tables.escape_latex(cell)) == 1 for row in cells for cell in row[1:])


def test_latex_sets_a_subscript_but_not_in_a_name():
    assert tables.escape_latex("r_d σ_e gamma_d") == r"r$_{d}$ $\sigma{}_{e}$ gamma\_d"


def test_an_exponent_is_one_superscript():
    assert tables.escape_latex("10⁻¹² σ₁₂") == r"10$^{-12}$ $\sigma{}_{12}$"


def test_only_a_whole_name_becomes_a_symbol():
    names = ["kappa_1", "alpha_minus1", "market_price_of_risk_2", "beta (mu_land)", "premium", "pi2x"]
    assert list(map(symbol, names)) == ["κ₁", "α₋₁", "λ₂", "β (mu_land)", "premium", "pi2x"]


def of_width(columns):
    return tables.Table("Title", [tables.Panel(["τ", *"A" * columns], [["1", *["−2.774 × 10⁻⁷"] * columns]])])


@needs_latex
def test_a_table_fits_a_column_or_spans_two(tmp_path):
    narrow, confined = tables.TableLook(3.3, booktabs=True), tables.TableLook(3.3, span=False)
    texts = [of_width(columns).latex(look=look) for look in (narrow, confined) for columns in (2, 5, 12)]
    assert [r"\begin{table*}" in text for text in texts] == [False, True, True, False, False, False]
    assert faults(tmp_path, texts) == []
    assert faults(tmp_path, [of_width(5).latex()])  # the default width is too much for a column


def test_a_stored_table_comes_back_with_its_formulas():
    table = tables.Table(
        "Title", [tables.Panel(["A", "B"], [[tables.Math(r"\kappa"), "$x$"]], "Part")], ["Note"]
    )
    assert tables.Table.from_record(table.record()) == table
