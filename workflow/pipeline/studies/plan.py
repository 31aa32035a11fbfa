"""A checked study with its recipes: what the Snakefile works out, and what each job is handed."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pipeline.engine.paths import data_file
from pipeline.engine.settings import ConfigError, Settings, default_settings, lookup, overridden, pick
from pipeline.experiments.datasets import attempt_number
from pipeline.studies.columns import left_to_check
from pipeline.studies.definition import PRESENTATION, Study, read_study
from pipeline.studies.recipes import Recipe, recipes_for

_BULKY = ("axes", "scenarios")


@dataclass(frozen=True)
class Plan:
    study: Study
    recipes: dict[str, Recipe]

    @classmethod
    def of(
        cls, path: Path, folder: Path, settings: Settings, rules: Mapping[str, Any], results: Iterable[str]
    ) -> "Plan":
        study = read_study(path, settings)
        plan = cls(study, recipes_for(study, rules, results))
        for section in PRESENTATION:
            plan.unconfirmed_columns(section)  # refuses those that are known to be wrong
        for file in (*plan.files(), *plan._model_files()):
            if not Path(file).is_file():
                raise ConfigError(f"the file {file} does not exist; paths start at the project's root")
        for recipe in plan.recipes.values():
            if dataset := recipe.extra.get("dataset"):
                recipe.extra["attempt"] = attempt_number(
                    study.base, dataset, folder / "data" / f"{dataset}.json"
                )
        return plan

    def _model_files(self) -> Iterator[str]:
        """They are no inputs: like any code, they count by what the jobs' records say."""
        for key, own in self.study.own_models():
            if own.is_file and any(recipe.reads(key) for recipe in self.recipes.values()):
                yield data_file(own.source)

    def unconfirmed_columns(self, section: str = "plot") -> list[str]:
        return left_to_check(
            self.study, {name: recipe.script for name, recipe in self.recipes.items()}, section
        )

    def _plain(self) -> dict[str, Any]:
        """Only what the points depend on, so that nothing else reruns them."""
        keys = tuple(key for recipe in self.recipes.values() for key in recipe.keys)
        study = {**vars(self.study), "base": pick(self.study.base, keys), "title": ""}
        study |= {section: {} for section in PRESENTATION}
        return {"study": study, "recipes": {name: vars(recipe) for name, recipe in self.recipes.items()}}

    def to_json(self) -> str:
        return json.dumps(self._plain())

    def outline(self) -> dict[str, Any]:
        """The plan with a digest for its values, which can be too many for a command line."""
        plain = self._plain()
        for part in _BULKY:
            plain["study"][part] = hashlib.sha256(json.dumps(plain["study"][part]).encode()).hexdigest()
        return plain

    @classmethod
    def from_outline(cls, outline: dict[str, Any], path: Path) -> "Plan":
        keys = (key for recipe in outline["recipes"].values() for key in recipe["keys"])
        settings = overridden(
            default_settings(), {key: lookup(outline["study"]["base"], key) for key in keys}
        )
        study = vars(read_study(path, settings))
        return cls._from_plain(
            {**outline, "study": outline["study"] | {part: study[part] for part in _BULKY}}
        )

    @classmethod
    def read(cls, path: str | Path) -> "Plan":
        return cls._from_plain(json.loads(Path(path).read_text("utf-8")))

    @classmethod
    def _from_plain(cls, plain: dict[str, Any]) -> "Plan":
        return cls(
            Study(**plain["study"]), {name: Recipe(**recipe) for name, recipe in plain["recipes"].items()}
        )

    def varied_keys(self, name: str) -> set[str]:
        """The axes that reach this rule, directly or through its inputs."""
        recipe = self.recipes[name]
        inherited = (self.varied_keys(need) for need, _ in recipe.needs.values())
        return {axis for axis in self.study.axes if any(map(recipe.reads, self.study.keys_of(axis)))}.union(
            *inherited
        )

    def variants(self, name: str) -> Iterator[Settings]:
        """The settings of one point for each way in which the study varies this rule."""
        varied = self.varied_keys(name)
        axes = {key: axis if key in varied else axis[:1] for key, axis in self.study.axes.items()}
        reduced = replace(self.study, axes=axes)
        return map(reduced.settings, range(reduced.size))

    def files(self) -> list[str]:
        """Every data file that can change a point's result."""
        files = {path for recipe in self.recipes.values() for path in recipe.files.values()}
        for name, recipe in self.recipes.items():
            if "dataset" in recipe.extra:
                files.update(
                    path for settings in self.variants(name) for path in recipe.named_files(settings)
                )
        return sorted(files)
