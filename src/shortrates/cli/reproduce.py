"""The commands that give a user what a checkout has: the workflow and the examples."""

import shlex
import sys
from pathlib import Path

import click


@click.command(context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False})
@click.argument("name", metavar="DIR", type=click.Path(file_okay=False))
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def reproduce(name: str, arguments: tuple[str, ...]) -> None:
    """Copy the workflow to DIR, and rebuild the survey there.

    Without ARGUMENTS, it builds the survey's tables and figures in DIR/results. ARGUMENTS are passed to
    Snakemake: name the tables or figures to build, or give Snakemake's options. Paths in them are relative
    to DIR. If DIR exists, your config, studies and rules in it are kept, and a workflow from an earlier
    release is upgraded. Install the package with its extra "pipeline" first: pip install ".[pipeline]".

    \b
    Examples:
      shortrates reproduce survey
      shortrates reproduce survey table_03 figure_10
    """
    from shortrates.project import copy_project, launch
    from shortrates.project.folder import MARKER
    from shortrates.project.targets import target_meant

    folder = Path(name).resolve()
    if not (folder / MARKER).is_file() and (target := target_meant(name)):
        suggested = shlex.join(["." if MARKER.is_file() else "survey", target, *arguments])
        raise click.UsageError(
            f"The folder DIR is missing: {name} is {'an option' if name[0] == '-' else 'something to build'}. "
            f"Name a folder first, as in `shortrates reproduce {suggested}`. For a folder of that name, write ./{name}."
        )

    def note(text: str) -> None:
        click.echo(f"note: {text}", err=True)

    if kept := copy_project(folder, note):
        more = f" and {len(kept) - 3} more" * (len(kept) > 3)
        note(f"the build uses your own changes to {', '.join(map(str, kept[:3]))}{more}")
    sys.exit(launch(folder, arguments).returncode)


@click.command()
@click.argument(
    "folder", metavar="[DIR]", default="examples", type=click.Path(file_okay=False, path_type=Path)
)
def examples(folder: Path) -> None:
    """Copy the manual's example files to DIR.

    They include simulated yield curves and an overnight rate to try the other commands on. DIR is the
    folder examples by default. No existing file is overwritten.

    \b
    Examples:
      shortrates examples
    """
    from shortrates.project import copy_examples

    click.echo(f"{folder} holds {', '.join(copy_examples(folder))}")
