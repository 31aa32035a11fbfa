"""A study file: reading it, checking every point, and listing the points."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeline.engine.settings import (
    ConfigError,
    Settings,
    checker,
    flattened,
    order_faults,
    overridden,
    read_yaml,
    schema,
    validated,
)

MAX_POINTS = 50_000
_NUMBER = {"type": "number"}
_RANGE = {
    "type": "object",
    "additionalProperties": False,
    "properties": {
        "from": _NUMBER,
        "to": _NUMBER,
        "step": {"type": "number", "exclusiveMinimum": 0},
        "points": {"type": "integer", "minimum": 2},
        "log": {"type": "boolean"},
    },
}


@dataclass(frozen=True)
class Study:
    """Plain data, so that it travels to the jobs as JSON."""

    title: str
    results: list[str]
    #: The config with the study's fixed overrides.
    base: Settings
    #: The values of each varied key. The points are all their combinations, the last key varying fastest.
    axes: dict[str, list[Any]]
    batch_size: int
    plot: dict[str, Any]

    @property
    def size(self) -> int:
        return math.prod(map(len, self.axes.values()))

    @property
    def batches(self) -> int:
        return math.ceil(self.size / self.batch_size)

    def point(self, number: int) -> dict[str, Any]:
        values = {}
        for key, axis in reversed(self.axes.items()):
            number, place = divmod(number, len(axis))
            values[key] = axis[place]
        return dict(reversed(values.items()))

    def batch(self, number: int) -> range:
        return range(self.size)[number * self.batch_size :][: self.batch_size]


def read_study(path: Path, settings: Settings) -> Study:
    """The study, or a `ConfigError` if any of its points is not a valid config."""
    outline = validated(read_yaml(path), schema("study"))
    base = validated(overridden(settings, _checked_overrides(outline.get("set", {}))))
    lists = {key: _values(key, spec) for key, spec in _varied(outline["vary"])}
    size = math.prod(values.count if isinstance(values, _Range) else len(values) for values in lists.values())
    if size > MAX_POINTS:
        raise ConfigError(
            f"the grid has {size:,} points and the limit is {MAX_POINTS:,}; thin it or split it"
        )
    axes = {key: _checked_axis(key, list(values)) for key, values in lists.items()}
    # A job costs about a second to start. Four batches at least keep a small study parallel.
    batch_size = outline.get("batch_size", min(math.ceil(size / 4), 100))
    study = Study(
        outline.get("title", path.stem), outline["results"], base, axes, batch_size, outline.get("plot", {})
    )
    _check_combinations(study)
    return study


def _checked_overrides(overrides: Settings) -> dict[str, Any]:
    return {key: checker(key)(value) for key, value in flattened(overrides).items()}


def _varied(section: Settings, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Keys may be dotted or nested. A mapping with single values for "from" and "to" is a range."""
    for key, spec in section.items():
        is_mapping = isinstance(spec, dict) and spec
        if is_mapping and any(isinstance(spec.get(end, []), list | dict) for end in ("from", "to")):
            yield from _varied(spec, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", spec


@dataclass(frozen=True)
class _Range:
    """Its length is known before its values are made, so that a huge one is refused at once."""

    first: float
    step: float
    count: int
    log: bool

    def __iter__(self) -> Iterator[float]:
        for number in range(self.count):
            value = self.first + number * self.step
            # Rounded, so that a longer range meets the same numbers again.
            yield float(f"{math.exp(value):.12g}") if self.log else round(value, 12 - _decade(self.step))


def _decade(number: float) -> int:
    return math.ceil(math.log10(number))


def _values(key: str, spec: Any) -> Sequence[Any] | _Range:
    if isinstance(spec, list) and spec:
        return spec
    if not isinstance(spec, dict) or not spec:
        raise ConfigError(
            f"vary: {key} needs a list or a range, got {spec!r}; a single value belongs under set"
        )
    spec = validated(spec, _RANGE, ("vary", key))
    low, high, log = spec["from"], spec["to"], spec.get("log", False)
    if ("step" in spec and "points" in spec) or (log and ("points" not in spec or low <= 0)):
        raise ConfigError(f"vary: {key} takes step or points, not both; log needs points and a positive from")
    if log:
        low, high = math.log(low), math.log(high)
    if "points" in spec:
        return _Range(low, (high - low) / (spec["points"] - 1), spec["points"], log)
    step = spec.get("step", 1)
    return _Range(low, step, int(min((high - low) / step, 1e18) + 1e-9) + 1, log)


def _checked_axis(key: str, values: list[Any]) -> list[Any]:
    if key == "outdir":
        raise ConfigError("outdir cannot vary; each study has its own folder under it")
    checked = list(map(checker(key), values))
    seen = set()
    for value in map(repr, checked):
        if value in seen:
            raise ConfigError(f"vary: {key} lists {value} twice; remove one")
        seen.add(value)
    return checked


def _check_combinations(study: Study) -> None:
    """The schema judges each value alone. What is left is the order of a period's or a grid's ends."""
    for key in study.axes:
        if inner := next((other for other in study.axes if other.startswith(f"{key}.")), None):
            raise ConfigError(f"vary: {inner} is part of {key}, which varies too; keep one of them")
    ends = [key for key in study.axes if key.rpartition(".")[2] in ("start", "end", "from", "to")]
    sections = {key.partition(".")[0]: study.base[key.partition(".")[0]] for key in ends}
    for number in range(study.size if ends else 0):
        point = {key: value for key, value in study.point(number).items() if key in ends}
        if fault := next(order_faults(overridden(sections, point)), None):
            raise ConfigError(fault)
