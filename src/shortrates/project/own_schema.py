"""What a user's config schema allows beyond the release's. It is kept in a file that no release replaces.

A release only widens its schema. So whatever the user's allows and the release's refuses is the user's own edit.
"""

from collections.abc import Mapping
from typing import Any

import yaml

_HEADER = (
    "# Your own config keys and ranges. They are laid over config.schema.yaml, where null removes a rule.\n"
)
_LOWER = ("minimum", "exclusiveMinimum", "minItems", "minLength")
_UPPER = ("maximum", "exclusiveMaximum", "maxItems", "maxLength")
_INNER = ("items", "additionalProperties")

Schema = dict[str, Any]


def overlaid(schema: Mapping[str, Any], own: Mapping[str, Any], removing: bool = True) -> Schema:
    """A copy as far as it differs, since YAML's aliases share one node between sections."""
    result = dict(schema)
    for key, value in own.items():
        if value is None and removing:
            result.pop(key, None)
        elif isinstance(value, dict) and isinstance(result.get(key), dict):
            result[key] = overlaid(result[key], value, removing)
        else:
            result[key] = value
    return result


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def beyond(mine: Schema, release: Schema) -> Schema:
    """The least that, `overlaid` on ``release``, allows what ``mine`` allows."""
    shipped = release.get("properties", {})
    keys = {
        key: beyond(rules, shipped[key]) if key in shipped and isinstance(rules, dict) else rules
        for key, rules in mine.get("properties", {}).items()
    }
    keys = {key: rules for key, rules in keys.items() if rules or key not in shipped}
    extra: Schema = {"properties": keys} if keys else {}
    for word in (*_LOWER, *_UPPER, "enum", "type", "pattern", "uniqueItems"):
        if word not in release or mine.get(word) == release[word]:
            continue
        if word not in mine:
            if not (word == "type" and {"enum", "properties"} & mine.keys()):  # these imply a type
                extra[word] = None
        elif word in ("enum", "type"):
            theirs = _listed(release[word])
            if more := [each for each in _listed(mine[word]) if each not in theirs]:
                extra[word] = theirs + more
        elif word not in (*_LOWER, *_UPPER) or (mine[word] < release[word]) == (word in _LOWER):
            extra[word] = mine[word]
    for word in ("required", *_INNER):
        if isinstance(mine.get(word), dict) and isinstance(release.get(word), dict):
            extra |= {word: inner} if (inner := beyond(mine[word], release[word])) else {}
        elif word in mine and word not in release and (word == "required" or mine[word]):
            extra[word] = mine[word]
    return extra


def loaded(text: str | bytes) -> Schema:
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)) or {}


def written(own: Schema) -> str:
    return _HEADER + yaml.safe_dump(own, sort_keys=False, allow_unicode=True)
