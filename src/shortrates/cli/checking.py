"""The command that checks a user's model."""

import click

import shortrates as sr
from shortrates.cli.model_input import ModelInput, model_options


@click.command("check-model")
@model_options
def check_model(source: ModelInput) -> None:
    """Check that your own model is written as the methods expect.

    MODEL is FILE.py:Class or package.module:Class. Give typical parameter values and a typical state. The
    report lists each problem with its remedy, and the exit status is 1 if there is any.

    \b
    Example:
      shortrates check-model cir kappa=0.5 theta=5% sigma=0.1 --rate 3%
    """
    report = sr.check_model(*source.build())
    click.echo(repr(report))
    if not report.passed:
        raise SystemExit(1)
