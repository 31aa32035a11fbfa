"""The main rules as plain data, which is all that a study knows of them."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pipeline.engine.settings import ConfigError, Settings, lookup, unknown_key
from pipeline.studies.definition import Study


@dataclass(frozen=True)
class Recipe:
    #: The config keys that the rule sees, and what else it is told.
    keys: list[str]
    extra: Settings
    #: Its script and other plain inputs, by name.
    files: dict[str, str]
    code: list[str]
    #: The inputs that other rules make: the rule, and the name of its output.
    needs: dict[str, list[str]]
    #: The file names of the outputs that the study uses.
    outputs: dict[str, str]

    def reads(self, key: str) -> bool:
        return any(f"{a}.".startswith(f"{b}.") for own in self.keys for a, b in ((key, own), (own, key)))

    def named_files(self, settings: Settings) -> list[str]:
        """The data files that the settings point to."""
        if "dataset" not in self.extra:
            return []
        own = lookup(settings, f"data.{self.extra['dataset']}.file")
        return [own or settings["data"]["catalogue"]]


def recipes_for(study: Study, rules: dict[str, Any], results: Iterable[str]) -> dict[str, Recipe]:
    """The wanted rules and those that they need, each after its needs. ``rules`` are Snakemake's, by name."""
    for name in study.results:
        if name not in results:
            raise ConfigError(unknown_key(["results"], name, list(results), "result"))
    makers = {
        str(path): [name, output] for name, rule in rules.items() for output, path in rule.output.items()
    }
    recipes: dict[str, Recipe] = {}

    def use(name: str, output: str) -> None:
        rule = rules[name]
        if name not in recipes:
            # The catalogue and a user's own file can vary, so `named_files` finds them for each point.
            inputs = {
                key: str(path) for key, path in rule.input.items() if key not in ("code", "catalogue", "own")
            }
            needs = {key: makers[path] for key, path in inputs.items() if path in makers}
            for need in needs.values():
                use(*need)
            extra = {
                key: value
                for key, value in json.loads(rule.params.settings(None)).items()
                if key not in study.base
            }
            files = {key: path for key, path in inputs.items() if key not in needs}
            outputs = {"record": "record.json"} if "record" in dict(rule.output.items()) else {}
            recipes[name] = Recipe(
                rule.params.reads.split(), extra, files, list(map(str, rule.input.code)), needs, outputs
            )
        recipes[name].outputs[output] = f"{output}.csv"

    for name in study.results:
        use(name, "csv")
    for key in study.axes:
        if not any(recipe.reads(key) for recipe in recipes.values()):
            read = sorted({own for recipe in recipes.values() for own in recipe.keys})
            raise ConfigError(
                f"vary: {key} has no effect on {', '.join(study.results)}; vary one of: {', '.join(read) or 'nothing'}"
            )
    return recipes
