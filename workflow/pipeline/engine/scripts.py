"""Scripts as modules. A module's name spells its script's path, so a pool's worker can import its functions."""

import importlib
import sys
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType, ModuleType
from urllib.parse import quote, unquote

#: Makes this module a package, which Python imports before any script and so installs the finder.
__path__: list[str] = []


class _Scripts(SourceFileLoader):
    @classmethod
    def find_spec(cls, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, name = fullname.rpartition(".")
        if package != __name__:
            return None
        return spec_from_file_location(fullname, unquote(name), loader=cls(fullname, unquote(name)))

    def get_code(self, fullname: str) -> CodeType:
        """Without a ``__pycache__`` among the scripts."""
        return compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)


sys.meta_path.append(_Scripts)


def module_name(script: str) -> str:
    return f"{__name__}.{quote(str(Path(script).absolute())).replace('.', '%2E')}"


def load(script: str) -> ModuleType:
    return importlib.import_module(module_name(script))
