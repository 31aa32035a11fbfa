"""Findings in one line, to stand under a table."""

from collections.abc import Iterable

from shortrates.estimation.core.findings import Finding, ranked

HEADINGS = {"serious": "Serious warning", "warning": "Warning", "note": "Note"}
_MOST_WORDS = 30


def summary_line(findings: Iterable[Finding]) -> list[str]:
    """One paragraph, or none: each summary once, the gravest first.

    Warnings are always named. Notes are left out if they would make the line long.
    """
    groups: dict[str, list[str]] = {}
    for severity, summary in dict.fromkeys((each.severity, each.summary) for each in ranked(findings)):
        groups.setdefault(severity, []).append(summary)
    parts = [
        f"{HEADINGS[severity]}{'s' * (len(summaries) > 1)}: {'; '.join(summaries)}."
        for severity, summaries in groups.items()
    ]
    if "note" in groups and parts[1:] and len(" ".join(parts).split()) > _MOST_WORDS:
        parts.pop()
    return [" ".join(parts)] if parts else []
