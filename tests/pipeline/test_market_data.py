import hashlib
import json
import os
import signal
import time

import pandas as pd
import pytest
import yaml

from loopback import Answer
from pipeline.engine.paths import ROOT
from pipeline.experiments.datasets import catalogue
from pipeline.experiments.stand_ins import stand_in
from project import Project
from released.describe import columns
from released.record import BY_COUNTRY, RELEASES

VIX = b"DATE,OPEN,CLOSE\n01/02/2008,20,21\n01/03/2008,21,25\n"
TARGET = "data_vix"


@pytest.fixture
def project(tmp_path, server, empty_cache):
    """Its catalogue names the loopback server alone."""
    project = Project(tmp_path)
    row = f"vix,vix.csv,us,none,{server.url}/vix.csv,{hashlib.sha256(VIX).hexdigest()}"
    (project.root / "config/sources.csv").write_text(f"dataset,file,publisher,terms,url,sha256\n{row}\n")
    return project


def record(project):
    return json.loads((project.results / "data/vix.json").read_text())


def test_a_stand_in_is_replaced_unasked_and_only_once(project, server):
    assert "SIMULATED stand-ins replace vix" in project.run("figure_07", SHORTRATES_OFFLINE=1)
    assert not project.would_build("figure_07", SHORTRATES_OFFLINE=1)
    server.answers = [Answer(VIX)]
    assert "SIMULATED" not in project.run("figure_07")
    assert pd.read_csv(project.results / "figures/figure_07.csv")["vix"].tolist() == [0.21, 0.25]
    assert record(project)["files"][0]["origin"] == "download"
    assert not project.would_build("figure_07", SHORTRATES_OFFLINE=1)


def test_real_fails_where_auto_goes_on(project):
    assert "vix is out of reach" in project.run(TARGET, "--config", "market_data=real", succeeds=False)
    assert "status 404" in project.run(TARGET)


def test_a_wrong_checksum_is_never_replaced_by_a_stand_in(project, server):
    server.answers = [Answer(VIX + b"\n")]
    assert "SHA-256" in project.run(TARGET, succeeds=False)
    assert not (project.results / "data/vix.csv").exists()


def test_own_file_replaces_a_source(project, server):
    (project.root / "mine.csv").write_text(
        "Day;Kind;Index\n02.01.2008;A;30,5\n03.01.2008;A;31,5\n03.01.2008;B;9\n"
    )
    own = "file: mine.csv, reader: {dayfirst: true, where: {Kind: A}"
    choice = f"data={{vix: {{{own}}}}}, euribor: {{{own}, maturities: {{Index: 0.25}}}}}}}}"
    project.run(TARGET, "data_euribor", "--config", choice)
    assert pd.read_csv(project.results / "data/euribor.csv")["3m"].tolist() == [0.305, 0.315]
    assert pd.read_csv(project.results / "data/vix.csv").iloc[1].tolist() == ["2008-01-03", 0.315, "own"]
    assert not server.requests


def test_the_publisher_is_a_choice_and_its_last_good_reply_is_kept(project, server):
    server.answers = [Answer(b"KEY,TIME_PERIOD,OBS_VALUE\nEST.B,2024-01-02,3.906\n")]
    choice = "data={eonia: {source: estr, start: 2024, end: 2024-02}}"
    project.run("data_eonia", "--config", choice, SHORTRATES_ECB_URL=server.url)
    assert pd.read_csv(project.results / "data/eonia.csv").iloc[0].tolist() == ["2024-01-02", 0.03906, "real"]
    (fetched,) = json.loads((project.results / "data/eonia.json").read_text())["files"]
    assert fetched["url"].endswith("WT?format=csvdata&startPeriod=2024-01-01&endPeriod=2024-02-29")
    assert fetched["fetched"]

    with (project.root / "src/shortrates/data/publishers.py").open("a", encoding="utf-8") as file:
        file.write("EDITED = True\n")
    assert not project.would_build("data_eonia", "--config", choice, SHORTRATES_ECB_URL=server.url)

    good, server.answers = (project.results / "data/eonia.csv").read_bytes(), [Answer(b"<html>Log in</html>")]
    project.run("data_eonia", "--force", "--config", choice, SHORTRATES_ECB_URL=server.url)
    assert (project.results / "data/eonia.csv").read_bytes() == good
    (warning,) = json.loads((project.results / "data/eonia.json").read_text())["warnings"]
    assert f"kept the download of {fetched['fetched']}" in warning


