"""Running a notebook: through papermill, or in this process when only its numbers are wanted."""

import json
import tempfile
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any

from shortrates.data.files import replacing


def run(notebook: str, parameters: dict[str, Any]) -> None:
    if "notebook" in parameters["outputs"]:
        _execute(notebook, parameters)
        return
    namespace = dict(parameters)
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


def _execute(notebook: str, parameters: dict[str, Any]) -> None:
    import papermill
    from jupyter_client.manager import AsyncKernelManager

    unknown = parameters.keys() - papermill.inspect_notebook(notebook).keys()
    if unknown:  # papermill would only warn
        raise ValueError(
            f"{notebook} has no parameter {', '.join(sorted(unknown))}; add it to its parameters cell"
        )
    with (
        tempfile.TemporaryDirectory() as sockets,
        replacing(Path(parameters["outputs"]["notebook"])) as scratch,
    ):
        # Kernels that start together can race for a TCP port; they cannot for a socket file.
        manager = AsyncKernelManager(kernel_name="python3", transport="ipc", ip=f"{sockets}/kernel")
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
