"""The pictures of supplements that are tables. One job can draw several, which saves starting Python for each."""

import textwrap
from importlib import import_module

from pipeline.job import DATA_KINDS, Job


def main(job: Job) -> None:
    for name, look in job.settings["looks"].items():
        outputs = {
            key.removeprefix(f"{name}_"): path
            for key, path in job.outputs.items()
            if key.startswith(f"{name}_")
        }
        picture = import_module(f"pipeline.pictures.{name}")
        drawing = Job(job.settings | {"figures": look}, {"csv": job.inputs[name]}, outputs)
        with drawing.styled():
            drawing.save_pictures(picture.draw(drawing))
        caption = f"{picture.CAPTION} {DATA_KINDS.get(drawing.data_kind or '', '')}"
        drawing.write_text("caption", textwrap.fill(caption, 100) + "\n")
