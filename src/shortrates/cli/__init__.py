"""The command line. Commands import the library when they run, so that --help is instant."""

import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

import click

import shortrates
from shortrates.cli.contents import COMMANDS, SectionedGroup
from shortrates.cli.remarks import relay, show_remarks
from shortrates.cli.wording import in_terms_of_flags
from shortrates.code_errors import explained
from shortrates.console import spell_what_output_lacks


@click.group(
    cls=SectionedGroup,
    commands=COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="shortrates COMMAND --help gives a command's options, with examples.",
)
@click.version_option(shortrates.__version__, prog_name="shortrates")
def commands() -> None:
    """Price bonds in short rate models, and fit the models to your own rates.

    \b
    Examples:
      shortrates fit curves.xlsx --plot fit.png --save fit.json
      shortrates price fit.json --maturities 3m,1y,5y
      shortrates price cir kappa=0.5 theta=0.05 sigma=0.1 --rate 3%
    """


@commands.result_callback()
def _show_remarks(_: None) -> None:
    show_remarks()


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    relay(message)


def _fail(message: object, status: int, command: click.Command | None = None) -> NoReturn:
    if isinstance(message, OSError) and message.filename and message.strerror:
        message = f"{message.filename}: {message.strerror.lower()}"
    click.echo(f"error: {in_terms_of_flags(' '.join(str(message).split()), command)}", err=True)
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> None:
    """Errors take one line. The status is 2 for a wrong command line and 1 for any other error."""
    spell_what_output_lacks()
    with warnings.catch_warnings():
        warnings.showwarning = _show_warning
        try:
            commands.main(arguments, "shortrates", standalone_mode=False)
        except click.exceptions.NoArgsIsHelpError as error:
            click.echo(error.format_message())
        except click.UsageError as error:
            _fail(
                f"{error.format_message()} See {error.ctx.command_path if error.ctx else 'shortrates'} --help.",
                2,
            )
        except click.Abort:
            _fail("interrupted", 130)
        except MemoryError:
            _fail("not enough memory; ask for fewer paths, steps or maturities", 1)
        except Exception as error:
            if report := explained(error):  # of a user's model, with the line of its code
                click.echo(f"error: {report}", err=True)
                sys.exit(1)
            if not isinstance(error, ValueError | OSError):
                raise
            name = next(iter(sys.argv[1:] if arguments is None else arguments), "")
            _fail(error, 1, commands.commands.get(name))
