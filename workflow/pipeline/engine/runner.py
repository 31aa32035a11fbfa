"""Running one script or notebook: ``python -m pipeline.engine.runner SETTINGS FILES``, both in JSON."""

import json
import resource
import runpy
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache
from typing import Any


@cache
def _main_of(script: str) -> Callable[[Any], None]:
    return runpy.run_path(script)["main"]


def run(settings: dict[str, Any], inputs: dict[str, Any], outputs: dict[str, Any]) -> None:
    script = inputs["script"]
    if script.endswith(".ipynb"):
        from pipeline.engine import notebooks

        notebooks.run(script, {"settings": settings, "inputs": inputs, "outputs": outputs})
        return
    from pipeline.job import Job

    main = _main_of(script)
    style = sys.modules.get("shortrates.reporting.style")  # present if the script draws
    with style.house_style() if style else nullcontext():
        main(Job(settings, inputs, outputs))


def _peak_megabytes() -> float:
    """Of this process and of a notebook's kernel."""
    peaks = (resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(peaks) / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    began, files = time.perf_counter(), json.loads(sys.argv[2])
    try:
        run(json.loads(sys.argv[1]), files["inputs"], files["outputs"])
    except (ValueError, OSError) as error:
        traceback.print_exc(limit=-2)
        sys.exit(f"\nerror in {files['inputs']['script']}: {error}")
    print(f"Took {time.perf_counter() - began:.2f} s and {_peak_megabytes():.0f} MB")
