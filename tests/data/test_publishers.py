"""The replies are made up, in the publishers' documented layouts."""

import hashlib
import json
import re
import time
from pathlib import Path

import pandas as pd
import pytest

import shortrates as sr
from loopback import Answer
from shortrates.data.publishers import SERIES

ESTR = b"KEY,FREQ,TIME_PERIOD,OBS_VALUE,DECIMALS,UNIT_MULT\nEST.B.X.WT,B,2024-01-02,0.041,3,0\n"
NO_SERIES = (
    b'{"title": "Not Found", "status": 404, "detail": "No Series was returned for the query: <?xml ?>"}'
)


def bundesbank(path, rows="2024-01-01,.,No value available\n2024-01-02,0.0{},\n"):
    key = "BBIG1." + re.search(r"BBIG1/([^?]*)", path)[1]
    if "M09" in key:
        return Answer(b'{"title": "No results"}', 404)
    head = f'\ufeff"",{key},{key}_FLAGS\nDecimals,3,\nunit,% p.a.,\nlast update,2024-02-01 10:00:00,\n'
    return Answer((head + rows.format(re.search(r"[WM](\d\d)", key)[1])).encode())


@pytest.fixture(autouse=True)
def services_on_loopback(server, monkeypatch):
    for service, _ in SERIES.values():
        monkeypatch.setenv(f"SHORTRATES_{service.name.upper()}_URL", server.url)


def test_euribor_by_tenor_with_one_that_has_ended(server):
    server.answers = [bundesbank]
    with pytest.warns(sr.RateFileWarning, match="no euribor quotes for 9m"):
        curves = sr.download("euribor", 2024, "2024-01")
    assert list(curves.index) == [pd.Timestamp("2024-01-02")]
    assert curves.iloc[0].to_dict() == pytest.approx(
        {7 / 365: 1e-5, 1 / 12: 1e-5, 0.25: 3e-5, 0.5: 6e-5, 1: 12e-5}
    )
    assert server.requests[0].endswith(
        "W01.BID._Z?format=csv&lang=en&startPeriod=2024-01-01&endPeriod=2024-01-31"
    )
    assert [source["status"] for source in curves.attrs["sources"]] == [200, 200, 200, 200, 404, 200]


def test_countries_curves_and_vix(server):
    server.answers = [
        Answer(
            b"KEY,REF_AREA,MATURITY_CAT,TIME_PERIOD,OBS_VALUE\nI.DE,DE,CI,2011-01,3\nI.GR,GR,CI,2011-01,11\n"
        )
    ]
    assert sr.download("government_yields", 2011).iloc[0].to_dict() == {"Germany": 0.03, "Greece": 0.11}
    assert server.requests[0].endswith("startPeriod=2011-01")
    server.answers = [Answer(ESTR)]
    assert list(sr.download("aaa_curve", tenors=["10y", "2y"])) == [2, 10]
    assert list(sr.download("aaa_curve", tenors=["6m", "3m"])) == [0.25, 0.5]
    assert [re.search(r"SR_\w+", path)[0] for path in server.requests[-2:]] == ["SR_3M", "SR_6M"]
    server.answers = [Answer(b"DATE,OPEN,CLOSE\n01/02/2008,20,21\n01/03/2008,21,25\n")]
    assert sr.download("vix", "2008-01-03")["vix"].tolist() == [0.25]


@pytest.mark.parametrize("trouble", [Answer(status=503), Answer(ESTR, cut=True), Answer(silent=True)])
def test_passing_trouble_is_retried_and_lasting_trouble_reported(server, trouble):
    server.answers = [trouble, Answer(ESTR), trouble]
    assert sr.download("estr").iloc[0, 0] == pytest.approx(0.00041)
    with pytest.raises(sr.SourceUnavailableError, match="failed 4 times"):
        sr.download("estr")
    assert len(server.requests) == 2 + 4


def test_retry_after_is_obeyed_within_reason(server, monkeypatch):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    server.answers = [
        Answer(status=429, headers={"Retry-After": 7}),
        Answer(ESTR),
        Answer(status=429, headers={"Retry-After": 900}),
    ]
    sr.download("estr")
    assert pauses == [7]
    with pytest.raises(sr.SourceUnavailableError, match="try again in 900 s"):
        sr.download("estr")


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("eonia", Answer()),
        ("eonia", Answer(ESTR.splitlines()[0])),
        ("euribor", lambda path: Answer(status=404) if "Period" in path else bundesbank(path)),
        ("eonia", lambda path: Answer(NO_SERIES, 404) if "Period" in path else Answer(ESTR)),
        ("eonia", Answer(ESTR.replace(b"0.041", b""))),
        ("euribor", lambda path: bundesbank(path, "2024-01-01,.,No value available\n")),
    ],
)
def test_an_empty_period_is_said_to_be_empty(server, name, answer):
    server.answers = [answer]
    with pytest.raises(ValueError, match=f"has no {name} quotes from 2024-01-01 until 2024-12-31"):
        sr.download(name, 2024, 2024)


