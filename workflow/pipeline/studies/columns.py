"""Whether the columns that a study's plot and table name will exist, told before its points are computed."""

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipeline.engine.paths import SCHEMAS, as_typed
from pipeline.engine.settings import ConfigError, read_yaml, unknown_key
from pipeline.studies.definition import Study

if TYPE_CHECKING:
    from pipeline.job import Job


_ROLES = ("x", "y", "lines", "panels", "rows", "columns", "values", "pool")


def listed(given: Any) -> list[Any]:
    """Where a study takes several names, one alone needs no brackets."""
    return [] if given is None else list(given) if isinstance(given, list) else [given]


def named_by(plot: dict[str, Any]) -> list[str]:
    """The columns that a study's plot, or its table, names."""
    formats = plot["format"] if isinstance(plot.get("format"), dict) else ()
    return [*(name for role in _ROLES for name in listed(plot.get(role))), *plot.get("where", ()), *formats]


def require(names: Iterable[str], columns: Iterable[str], section: str = "plot") -> None:
    known = list(dict.fromkeys(columns))
    if faults := [unknown_key([section], name, known, "column") for name in names if name not in known]:
        raise ConfigError("\n".join(faults))


@contextmanager
def plain_errors(job: "Job") -> Iterator[None]:
    """A fault in the study's file needs its name, and no traceback."""
    try:
        yield
    except ConfigError as error:
        sys.exit(f"error in the study {as_typed(Path(job.settings['file']))}: {error}")


def left_to_check(study: Study, scripts: dict[str, str], section: str = "plot") -> list[str]:
    """Those that only a computed point can confirm: not listed, listed by a pattern, or added to a script since."""
    catalogue = read_yaml(SCHEMAS / "columns.yaml")
    known = [*study.axes, "result", *(column for name in study.results for column in catalogue.get(name, ()))]
    named = list(study.labels) if section == "labels" else named_by(getattr(study, section))
    unsure = [name for name in named if name not in known]
    # A user's model names its variables, and so some columns, as it likes.
    if all(name in catalogue for name in study.results) and not any(study.own_models()):
        text = "".join(Path(scripts[name]).read_text("utf-8") for name in study.results)
        text += json.dumps([study.base, study.axes, study.scenarios], ensure_ascii=False)  # such as a country
        possible = [
            name for name in unsure if f'"{name}"' in text or any(fnmatchcase(name, each) for each in known)
        ]
        require((name for name in unsure if name not in possible), known, section)
    return unsure
