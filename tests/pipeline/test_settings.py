import pytest

from pipeline.comparison.survey_settings import changes_by_table
from pipeline.engine.settings import ConfigError, default_settings, flattened, overridden, validated


def changed(**values):
    return validated(overridden(default_settings(), {key.replace("__", "."): v for key, v in values.items()}))


def test_every_section_refuses_an_unknown_key_by_name():
    for section in {key.rpartition(".")[0] for key in flattened(default_settings())} - {
        "experiment.parameters"
    }:
        key = f"{section}.surprise".lstrip(".")
        with pytest.raises(ConfigError, match=f"unknown key '{key}'"):
            changed(**{key: 1})


def test_a_typo_gets_a_suggestion():
    with pytest.raises(ConfigError, match="did you mean 'sigma'"):
        changed(cir_example__sigmaa=0.1)


def test_text_becomes_the_type_that_the_schema_wants():
    settings = changed(cir_example__sigma="1e-2", calibration__seed="7", short_rate__years="2009")
    assert (settings["cir_example"]["sigma"], settings["calibration"]["seed"]) == (0.01, 7)
    assert settings["short_rate"]["years"] == [2009]


@pytest.mark.parametrize("value", [-1, "much", float("nan"), True, [0.1]])
def test_a_bad_value_is_named(value):
    with pytest.raises(ConfigError, match=r"cir_example\.sigma: "):
        changed(cir_example__sigma=value)


def test_the_defaults_are_the_surveys_and_a_change_is_noticed():
    assert not any(changes_by_table(changed(calibration__seed=9)).values())
    changes = changes_by_table(changed(cir_example__sigma=0.1))
    assert [table for table, keys in changes.items() if keys] == [3, 4]
    assert changes[3] == ["cir_example.sigma"]
