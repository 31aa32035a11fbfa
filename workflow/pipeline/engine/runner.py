"""Running one script or notebook: ``python -m pipeline.engine.runner SETTINGS FILES``, both in JSON."""

import gc
import inspect
import json
import resource
import sys
import time
import traceback
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any

from pipeline.engine import dependencies, records, scripts, typesetting
from shortrates.code_errors import MODEL_FILES, explained
from shortrates.project.names import PREFIX


def _draws(script: ModuleType) -> bool:
    """A user's script may have a helper of that name, which takes something else."""
    return hasattr(script, "draw") and list(inspect.signature(script.draw).parameters) == ["job"]


def run(settings: dict[str, Any], inputs: dict[str, Any], outputs: dict[str, Any]) -> None:
    """A script's ``main`` computes, and its ``draw`` makes the picture. The outputs decide which is called."""
    # A shipped script knows its section by the plain name, even where a user has taken that.
    settings = {
        key if key.removeprefix(PREFIX) in settings else key.removeprefix(PREFIX): value
        for key, value in settings.items()
    }
    if inputs["script"].endswith(".ipynb"):
        from pipeline.engine import notebooks

        notebooks.run(inputs["script"], {"settings": settings, "inputs": inputs, "outputs": outputs})
        return
    from pipeline.job import Job

    script, job = scripts.load(inputs["script"]), Job(settings, inputs, outputs)
    is_picture = [path.endswith(records.PICTURES) for path in records.paths_in(outputs)]
    draws = any(is_picture) and _draws(script)
    dependencies.note_script(inputs["script"], without_draw=not draws)
    styling = job if draws else replace(job, settings={})  # else "figures" may be a section of the user's
    with styling.styled() if any(is_picture) else nullcontext():
        if not (draws and all(is_picture)):
            script.main(job)
        if draws:
            drawing = replace(job, inputs=inputs | outputs)
            drawing.save_pictures(script.draw(drawing))


def _run_and_record(
    settings: str, inputs: dict[str, Any], outputs: dict[str, Any], tables: dict[str, Any] | None
) -> None:
    script, made = inputs["script"], records.paths_in(outputs)
    read = records.checksums(path for path in records.paths_in(inputs) if path != script)
    if made:
        records.withdraw(made)
    run(json.loads(settings), inputs, outputs)
    if tables is not None:
        typesetting.typeset(outputs, tables)
    if made:
        records.write_record(script, settings, read, made, tables)


def _peak_megabytes() -> float:
    """Of this process and of a notebook's kernel."""
    own, children = (
        resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )
    return (own + max([children, *records.KERNEL_PEAKS])) / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    began, files = time.perf_counter(), json.loads(sys.argv[2])
    gc.set_threshold(50_000)  # imports make many objects and no garbage
    sys.path.append(str(Path.cwd()))  # last, so that a user's modules are found and hide none of ours
    dependencies.watch()
    try:
        _run_and_record(sys.argv[1], files["inputs"], files["outputs"], files.get("tables"))
    except Exception as error:
        if report := explained(error):
            sys.exit(f"error: {report}")
        if not isinstance(error, ValueError | OSError):
            raise
        if not MODEL_FILES:  # with a user's model the message is about that, not about our code
            traceback.print_exc(limit=-2)
        sys.exit(f"\nerror in {files['inputs']['script']}: {error}")
    print(f"Took {time.perf_counter() - began:.2f} s and {_peak_megabytes():.0f} MB")
    gc.freeze()  # spares the collection at exit, a fifth of a small job's time
