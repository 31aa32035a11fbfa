"""Snakemake with an easier command line, and the build's summary even when there was nothing to do."""

import difflib
import gc
import io
import itertools
import json
import os
import runpy
import sys
import textwrap
import threading
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from pipeline.engine.build import Build
from pipeline.engine.paths import ROOT
from pipeline.engine.settings import unknown_key
from shortrates.console import spell_what_output_lacks

COMMAND = "./reproduce" if (ROOT / "reproduce").is_file() else "shortrates reproduce ."
_BUILDS_NOTHING = (
    "-n",
    "--dry",
    "--lint",
    "--list",
    "-l",
    "--dag",
    "--rulegraph",
    "--filegraph",
    "--summary",
)
_HELP = f"""Usage: {COMMAND} [TARGET ...] [OPTION ...]

Build the targets, or every result. Only what is missing or out of date is built.

  --config KEY=VALUE ...   set config keys, such as table_05.mu=0.01 or outdir=mine
  --configfile FILE ...    take such changes from YAML files
  -n, --dry-run            say what would be built, and why
  --cores N                use N cores, not all
  --profile FOLDER         run elsewhere, such as profiles/slurm
Any other option of Snakemake works too: see snakemake --help.
"""


def rearranged(arguments: list[str]) -> list[str]:
    """Snakemake refuses a dot in a key, and takes a target after --config or --configfile for one more value."""
    targets: list[str] = []
    others, option = [], None
    lists: dict[str, list[str]] = {"--configfile": [], "--config": []}
    for argument in arguments:
        name, _, attached = argument.partition("=")
        if name in ("--config", "-C", "--configfile", "--configfiles"):
            option, first = "--configfile" if "file" in name else "--config", not attached
            lists[option] += [attached] if attached else []
        elif option is None or argument.startswith("-"):
            option = None
            others.append(argument)
        else:
            is_value = (
                "=" in argument if option == "--config" else argument.endswith((".yaml", ".yml", ".json"))
            )
            (lists[option] if first or is_value else targets).append(argument)
            first = False
    lists["--config"] = list(map(_without_dots, lists["--config"]))
    end = others.index("--") if "--" in others else len(others)
    gathered = [text for name, values in lists.items() if values for text in (name, *values)]
    if end < len(others):
        return [*others[:end], *gathered, *others[end:], *targets]
    return [*targets, *others, *gathered]


def _without_dots(assignment: str) -> str:
    """``a.b.c=1`` as ``a={"b.c": "1"}``, which the workflow spells out."""
    import yaml

    key, equals, text = assignment.partition("=")
    if not equals:
        sys.exit(f"error: --config takes KEY=VALUE, got {assignment!r}")
    section, dot, rest = key.partition(".")
    if not dot:
        return assignment
    try:
        value = yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError:
        value = text
    return f"{section}={json.dumps({rest: value or text}, ensure_ascii=False)}"


def require_config_files(arguments: list[str]) -> None:
    """Snakemake answers a missing one with a traceback. The ``arguments`` are `rearranged`."""
    after = arguments[arguments.index("--configfile") + 1 :] if "--configfile" in arguments else []
    for name in itertools.takewhile(lambda argument: not argument.startswith("-"), after):
        if not Path(name).exists():
            sys.exit(f"error: the config file {name!r} is missing; paths start at {Path.cwd()}")


def _snakemake(arguments: list[str]) -> str | int | None:
    """Its exit status."""
    sys.argv[1:] = arguments
    try:
        runpy.run_module("snakemake", run_name="__main__", alter_sys=True)
    except SystemExit as stop:
        return stop.code
    finally:  # Python would wait up to a second for the timers of Snakemake's scheduler
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()
    return 0


def _help() -> str:
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        status = _snakemake(["--list-target-rules"])
    if status or not Build.current:
        return f"{_HELP}\nThe targets cannot be listed, because the workflow does not load. {COMMAND} -n says why."
    groups = (f"{title + ':':13}{' '.join(names)}" for title, names in Build.current.targets.items() if names)
    return "\n".join([_HELP, *(textwrap.fill(group, 100, subsequent_indent=" " * 13) for group in groups)])


def _profile_hints(arguments: list[str]) -> list[str]:
    words = [word for argument in arguments for word in argument.split("=", 1)]
    given = [value for option, value in itertools.pairwise(words) if option == "--profile"]
    known = sorted(os.path.relpath(path.parent) for path in ROOT.glob("profiles/*/config.yaml"))
    by_name = {Path(path).name: path for path in known}
    hints = []
    for profile in (profile for profile in given if not Path(profile).exists()):
        close = difflib.get_close_matches(Path(profile).name, by_name, n=1)
        remedy = (
            f"did you mean {by_name[close[0]]!r}?" if close else f"the profiles here are: {', '.join(known)}"
        )
        hints.append(f"unknown profile {profile!r}; {remedy}")
    return hints


def _target_hints(arguments: list[str], build: Build) -> list[str]:
    from snakemake.cli import get_argument_parser  # type: ignore[import-untyped]

    known = [name for names in build.targets.values() for name in names]
    names = (name for name in get_argument_parser().parse_args(arguments).targets if Path(name).suffix == "")
    return [unknown_key([], name, known, "target") for name in names if name not in build.rules]


def main() -> None:
    spell_what_output_lacks()
    os.environ["PYTHONIOENCODING"] = f"{sys.stdout.encoding}:backslashreplace"  # for the jobs
    arguments = rearranged(sys.argv[1:])
    if {"-h", "--help"} & set(arguments):
        print(_help())
        return
    require_config_files(arguments)
    for name in ("SHORTRATES_MIRROR", "SHORTRATES_CACHE"):  # --directory must not move them
        if os.environ.get(name):
            os.environ[name] = str(Path(os.environ[name]).resolve())
    Build.summarised_by_caller = True
    status, build = _snakemake(arguments), Build.current
    if status:
        hints = _target_hints(arguments, build) if build else _profile_hints(arguments) if status == 1 else []
        for hint in hints:
            print(f"error: {hint}", file=sys.stderr)
        sys.exit(status)
    if build and not any(argument.startswith(_BUILDS_NOTHING) for argument in arguments):
        print(build.summary())
    elif build and build.reasons and {"-n", "--dry-run", "--dryrun"} & set(arguments):
        print(
            "Out of date:",
            *(f"  {name}: {reason}" for name, reason in sorted(build.reasons.items())),
            sep="\n",
        )


if __name__ == "__main__":
    gc.set_threshold(50_000)  # imports make many objects and no garbage
    main()
