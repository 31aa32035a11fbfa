"""The command that rebuilds the survey outside a checkout."""

import sys
from pathlib import Path

import click


@click.command(context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False})
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, resolve_path=True, path_type=Path))
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def reproduce(folder: Path, arguments: tuple[str, ...]) -> None:
    """Copy the workflow to DIR, and rebuild the survey there.

    ARGUMENTS go to Snakemake, and paths in them start at DIR. Files that you changed in DIR are kept.
    This needs the extra "pipeline".

    \b
    Examples:
      shortrates reproduce survey
      shortrates reproduce survey table_03 figure_10
    """
    from shortrates.project import copy_project, launch

    if kept := copy_project(folder):
        click.echo(
            f"note: kept the files that differ from this release's ({len(kept)}), such as {kept[0]}", err=True
        )
    sys.exit(launch(folder, arguments).returncode)
