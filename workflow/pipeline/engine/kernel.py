"""A notebook's kernel, which tells what it loaded: ``python -m pipeline.engine.kernel FILE KERNEL_ARGUMENTS``."""

import gc
import json
import resource
import sys
from pathlib import Path
from typing import Any

from pipeline.engine import dependencies

if __name__ == "__main__":
    gc.set_threshold(50_000)
    dependencies.watch()

    from ipykernel.kernelapp import IPKernelApp

    from pipeline.engine.records import software

    def tell(_: object) -> None:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        Path(sys.argv[1]).write_text(json.dumps(software() | {"peak": peak}))

    app: Any = IPKernelApp.instance()
    # No debugger attaches to a build, and importing one would take as long as importing the kernel.
    modules: dict[str, Any] = sys.modules
    modules["debugpy"] = None
    app.initialize(sys.argv[2:])
    del modules["debugpy"]
    app.shell.events.register("post_run_cell", tell)
    app.start()
