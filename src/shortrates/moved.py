"""Keeps the import path of a module that has moved since a release."""

import importlib
import sys
from collections.abc import Mapping
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Any


class _Aliases(MetaPathFinder, Loader):
    def __init__(self, targets: Mapping[str, str]) -> None:
        self._targets = targets

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in self._targets else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(self._targets[module.__name__])

    def get_code(self, fullname: str) -> CodeType:
        """For ``python -m``."""
        spec: Any = find_spec(self._targets[fullname])
        return spec.loader.get_code(spec.name)


def keep_importable(package: str, folders: Mapping[str, tuple[str, ...]]) -> None:
    """Make ``package.name`` the same module as ``package.folder.name``, which still loads on first use."""
    keep_renamed(package, {name: f"{folder}.{name}" for folder, names in folders.items() for name in names})


def keep_renamed(package: str, names: Mapping[str, str]) -> None:
    """Make ``package.old`` the same module as ``package.new``, for each ``old: new``."""
    sys.meta_path.insert(0, _Aliases({f"{package}.{old}": f"{package}.{new}" for old, new in names.items()}))
