"""A saved fit with any one value damaged is refused when it is opened, or else serves every use."""

import copy
import json
import warnings
from functools import reduce
from operator import getitem
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shortrates as sr
from released.save_fits import opened
from shortrates.estimation.core.record_checks import _FORMS
from shortrates.estimation.core.storage import fit_record

TESTS = Path(__file__).parents[2]
EXAMPLES = TESTS.parent / "examples"
RELEASED = ("fit_convergence", "fit_convergence_series", "fit_euro_entry", "fit_gmm", "matched_vasicek")
MISSING = object()
WRONG = [
    MISSING,
    None,
    True,
    "text",
    -1,
    0,
    -1e-3,
    1e308,
    10**400,
    float("nan"),
    float("inf"),
    [],
    [[1]],
    {},
    {"a": 1},
]

pytestmark = pytest.mark.filterwarnings("ignore::shortrates.FitWarning", "ignore::shortrates.AccuracyWarning")


@pytest.fixture(scope="module")
def records():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        curves = sr.fit_curves(sr.read_curves(EXAMPLES / "domestic.csv").iloc[::4], factors=2)
        odds = sr.fit_entry_odds(sr.read_curves(EXAMPLES / "gaps.csv").iloc[:15], entry="2024-01-01")
        old = {name: opened(TESTS / f"released/73fff0a/fits/{name}.json").record for name in RELEASED}
        return old | {"curves": fit_record(curves), "odds": fit_record(odds)}


@pytest.fixture(scope="module")
def reopen(tmp_path_factory):
    path = tmp_path_factory.mktemp("damaged") / "fit.json"

    def with_value(record, place, value):
        record = copy.deepcopy(record)
        parent = reduce(getitem, place[:-1], record)
        if value is MISSING:
            del parent[place[-1]]
        else:
            parent[place[-1]] = value
        path.write_text(json.dumps(record))
        return sr.load_fit(path)

    return with_value


def places(value, above=()):
    keys = value if isinstance(value, dict) else range(min(len(value), 2)) if isinstance(value, list) else ()
    for key in keys:
        yield (*above, key)
        yield from places(value[key], (*above, key))


def test_each_key_that_is_written_has_a_form(records):
    assert {key for record in records.values() for key in record} - _FORMS.keys() == {"format", "version"}


def test_a_wrong_type_or_a_nan_is_refused_under_every_key(records, reopen):
    for key, record in {key: each for each in records.values() for key in each}.items():
        for value in (float("nan"), 1 if isinstance(record[key], str) else "text"):
            with pytest.raises(
                ValueError, match=r"fit\.json (is damaged|is not a saved fit|has format version)"
            ):
                reopen(record, (key,), value)


@pytest.mark.parametrize(
    "matrix", [[[-1e-8, 0], [0, 1e-8]], [[1e-8, 2e-8], [2e-8, 1e-8]], [[1e-8, 1e-9], [0, 1e-8]], [[1e-8]]]
)
def test_the_states_covariance_must_be_one(records, reopen, matrix):
    assert reopen(records["curves"], ("state_covariance",), [[1e-8, 1e-8], [1e-8, 1e-8]])
    with pytest.raises(ValueError, match="state_covariance must be"):
        reopen(records["curves"], ("state_covariance",), matrix)


def check_refused_or_usable(reopen, record, place, value):
    try:
        saved = reopen(record, place, value)
    except ValueError as error:
        assert "fit.json" in str(error)
        return
    assert not (isinstance(value, float) and not np.isfinite(value))
    assert all(isinstance(finding, sr.Finding) for finding in saved.findings)
    assert saved.to_markdown()
    uses = [
        lambda: sr.zero_yield(saved.model, 1, saved.state),
        lambda: saved.intervals().fillna(0).clip(-1, 1),
    ]
    if "errors_by_maturity" in record:
        uses += [lambda how=how: sr.forecast(saved, 0.1, 1, bands=how) for how in ("auto", "model")]
    for use in uses:
        try:
            result = use()
        except ValueError:  # a message, as for a model that explodes
            continue
        assert np.isfinite(np.asarray(result, float)).all()


@settings(max_examples=300)
@given(data=st.data())
def test_any_damage_is_refused_or_harmless(records, reopen, data):
    record = records[data.draw(st.sampled_from(["curves", "curves", *records]))]
    place = data.draw(st.sampled_from(list(places(record))))
    check_refused_or_usable(reopen, record, place, data.draw(st.sampled_from(WRONG)))
