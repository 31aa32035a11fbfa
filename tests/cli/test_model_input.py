import dataclasses
import inspect
import json

import pytest

import shortrates as sr
from shortrates.models.choices import MODEL_CLASSES, MODEL_NAMES
from shortrates.pricing.choices import METHOD_NAMES
from shortrates.pricing.methods import METHODS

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
    assert tuple(METHODS) == METHOD_NAMES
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