def test_a_library_edit_repeats_no_download_of_a_study(project, server):
    server.answers = [Answer(b"DATE,OPEN,CLOSE\n01/02/2008,20,21\n01/03/2008,21,25\n")] * 4
    (project.root / "config/studies/mine.yaml").write_text(
        "results: [figure_07]\nset: {data.vix.source: publisher}\n"
        "vary: {figure_07.end: ['2008-01-02', '2008-01-03']}"
    )
    plan = "results/studies/mine/work/plan.json"
    project.run(plan, SHORTRATES_CBOE_URL=server.url)
    requests = len(server.requests)
    with (project.root / "src/shortrates/data/files.py").open("a", encoding="utf-8") as file:
        file.write("EDITED = True\n")
    assert "Building plan_of_study" in project.run(plan, SHORTRATES_CBOE_URL=server.url)
    assert len(server.requests) == requests > 0
    assert not project.would_build(plan, SHORTRATES_CBOE_URL=server.url)


def test_a_killed_build_resumes(project, server):
    server.answers = [Answer(silent=True), Answer(VIX)]
    process, deadline = project.start(TARGET), time.monotonic() + 120
    while not server.requests and time.monotonic() < deadline:
        time.sleep(0.05)
    assert "Another build" in project.run("table_01", succeeds=False)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    leftover = project.results / "data/.1.partial.vix.csv"
    leftover.write_text("date,v")
    project.run(TARGET)
    assert record(project)["data"] == "real"
    assert not leftover.exists()


def test_greece_parts_from_the_others_from_2010(tmp_path, mirror):
    project = Project(tmp_path)
    project.run(
        "figure_11_numbers",
        "data_oecd_rates",
        "data_pre_euro_rates",
        "--config",
        "market_data=real",
        SHORTRATES_MIRROR=mirror,
    )
    rates = pd.read_csv(project.results / "figures/figure_11.csv", index_col="date", parse_dates=True)
    assert set(rates["data"]) == {"substitute"}
    lead = rates["Greece"] - rates[["Germany", "France", "Italy", "Spain", "Portugal", "Ireland"]].max(axis=1)
    assert lead[:"2009"].max() < 0.01 < lead["2010":].min()
    for name in (*BY_COUNTRY, "data/aaa_curve.csv"):
        for record in RELEASES.values():
            assert set(record["files"].get(name, ())) <= set(columns(project.results / name))


@pytest.mark.parametrize("seed", [1, 2])
def test_the_entrants_stand_ins_meet_the_euro_rate_on_entry(seed):
    settings = yaml.safe_load((ROOT / "config/config.yaml").read_text())["stand_ins"] | {"seed": seed}
    before, oecd = (stand_in(name, settings) for name in ("pre_euro_rates", "oecd_rates"))
    for country, year in settings["monthly"]["entrants"].items():
        spread = (oecd[country] - oecd["Euro area"]).dropna()
        assert before[country].last_valid_index() == pd.Timestamp(f"{year - 1}-12")
        assert spread.iloc[0] > 0.03 > 0.006 > abs(spread[f"{year - 1}-12-01"])
        assert (spread[str(year) :] == 0).all()


def test_a_catalogue_without_the_later_sets_leaves_them_to_the_projects(tmp_path):
    (own := tmp_path / "own.csv").write_text("dataset,file,publisher,terms,url,sha256\n")
    settings = {"data": {"catalogue": str(own)}}
    assert catalogue(settings, "vix") == str(own)
    assert catalogue(settings, "fed_funds").endswith("sources.csv")
