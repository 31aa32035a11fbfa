"""Whether an edit touched the code that a step used. Comments, layout and docstrings never do.

A source file is cut into pieces. A function's body counts if it ran. A constant, an import, a class or a function's
heading counts if code that counts mentions it. All else counts always, since it may act on its own.
"""

import ast
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pipeline.engine.paths import LIBRARY, ROOT, project_file
from pipeline.engine.tracing import EVERYTHING, Function, Usage, functions, kept_source, path_of
from shortrates.data.files import checksum


@dataclass(frozen=True)
class _Piece:
    text: str
    #: The names that it mentions in its own module, and those that may be another module's.
    own_names: frozenset[str]
    other_names: frozenset[str]
    #: The functions of which one must have run, or the name that must be wanted, for this piece to count.
    runs: tuple[str, ...] = ()
    binds: str | None = None

    def counts(self, ran: set[str], wanted: set[str]) -> bool:
        always = not self.runs and self.binds is None
        return always or not ran.isdisjoint(self.runs) or self.binds in wanted or EVERYTHING in ran


def _piece(nodes: list[ast.stmt], runs: tuple[str, ...] = (), binds: str | None = None) -> _Piece:
    own, other = set(), set()
    for node in (inner for outer in nodes for inner in ast.walk(outer)):
        match node:
            case ast.Name(id=name, ctx=ast.Load()):
                own.add(name)
            case ast.Attribute(attr=name) | ast.alias(name=name) | ast.Constant(value=str(name)):
                other.add(name)
    return _Piece("\n".join(map(ast.dump, nodes)), frozenset(own), frozenset(other), runs, binds)


def _statements(body: list[ast.stmt]) -> Iterator[tuple[ast.stmt, str | None, bool]]:
    """Each statement, the one name that it binds, and whether it may be there for a side effect."""
    for node in body:
        match node:
            case ast.Import(names=aliases):
                for alias in aliases:
                    yield ast.Import([alias]), alias.asname or alias.name.partition(".")[0], True
            case ast.ImportFrom(names=aliases):
                for alias in aliases:
                    single = ast.ImportFrom(node.module, [alias], node.level)
                    yield single, alias.asname or alias.name, alias.asname != alias.name
            case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
                yield node, name, any(isinstance(inner, ast.Call) for inner in ast.walk(node))
            case _:
                yield node, None, True


def _is_plain(node: ast.ClassDef | Function) -> bool:
    """Any other decorator, or a metaclass, may enter it in a register."""
    decorators = {ast.unparse(each).partition("(")[0].rpartition(".")[2] for each in node.decorator_list}
    return decorators <= {"cache", "contextmanager", "dataclass", "lru_cache"} and not getattr(
        node, "keywords", ()
    )


@cache
def _pieces(path: Path) -> list[_Piece]:
    tree = ast.parse(path.read_bytes())
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | Function) and ast.get_docstring(node) is not None:
            del node.body[0]
    mentioned, pieces = _piece(tree.body).own_names, []
    for name, function in functions(tree.body):
        pieces.append(_piece(function.body, runs=(name,)))
        function.body = []
    for node, bound, may_act in _statements(tree.body):
        if isinstance(node, Function) and _is_plain(node):
            pieces.append(_piece([node], runs=(node.name,), binds=node.name))
        elif isinstance(node, ast.ClassDef) and _is_plain(node):
            pieces.append(_piece([node], runs=tuple(name for name, _ in functions([node])), binds=node.name))
        else:
            pieces.append(_piece([node], binds=None if may_act and bound not in mentioned else bound))
    return pieces


@cache
def _notebook_pieces(path: Path) -> list[_Piece]:
    """Any edit of a notebook counts. This only tells which names of other modules it needs."""
    cells = json.loads(path.read_bytes())["cells"]
    words = re.findall(
        r"\w+", " ".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    )
    return [_Piece("", frozenset(), frozenset(words))]


def _wanted_names(sources: dict[str, list[_Piece]], ran: dict[str, set[str]]) -> dict[str, set[str]]:
    """For each file, its names that the step needs. A name from another module is taken for any module's."""
    wanted: dict[str, set[str]] = defaultdict(set)
    waiting = [(name, piece) for name, pieces in sources.items() for piece in pieces]
    while due := [(name, piece) for name, piece in waiting if piece.counts(ran[name], wanted[name])]:
        waiting = [(name, piece) for name, piece in waiting if not piece.counts(ran[name], wanted[name])]
        foreign = set().union(*(piece.other_names for _, piece in due))
        for name, piece in due:
            wanted[name] |= piece.own_names
        for name, piece in waiting:
            if piece.binds in foreign:
                wanted[name].add(piece.binds)
    return wanted


@cache
def present_checksum(path: Path) -> str | None:
    return checksum(path) if path.is_file() else None


def edited_file(usage: Usage) -> Path | None:
    """A file in which code that the step used is not what it was."""
    edited = [name for name, file in usage.items() if present_checksum(path_of(name)) != file["sha256"]]
    before = {name: kept_source(file["sha256"]) for name, file in usage.items()}
    python = [name for name in usage if name.endswith((".py", ".pyi"))]
    ran = {name: set(file["ran"]) for name, file in usage.items()}

    @cache
    def wanted() -> dict[str, set[str]]:
        parts = {name: (_pieces if name in python else _notebook_pieces)(before[name]) for name in usage}
        return _wanted_names(parts, ran)

    for name in edited:
        try:
            versions = [_pieces(before[name]), _pieces(path_of(name))] if name in python else []
            if versions and versions[0] == versions[1]:
                continue
            used = [[piece for piece in each if piece.counts(ran[name], wanted()[name])] for each in versions]
        except (OSError, SyntaxError):  # deleted or broken, or the earlier text is not at hand
            used = []
        if not used or [piece.text for piece in used[0]] != [piece.text for piece in used[1]]:
            return path_of(name)
    return None


def code_used_by(script: str) -> list[str]:
    """For a user's rule that keeps no record of what ran: the script, and all the code that it might use."""
    return [
        project_file(script),
        *sorted(str(path) for top in (LIBRARY, ROOT / "workflow") for path in top.rglob("*.py")),
    ]
