"""The configuration: checking it against its schema, and picking and overriding its parts."""

import copy
import datetime
import difflib
import math
from collections.abc import Callable, Iterator
from functools import cache, partial, reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml

from pipeline.engine.paths import CONFIG, SCHEMAS
from shortrates.models.choices import own_name
from shortrates.project import project_root
from shortrates.project.names import OWN_SCHEMA, PREFIX
from shortrates.project.own_schema import overlaid

if TYPE_CHECKING:
    import jsonschema

Settings = dict[str, Any]


class ConfigError(ValueError):
    """A config or study file breaks its schema."""


def read_yaml(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            return yaml.load(file, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except yaml.YAMLError as error:
        raise ConfigError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None


@cache
def schema(name: str = "config") -> Settings:
    """The schema with every section closed: each listed key is required, and by default no other is allowed."""

    def close(node: Settings) -> None:
        if "properties" in node:
            node.setdefault("type", "object")
            node.setdefault("additionalProperties", False)
            node.setdefault("required", list(node["properties"]))
        for child in (
            *node.get("properties", {}).values(),
            node.get("items"),
            node.get("additionalProperties"),
        ):
            if isinstance(child, dict):
                close(child)

    loaded = read_yaml(SCHEMAS / f"{name}.schema.yaml")
    if name == "config" and (own := SCHEMAS / Path(OWN_SCHEMA).name).is_file():
        loaded = overlaid(loaded, read_overrides(own))
    close(loaded)
    return loaded


def validated(values: Any, rules: Settings | None = None, path: tuple[str, ...] = ()) -> Any:
    """The values in the types that the schema asks for, or a `ConfigError` that lists every fault."""
    import jsonschema

    rules = rules or schema()
    values = _coerced(values, rules)
    errors = jsonschema.Draft202012Validator(rules).iter_errors(values)
    faults = [text for error in errors for text in _describe(error, rules, path)] or list(
        order_faults(values, path)
    )
    if faults:
        raise ConfigError("\n".join(dict.fromkeys(faults)))
    return values


def order_faults(values: Any, path: tuple[str, ...] = ()) -> Iterator[str]:
    """Periods and grids that run backwards, which a schema cannot see."""
    if not isinstance(values, dict):
        return
    start, end, low, high = (values.get(key) for key in ("start", "end", "from", "to"))
    if isinstance(start, str) and isinstance(end, str) and start[: len(end)] > end:
        yield f"{'.'.join(path)}: start ({start}) must not be after end ({end})"
    if isinstance(low, float) and isinstance(high, float) and low >= high:
        yield f"{'.'.join(path)}: from ({low:g}) must be less than to ({high:g})"
    for key, value in values.items():
        yield from order_faults(value, (*path, key))


def _rules_for(key: Any, rules: Settings) -> Settings | None:
    """The schema of one key of a section, or None if the section allows no such key."""
    return rules.get("properties", {}).get(key) or rules.get("additionalProperties") or None


def checker(key: str) -> Callable[[Any], Any]:
    """`validated` for the value at one dotted key."""
    rules, parts = schema(), key.split(".")
    for depth, part in enumerate(parts):
        if (inner := _rules_for(part, rules)) is None:
            raise ConfigError(unknown_key(parts[:depth], part, list(rules.get("properties", {}))))
        rules = inner
    return partial(validated, rules=rules, path=tuple(parts))


def layered(*files: Path) -> Settings:
    """The release's config under the project's and these. A config from an earlier release lacks the newer keys."""
    shipped, *own = dict.fromkeys(
        path.resolve() for path in (project_root() / "config" / "config.yaml", CONFIG, *files)
    )
    defaults = {shipped_section(key): value for key, value in read_overrides(shipped).items()}
    return reduce(merged, (defaults, *map(read_overrides, own)), {})


def shipped_section(name: str) -> str:
    """It has a prefix in an upgraded folder whose user had a section of that name."""
    return PREFIX + name if PREFIX + name in schema()["properties"] else name


def read_overrides(path: Path) -> Settings:
    values = read_yaml(path)
    if not isinstance(values, dict | None):
        raise ConfigError(f"{path} must hold keys with their values, as config/config.yaml does")
    return values or {}


def settings_of_run(config: Settings, command_line: Settings, is_module: bool) -> Settings:
    """``config`` is Snakemake's. A module shares it, and the command line, with a project that has keys of its own."""
    if not is_module:
        own = Path("config", "config.yaml")  # differs from the project's under --directory
        return validated(merged(layered(*[own] * own.is_file()), config))
    known = list(schema()["properties"])
    given = nested(config or command_line)
    ours = {key: value for key, value in given.items() if difflib.get_close_matches(key, known, cutoff=0.9)}
    return validated(merged(layered(), ours))


def default_settings() -> Settings:
    return validated(layered())


def _coerced(value: Any, rules: Settings) -> Any:
    """YAML reads 1e-6 as text, and Snakemake's --config reads every nested value so."""
    types = rules.get("type", [])
    types = [types] if isinstance(types, str) else types
    if isinstance(value, dict):
        return {key: _coerced(item, _rules_for(key, rules) or {}) for key, item in value.items()}
    if "null" in types and value in ("null", "None", "~"):
        return None
    if "array" in types and value is not None and (isinstance(value, list) or "number" not in types):
        return [
            _coerced(item, rules.get("items", {})) for item in (value if isinstance(value, list) else [value])
        ]
    if isinstance(value, datetime.date) or (
        "string" in types and "integer" not in types and type(value) is int
    ):
        return str(value)
    if "boolean" in types and str(value).lower() in ("true", "false"):
        return str(value).lower() == "true"
    if {"number", "integer"} & set(types) and type(value) in (str, int, float):
        try:
            number = float(value)
        except ValueError:
            return value
        if not math.isfinite(number):
            return str(value)  # and so refused
        if "integer" in types and number.is_integer():
            return int(value) if str(value).isdigit() else int(number)
        return number
    return value


def _describe(error: "jsonschema.ValidationError", rules: Settings, prefix: tuple[str, ...]) -> Iterator[str]:
    path = [*prefix, *map(str, error.absolute_path)]
    *steps, last = error.absolute_schema_path
    if last == "additionalProperties":
        section: Any = error
        known = list(section.schema["properties"])
        yield from (unknown_key(path, str(key), known) for key in section.instance if key not in known)
    elif last == "type" and steps[-1:] == ["additionalProperties"] and error.validator_value == "object":
        # Where any name may open a section, a plain value is a mistyped key.
        parent: Any = rules
        for step in steps[:-1]:
            parent = parent[step]
        yield unknown_key(path[:-1], path[-1], list(parent.get("properties", {})))
    else:
        yield f"{'.'.join(path) or 'the top level'}: {error.message}"


def unknown_key(parents: list[str], key: str, known: list[str], kind: str = "key") -> str:
    close = difflib.get_close_matches(key, known, n=1)
    hint = f"did you mean {close[0]!r}?" if close else f"the {kind}s here are: {', '.join(known) or 'none'}"
    return f"unknown {kind} {'.'.join([*parents, key])!r}; {hint}"


def overlap(first: str, second: str) -> bool:
    """Whether two dotted keys are the same, or one lies within the other."""
    return f"{first}.".startswith(f"{second}.") or f"{second}.".startswith(f"{first}.")


def lookup(settings: Settings, key: str) -> Any:
    """The value at a dotted key such as ``cir_example.sigma``."""
    value: Any = settings
    for part in key.split("."):
        value = value[part]
    return value


def overridden(settings: Settings, values: dict[str, Any]) -> Settings:
    """A copy with these dotted keys set."""
    result = copy.deepcopy(settings)
    for key, value in values.items():
        *parents, last = key.split(".")
        node = result
        for parent in parents:
            node = node.setdefault(parent, {})
        node[last] = value
    return result


def nested(values: Settings, parent: str = "") -> Settings:
    """With each dotted key spelled out as sections. The dots in matplotlib's names and in a file's columns stay."""
    result: Settings = {}
    for key, value in values.items():
        head, dot, rest = str(key).partition(".")
        if dot and head.isidentifier():
            key, value = head, {rest: value}
        if isinstance(value, dict) and parent != "reader":
            value = flattened(value) if key == "rc" else nested(value, key)
        result = _joined(result, {key: value})
    return result


def _joined(base: Settings, changes: Settings, whole_models: bool = False) -> Settings:
    result = dict(base)
    is_other = whole_models and changes.get("model", base.get("model")) != base.get("model")
    # The defaults of a user's class must not give way to another model's values.
    if is_other and "parameters" in base and ("parameters" in changes or own_name(str(changes["model"]))):
        result["parameters"] = {}
    for key, value in changes.items():
        both = isinstance(value, dict) and isinstance(result.get(key), dict)
        result[key] = _joined(result[key], value, whole_models) if both else value
    return result


def merged(base: Settings, changes: Settings) -> Settings:
    """Section by section, but another ``model`` with its ``parameters``, or a user's, keeps none of the earlier's."""
    return _joined(base, nested(changes), whole_models=True)


def pick(settings: Settings, keys: tuple[str, ...]) -> Settings:
    return overridden({}, {key: lookup(settings, key) for key in keys})


def flattened(settings: Settings, prefix: str = "") -> dict[str, Any]:
    """Every value under its dotted key."""
    flat: dict[str, Any] = {}
    for key, value in settings.items():
        nested = isinstance(value, dict) and value
        flat |= flattened(value, f"{prefix}{key}.") if nested else {f"{prefix}{key}": value}
    return flat
