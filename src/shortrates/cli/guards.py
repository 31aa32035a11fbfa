"""What is checked before any command starts its work, whatever its options are called."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from shortrates.cli import arguments
from shortrates.cli.output import Output
from shortrates.data import overwriting
from shortrates.models.choices import known_name

#: The options that name a file to write. Any other may name one to read.
_WRITTEN = ("output", "plot", "save")


def _given(context: click.Context) -> Iterator[tuple[click.Parameter, Any]]:
    for parameter in context.command.params:
        value = context.params.get(parameter.name or "")
        yield from ((parameter, each) for each in (value if isinstance(value, tuple | list) else [value]))


def check_numbers(context: click.Context) -> None:
    """Those that click has read. `arguments` checks those in text."""
    for parameter, value in _given(context):
        if isinstance(value, int | float) and parameter.name != "seed":
            flag = max(parameter.opts, key=len)
            arguments.within_reason(flag, value, str(value), infinite=parameter.nargs == 2)  # an open range


def _inputs(context: click.Context) -> Iterator[Path]:
    """A file may be followed by a column or a class, as in FILE:NAME."""
    texts = [
        str(value)
        for parameter, value in _given(context)
        if isinstance(value, Path | str) and parameter.name not in _WRITTEN
        if isinstance(value, Path) or not (isinstance(parameter.type, click.Choice) or known_name(value))
    ]
    for text in (*texts, *context.meta.get("models", ())):
        parts = text.split(":")
        yield from (Path(":".join(parts[: end + 1])) for end in range(len(parts)))


def _is_same(first: Path, second: Path) -> bool:
    """Through links too, and where names ignore case."""
    try:
        return first.is_file() and first.samefile(second)
    except (OSError, ValueError):  # no such file, or a text that could name none
        return False


def check_outputs(context: click.Context, output: Output) -> None:
    """No output may replace an input, another output or a file of rates."""
    save, inputs = context.params.get("save"), list(_inputs(context))
    pictures = output.style.picture_files(output.plot) if output.plot else []
    written = [path for path in (output.output, *pictures, save) if path]
    for number, path in enumerate(written):
        is_repeated = path.resolve() in [other.resolve() for other in written[:number]]
        if is_repeated or any(_is_same(other, path) for other in (*inputs, *written[:number])):
            raise ValueError(f"{path} would be overwritten; choose another name for the output")
    if save:
        overwriting.require_room_for_fit(save)
    if path := output.output:
        is_renewed = context.info_name == "download" and path.with_name(f"{path.name}.sources.json").is_file()
        if not is_renewed:
            overwriting.require_no_data(path)
        if "save" not in context.params and overwriting.is_saved_fit(path):
            raise ValueError(
                f"{path} is a saved fit, and would be overwritten; choose another name for the output"
            )
