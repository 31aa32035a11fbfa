"""Running the examples of a page or a module in a scratch folder, and keeping what they print and draw.

The tests and the site share these records, so an example that passed ./check is not run again by ./manual.
"""

import contextlib
import doctest
import hashlib
import importlib
import io
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from unittest import mock

from manual.pages import BUILD, ROOT, Block, blocks, is_tutorial

#: What an example's result can depend on, besides its own code.
_PRODUCT = ("src", "workflow", "scripts", "notebooks", "config", "examples", "profiles")
_FILES = ("Snakefile", "requirements.lock", "tools/manual/examples.py")

#: For each block that ran: what it printed, and the names of its pictures in the record's folder.
Outputs = list[dict[str, Any]]


class ExampleError(Exception):
    """An example failed, or printed something other than the page says."""


def runnable(page: Path) -> list[Block]:
    """A tutorial runs every block. Other pages run their doctests and their ``shortrates`` commands."""

    def runs(block: Block) -> bool:
        if block.language == "sh" and not is_tutorial(page):
            return bool(commands(block))
        languages = ("pycon", "show", "sh", "python") if is_tutorial(page) else ("pycon", "show")
        return block.language in languages or bool(block.file)

    return [block for block in blocks(page.read_text("utf-8")) if block.mark != "not run" and runs(block)]


def commands(block: Block) -> list[list[str]]:
    lines = block.code.replace("\\\n", " ").splitlines()
    return [
        shlex.split(line, comments=True)[1:] for line in lines if re.match("shortrates (?!download)", line)
    ]


def modules_with_examples() -> list[Path]:
    return [path for path in sorted((ROOT / "src").rglob("*.py")) if ">>> " in path.read_text("utf-8")]


@cache
def _product_checksum() -> str:
    files = [path for folder in _PRODUCT for path in (ROOT / folder).rglob("*") if path.is_file()]
    checksum = hashlib.sha256(sys.version.encode())
    for path in sorted([*files, *(ROOT / name for name in _FILES)]):
        if "__pycache__" not in path.parts:
            checksum.update(path.name.encode() + path.read_bytes())
    return checksum.hexdigest()


def _checksums(source: Path) -> dict[str, str]:
    code = (
        [(each.language, each.code, each.file) for each in runnable(source)] if source.suffix == ".md" else []
    )
    return {"code": hashlib.sha256(repr(code).encode()).hexdigest(), "product": _product_checksum()}


def record_folder(source: Path) -> Path:
    name = source.relative_to(ROOT) if source.is_relative_to(ROOT) else Path(source.name)
    return BUILD / "examples" / "-".join(name.with_suffix("").parts)


def recorded(source: Path, any_product: bool = False) -> Outputs | None:
    """The outputs of the last run, if it passed and neither the examples nor the product changed since."""
    path = record_folder(source) / "outputs.json"
    if not path.is_file():
        return None
    record, now = json.loads(path.read_text("utf-8")), _checksums(source)
    is_current = record["code"] == now["code"] and (any_product or record["product"] == now["product"])
    return record["outputs"] if is_current else None


def run(source: Path) -> Outputs:
    """Run the examples of a page, or those in the docstrings of a module, and record them if all pass."""
    folder, checksums = record_folder(source), _checksums(source)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    with _scratch_folder(with_examples=not is_tutorial(source)):
        if source.suffix == ".py":
            outputs = _run_docstrings(source)
        else:
            session = _Session(source, folder)
            outputs = [session.run(block) for block in runnable(source)]
    (folder / "outputs.json").write_text(json.dumps({**checksums, "outputs": outputs}), "utf-8")
    return outputs


@cache
def workbook() -> bytes:
    """The example curves as an Excel file."""
    import pandas as pd

    file = io.BytesIO()
    pd.read_csv(ROOT / "examples/curves.csv", parse_dates=["date"]).to_excel(file, index=False)
    return file.getvalue()


@contextlib.contextmanager
def _scratch_folder(with_examples: bool) -> Iterator[None]:
    """No example sees the network or real data, so the site is the same wherever it is built."""
    import matplotlib.pyplot as plt

    from shortrates.reporting.style import Look

    with tempfile.TemporaryDirectory() as name, mock.patch.dict(os.environ), plt.rc_context():
        work = Path(name, "work")
        work.mkdir()
        os.environ.pop("SHORTRATES_MIRROR", None)
        os.environ.update(SHORTRATES_OFFLINE="1", SHORTRATES_CACHE=f"{name}/cache", MPLBACKEND="agg")
        plt.switch_backend("agg")
        plt.style.use(Look().settings())  # a plot from Python then looks like one from a command
        if with_examples:
            for place in (work, work / "examples"):
                shutil.copytree(ROOT / "examples", place, dirs_exist_ok=True)
            (work / "curves.xlsx").write_bytes(workbook())
        with contextlib.chdir(work), mock.patch.object(sys, "path", ["", *sys.path]):
            try:
                yield
            finally:
                plt.close("all")


