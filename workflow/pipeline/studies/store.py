"""Computed steps, filed by a digest of all that they depend on, so that none is computed twice."""

import hashlib
import json
import shutil
import tempfile
import warnings
from functools import cache
from pathlib import Path

from pipeline.engine import runner
from pipeline.engine.settings import Settings, pick
from pipeline.studies.plan import Plan
from shortrates.data.files import checksum

_digest_of_file = cache(checksum)


class Store:
    def __init__(self, plan: Plan, study_folder: Path) -> None:
        self.plan, self.folder = plan, study_folder / "work" / "steps"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.computed = 0

    def build(self, name: str, point_settings: Settings) -> Path:
        """The folder of this rule's outputs under these settings, made if it is not there."""
        recipe = self.plan.recipes[name]
        settings = pick(point_settings, tuple(recipe.keys)) | recipe.extra
        inputs = recipe.files | {
            key: str(self.build(rule, point_settings) / f"{output}.csv")
            for key, (rule, output) in recipe.needs.items()
        }
        digests = [
            _digest_of_file(path) for path in (*inputs.values(), *recipe.code, *recipe.named_files(settings))
        ]
        key = hashlib.sha256(json.dumps([settings, recipe.outputs, digests], sort_keys=True).encode())
        folder = self.folder / f"{name}-{key.hexdigest()[:24]}"
        if not folder.is_dir():
            self._compute(folder, settings, inputs, recipe.outputs)
        return folder

    def _compute(
        self, folder: Path, settings: Settings, inputs: dict[str, str], outputs: dict[str, str]
    ) -> None:
        """The folder appears whole or not at all."""
        scratch = Path(tempfile.mkdtemp(prefix=".step.partial.", dir=self.folder))
        try:
            with warnings.catch_warnings():  # one step's filters must not reach the next
                runner.run(settings, inputs, {name: str(scratch / file) for name, file in outputs.items()})
            scratch.chmod(self.folder.stat().st_mode)
            try:
                scratch.rename(folder)
            except OSError:
                if not folder.is_dir():  # else another batch finished the same step first
                    raise
            self.computed += 1
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
