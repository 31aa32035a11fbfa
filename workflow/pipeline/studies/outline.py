"""A study's YAML, with its names as they were typed. YAML itself reads 1.10 as 1.1, and off as false."""

import json
from pathlib import Path
from typing import Any

import yaml

from pipeline.engine.settings import read_yaml


def read_outline(path: Path) -> Any:
    outline = read_yaml(path)
    if not isinstance(outline, dict):
        return outline
    loader = yaml.SafeLoader(path.read_bytes())
    root = loader.get_single_node()
    names = [key for key, _ in _entries(root, "scenarios")]
    names += [node for pair in _entries(root, "labels") for node in pair]
    names += [value for key, value in _entries(root) if key.value == "title"]
    for section in ("plot", "table"):
        names += [
            value for key, value in _entries(root, section) if key.value in ("xlabel", "ylabel", "caption")
        ]
        for key, value in _entries(root, section, "where"):
            if key.value == "scenario":
                names += value.value if isinstance(value, yaml.SequenceNode) else [value]
    for node in names:
        if isinstance(node, yaml.ScalarNode) and node.value != "<<":
            node.tag = "tag:yaml.org,2002:str"
    outline = loader.construct_document(root)
    # These travel to their jobs as JSON, which has no dates.
    return outline | {
        key: json.loads(json.dumps(outline[key], default=str)) for key in ("plot", "table") if key in outline
    }


def _entries(node: Any, *path: str) -> list[tuple[Any, Any]]:
    """The pairs of the mapping at that path, or none."""
    pairs = node.value if isinstance(node, yaml.MappingNode) else []
    if not path:
        return pairs
    return [pair for key, value in pairs if key.value == path[0] for pair in _entries(value, *path[1:])]