@pytest.mark.parametrize(
    ("name", "answer", "message"),
    [
        ("estr", Answer(status=404), "status 404"),
        ("estr", Answer(b"<html>OBS_VALUE 2024-01-02,5</html>"), "a web page"),
        ("euribor", Answer(b"<html>Blocked</html>", 404), "status 404"),
        ("euribor", Answer(b'{"title": "Bad key BBIG1"}', 400), r"status 400 \(Bad key"),
        (
            "euribor",
            Answer(NO_SERIES, 404),
            r"404 \(Not Found; No Series .* query\); there is no such series",
        ),
        (
            "estr",
            Answer(b'{"title": "Bad Request", "detail": "Invalid date"}', 400),
            "Bad Request; Invalid date",
        ),
        ("estr", Answer(b"<m:Error><c:Text>Invalid date</c:Text></m:Error>", 400), r"400 \(Invalid date\)"),
        ("estr", Answer(b"Invalid date", 400), r"400 \(Invalid date\); the request was refused"),
        ("vix", Answer(), "gave nothing"),
        ("euribor", Answer(b"Down for maintenance"), "not a table"),
    ],
)
def test_other_replies_are_never_taken_for_data(server, name, answer, message):
    server.answers = [answer]
    with pytest.raises(sr.SourceUnavailableError, match=message):
        sr.download(name, 2024)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("estr", Answer(ESTR.replace(b"0.041", b"error"))),
        ("estr", Answer(ESTR.replace(b"2024-01-02", b"Tuesday"))),
        ("estr", Answer(ESTR[:-22])),
        ("euribor", lambda path: bundesbank(path, "2024-01-02,n0ne,\n")),
        ("euribor", lambda path: bundesbank(path, "Internal error\n")),
        ("euribor", lambda path: bundesbank(path, "Tuesday,3.9,\n")),
        ("vix", Answer(b"DATE,CLOSE\n")),
    ],
)
def test_an_unreadable_table_is_no_empty_period(server, name, answer):
    server.answers = [answer]
    with pytest.raises(sr.RateFileError, match=server.url):
        sr.download(name, 2024)


def test_one_mistyped_key_among_good_ones(server):
    server.answers = [lambda path: Answer(NO_SERIES, 404) if "M06" in path else bundesbank(path)]
    with pytest.raises(sr.SourceUnavailableError, match=r"M06.*no such series"):
        sr.download("euribor", 2024)


@pytest.mark.parametrize(
    "reply",
    [
        '"",BBIG1.M03,BBIG1.M03_FLAGS\nDecimals,3,\nlast update,2024-02-01 10:00:00,\n2024-01-02,3.905,\n',
        '"";BBIG1.M03;BBIG1.M03_FLAGS\nDezimalstellen;3;\nStand vom;01.02.2024 10:00:00 Uhr;\n2024-01-02;3,905;\n',
        '"",BBIG1.M03,\nlast update,2024-02-01 10:00:00,\nDecimals,3,\n2024-01-02,3.905,\n"",Source: EMMI,\n',
    ],
)
def test_euribor_for_one_day(server, reply):
    server.answers = [Answer(reply.encode())]
    curves = sr.download("euribor", "2024-01-02", "2024-01-02", tenors=["3m"])
    assert curves.to_dict() == {0.25: {pd.Timestamp("2024-01-02"): pytest.approx(0.03905)}}


@pytest.mark.parametrize("countries", [{"DE": "Germany"}, {"DE": "Germany", "GR": "Greece"}])
def test_the_ecbs_maturity_category_is_no_series(server, countries):
    header = "KEY,FREQ,REF_AREA,IR_TYPE,TR_TYPE,MATURITY_CAT,BS_COUNT_SECTOR,TIME_PERIOD,OBS_VALUE,TITLE,TITLE_COMPL\n"
    row = (
        'IRS.M.{0}.L.L40.CI.0000.EUR.N.Z,M,{0},L,L40,CI,0000,2011-01,3.1,10 years maturity,"{1}, 10 years"\n'
    )
    server.answers = [Answer((header + "".join(row.format(*pair) for pair in countries.items())).encode())]
    assert list(sr.download("government_yields", 2011)) == list(countries.values())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"start": "2024-13"}, "start must be a date"),
        ({"start": 2024, "end": 2023}, "after end"),
        ({"tenors": ["2m"]}, "no tenor '2m'"),
    ],
)
def test_bad_arguments_send_no_request(server, arguments, message):
    with pytest.raises(ValueError, match=message):
        sr.download("euribor", **arguments)
    assert not server.requests


def test_the_command_writes_a_file_that_reads_back_and_its_record(server, cli):
    server.answers = [Answer(ESTR), Answer(status=500)]
    cli("download estr --start 2024 --output estr.csv --plot estr.png")
    assert sr.read_series("estr.csv").tolist() == [pytest.approx(0.00041)]
    (source,) = json.loads(Path("estr.csv.sources.json").read_text())
    assert source["sha256"] == hashlib.sha256(ESTR).hexdigest()
    before = Path("estr.csv").read_bytes()
    assert "status 500" in cli("download estr --output estr.csv", status=1).err
    assert Path("estr.csv").read_bytes() == before
