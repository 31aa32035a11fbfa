"""What a source file or notebook says, apart from its comments and formatting, and what it imports."""

import ast
import hashlib
import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pipeline.engine.paths import SCRATCH
from shortrates.data.files import write_text

_PARSER = sys.version.encode() + Path(__file__).read_bytes()


class Summary(NamedTuple):
    #: Checksums of the file's bytes and of its syntax tree, which includes the docstrings.
    sha256: str
    syntax: str
    #: Such as ``numpy.exp``, ``.sibling.name`` or ``helper.*``, from anywhere in the file.
    imports: list[str]
    #: In a package's ``__init__.py``, the names in quotes. Lazy names and moved modules are among them.
    quoted: list[str]


def _imports(nodes: list[ast.AST]) -> Iterator[str]:
    modules = {"sr": "shortrates"}  # which a file may also have from another's `import *`
    for node in nodes:
        match node:
            case ast.Import(names=aliases):
                for alias in aliases:
                    top = alias.name.partition(".")[0]
                    modules[alias.asname or top] = alias.name if alias.asname else top
                    yield alias.name
            case ast.ImportFrom(module=module, names=aliases, level=level):
                yield from ("." * level + ".".join(filter(None, [module, alias.name])) for alias in aliases)
            case ast.Call(func=function, args=[ast.Constant(value=str(name)), *_]):
                if ast.unparse(function).endswith(("import_module", "__import__")):
                    yield name
    # `sr.fit_curves` is an import too, and `getattr(sr, name)` may be any.
    attributes = {node.value: node.attr for node in nodes if isinstance(node, ast.Attribute)}
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in modules:
            yield f"{modules[node.id]}.{attributes.get(node, '*')}"


def _empty_draw(tree: ast.Module) -> None:
    """Remove the body of a script's ``draw``, unless the script itself may call it."""
    for node in ast.walk(tree):
        match node:
            case ast.Name(id="draw" | "globals" | "eval") | ast.Attribute(attr="draw") | ast.Constant("draw"):
                return
    for node in tree.body:
        if isinstance(node, ast.FunctionDef) and node.name == "draw" and not node.decorator_list:
            node.body = []


def _parsed(source: str | bytes) -> ast.Module:
    """Text that is not Python, such as a cell with a magic command, counts letter for letter."""
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return ast.Module([ast.Expr(ast.Constant(source))], [])


def _notebook(source: bytes) -> ast.Module:
    """The cells in one tree. Their tags count, and so does the Markdown, which the executed copy shows."""
    body: list[ast.stmt] = []
    try:
        for cell in json.loads(source)["cells"]:
            text, tags = "".join(cell["source"]), cell["metadata"].get("tags", [])
            is_code = cell["cell_type"] == "code"
            body.append(ast.Expr(ast.Constant(repr(tags) if is_code else text)))
            body += _parsed(text).body if is_code else []
    except (ValueError, KeyError, TypeError):
        return _parsed(source)
    return ast.Module(body, [])


@cache
def summary(path: str, without_draw: bool = False) -> Summary:
    """Kept on disk by content, since parsing the library takes longer than a small job."""
    source, name = Path(path).read_bytes(), Path(path).name
    sha256 = hashlib.sha256(source).hexdigest()
    key = hashlib.sha256(_PARSER + f"{sha256} {name} {without_draw}".encode()).hexdigest()
    kept = Path(f"{SCRATCH}/syntax/{key}.json")
    with suppress(OSError, ValueError, TypeError):
        return Summary(*json.loads(kept.read_bytes()))
    tree = _notebook(source) if name.endswith(".ipynb") else _parsed(source)
    if without_draw:
        _empty_draw(tree)
    nodes = list(ast.walk(tree))
    constants = [node.value for node in nodes if isinstance(node, ast.Constant) and name == "__init__.py"]
    found = Summary(
        sha256,
        hashlib.sha256(ast.dump(tree).encode()).hexdigest(),
        sorted(set(_imports(nodes))),
        [value for value in constants if isinstance(value, str) and value.isidentifier()],
    )
    with suppress(OSError):
        write_text(kept, json.dumps(found))
    return found
