"""Forecasts of each country's spread from earlier data alone."""

from typing import Any

import pandas as pd

from pipeline.experiments import countries, wording
from pipeline.job import DATA_KINDS, Job
from shortrates.estimation.entry.backtest import FORECASTERS, past_forecasts
from shortrates.reporting.tables import Panel

TITLES = dict(zip(FORECASTERS, ("Random walk", "Bridge", "Fitted bridge", "Corzo–Schwartz"), strict=True))
POOLED = "Pooled"


def scored(name: str, forecasts: pd.DataFrame, kind: str) -> dict[str, Any]:
    errors = 1e4 * forecasts[list(FORECASTERS)].sub(forecasts["outcome"], axis=0)
    rmse = (errors**2).mean() ** 0.5
    best = TITLES[str(rmse.idxmin())] if len(errors) else None
    return {"country": name, "forecasts": len(errors), **rmse.add_suffix("_bp"), "best": best, "data": kind}


def main(job: Job) -> None:
    settings, entrants = job.settings["euro_entry"], countries.entrants(job)
    plan = settings["forecasts"]
    if plan["horizon"] >= plan["last"]:
        raise ValueError(f"euro_entry.forecasts.horizon must be less than last, {plan['last']}")
    if any(each.name == POOLED for each in entrants):
        raise ValueError(
            f"euro_entry cannot call a country {POOLED!r}, the name of this table's last row; rename it"
        )
    made = {
        each.name: past_forecasts(
            each.rates,
            each.entry,
            maturity=countries.MATURITY,
            window=settings["months"],
            robust=settings["robust"],
            **plan,
        )
        for each in entrants
    }
    rows = [scored(each.name, made[each.name], each.kind) for each in entrants]
    losses = [
        f"{row['country']} ({row['bridge_bp']:.0f} against {row['random_walk_bp']:.0f} bp)"
        for row in rows
        if row["bridge_bp"] > row["random_walk_bp"]
    ]
    pooled, apart = (
        [each for each in entrants if each.reaches_entry == reaches] for reaches in (True, False)
    )
    if pooled:
        kind = min((each.kind for each in pooled), key=list(DATA_KINDS).index)
        rows.append(scored(POOLED, pd.concat(made[each.name] for each in pooled), kind))
    frame = pd.DataFrame(rows)
    columns = {"country": ("Country", ""), "forecasts": ("Forecasts", "d")}
    columns |= {f"{name}_bp": (title, ".0f") for name, title in TITLES.items()} | {"best": ("Best", "")}
    job.save_table(
        frame,
        [Panel.of(frame, columns)],
        f"Errors of {plan['horizon']}-month forecasts of the spread before euro entry (RMSE, basis points)",
        f"{countries.sources_paragraph(entrants)} The forecasts cover each country's last "
        f"{plan['last']} months. The known entry date favours the bridges.",
        wording.further(
            "Each forecast uses only the rates up to its start, and a monthly mean is dated to the middle of its month. "
            "The bridge has speed 1 and no fitted parameter. The other two models are fitted to the preceding "
            f"{settings['months']} months, and fitted again every {plan['refit_every']} months."
            + " Those fits leave out runs of spikes that had ended by then."
            * settings["robust"]
        ),
        wording.further(
            "The entry date was in fact decided only months ahead, and every country that is pooled did join. Both "
            "favour the bridges. The forecasts overlap, so each country has few independent ones."
        ),
        f"The bridge loses to the random walk in {', '.join(losses) or 'no country'}.",
        *[f"Not pooled, since their data end before entry: {', '.join(each.name for each in apart)}."]
        * bool(apart),
        *countries.data_remarks(entrants),
    )
    countries.write_marked_rows(job, "csv", frame)
