"""Computed steps, filed by a digest of their settings and inputs, so that none is computed twice."""

import itertools
import json
import shutil
import tempfile
import warnings
from functools import cache
from pathlib import Path

from pipeline.engine import records, runner
from pipeline.engine.paths import portable_name
from pipeline.engine.settings import Settings, pick
from pipeline.engine.staleness import software_change
from pipeline.studies.plan import Plan
from shortrates.data.files import checksum, write_text

_digest_of_file, _script_name = cache(checksum), cache(portable_name)
#: In a step's folder: the name of the file that lists the code and the packages that made it.
_MADE_BY = "made_by"


class Store:
    def __init__(self, plan: Plan, study_folder: Path) -> None:
        self.plan, self.folder = plan, study_folder / "work" / "steps"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.computed = 0
        self._software = study_folder / "work" / "software"
        self._current: dict[str, bool] = {}

    def build(self, name: str, point_settings: Settings) -> Path:
        """The folder of this rule's outputs under these settings, made if there is no current one."""
        recipe = self.plan.recipes[name]
        settings = pick(point_settings, tuple(recipe.keys)) | recipe.extra
        inputs = recipe.files | {
            key: str(self.build(rule, point_settings) / f"{output}.csv")
            for key, (rule, output) in recipe.needs.items()
        }
        digests = [_digest_of_file(path) for path in (*inputs.values(), *recipe.named_files(settings))]
        facts = [_script_name(recipe.script), settings, recipe.outputs, digests]
        key = records.digest(json.dumps(facts, sort_keys=True))[:24]
        # A stale step stays, since another batch may be reading it. The next number takes its place.
        folders = (self.folder / f"{name}-{key}-{number}" for number in itertools.count())
        folder = next(each for each in folders if not each.is_dir() or self._is_current(each))
        if not folder.is_dir():
            self._compute(folder, settings, inputs | {"script": recipe.script}, recipe.outputs)
        return folder

    def _is_current(self, step: Path) -> bool:
        name = (step / _MADE_BY).read_text("utf-8")
        if name not in self._current:
            software = records.read_record(self._software / name)
            self._current[name] = software is not None and software_change(software) is None
            if software and self._current[name]:
                records.adopt(software)
        return self._current[name]

    def _note_software(self, script: str) -> str:
        software = records.software()
        text = json.dumps(records.of_download(software, script) if records.take_downloads() else software)
        name = f"{records.digest(text)[:24]}.json"
        if name not in self._current:
            write_text(self._software / name, text)
            self._current[name] = True
        return name

    def _compute(
        self, folder: Path, settings: Settings, inputs: dict[str, str], outputs: dict[str, str]
    ) -> None:
        """The folder appears whole or not at all."""
        scratch = Path(tempfile.mkdtemp(prefix=".step.partial.", dir=self.folder))
        try:
            with warnings.catch_warnings():  # one step's filters must not reach the next
                runner.run(settings, inputs, {name: str(scratch / file) for name, file in outputs.items()})
            (scratch / _MADE_BY).write_text(self._note_software(inputs["script"]), "utf-8")
            scratch.chmod(self.folder.stat().st_mode)
            try:
                scratch.rename(folder)
            except OSError:
                if not folder.is_dir():  # else another batch finished the same step first
                    raise
            self.computed += 1
        finally:
            records.take_downloads()  # those of a step that failed
            shutil.rmtree(scratch, ignore_errors=True)
