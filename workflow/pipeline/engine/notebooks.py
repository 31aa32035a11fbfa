"""Running a notebook: through papermill, or in this process when only its numbers are wanted."""

import json
import os
import sys
import tempfile
from functools import cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from pipeline.engine import dependencies, records, scripts
from shortrates.data.files import replacing, write_text

_SOFTWARE = "software.json"
#: A socket's path may have 103 bytes on macOS, and our folder and file take up to 30 of them.
_LONGEST_PARENT = 70


def run(notebook: str, parameters: dict[str, Any]) -> None:
    dependencies.note_script(notebook)
    if "notebook" in parameters["outputs"]:
        _execute(notebook, parameters)
        return
    name = scripts.module_name(notebook)
    sys.modules[name] = ModuleType(name)  # where a forked worker finds the notebook's functions
    namespace = vars(sys.modules[name])
    namespace.update(parameters)
    for cell in _computing_cells(notebook):
        exec(cell, namespace)


@cache
def _computing_cells(notebook: str) -> list[CodeType]:
    """The code cells but for the default parameters and those tagged "display"."""
    cells = json.loads(Path(notebook).read_text(encoding="utf-8"))["cells"]
    return [
        compile("".join(cell["source"]), f"{notebook}, cell {number}", "exec")
        for number, cell in enumerate(cells, start=1)
        if cell["cell_type"] == "code"
        and not {"parameters", "display"} & set(cell["metadata"].get("tags", ()))
    ]


def _place_for_sockets() -> str | None:
    """The folder for temporary files, unless its name is too long, as a cluster's TMPDIR can be."""
    places = (tempfile.gettempdir(), "/tmp", "/var/tmp")
    short = (place for place in places if len(os.fsencode(place)) <= _LONGEST_PARENT)
    return next((place for place in short if os.access(place, os.W_OK)), None)


def _kernel_manager(folder: Path, by_socket: bool) -> Any:
    """For a kernel of this Python. The one that Jupyter knows as python3 may belong to any other."""
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager

    command = [sys.executable, "-P", "-m", "hand_over", "pipeline.engine.kernel", str(folder / _SOFTWARE)]
    spec = {"argv": [*command, "-f", "{connection_file}"], "display_name": "Python 3", "language": "python"}
    write_text(folder / "python3" / "kernel.json", json.dumps(spec))
    return AsyncKernelManager(
        kernel_name="python3",
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[str(folder)]),
        # Kernels that start together can race for a TCP port; they cannot for a socket file.
        **({"transport": "ipc", "ip": str(folder / "kernel")} if by_socket else {}),
    )


def _execute(notebook: str, parameters: dict[str, Any]) -> None:
    import papermill

    unknown = parameters.keys() - papermill.inspect_notebook(notebook).keys()
    if unknown:  # papermill would only warn
        raise ValueError(
            f"{notebook} has no parameter {', '.join(sorted(unknown))}; add it to its parameters cell"
        )
    place = _place_for_sockets()
    with (
        tempfile.TemporaryDirectory(dir=place) as folder,
        replacing(Path(parameters["outputs"]["notebook"])) as scratch,
    ):
        manager = _kernel_manager(Path(folder), by_socket=place is not None)
        try:
            papermill.execute_notebook(
                notebook,
                scratch,
                parameters,
                km=manager,
                progress_bar=False,
                request_save_on_cell_execute=False,
            )
        except papermill.PapermillExecutionError as error:
            raise ValueError(f"{error.ename}: {error.evalue}") from error
        finally:
            if manager.has_kernel:
                from jupyter_core.utils import run_sync

                run_sync(manager.shutdown_kernel)(now=True)
        told = json.loads(Path(folder, _SOFTWARE).read_text())
        records.adopt(told)
        records.KERNEL_PEAKS.append(told["peak"])
