"""A process that imports pandas, scipy and matplotlib once, and forks for each job that `hand_over` sends it.

It runs as a plain script, and of the project it imports only what every job does. It takes no more jobs once a source
file is edited. Each job therefore loads, and records, the project's files as they are when it starts.
"""

import atexit
import gc
import importlib
import io
import marshal
import os
import secrets
import select
import signal
import site
import socket
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

import hand_over

#: Every job loads these.
_COMMON = (
    "pandas",
    "numpy.random",
    "importlib.metadata",
    "importlib.abc",
    "lazy_loader",
    "concurrent.futures",
)
#: Only some jobs load these packages, which are given with their modules that take long to import.
_OPTIONAL = {
    "scipy": ("special", "linalg", "optimize", "stats", "interpolate", "integrate", "sparse.linalg", "fft"),
    "matplotlib": ("figure", "style", "dates", "backends.backend_agg", "backends.backend_pdf"),
}
#: Snakemake sets these for each job, and the libraries read them when they are imported.
ONE_THREAD = dict.fromkeys(
    [
        *(f"{name}_NUM_THREADS" for name in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")),
        "VECLIB_MAXIMUM_THREADS",
    ],
    "1",
)
#: The shell, Snakemake and Jupyter set these too, but no import depends on them.
_MAY_DIFFER = {
    "_",
    "SHLVL",
    "PWD",
    "OLDPWD",
    "PS1",
    "PS2",
    "TMP",
    "TEMP",
    "TMPDIR",
    "TEMPDIR",
    "JPY_PARENT_PID",
}


def _files_in(folders: Iterable[str | Path]) -> list[str]:
    return sorted(str(path) for folder in folders for path in Path(folder).rglob("*.py") if path.is_file())


def _prepare_records(files: Iterable[str]) -> None:
    """Find once what each job's record says of these files."""
    from pipeline.engine import paths, syntax

    for file in files:
        with suppress(OSError):
            syntax.summary(file, False)
            paths.portable_name(file)


@contextmanager
def serving(sources: list[Path]) -> Iterator[None]:
    """Offer the server to the processes started meanwhile. ``sources`` are the folders of the project's modules."""
    os.environ[hand_over.VARIABLE] = name = f"shortrates-{secrets.token_hex(8)}"
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{name}")  # an abstract name: no path that could be too long, and no file to remove
        listener.listen()
        server = subprocess.Popen(
            [sys.executable, "-P", __file__, str(listener.fileno()), *sources],
            stdin=subprocess.PIPE,  # which closes when this process ends, however it ends
            stdout=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
            env=os.environ | ONE_THREAD,
        )
    with server:
        # No job can start before the server has its imports. Meanwhile, parse the files from the other end.
        _prepare_records(reversed(_files_in(sources)))
        yield
    del os.environ[hand_over.VARIABLE]


class _Hidden:
    """Keeps a package out of ``sys.modules`` until a job imports it, so that the job's record names only what it used."""

    def __init__(self) -> None:
        #: For each top-level name, the modules that appear when it is imported.
        self._modules: dict[str, dict[str, ModuleType]] = {}

    def preload(self, package: str, parts: tuple[str, ...], rehearse: Callable[[], None] | None) -> None:
        present = {name.partition(".")[0] for name in sys.modules} | sys.stdlib_module_names
        for part in parts:
            importlib.import_module(f"{package}.{part}")
        if rehearse:
            rehearse()
        new = {name: each for name, each in sys.modules.items() if name.partition(".")[0] not in present}
        for name, module in new.items():
            for top in (package, name.partition(".")[0]):
                self._modules.setdefault(top, {})[name] = module
            del sys.modules[name]

    def modules(self) -> list[ModuleType]:
        return [module for group in self._modules.values() for module in group.values()]

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        module = self._modules.get(fullname, {}).get(fullname)
        if module is None:
            return None
        loader: Any = self
        spec = ModuleSpec(fullname, loader, origin=getattr(module, "__file__", None))
        spec.submodule_search_locations = getattr(module, "__path__", None)
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules.update(self._modules.pop(module.__name__))


def _draw_once() -> None:
    """A first figure builds the parser of formulas, finds the fonts, and imports what writes each format."""
    import matplotlib.style
    from matplotlib.figure import Figure

    with matplotlib.style.context(["default", {"mathtext.fontset": "stix", "pdf.fonttype": 42}]):
        figure = Figure(figsize=(1, 1))
        figure.text(0, 0, r"$\sigma_1^2$")
        for suffix in ("png", "pdf"):
            figure.savefig(io.BytesIO(), format=suffix)


def _load_project(files: list[str]) -> None:
    """What every job would import of it, and look up for its record."""
    if sys.dont_write_bytecode:
        _compile_once(files)
    for name in ("pipeline.job", "pipeline.engine.scripts"):
        importlib.import_module(name)
    from pipeline.engine import imports, packages

    packages.loaded_versions()
    _prepare_records(files)
    with suppress(OSError):
        imports.resolve_ahead(files)


def _compile_once(files: list[str]) -> None:
    """Where Python may keep no bytecode, every job would compile the same files. An edited file is compiled anew."""
    plain: Any = SourceFileLoader.source_to_code
    compiled = {}
    for path in files:
        with suppress(OSError, SyntaxError, ValueError):
            source = Path(path).read_bytes()
            compiled[source, path] = compile(source, path, "exec", dont_inherit=True)

    def source_to_code(loader: SourceFileLoader, source: bytes, path: str, *more: Any, **named: Any) -> Any:
        return compiled.get((source, path)) or plain(loader, source, path, *more, **named)

    SourceFileLoader.source_to_code = source_to_code  # type: ignore[method-assign,assignment]


def _spare(kept: list[Any]) -> None:
    """At a job's exit, hide the server's modules from Python, which would spend a small job's time on clearing them.

    The list holds itself and is frozen, so they are never collected either.
    """
    ours = set(map(id, kept))
    for name in [name for name, module in sys.modules.items() if id(module) in ours]:
        if name not in ("sys", "builtins", "__main__"):
            del sys.modules[name]


class _QuickExit:
    """Ends a job that succeeded when Python clears ``sys``, after the job's exit handlers and modules.

    Python would go on to free every string of the server, and so copy much of the server's memory.
    """

    def __init__(self) -> None:
        import ctypes

        self._streams, self._exit = (
            (sys.stdout, sys.stderr),
            ctypes.PyDLL(None).exit,
        )  # C's, which flushes its files

    def __del__(self) -> None:
        for stream in self._streams:
            if not stream.closed:
                stream.flush()
        self._exit(0)


def _setting(prefix: str, folder: str, environment: dict[str, str], files: list[str]) -> object:
    """All that the imports may depend on. A job of conda or Slurm, or one with more threads, differs in it."""
    places = [*filter(os.path.isdir, site.getsitepackages()), *files]
    changed = [os.stat(place).st_ctime_ns for place in places]  # noqa: PTH116 (a Path for each file is slow)
    return prefix, folder, changed, {name: environment[name] for name in environment.keys() - _MAY_DIFFER}


def _fork_for_job(listener: socket.socket) -> socket.socket:
    """It returns only in a fork, with the connection of the caller whose job that fork is to run.

    The server reports each job's exit status as a shell would, and kills a job whose caller or build has ended.
    """
    callers: dict[int, socket.socket] = {}
    ended, wake = socket.socketpair()
    wake.setblocking(False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    signal.set_wakeup_fd(wake.fileno())
    events = select.poll()
    for source in (listener, ended, sys.stdin):
        events.register(source, select.POLLIN)
    while sys.stdin.fileno() not in (ready := dict(events.poll())):
        if ended.fileno() in ready:
            ended.recv(4096)
        for job, caller in list(callers.items()):
            if caller.fileno() in ready:
                os.kill(job, signal.SIGKILL)
            found, status = os.waitpid(job, 0 if caller.fileno() in ready else os.WNOHANG)
            if found:
                events.unregister(caller)
                code = os.waitstatus_to_exitcode(status)
                with callers.pop(job), suppress(OSError):
                    caller.send(bytes([code if code >= 0 else 128 - code]))
        if listener.fileno() not in ready:
            continue
        if not hand_over.is_same_user(caller := listener.accept()[0]):
            caller.close()
            continue
        # Python warns of a fork among threads. The only other one is that of pyarrow's allocator, which allows it.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            job = os.fork()
        if not job:
            signal.set_wakeup_fd(-1)
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
            for each in (listener, ended, wake, *callers.values()):
                each.close()
            return caller
        callers[job] = caller
        events.register(caller, 0)  # only its closing is reported
    for job in callers:
        os.kill(job, signal.SIGKILL)
        os.waitpid(job, 0)
    os._exit(0)


def _take(connection: socket.socket, ours: object, files: list[str]) -> list[str]:
    """In a fork of the server. It returns the job's arguments, or ends the fork if the job is not for the server."""
    is_ours = False
    try:
        streams = socket.recv_fds(connection, 1, 3)[1]
        with connection.makefile("rb") as request:
            prefix, folder, environment, arguments = marshal.load(request)
        if _setting(prefix, folder, environment, files) == ours:
            is_ours = bool(connection.send(hand_over.ACCEPTED))
    finally:
        if not is_ours:
            os._exit(0)
    connection.close()
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    os.environ.clear()
    os.environ.update(environment)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.modules["numpy.random"].seed()  # or every job would draw the same unseeded numbers
    return list(arguments)


def _serve(listener: socket.socket, files: list[str]) -> list[str]:
    """Like `_take`, it returns only in the process of a job."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the jobs
    ours, hidden = _setting(sys.prefix, str(Path.cwd()), dict(os.environ), files), _Hidden()
    gc.disable()
    kept: list[Any] = []
    atexit.register(_spare, kept)  # the first, so it runs last
    for name in _COMMON:
        importlib.import_module(name)
    for package, parts in _OPTIONAL.items():
        hidden.preload(package, parts, _draw_once if package == "matplotlib" else None)
    sys.meta_path.insert(0, hidden)
    if files:
        _load_project(files)
    kept += [kept, hidden, *sys.modules.values(), *hidden.modules()]
    gc.freeze()  # a collection would copy every page of the server's memory into the job's
    gc.enable()
    return _take(_fork_for_job(listener), ours, files)


if __name__ == "__main__":
    del sys.modules["hand_over"]  # no result depends on it
    hand_over.run(_serve(socket.socket(fileno=int(sys.argv[1])), _files_in(sys.argv[2:])))
    vars(sys)["quick_exit"] = _QuickExit()
