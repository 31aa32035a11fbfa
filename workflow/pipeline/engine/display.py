"""For notebooks: a job that also works when the notebook is opened by hand, and ways to show things."""

import io
import os
import warnings
from typing import TYPE_CHECKING, Any

from pipeline.engine.paths import BUILD_VARIABLE, ROOT
from pipeline.job import Job
from shortrates.errors import FitWarning
from shortrates.project import launch
from shortrates.reporting.tables import Panel, to_markdown

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def notebook_job(settings: dict[str, Any] | None, inputs: dict[str, Any], outputs: dict[str, Any]) -> Job:
    """By hand, the settings are those of config.yaml, paths start at the project's root, and missing inputs are built."""
    warnings.simplefilter("ignore", FitWarning)  # the notebooks print each fit, with its warnings
    if BUILD_VARIABLE not in os.environ:
        if settings is None:
            _build([path for path in inputs.values() if not (ROOT / path).exists()])
        inputs, outputs = ({name: ROOT / path for name, path in files.items()} for files in (inputs, outputs))
    if settings is None:
        from pipeline.engine.settings import default_settings

        settings = default_settings()
    return Job(settings, inputs, outputs)


def _build(files: list[str]) -> None:
    if files and (done := launch(ROOT, [*files, "--config", "outdir=results"], capture=True)).returncode:
        raise ValueError(f"could not build {', '.join(files)}:\n{done.stdout[-2000:]}")


def _display(mime: str, content: Any) -> None:
    from IPython.display import display

    display({mime: content}, raw=True)  # type: ignore[no-untyped-call]


def use_house_style() -> None:
    import matplotlib.style

    from shortrates.reporting.style import STYLE

    matplotlib.style.use(["default", STYLE])


def show_figure(job: Job, figure: "Figure") -> None:
    picture = io.BytesIO()
    job.mark(figure).savefig(picture, format="png", dpi=110)
    _display("image/png", picture.getvalue())


def show_text(job: Job, title: str, *paragraphs: str, panels: list[Panel] | None = None) -> None:
    simulated = " (SIMULATED DATA)" if job.data_kind == "simulated" else ""
    _display("text/markdown", to_markdown(title + simulated, paragraphs, panels or []))
