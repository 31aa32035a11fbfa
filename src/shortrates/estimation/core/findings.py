"""What a fit says of itself. Each finding has a code from the catalogue in `codes`."""

import importlib
import pkgutil
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, Self, get_args

#: The gravest first. ``serious``: do not use the fit as it stands. ``warning``: a part of it is unreliable.
#: ``note``: it is sound, and this helps to read it.
Severity = Literal["serious", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = get_args(Severity)
_LABELS = {"serious": "serious warning", "warning": "warning", "note": "note"}


class Finding(str):
    """A fit's warning or note. It is a ``str``: the detail, followed by the remedy.

    Parameters
    ----------
    detail : str
        What was seen in this fit, with its numbers.
    code : str
        A name for the kind of finding, which later releases keep. Test this, not the words.
    severity : {"serious", "warning", "note"}
        ``serious``: do not use the fit as it stands. ``warning``: a part of it is unreliable.
        ``note``: the fit is sound, and this helps to read it.
    summary : str
        The kind of finding in a few words, for a caption.
    remedy : str
        What to change. It is empty for a note that needs no action.

    Examples
    --------
    >>> import shortrates as sr
    >>> found = sr.Finding("the sample has 5 days", "few_days", "warning", "too few days", "give more days")
    >>> found.code, str(found)
    ('few_days', 'the sample has 5 days; give more days')
    """

    detail: str
    code: str
    severity: Severity
    summary: str
    remedy: str

    def __new__(cls, detail: str, code: str, severity: Severity, summary: str, remedy: str = "") -> Self:
        if severity not in SEVERITIES:
            raise ValueError(f"severity must be one of {', '.join(SEVERITIES)}; got {severity!r}")
        self = super().__new__(cls, f"{detail}; {remedy}" if remedy else detail)
        self.detail, self.code, self.severity = str(detail), code, severity
        self.summary, self.remedy = summary, remedy
        return self

    def __getnewargs__(self) -> tuple[Any, ...]:  # for pickle and copy
        return self.detail, self.code, self.severity, self.summary, self.remedy

    def about(self, subject: str) -> "Finding":
        """Restate the finding for one part of a larger fit.

        Parameters
        ----------
        subject : str
            The part, such as "the European model". It is put before the detail.

        Returns
        -------
        Finding
            A finding with the same code, severity, summary and remedy.
        """
        return Finding(f"{subject}: {self.detail}", self.code, self.severity, self.summary, self.remedy)


@dataclass(frozen=True)
class Code:
    """An entry of the catalogue. Calling it makes a finding."""

    name: str
    severity: Severity
    summary: str
    #: For the manual: what was tested, with its threshold, and what it means for the results.
    meaning: str
    #: Used unless the estimator knows a better one.
    remedy: str = ""

    def __call__(self, detail: str, remedy: str | None = None) -> Finding:
        return Finding(
            detail, self.name, self.severity, self.summary, self.remedy if remedy is None else remedy
        )


def catalogue() -> dict[str, Code]:
    """Every code by its name."""
    package = importlib.import_module(f"{__package__}.codes")
    names = (f"{package.__name__}.{module.name}" for module in pkgutil.iter_modules(package.__path__))
    found: dict[str, Code] = {}
    for module in map(importlib.import_module, names):
        for code in vars(module).values():
            if isinstance(code, Code) and found.setdefault(code.name, code) is not code:
                raise RuntimeError(f"two findings have the code {code.name}")
    return found


def as_finding(text: str, severity: Severity) -> Finding:
    """Plain text, from a user or from a fit that an earlier release saved, gets the code ``uncoded``."""
    return text if isinstance(text, Finding) else Finding(text, "uncoded", severity, "see the full text")


def with_remedy(finding: Finding, remedy: str) -> Finding:
    return Finding(finding.detail, finding.code, finding.severity, finding.summary, remedy)


def ranked(warnings: Iterable[str], notes: Iterable[str] = ()) -> tuple[Finding, ...]:
    """Each finding once, the gravest first."""
    found = [
        *(as_finding(text, "warning") for text in warnings),
        *(as_finding(text, "note") for text in notes),
    ]
    return tuple(sorted(dict.fromkeys(found), key=lambda each: SEVERITIES.index(each.severity)))


def by_severity(findings: Iterable[Finding]) -> dict[str, Any]:
    """The arguments ``warnings`` and ``notes`` of a fit."""
    found = ranked(findings)
    return {
        "warnings": tuple(each for each in found if each.severity != "note"),
        "notes": tuple(each for each in found if each.severity == "note"),
    }


def printed(findings: Iterable[Finding]) -> list[str]:
    """A line for each finding, the gravest first. Those of one code stand together, above their shared remedy."""
    groups: dict[tuple[Severity, str], dict[str, list[Finding]]] = {}
    for finding in ranked(findings):
        groups.setdefault((finding.severity, finding.code), {}).setdefault(finding.remedy, []).append(finding)
    lines: list[str] = []
    first_with: dict[str, str] = {}
    for (severity, code), by_remedy in groups.items():
        for remedy, group in by_remedy.items():
            lines += [f"{_LABELS[severity]}: {finding.detail} [{code}]" for finding in group]
            if remedy:
                first = first_with.setdefault(remedy, code)
                lines.append(f"  remedy: {remedy}" if first == code else f"  remedy: as for [{first}]")
    return lines


def finding_record(finding: Finding) -> dict[str, str]:
    return {key: getattr(finding, key) for key in ("code", "severity", "summary", "detail", "remedy")}


def finding_from_record(record: Mapping[str, Any]) -> Finding:
    return Finding(*(record[key] for key in ("detail", "code", "severity", "summary", "remedy")))
