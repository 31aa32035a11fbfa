"""Compiling tables as a user would."""

import shutil
import subprocess

import pytest

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


def faults(folder, tables, options="twocolumn"):
    """What pdflatex finds wrong with these tables in an article. Its columns, at 3.18 inches, are the narrowest usual."""
    body = "\\clearpage\n".join(tables)
    packages = r"\usepackage{booktabs}" * (r"\toprule" in body)
    document = (
        rf"\documentclass[{options}]{{article}}{packages}\begin{{document}}" + f"\n{body}\\end{{document}}"
    )
    (folder / "article.tex").write_text(document, "utf-8")
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "article"], cwd=folder, input=b"", capture_output=True
    )
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0, log[-2000:]
    return [line for line in log.splitlines() if "Overfull" in line or "too large" in line]
