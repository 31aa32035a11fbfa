"""The pictures of supplements that are tables. One job can draw several, which saves starting Python for each."""

import textwrap
from importlib import import_module

from pipeline.job import DATA_KINDS, Job
from shortrates.project.names import PREFIX


def main(job: Job) -> None:
    for name, look in job.settings["looks"].items():
        outputs = {
            key.removeprefix(f"{name}_"): path
            for key, path in job.outputs.items()
            if key.startswith(f"{name}_")
        }
        shipped = name.removeprefix(PREFIX)  # a user's own result may have taken the name
        picture = import_module(f"pipeline.pictures.{shipped}")
        numbers = job.inputs[name if name in job.inputs else shipped]
        drawing = Job(job.settings | {"figures": look}, {"csv": numbers}, outputs)
        with drawing.styled():
            drawing.save_pictures(picture.draw(drawing))
        caption = f"{picture.CAPTION} {DATA_KINDS.get(drawing.data_kind or '', '')}"
        drawing.write_text("caption", textwrap.fill(caption, 100) + "\n")