def _check(test: doctest.DocTest) -> None:
    report = io.StringIO()
    if doctest.DocTestRunner(verbose=False).run(test, out=report.write, clear_globs=False).failed:
        raise ExampleError(report.getvalue())


def _run_docstrings(source: Path) -> Outputs:
    name = ".".join(source.relative_to(ROOT / "src").with_suffix("").parts).removesuffix(".__init__")
    tests = [test for test in doctest.DocTestFinder().find(importlib.import_module(name)) if test.examples]
    if not tests:
        raise ExampleError(f"{source} has examples where doctest does not find them")
    for test in tests:
        _check(test)
    return []


class _Session:
    """The blocks of one page, which share their Python names and their working folder."""

    def __init__(self, page: Path, folder: Path) -> None:
        self.page, self.folder = page, folder
        self.names: dict[str, Any] = {"__name__": "__main__"}
        self.shown: list[object] = []

    def run(self, block: Block) -> dict[str, Any]:
        if block.file:
            Path(block.file).parent.mkdir(parents=True, exist_ok=True)
            Path(block.file).write_text(block.code, "utf-8")
            return {"text": "", "pictures": []}
        if block.language == "show":
            path = Path(block.code)
            if not path.is_file():
                raise self._error(block, f"there is no file {path} to show")
            if path.suffix in (".png", ".svg"):
                return {"text": "", "pictures": [self._keep(path)]}
            return {"text": path.read_text("utf-8"), "pictures": []}
        before = self._pictures()
        text = {"pycon": self._doctest, "python": self._python, "sh": self._shell}[block.language](block)
        saved = [self._keep(path) for path, _ in sorted(self._pictures() - before)]
        drawn = self._figures()
        return {"text": text, "pictures": saved or [self._keep(figure) for figure in drawn]}

    def _error(self, block: Block, message: str) -> ExampleError:
        return ExampleError(f"{self.page}, line {block.line + 1}: {message}")

    def _doctest(self, block: Block) -> str:
        test = doctest.DocTestParser().get_doctest(block.code, {}, self.page.name, str(self.page), block.line)
        test.globs = self.names
        _check(test)
        return ""

    def _python(self, block: Block) -> str:
        with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(printed):
            exec(compile("\n" * block.line + block.code, str(self.page), "exec"), self.names)
        return printed.getvalue()

    def _shell(self, block: Block) -> str:
        if not is_tutorial(self.page):
            return "\n".join(self._command(block, arguments) for arguments in commands(block))
        with tempfile.NamedTemporaryFile("r") as last_folder:
            script = f"set -euo pipefail\n{block.code}\npwd >{shlex.quote(last_folder.name)}"
            done = subprocess.run(
                ["bash", "-c", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
            )
            if done.returncode:
                raise self._error(block, f"the commands failed:\n{done.stdout}")
            printed = done.stdout.replace(f"{Path.cwd()}/", "")
            os.chdir(last_folder.read().strip())
        return printed

    def _command(self, block: Block, arguments: list[str]) -> str:
        """In this process, which saves starting Python for each of the guides' many commands."""
        from shortrates.cli import main

        status: object = 0
        with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(printed):
            try:
                main(arguments)
            except SystemExit as stop:
                status = stop.code
        if status or not printed.getvalue():
            said = printed.getvalue() or "it printed nothing"
            raise self._error(block, f"shortrates {shlex.join(arguments)} failed:\n{said}")
        return printed.getvalue()

    def _pictures(self) -> set[tuple[Path, int]]:
        return {(path, path.stat().st_mtime_ns) for path in Path.cwd().glob("*.png")}

    def _figures(self) -> list[Any]:
        """Those that pyplot holds open, and those that were given a name, each once."""
        import matplotlib.pyplot as plt
        from matplotlib.figure import Figure

        named = [value for value in self.names.values() if isinstance(value, Figure)]
        figures = dict.fromkeys([*map(plt.figure, plt.get_fignums()), *named])
        new = [figure for figure in figures if figure not in self.shown]
        self.shown += new
        plt.close("all")
        return new

    def _keep(self, picture: Any) -> str:
        number = len(list(self.folder.iterdir())) + 1
        name = f"{self.page.stem}-{number}{picture.suffix if isinstance(picture, Path) else '.png'}"
        if isinstance(picture, Path):
            shutil.copy(picture, self.folder / name)
        else:
            picture.savefig(self.folder / name, dpi=150, bbox_inches="tight")
        return name
