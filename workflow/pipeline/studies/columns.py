"""Whether the columns that a study's plot names will exist, told before its points are computed."""

import json
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from pipeline.engine.paths import SCHEMAS
from pipeline.engine.settings import ConfigError, read_yaml, unknown_key
from pipeline.studies.definition import Study


def named_by(plot: dict[str, Any]) -> list[str]:
    return [*(plot[role] for role in ("x", "y", "lines", "panels") if role in plot), *plot.get("where", ())]


def require(names: Iterable[str], columns: Iterable[str]) -> None:
    known = list(dict.fromkeys(columns))
    if faults := [unknown_key(["plot"], name, known, "column") for name in names if name not in known]:
        raise ConfigError("\n".join(faults))


def left_to_check(study: Study, scripts: dict[str, str]) -> list[str]:
    """Those that only a computed point can confirm: not listed, listed by a pattern, or added to a script since."""
    listed = read_yaml(SCHEMAS / "columns.yaml")
    known = [*study.axes, "result", *(column for name in study.results for column in listed.get(name, ()))]
    unsure = [name for name in named_by(study.plot) if name not in known]
    # A user's model names its variables, and so some columns, as it likes.
    if all(name in listed for name in study.results) and not any(study.own_models()):
        text = "".join(Path(scripts[name]).read_text("utf-8") for name in study.results)
        text += json.dumps([study.base, study.axes, study.scenarios], ensure_ascii=False)  # such as a country
        possible = [
            name for name in unsure if f'"{name}"' in text or any(fnmatchcase(name, each) for each in known)
        ]
        require((name for name in unsure if name not in possible), known)
    return unsure
