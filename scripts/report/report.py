"""Everything in one page that opens offline, a page for each notebook, and the provenance as JSON."""

import base64
import json
import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
import pandas as pd
import yaml

from pipeline.comparison import figure_checks
from pipeline.comparison.side_by_side import SEVERAL_UNITS, blind_spots, errata, side_by_side
from pipeline.comparison.verdicts import VERDICTS
from pipeline.engine.headline import caveats
from pipeline.engine.paths import ROOT
from pipeline.engine.provenance import provenance
from pipeline.engine.settings import overridden, read_yaml
from pipeline.job import Job
from pipeline.report import typesetting
from pipeline.report.notebook_page import notebook_page
from pipeline.report.topics import grouped


def items(files: list[str]) -> dict[str, dict[str, Any]]:
    """Each result's caption and layout, with its picture if it has one."""
    paths = list(map(Path, files))
    found = {path.stem: json.loads(path.read_text("utf-8")) for path in paths if path.suffix == ".json"}
    for path in paths:
        if path.suffix == ".png":
            found[path.stem]["picture"] = base64.b64encode(path.read_bytes()).decode()
        elif path.name.endswith(".figure.txt"):  # a table's picture has a caption of its own
            found[path.name.removesuffix(".figure.txt")]["picture_caption"] = path.read_text("utf-8")
    return found


def numbered(results: dict[str, dict[str, Any]], kind: str) -> dict[str, dict[str, Any]]:
    """The survey's tables or figures. A user's result may be called table_of_mine, and is a supplement."""
    return {name: results[name] for name in sorted(results) if re.fullmatch(rf"{kind}_\d\d", name)}


def as_yaml(values: Any) -> str:
    return yaml.safe_dump(values, allow_unicode=True, default_flow_style=None, width=100)


def render(job: Job, template: str, **values: Any) -> str:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters |= {"yaml": as_yaml, "typeset": typesetting.cell}
    style, source = (Path(job.inputs[name]).read_text("utf-8") for name in ("style", template))
    return environment.from_string(source).render(style=style, **values)


def write_notebook_pages(job: Job, result_by_notebook: dict[str, str]) -> list[dict[str, Any]]:
    """What the report needs to link each of them."""
    links = []
    for name, result in result_by_notebook.items():
        file = Path(job.inputs[f"{name}_notebook"])
        page = notebook_page(file)
        link = os.path.relpath(file, Path(job.outputs["html"]).parent)
        html = render(job, "notebook_template", page=page, file=f"../{link}")
        job.write_text(f"page_{name}", html)
        links.append(
            {
                "title": page.title,
                "page": quote(f"notebooks/{name}.html"),
                "file": quote(link),
                "result": result,
            }
        )
    return links


def verdicts(comparison: pd.DataFrame) -> dict[str, Any]:
    """What the template shows of comparison.csv."""
    compared = comparison[comparison["verdict"] != "not_compared"]
    return {
        "meanings": VERDICTS,
        "total": len(comparison),
        "counts": comparison["verdict"].value_counts().to_dict(),
        "caveats": caveats(comparison.to_dict("records")),
        "counts_by_table": {
            int(n): block["verdict"].value_counts().to_dict() for n, block in comparison.groupby("table")
        },
        "not_compared": comparison.drop(compared.index)
        .groupby("table")["note"]
        .first()
        .rename(int)
        .to_dict(),
        "side_by_side": {int(n): side_by_side(block) for n, block in compared.groupby("table")},
        "errata": errata(compared),
        "blind_spots": list(blind_spots(compared).itertuples()),
        "several_units": SEVERAL_UNITS,
    }


def main(job: Job) -> None:
    settings = dict(job.settings)
    commit, contents = settings.pop("commit"), settings.pop("report_contents")
    comparison, checks, sources = (
        pd.read_csv(job.inputs[name], dtype=str, keep_default_na=False)
        for name in ("comparison", "figure_checks", "sources")
    )
    shown = [path for path in job.inputs["results"] if Path(path).parent.name != "captions"]
    origin = provenance(settings, commit, [*shown, job.inputs["comparison"], job.inputs["figure_checks"]])
    origin["sources"] = sources.to_dict("records")
    job.write_text("provenance", json.dumps(origin, indent=1, ensure_ascii=False) + "\n")

    results = items(job.inputs["results"])
    tables, figures = numbered(results, "table"), numbered(results, "figure")
    labels = {name: item["title"] for name, item in results.items()}
    page = render(
        job,
        "template",
        **verdicts(comparison),
        command="./reproduce" if (ROOT / "reproduce").is_file() else "shortrates reproduce .",
        results=results,
        labels=labels | {name: f"Table {int(name[-2:])}" for name in tables},
        tables=tables,
        figures=figures,
        figure_meanings=figure_checks.VERDICTS,
        figure_checks={
            f"figure_{int(n):02}": rows.to_dict("records") for n, rows in checks.groupby("figure")
        },
        figure_counts=checks["verdict"].value_counts().to_dict(),
        topics=grouped((name for name in results if name not in tables | figures), contents["topics"]),
        notebooks=write_notebook_pages(job, contents["notebooks"]),
        simulated=[name for name in sorted(results) if results[name]["data"] == "simulated"],
        wrong_formulas=read_yaml(Path(job.inputs["errata"])),
        origin=origin,
        overrides=overridden({}, origin["overrides"]),
    )
    job.write_text("html", page)
