"""Figure 11: the common risk-free rate and the credit spreads."""

import json
from pathlib import Path

from pipeline.experiments import wording
from pipeline.job import Figure, Job


def main(job: Job) -> None:
    method = json.loads(Path(job.inputs["method"]).read_text("utf-8"))
    title = "The risk-free rate and credit spreads in European countries"
    job.save_numbers(
        job.read("rates").reset_index(), title, method["paragraphs"][0], *map(wording.further, method["text"])
    )


def draw(job: Job) -> Figure:
    from shortrates.reporting.credit import spreads_figure

    rates = job.read("csv")
    rate, *countries = rates.columns[: rates.shape[1] // 2]
    return spreads_figure(
        rates[rate], rates[f"{rate}_error"], rates[countries], job.settings["figure_11"]["right_axis"]
    )
