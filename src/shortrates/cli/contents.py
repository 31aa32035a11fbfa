"""The table of commands. A new command needs one line here, and its module is imported only when it is used."""

import importlib
from collections import UserDict
from typing import Any, NamedTuple

import click


class Entry(NamedTuple):
    #: The module of this package that defines the command, as a function of the command's name.
    module: str
    #: For ``shortrates --help``: at most 52 characters, so that it takes one line.
    summary: str
    #: The library's functions that the command stands for. A message that names one names the command instead.
    functions: tuple[str, ...] = ()


# fmt: off
SECTIONS = {
    "Get and check data": {
        "examples": Entry("reproduce", "Copy the manual's example files to a folder."),
        "download": Entry("download", "Download market rates from their publishers."),
        "inspect": Entry("inspection", "Show how a file of rates is read."),
    },
    "Fit a model to yield curves": {
        "fit": Entry("filtering", "Fit a multi-factor model to curves. Start here.", ("fit_curves",)),
        "calibrate": Entry("fitting", "Fit the CKLS model, given the short rate.", ("calibrate",)),
        "estimate": Entry("fitting", "Fit the CKLS model, and estimate the short rate.", ("estimate_short_rate",)),
        "spreads": Entry("spreads", "Estimate a risk-free rate and credit spreads.", ("estimate_spreads",)),
        "match-curve": Entry("matching", "Adjust a model to match today's curve exactly.", ("match_curve",)),
        "calibrate-options": Entry("option_fit", "Calibrate a model to swaptions and caps.", ("calibrate_to_options",)),
    },
    "Fit a model to the time series of one rate": {
        "fit-series": Entry("series", "Estimate a one-factor model.", ("fit_series",)),
        "compare-series": Entry("series", "Rank several models by likelihood, and test them.", ("compare_models",)),
    },
    "Study a country's convergence to the euro": {
        "fit-convergence": Entry("fitting", "Fit the convergence model to two sets of curves.", ("fit_convergence",)),
        "fit-convergence-series": Entry("entry", "Fit that model to two time series.", ("fit_convergence_series",)),
        "fit-euro-entry": Entry("entry", "Fit a spread that closes on a known entry date.", ("fit_euro_entry",)),
        "fit-entry-odds": Entry("entry", "Estimate the probability of entry through time.", ("fit_entry_odds",)),
        "implied-entry": Entry("entry", "Find the entry date that two yield curves imply.", ("implied_entry",)),
    },
    "Price with a model or a saved fit": {
        "price": Entry("pricing", "Compute zero-coupon bond prices and yields."),
        "present-value": Entry("instruments", "Value a list of known payments."),
        "option": Entry("instruments", "Price bond options, swaptions, caps and floors."),
        "bermudan-swaption": Entry("exercise", "Price a swaption with several exercise times.", ("bermudan_swaption",)),
        "callable-bond": Entry("exercise", "Price a bond that can be called or put.", ("callable_bond",)),
    },
    "Simulate and forecast": {
        "simulate": Entry("pricing", "Simulate paths of the model's variables."),
        "scenarios": Entry("scenarios", "Simulate future yield curves and discount factors."),
        "forecast": Entry("forecasting", "Forecast yields, with prediction intervals."),
        "backtest": Entry("forecasting", "Test forecasts out of sample."),
    },
    "Write your own model": {
        "check-model": Entry("checking", "Check a model class, given as FILE.py:Class."),
    },
    "Reproduce the survey": {
        "reproduce": Entry("reproduce", "Rebuild the survey's tables and figures in a folder."),
    },
}
# fmt: on
ENTRIES = {name: entry for section in SECTIONS.values() for name, entry in section.items()}


class _Commands(UserDict[str, Any]):
    """Holds each command's `Entry`, and gives the command."""

    def __getitem__(self, name: str) -> click.Command:
        found = self.data[name]
        if isinstance(found, Entry):
            found = getattr(importlib.import_module(f"{__package__}.{found.module}"), name.replace("-", "_"))
        return found


COMMANDS = _Commands(ENTRIES)


class SectionedGroup(click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, ENTRIES))
        for title, section in SECTIONS.items():
            with formatter.section(title):
                formatter.write_dl([(name.ljust(width), entry.summary) for name, entry in section.items()])
