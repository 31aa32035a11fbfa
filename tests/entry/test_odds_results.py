"""The supplement entry_odds, run without Snakemake."""

import pandas as pd
import pytest

from pipeline.engine import runner
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import default_settings
from pipeline.experiments.stand_ins import stand_in
from pipeline.job import Job
from pipeline.pictures import entry_odds
from shortrates.data.datasets import with_tenor_labels


def test_a_candidate_is_fitted_beside_the_stand_in_under_its_own_mark(tmp_path):
    settings = default_settings()
    gaps = with_tenor_labels(stand_in("lira_gaps", settings["stand_ins"]))[::6]
    files = {name: str(tmp_path / f"{name}.csv") for name in ("lira_gaps", "own", "csv", "by_date")}
    gaps.assign(data="simulated").to_csv(files["lira_gaps"])
    (100 * gaps.set_axis(gaps.index + pd.DateOffset(years=28))).to_csv(files["own"])
    held = {"fixed": {"outside_speed": 0.4, "outside_level": 0.04}}
    settings["entry_odds"]["countries"][0] |= held
    settings["entry_odds"]["candidates"] = [
        {"name": "Ruritania", "entry": ["2027"], "file": files["own"], **held}
    ]
    inputs = {"lira_gaps": files["lira_gaps"], "own": [files["own"]]}
    script = str(ROOT / "scripts/euro_entry/entry_odds.py")
    runner.run(settings, {"script": script, **inputs}, {name: files[name] for name in ("csv", "by_date")})

    table = pd.read_csv(files["csv"])
    assert dict(zip(table["country"], table["data"], strict=True)) == {
        "Italy": "simulated",
        "Ruritania": "own",
    }
    errors = table.pivot(index=["country", "first"], columns="model", values="left_out_rmse_bp")
    assert len(errors) == 3
    assert (3 * errors["mixture"] < errors[["never", "certain"]].min(axis=1)).all()
    first = pd.read_csv(files["by_date"]).groupby("country")["estimate"].first()
    assert first.tolist() == pytest.approx([0.2, 0.2], abs=0.1)
    assert len(entry_odds.draw(Job({}, {"csv": files["by_date"]}, {})).axes) == 4
