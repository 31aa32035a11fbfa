"""The main rules as plain data, which is all that a study knows of them."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pipeline.engine.paths import data_file
from pipeline.engine.settings import ConfigError, Settings, lookup, overlap, unknown_key
from pipeline.studies.definition import Study

#: The catalogue and a user's own file can vary, so `Recipe.named_files` finds them for each point.
_NOT_PLAIN = ("script", "code", "catalogue", "own")


@dataclass(frozen=True)
class Recipe:
    script: str
    #: The config keys that the rule sees, and what else it is told.
    keys: list[str]
    extra: Settings
    #: The inputs that no rule makes, by name.
    files: dict[str, str]
    #: The inputs that other rules make: the rule, and the name of its output.
    needs: dict[str, list[str]]
    #: The file names of the outputs that the study uses.
    outputs: dict[str, str]

    def reads(self, key: str) -> bool:
        return any(overlap(key, own) for own in self.keys)

    def named_files(self, settings: Settings) -> list[str]:
        """The data files that the settings point to."""
        if "dataset" not in self.extra:
            return []
        own = lookup(settings, f"data.{self.extra['dataset']}.file")
        return [data_file(own or settings["data"]["catalogue"])]


def _computing_rule(result: str, rules: Mapping[str, Any]) -> str:
    only_draws = f"{result}_numbers" in rules and "csv" not in dict(rules[result].output.items())
    return f"{result}_numbers" if only_draws else result


def recipes_for(study: Study, rules: Mapping[str, Any], results: Iterable[str]) -> dict[str, Recipe]:
    """The wanted results and the rules that they need, each after its needs. ``rules`` are Snakemake's, by name."""
    for name in study.results:
        if name not in results:
            raise ConfigError(unknown_key(["results"], name, list(results), "result"))
    behind = {name: _computing_rule(name, rules) for name in rules}
    hidden = {rule for name, rule in behind.items() if rule != name}
    computing = {name: rules[rule] for name, rule in behind.items() if name not in hidden}
    makers = {
        str(path): [name, output] for name, rule in computing.items() for output, path in rule.output.items()
    }
    recipes: dict[str, Recipe] = {}

    def use(name: str, output: str) -> None:
        rule = computing[name]
        if name not in recipes:
            inputs = {key: str(path) for key, path in rule.input.items() if key not in _NOT_PLAIN}
            needs = {key: makers[path] for key, path in inputs.items() if path in makers}
            for need in needs.values():
                use(*need)
            told = json.loads(rule.params.settings(None))
            recipes[name] = Recipe(
                script=str(rule.input.script),
                keys=rule.params.reads.split(),
                extra={key: value for key, value in told.items() if key not in study.base},
                files={key: path for key, path in inputs.items() if key not in needs},
                needs=needs,
                outputs={"record": "record.json"} if "record" in dict(rule.output.items()) else {},
            )
        recipes[name].outputs[output] = f"{output}.csv"

    for name in study.results:
        use(name, "csv")
    _require_effect(study, list(recipes.values()))
    return recipes


def _require_effect(study: Study, recipes: list[Recipe]) -> None:
    for key, place in study.varied().items():
        if not any(recipe.reads(key) for recipe in recipes):
            read = ", ".join(sorted({own for recipe in recipes for own in recipe.keys})) or "nothing"
            raise ConfigError(
                f"{place}: {key} has no effect on {', '.join(study.results)}; vary one of: {read}"
            )
