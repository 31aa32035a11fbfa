import dataclasses
import inspect
import json
from pathlib import Path

import pytest

import shortrates as sr
from shortrates.models.choices import MODEL_CLASSES, MODEL_NAMES
from shortrates.pricing.choices import METHOD_NAMES
from shortrates.pricing.methods import all_methods

CIR = "cir kappa=0.5 theta=2% sigma=0.1"


def takes_only_numbers(kind):
    required = [field for field in dataclasses.fields(kind) if field.default is dataclasses.MISSING]
    return all(str(field.type).endswith(("float", "float'>", "[float]")) for field in required)


def test_the_lists_of_choices_are_the_librarys(cli):
    public = {name: getattr(sr, name) for name in sr.__all__}
    models = {
        name: kind for name, kind in public.items() if inspect.isclass(kind) and issubclass(kind, sr.Model)
    }
    plain = {
        name for name, kind in models.items() if takes_only_numbers(kind) and not inspect.isabstract(kind)
    }
    assert set(MODEL_CLASSES.values()) == plain
    assert tuple(all_methods()) == METHOD_NAMES
    words = cli("price --help").out.replace(",", " ").replace(".", " ").split()
    assert {*MODEL_NAMES, *METHOD_NAMES} <= set(words)


@pytest.mark.parametrize(
    ("line", "model", "state"),
    [
        (f"{CIR} shift=-1% -r -0.5%", sr.Shifted(model=sr.CIR(kappa=0.5, theta=0.02, sigma=0.1), shift=-0.01), -0.005),
        ("Merton alpha=0.001 sigma=1% -r 3%", sr.CKLS(alpha=0.001, beta=0, sigma=0.01, gamma=0), 0.03),
        (
            "babbs_nowman mu=4% xi=-0.1,-1 sigma=1%,2% -r 0,1%",
            sr.BabbsNowman(mu=0.04, xi=(-0.1, -1), sigma=(0.01, 0.02)),
            (0, 0.01),
        ),
    ],
)  # fmt: skip
def test_a_typed_model_is_the_librarys(cli, line, model, state):
    assert json.loads(cli(f"price {line} -t 5 --json").out)["yield"] == [sr.zero_yield(model, 5, state)]


def test_a_rate_in_percent_gets_one_warning(cli):
    assert cli(f"price {CIR} -r 3").err.count("looks like percent") == 1


def test_paths_of_a_fit_follow_the_real_model_that_it_keeps(cli):
    pair = "domestic.csv:3m curves.csv:3m --long-yields domestic.csv:3y curves.csv:3y --long-maturity 3y"
    cli(f"fit-convergence-series {pair} --maturity 3m --save both.json")
    saved = json.loads(Path("both.json").read_bytes())
    for measure, key in ("real", "real_model"), ("risk_neutral", "model"):
        shown = json.loads(cli(f"simulate both.json --measure {measure} --paths 1 --steps 1 --json").out)
        assert shown["model"] == saved[key]
    assert saved["model"] != saved["real_model"]
