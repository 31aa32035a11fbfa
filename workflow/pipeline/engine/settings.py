"""The configuration: checking it against its schema, and picking and overriding its parts."""

import copy
import datetime
import difflib
import math
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from pipeline.engine.paths import CONFIG, SCHEMAS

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
    """The schema with every section closed: each listed key is required, and no other is allowed."""

    def close(node: Settings) -> None:
        if "properties" in node:
            node.update(type="object", additionalProperties=False)
            node.setdefault("required", list(node["properties"]))
        for child in (*node.get("properties", {}).values(), *([node["items"]] if "items" in node else [])):
            close(child)

    loaded = read_yaml(SCHEMAS / f"{name}.schema.yaml")
    close(loaded)
    return loaded


def validated(values: Any, rules: Settings | None = None, path: tuple[str, ...] = ()) -> Any:
    """The values in the types that the schema asks for, or a `ConfigError` that lists every fault."""
    rules = rules or schema()
    values = _coerced(values, rules)
    errors = jsonschema.Draft202012Validator(rules).iter_errors(values)
    faults = [text for error in errors for text in _describe(error, path)] or list(order_faults(values, path))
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


def checker(key: str) -> Callable[[Any], Any]:
    """`validated` for the value at one dotted key."""
    rules, parts = schema(), key.split(".")
    for depth, part in enumerate(parts):
        known = rules.get("properties", {})
        if part not in known:
            raise ConfigError(unknown_key(parts[:depth], part, list(known)))
        rules = known[part]
    return partial(validated, rules=rules, path=tuple(parts))


def default_settings() -> Settings:
    return validated(read_yaml(CONFIG))


def _coerced(value: Any, rules: Settings) -> Any:
    """YAML reads 1e-6 as text, and Snakemake's --config reads every nested value so."""
    types = rules.get("type", [])
    types = [types] if isinstance(types, str) else types
    if isinstance(value, dict):
        return {key: _coerced(item, rules.get("properties", {}).get(key, {})) for key, item in value.items()}
    if "null" in types and value in ("null", "None", "~"):
        return None
    if "array" in types and value is not None:
        return [
            _coerced(item, rules.get("items", {})) for item in (value if isinstance(value, list) else [value])
        ]
    if isinstance(value, datetime.date) or ("string" in types and type(value) is int):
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


def _describe(error: jsonschema.ValidationError, prefix: tuple[str, ...]) -> Iterator[str]:
    path = [*prefix, *map(str, error.absolute_path)]
    if error.validator != "additionalProperties":
        yield f"{'.'.join(path) or 'the top level'}: {error.message}"
        return
    section: Any = error
    known = list(section.schema["properties"])
    yield from (unknown_key(path, str(key), known) for key in section.instance if key not in known)


def unknown_key(parents: list[str], key: str, known: list[str], kind: str = "key") -> str:
    close = difflib.get_close_matches(key, known, n=1)
    hint = f"did you mean {close[0]!r}?" if close else f"the {kind}s here are: {', '.join(known) or 'none'}"
    return f"unknown {kind} {'.'.join([*parents, key])!r}; {hint}"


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


def pick(settings: Settings, keys: tuple[str, ...]) -> Settings:
    return overridden({}, {key: lookup(settings, key) for key in keys})


def flattened(settings: Settings, prefix: str = "") -> dict[str, Any]:
    """Every value under its dotted key."""
    flat: dict[str, Any] = {}
    for key, value in settings.items():
        nested = isinstance(value, dict) and value
        flat |= flattened(value, f"{prefix}{key}.") if nested else {f"{prefix}{key}": value}
    return flat
