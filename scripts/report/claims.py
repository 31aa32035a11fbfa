"""The survey's claims outside its tables, with a verdict each."""

from pathlib import Path

import pandas as pd

from pipeline.comparison.claims import formulas, prices
from pipeline.comparison.loose_solver import printed_state
from pipeline.engine.settings import read_yaml
from pipeline.job import Job
from shortrates.reporting.tables import Panel


def main(job: Job) -> None:
    tables, given = (read_yaml(Path(job.inputs[name])) for name in ("survey_settings", "claims"))
    table_09, state = tables[9]["table_09"], printed_state(job)
    frame = pd.DataFrame(
        [
            *formulas.error_coefficients(),
            *formulas.equations(),
            prices.dothan(tables[5]["table_05"]),
            *prices.averaged_price(tables[8]["fong_vasicek"], tables[8]["table_08"]["maturities"]),
            *prices.limit_of_the_domestic_rate(given["figure_08"]),
            *prices.daily_path(given["daily_path"], table_09, state, job.settings["claims"]["seed"]),
        ]
    )
    job.save_table(
        frame,
        [Panel.of(frame, {name: (name.capitalize(), "") for name in frame})],
        "The survey's other claims",
        "All use the survey's parameters, whatever the config. Formulas are compared at one point with no special "
        "values. A misprint fails as printed and holds once corrected.",
    )
