"""Short reports of errors in a user's model. It imports nothing heavy, so any entry point can ask it."""

import inspect
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from shortrates.errors import ModelCodeError

#: The files of the models asked for so far, even those that failed to load.
MODEL_FILES: set[Path] = set()


@contextmanager
def reported(place: str) -> Iterator[None]:
    """``place`` stands in for the line if the error arose outside the user's code, as from a wrong signature."""
    try:
        yield
    except ModelCodeError:
        raise
    except (Exception, SystemExit) as error:
        raise ModelCodeError(explained(error) or f"{place}: {type(error).__name__}: {error}") from error


def explained(error: BaseException) -> str | None:
    """The error with its file and line, if it arose in a user's model."""
    if isinstance(error, ModelCodeError):
        return str(error)
    if isinstance(error, SyntaxError) and error.filename and MODEL_FILES:
        return _report(error.filename, f"line {error.lineno}", f"SyntaxError: {error.msg}", error.text)
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if Path(frame.filename).resolve() in MODEL_FILES]
    if not own:
        return None
    frame = own[-1]
    line = f"line {frame.lineno}" + ("" if frame.name == "<module>" else f", in {frame.name}")
    return _report(frame.filename, line, f"{type(error).__name__}: {error}", frame.line)


def _report(file: str, line: str, message: str, code: str | None) -> str:
    return f"{_shown(file)}, {line}: {message}" + (f"\n    {code.strip()}" if code else "")


def _shown(file: str) -> str:
    path = Path(file)
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def definition(kind: type) -> str:
    try:
        return f"{_shown(inspect.getfile(kind))}, line {inspect.getsourcelines(kind)[1]}"
    except (OSError, TypeError):
        return kind.__module__
