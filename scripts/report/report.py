"""Everything in one page that opens offline, and the provenance as JSON."""

import base64
import json
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
import yaml

from pipeline.comparison.side_by_side import SEVERAL_UNITS, blind_spots, like_print, side_by_side
from pipeline.comparison.verdicts import VERDICTS
from pipeline.engine.paths import ROOT
from pipeline.engine.provenance import provenance
from pipeline.engine.settings import overridden, read_yaml
from pipeline.job import Job


def items(files: list[str]) -> dict[str, dict[str, Any]]:
    """Each result's caption and layout, with its picture if it has one."""
    paths = list(map(Path, files))
    found = {path.stem: json.loads(path.read_text("utf-8")) for path in paths if path.suffix == ".json"}
    for path in paths:
        if path.suffix == ".png":
            found[path.stem]["picture"] = base64.b64encode(path.read_bytes()).decode()
    return found


def as_yaml(values: Any) -> str:
    return yaml.safe_dump(values, allow_unicode=True, default_flow_style=None, width=100)


def main(job: Job) -> None:
    settings = dict(job.settings)
    comparison, sources = (
        pd.read_csv(job.inputs[name], dtype=str, keep_default_na=False) for name in ("comparison", "sources")
    )
    shown = [path for path in job.inputs["results"] if Path(path).parent.name != "captions"]
    commit = settings.pop("commit")
    origin = provenance(settings, commit, [*shown, job.inputs["comparison"]])
    origin["sources"] = sources.to_dict("records")
    job.write_text("provenance", json.dumps(origin, indent=1, ensure_ascii=False) + "\n")

    results, compared = items(job.inputs["results"]), comparison[comparison["verdict"] != "not_compared"]
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters["yaml"] = as_yaml
    page = environment.from_string(Path(job.inputs["template"]).read_text("utf-8")).render(
        style=Path(job.inputs["style"]).read_text("utf-8"),
        command="./reproduce" if (ROOT / "reproduce").is_file() else "shortrates reproduce .",
        meanings=VERDICTS,
        counts=comparison["verdict"].value_counts().to_dict(),
        counts_by_table={
            int(n): block["verdict"].value_counts().to_dict() for n, block in comparison.groupby("table")
        },
        total=len(comparison),
        not_compared=comparison.drop(compared.index).groupby("table")["note"].first().rename(int).to_dict(),
        tables={name: results[name] for name in sorted(results) if name.startswith("table_")},
        figures={name: results[name] for name in sorted(results) if name.startswith("figure_")},
        supplements={
            name: item for name, item in results.items() if not name.startswith(("table_", "figure_"))
        },
        simulated=[name for name in sorted(results) if results[name]["data"] == "simulated"],
        side_by_side={int(n): side_by_side(block) for n, block in compared.groupby("table")},
        wrong_numbers={
            (int(n), note): [
                (
                    row,
                    *like_print(row.published, float(row.computed)),
                    like_print(row.published, float(row.expected))[1],
                )
                for row in block.itertuples()
            ]
            for (n, note), block in compared[compared["verdict"] == "erratum"].groupby(["table", "note"])
        },
        blind_spots=list(blind_spots(compared).itertuples()),
        several_units=SEVERAL_UNITS,
        wrong_captions={
            int(n): block
            for n, block in compared[compared["note"].str.startswith("Erratum in the caption")].groupby(
                "table"
            )
        },
        wrong_formulas=read_yaml(Path(job.inputs["errata"])),
        origin=origin,
        overrides=overridden({}, origin["overrides"]),
    )
    job.write_text("html", page)
