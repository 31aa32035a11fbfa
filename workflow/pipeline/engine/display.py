"""For notebooks: a job that also works when the notebook is opened by hand, and ways to show things."""

import io
import os
import sys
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


def _shell() -> Any:
    """The notebook's kernel. There is none when a study runs the cells for their numbers alone."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def _display(mime: str, content: Any) -> None:
    if _shell():
        from IPython.display import display

        display({mime: content}, raw=True)  # type: ignore[no-untyped-call]


def use_house_style() -> None:
    import matplotlib.style

    from shortrates.reporting.style import STYLE

    matplotlib.style.use(["default", STYLE])


def _picture(job: Job, figure: "Figure") -> bytes:
    picture = io.BytesIO()
    job.mark(figure).savefig(picture, format="png", dpi=110)
    return picture.getvalue()


def show_figure(job: Job, figure: "Figure") -> None:
    _display("image/png", _picture(job, figure))


def style_figures(job: Job) -> None:
    """Whatever the later cells draw appears in the house style, and is stamped if its data are simulated."""
    if shell := _shell():
        from matplotlib.figure import Figure

        shell.run_line_magic("matplotlib", "inline")
        use_house_style()
        shell.display_formatter.formatters["image/png"].for_type(Figure, lambda figure: _picture(job, figure))


def show_text(job: Job, title: str, *paragraphs: str, panels: list[Panel] | None = None) -> None:
    simulated = " (SIMULATED DATA)" if job.data_kind == "simulated" else ""
    _display("text/markdown", to_markdown(title + simulated, paragraphs, panels or []))
