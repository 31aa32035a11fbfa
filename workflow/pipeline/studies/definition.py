"""A study file: reading it, checking every point, and listing the points."""

import itertools
import json
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipeline.engine.paths import data_file
from pipeline.engine.settings import (
    ConfigError,
    Settings,
    checker,
    flattened,
    lookup,
    merged,
    order_faults,
    overlap,
    overridden,
    pick,
    read_overrides,
    schema,
    shipped_section,
    unknown_key,
    validated,
)
from pipeline.studies.outline import read_outline
from shortrates.models.choices import OwnName, own_name

MAX_POINTS = 50_000
SCENARIO = "scenario"
#: The sections of a study that say how its numbers are shown, and change none of them.
PRESENTATION = ("plot", "table", "labels")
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
    #: For each value on the axis `SCENARIO`, the sections of the config that it changes.
    scenarios: dict[str, Settings] = field(default_factory=dict)
    allow_idle: bool = False
    table: dict[str, Any] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)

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

    def settings(self, number: int) -> Settings:
        point = self.point(number)
        scenario = self.scenarios[point.pop(SCENARIO)] if SCENARIO in point else {}
        return overridden(self.base | scenario, point)

    def changed_by(self, scenario: str) -> list[str]:
        base = flattened(self.base)
        return [
            key
            for key, value in flattened(self.scenarios[scenario]).items()
            if key not in base or base[key] != value
        ]

    def keys_of(self, axis: str) -> list[str]:
        return (
            [key for name in self.scenarios for key in self.changed_by(name)] if axis == SCENARIO else [axis]
        )

    def varied(self) -> dict[str, str]:
        """Each config key that differs between points, and the part of the study that says so."""
        places = {key: f"scenarios.{name}" for name in self.scenarios for key in self.changed_by(name)}
        return places | {key: "vary" for key in self.axes if key != SCENARIO}

    def own_models(self) -> Iterator[tuple[str, OwnName]]:
        """Each user's model that some point names, with its key."""
        varied = ({key: value} for key, axis in self.axes.items() for value in axis)
        for settings in (self.base, *self.scenarios.values(), *varied):
            for key, value in flattened(settings).items():
                if key.endswith(".model") and (own := own_name(str(value))):
                    yield key, own

    def batch(self, number: int) -> range:
        return range(self.size)[number * self.batch_size :][: self.batch_size]


def shown(value: Any) -> str:
    """A varied value as table.csv has it."""
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    return value if isinstance(value, str) else "none" if value is None else json.dumps(value, default=str)


def read_study(path: Path, settings: Settings) -> Study:
    """The study, or a `ConfigError` if any of its points is not a valid config."""
    outline = validated(read_outline(path), schema("study"))
    if "vary" not in outline and "scenarios" not in outline:
        raise ConfigError("a study needs vary, scenarios or both")
    base = validated(merged(settings, outline.get("set", {})))
    scenarios = {
        str(name): _scenario(name, given, base, path) for name, given in outline.get("scenarios", {}).items()
    }
    lists = {key: _values(key, spec) for key, spec in _varied(outline.get("vary", {}))}
    size = math.prod(values.count if isinstance(values, _Range) else len(values) for values in lists.values())
    size *= len(scenarios) or 1
    if size > MAX_POINTS:
        raise ConfigError(
            f"the grid has {size:,} points and the limit is {MAX_POINTS:,}; thin it or split it"
        )
    axes = {key: _checked_axis(key, list(values)) for key, values in lists.items()}
    axes |= {SCENARIO: list(scenarios)} if scenarios else {}
    # A job costs about a second to start. Four batches at least keep a small study parallel.
    batch_size = outline.get("batch_size", min(math.ceil(size / 4), 100))
    study = Study(
        outline.get("title", ""),
        outline["results"],
        base,
        axes,
        batch_size,
        scenarios=scenarios,
        allow_idle=outline.get("allow_idle", False),
        **{section: outline.get(section, {}) for section in PRESENTATION},
    )
    _check_keys(study)
    _check_order(study)
    return study


def _scenario(name: str, given: Settings | str | None, base: Settings, study: Path) -> Settings:
    """Overrides stand in the study, or in a file such as --configfile takes."""
    if isinstance(given, str):
        file = next((path for path in (Path(data_file(given)), study.parent / given) if path.is_file()), None)
        if file is None:
            raise ConfigError(
                f"scenarios.{name}: there is no file {given}; paths start at the project's root"
            )
        given = read_overrides(file)
    try:
        settings = validated(merged(base, given or {}))
    except ConfigError as error:
        raise ConfigError(f"scenarios.{name}: {error}") from None
    # Such a file often names an outdir, or a look. A study has its own.
    return {
        key: value
        for key, value in settings.items()
        if value != base[key] and key not in ("outdir", shipped_section("figures"), shipped_section("tables"))
    }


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


def _check_keys(study: Study) -> None:
    for key in (axis for axis in study.axes if axis != SCENARIO):
        if inner := next((other for other in study.axes if other.startswith(f"{key}.")), None):
            raise ConfigError(f"vary: {inner} is part of {key}, which varies too; keep one of them")
        for name, sections in (study.scenarios or {"": {}}).items():
            if name and any(overlap(key, other) for other in study.changed_by(name)):
                raise ConfigError(f"scenarios.{name} sets {key}, which varies too; keep one of them")
            # The schema cannot know a model's parameters.
            section, _, last = key.rpartition(".")
            if section.endswith(".parameters"):
                _check_parameter(study, study.base | sections, section, last)


def _check_parameter(study: Study, settings: Settings, section: str, name: str) -> None:
    """A user's class is left to the points, which run its file and name the parameters that it takes."""
    key, known = section.removesuffix("parameters") + "model", list(lookup(settings, section))
    models = [model for model in study.axes.get(key, [lookup(settings, key)]) if model]
    if name in known or any(map(own_name, models)):
        return
    from shortrates.models.registry import named_start  # slow to import, and seldom needed

    for model in models:
        with suppress(ValueError):  # the points will report an unknown model
            known += [*named_start(model, {}, ())[0].parameter_values(), "shift"]
    if name not in known:
        raise ConfigError(f"vary: {unknown_key([section], name, list(dict.fromkeys(known)), 'parameter')}")


def _check_order(study: Study) -> None:
    """The schema judges each value alone. What is left is the order of a period's or a grid's ends."""
    ends = [key for key in study.axes if key.rpartition(".")[2] in ("start", "end", "from", "to")]
    for scenario in (study.scenarios or {"": {}}).values() if ends else ():
        sections = pick(study.base | scenario, tuple(key.partition(".")[0] for key in ends))
        for values in itertools.product(*(study.axes[key] for key in ends)):
            if fault := next(order_faults(overridden(sections, dict(zip(ends, values, strict=True)))), None):
                raise ConfigError(fault)
