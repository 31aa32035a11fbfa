from copy import deepcopy

import pytest

from pipeline.comparison.survey_settings import changes_by_table
from pipeline.engine import looks
from pipeline.engine.launch import rearranged, require_config_files
from pipeline.engine.settings import (
    ConfigError,
    checker,
    default_settings,
    flattened,
    merged,
    overridden,
    validated,
)

DEFAULTS = default_settings()


def changed(**values):
    return validated(overridden(deepcopy(DEFAULTS), {key.replace("__", "."): v for key, v in values.items()}))


def test_every_section_refuses_an_unknown_key_by_name():
    for section in {key.rpartition(".")[0] for key in flattened(default_settings())}:
        if section and "properties" not in checker(section).keywords["rules"]:
            continue  # its keys are the user's to name, as a model's parameters or countries are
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


def test_another_model_keeps_none_of_the_defaults_parameters():
    same = merged(default_settings(), {"experiment.parameters.sigma": 0.3})
    other = merged(
        default_settings(), {"experiment": {"model": "dothan", "parameters": {"mu": 0, "sigma": 1}}}
    )
    assert list(same["experiment"]["parameters"]) == ["kappa", "theta", "sigma"]
    assert list(other["experiment"]["parameters"]) == ["mu", "sigma"]


def test_one_figure_takes_the_shared_look_and_its_own():
    given = {
        "figures.rc.axes.grid": False,
        "figures.font_size": "8",
        "figures.figure_10": {"rc": {"savefig.dpi": 50}},
    }
    settings = validated(merged(default_settings(), given))
    assert looks.look(settings, "figure_01")["rc"] == {"axes.grid": False}
    assert looks.look(settings, "figure_10")["rc"] == {"axes.grid": False, "savefig.dpi": 50}
    assert looks.look(settings, "figure_10")["font_size"] == 8


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"widht": 3}, "did you mean 'width'"),
        ({"font": "seriff"}, "did you mean 'serif'"),
        ({"figure_01": {"rc": {"axes.gridd": True}}}, "figures.figure_01: .*did you mean 'axes.grid'"),
        ({"rc": {"lines.linewidth": "thick"}}, "lines.linewidth"),
    ],
)
def test_a_bad_look_is_named(given, message):
    with pytest.raises(ConfigError, match=message):
        looks.check(validated(merged(default_settings(), {"figures": given}))["figures"])


def test_targets_may_follow_config_options():
    given = ["--configfile", "a.yaml", "table_03", "--config", "table_05.mu=0.01", "table_05", "-n"]
    expected = ["table_03", "table_05", "-n", "--configfile", "a.yaml", "--config", 'table_05={"mu": "0.01"}']
    assert rearranged(given) == expected


def test_a_missing_config_file_is_named_with_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.yaml").touch()
    require_config_files(rearranged(["--configfile", "a.yaml", "table_05", "--config", "outdir=mine"]))
    with pytest.raises(SystemExit, match=rf"'b\.yaml' is missing; paths start at .*{tmp_path.name}"):
        require_config_files(rearranged(["--configfile", "a.yaml", "b.yaml"]))
