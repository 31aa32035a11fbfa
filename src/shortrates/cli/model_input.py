"""A model and today's state, from a name with parameters or from a saved fit."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import click

import shortrates as sr
from shortrates.cli import arguments
from shortrates.cli.options import Command, grouped
from shortrates.cli.remarks import relay, remark
from shortrates.estimation.options.choices import CLASSIC_MODELS
from shortrates.models.choices import MODEL_NAMES, OWN_FORMS, known_name, own_name

#: The epilog of a command that has `model_options`.
MODELS_HELP = (
    "MODEL is a saved fit, your own class as FILE.py:Class or package.module:Class, or one of:\n\n\b\n"
    + "\n".join(", ".join(MODEL_NAMES[start : start + 5]) for start in range(0, len(MODEL_NAMES), 5))
    + "\n\nAny model takes shift=X, which is added to its short rate: shift=-2% lets CIR fall to -2%."
)


def _note_models(context: click.Context, _: click.Parameter, sources: tuple[str, ...]) -> None:
    context.meta["models"] = sources


#: For every command that calls `open_fit`.
models_option = click.option(
    "--models",
    "model_sources",
    multiple=True,
    metavar="FILE.py",
    callback=_note_models,
    expose_value=False,
    help="The file or module that defines the class of a saved fit, if the model is your own.",
)


def is_named(model: str) -> bool:
    """Whether the text names a model, shipped or the user's own, rather than a saved fit."""
    return bool(known_name(model) or (own_name(model) and not Path(model).exists()))


def open_fit(path: str | Path) -> Any:
    """`load_fit`, with the remedies in its warnings spelled as the fitting commands take them."""
    if str(path).endswith(".py"):
        raise ValueError(f"name the model's class after its file, as in {path}:MyModel")
    with warnings.catch_warnings(record=True) as caught:
        saved = sr.load_fit(path, models=click.get_current_context().meta.get("models", ()))
    fitting_commands = click.get_current_context().find_root().command
    reworded = [relay(warning.message, fitting_commands) for warning in caught]
    if any(reworded):
        remark(
            "note", f"to follow a remedy, add its options to the command that fitted {path}, and fit again"
        )
    return saved


def built_model(name: str, parameters: Sequence[str]) -> Any:
    """From a model's name or a saved fit, for a command that needs no state."""
    return _model_and_fit(name, parameters)[0]


def _model_and_fit(name: str, parameters: Sequence[str]) -> tuple[Any, Any]:
    """Parameters given with a fit replace its own."""
    from shortrates.models.registry import named_model, with_changes
    from shortrates.simulation.fitted import path_check_of, with_path_check

    given = parsed_parameters(parameters)
    if is_named(name):
        return named_model(name, given), None
    if not Path(name).exists():
        if name.lower() in CLASSIC_MODELS:
            commands = (
                "match-curve or calibrate-options" if name.lower() == "hull-white" else "calibrate-options"
            )
            raise ValueError(
                f"the model {name} depends on today's curve; make it with {commands} and --save, "
                "then give the saved file as the model"
            )
        raise ValueError(
            f"{name!r} is neither a file with a saved fit nor a model: {', '.join(MODEL_NAMES)}, {OWN_FORMS}"
        )
    saved = open_fit(name)
    changed = with_changes(saved.model, given).fitted_to(saved.model.longest_fitted)
    return with_path_check(changed, path_check_of(saved.model)), saved


@dataclass(frozen=True)
class ModelInput:
    model: str
    parameters: tuple[str, ...]
    rate: str | None

    @cached_property
    def _opened(self) -> tuple[Any, Any]:
        return _model_and_fit(self.model, self.parameters)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of a saved fit. Opening it has shown them."""
        saved = self._opened[1]
        return saved.warnings if saved else ()

    def build(self, measure: str = "risk_neutral") -> tuple[Any, Any]:
        """The model and its state, for use under ``measure``."""
        model, saved = self._opened
        if saved and saved.measure != measure and model.real_world() == model:
            source = "a time series" if saved.measure == "real" else "yield curves"
            remark(
                "note", f"{self.model} was fitted to {source}, so this takes the market price of risk as zero"
            )
        return model, self.state_of(model, saved)

    def build_for_paths(self, measure: str) -> tuple[Any, Any]:
        """`build`, but with the real-world model that a fit keeps if its own has no place for a price of risk."""
        from shortrates.estimation.filtering.forecasts import real_model
        from shortrates.simulation.fitted import path_check_of, with_path_check

        model, saved = self._opened
        if measure == "real" and saved and saved.record.get("real_model") and not self.parameters:
            real = with_path_check(real_model(saved), path_check_of(model))
            return real, self.state_of(model, saved)
        return self.build(measure)

    def state_of(self, model: Any, saved: Any = None) -> Any:
        """That of --rate, or else the saved fit's."""
        names = [variable.name for variable in model.variables]
        if self.rate is None:
            if saved is None:
                raise ValueError(
                    f"give today's state with --rate {','.join(names)}, as decimals or with % signs"
                )
            return saved.state
        values = tuple(arguments.number("--rate", text.strip()) for text in self.rate.split(","))
        if len(values) != len(names):
            raise ValueError(
                f"--rate takes one value for each variable of this model ({','.join(names)}), got {self.rate!r}"
            )
        return values if len(values) > 1 else values[0]


def parsed_parameters(parameters: Sequence[str]) -> dict[str, Any]:
    """NAME=VALUE, where a value is a number or several with commas between them."""
    return {key: _value(key, text) for key, text in arguments.assignments(parameters).items()}


def _value(name: str, text: str) -> float | tuple[float, ...]:
    values = tuple(arguments.number(name, part, infinite=True) for part in text.split(","))
    return values if len(values) > 1 else values[0]


def described(model: Any, state: Any) -> dict[str, Any]:
    """The keys with which a command's JSON starts."""
    from shortrates.models.records import model_record

    return {"model": model_record(model), "state": state}


_source_options = grouped(
    "source",
    ModelInput,
    model=click.argument("model"),
    parameters=click.argument("parameters", nargs=-1, metavar="[NAME=VALUE]..."),
    rate=click.option(
        "-r",
        "--rate",
        "--state",
        metavar="R[,R…]",
        help="Today's short rate, such as 0.03 or 3%, or one value for each state variable, separated by commas. "
        "For a saved fit, the default is the state on the last day of its data.",
    ),
)


def model_options(command: Command) -> Command:
    """Passes the command ``source``, a `ModelInput`."""
    return _source_options(models_option(command))
