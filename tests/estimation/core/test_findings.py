import copy
import json
import pickle

import pytest

import shortrates as sr
from shortrates.estimation.core import checks
from shortrates.estimation.core.codes import shared
from shortrates.estimation.core.findings import (
    catalogue,
    finding_from_record,
    finding_record,
    printed,
    ranked,
)

BOUND = shared.ON_BOUND("sigma is zero", "fit fewer factors")
STOPPED = shared.NOT_CONVERGED("it stopped", "fit fewer factors")
WEAK = shared.WEAKLY_IDENTIFIED("theta is small")


@pytest.mark.parametrize(
    "again",
    [
        copy.deepcopy,
        lambda finding: pickle.loads(pickle.dumps(finding)),
        lambda finding: finding_from_record(json.loads(json.dumps(finding_record(finding)))),
    ],
)
def test_a_finding_is_its_text_and_survives_a_copy(again):
    found = again(BOUND)
    assert isinstance(found, sr.Finding)
    assert found == "sigma is zero; fit fewer factors"
    assert (found.code, found.severity, found.remedy) == ("on_bound", "warning", "fit fewer factors")


def test_each_finding_and_each_remedy_is_printed_once_the_gravest_first():
    assert printed([WEAK, BOUND, STOPPED, BOUND]) == [
        "serious warning: it stopped [not_converged]",
        "  remedy: fit fewer factors",
        "warning: sigma is zero [on_bound]",
        "  remedy: as for [not_converged]",
        "note: theta is small [weakly_identified]",
    ]


def test_plain_text_keeps_its_severity():
    found = ranked(["mine"], ["a remark", "mine"])
    assert [(each, each.code, each.severity) for each in found] == [
        ("mine", "uncoded", "warning"),
        ("a remark", "uncoded", "note"),
    ]


def test_several_parameters_on_their_bounds_make_one_finding():
    (found,) = checks.on_bounds({"a": 0, "b": 1, "c": 0.5}, dict.fromkeys("abc", (0, 1)))
    assert "a = 0, b = 1 " in found


@pytest.mark.parametrize("code", catalogue().values(), ids=catalogue())
def test_the_catalogue_explains_each_code(code):
    assert code.name.isidentifier()
    assert 1 < len(code.summary.split()) <= 7
    assert code.meaning.endswith(".")
    assert code.remedy or code.severity == "note" or code is shared.UNCODED
