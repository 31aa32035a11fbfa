"""Which of a result's paragraphs go under it in a paper, and which only into the report."""

from collections.abc import Sequence
from typing import Any


class Further(str):
    """A paragraph for the report alone, such as the details of a method."""


class FindingText(str):
    """A paragraph on findings, which the report folds away. Under the result stands its ``line`` of summaries."""

    line = ""


def sorted_out(paragraphs: Sequence[str]) -> dict[str, Any]:
    """The keys of a result's file in ``captions/``."""
    findings = [each for each in paragraphs if isinstance(each, FindingText)]
    return {
        "paragraphs": [each for each in paragraphs if not isinstance(each, Further | FindingText)],
        "text": [each for each in paragraphs if isinstance(each, Further)],
        "findings_line": " ".join(dict.fromkeys(each.line for each in findings if each.line)),
        "findings": findings,
    }


def shown(paragraphs: Sequence[str]) -> list[str]:
    """The caption's paragraphs, and the line of findings."""
    parts = sorted_out(paragraphs)
    return list(filter(None, [*parts["paragraphs"], parts["findings_line"]]))
