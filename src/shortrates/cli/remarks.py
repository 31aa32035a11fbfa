"""Notes, warnings and findings for standard error.

They wait until the command has succeeded, so that an error stands alone on its line.
"""

import os
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import click

from shortrates.cli.wording import in_terms_of_flags

if TYPE_CHECKING:
    from shortrates.estimation.core.findings import Finding


@dataclass
class _Waiting:
    #: As (kind, text).
    remarks: list[tuple[str, str]] = field(default_factory=list)
    findings: list["Finding"] = field(default_factory=list)
    #: What standard output has shown in the place where standard error goes too.
    seen: str = ""


def _waiting() -> _Waiting:
    return click.get_current_context().meta.setdefault(__name__, _Waiting())


def remark(kind: str, text: str) -> None:
    _waiting().remarks.append((kind, in_terms_of_flags(text)))


def remark_on_default(option: str, sibling: str) -> None:
    """Unless the user gave ``option``, say which value was used, and what a similar command or function takes."""
    context = click.get_current_context()
    if context.get_parameter_source(option) is click.core.ParameterSource.DEFAULT:
        used = f"--{option.replace('_', '-')} {context.params[option]}".removesuffix(".0")
        _waiting().remarks.append(("note", f"used the default {used}, whereas {sibling}"))


def relay(warning: Warning | str, command: click.Command | None = None, prefix: str = "") -> bool:
    """Pass on a warning of the library, in terms of flags. Returns whether that changed its words."""
    from shortrates.estimation.core.findings import Finding

    said = warning.args[0] if isinstance(warning, Warning) and len(warning.args) == 1 else warning
    if isinstance(said, Finding) and said.code != "uncoded":
        detail, remedy = (in_terms_of_flags(text, command, prefix) for text in (said.detail, said.remedy))
        _waiting().findings.append(Finding(detail, said.code, said.severity, said.summary, remedy))
        return (detail, remedy) != (said.detail, said.remedy)
    text = in_terms_of_flags(str(warning), command, prefix)
    _waiting().remarks.append((getattr(said, "severity", "warning"), text))
    return text != str(warning)


def account_for(findings: Iterable["Finding"], summary: str | None) -> None:
    """Standard output holds ``summary``, with the findings in it. None means that it holds data instead."""
    if summary is None:
        for finding in findings:
            relay(finding)
    elif _one_destination():
        _waiting().seen += summary


def _one_destination() -> bool:
    """Whether both streams go to one terminal, file or pipe."""
    if sys.stdout is sys.stderr or (sys.stdout.isatty() and sys.stderr.isatty()):
        return True
    try:
        out, error = (os.fstat(stream.fileno()) for stream in (sys.stdout, sys.stderr))
    except (OSError, ValueError):  # a stream in memory
        return False
    return out.st_ino != 0 and os.path.samestat(out, error)  # Windows gives every pipe the number 0


def show_remarks() -> None:
    waiting = _waiting()
    lines = [f"{kind}: {text}" for kind, text in dict.fromkeys(waiting.remarks) if text not in waiting.seen]
    if unseen := [finding for finding in waiting.findings if finding.detail not in waiting.seen]:
        from shortrates.estimation.core.findings import printed

        lines += printed(unseen)
    for line in lines:
        click.echo(line, err=True)
