"""Parameters and findings as they read in a caption."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from pipeline.captions import FindingText, Further
from shortrates.estimation.core.findings import SEVERITIES, Finding, ranked
from shortrates.estimation.core.summaries import HEADINGS, summary_line
from shortrates.reporting import symbols

WEIGHTS = {"tau_squared": "weights τ²", "tau": "weights τ", "equal": "equal weights"}
PRICINGS = {"vasicek_based": "the survey's formula", "exact": "exact prices"}


def symbol(name: str, subscripts: bool = True) -> str:
    text = re.sub(r"[A-Za-z][A-Za-z0-9_]*", lambda word: symbols.symbol(word[0]), name)
    return text if subscripts else text.translate(str.maketrans(symbols.SUBSCRIPTS, "0123456789-"))


def values(parameters: Mapping[str, Any]) -> str:
    return ", ".join(f"{symbol(name)} = {value:g}".replace(" -", " −") for name, value in parameters.items())


def series(numbers: Iterable[float]) -> str:
    return ", ".join(f"{number:g}" for number in numbers)


def approximation(method: str, improved: bool) -> str:
    return {"vasicek_based": "Vasicek-based", "choi_wirjanto": "Choi–Wirjanto"}[
        method
    ] + ", improved" * improved


def further(paragraph: str) -> str:
    """Mark a paragraph for the report alone, to keep the caption within about 80 words."""
    return Further(paragraph)


def folded(paragraphs: Iterable[str], line: str = "") -> list[str]:
    """Mark paragraphs for the report's fold of findings. Under the result, ``line`` stands for them."""
    marked = [FindingText(paragraph) for paragraph in paragraphs]
    for each in marked:
        each.line = line
    return list(marked)


def remarks(label: str, sentences: Iterable[str]) -> list[str]:
    """Each sentence once, in one paragraph, or none."""
    text = "; ".join(dict.fromkeys(sentences))
    return [f"{label}: {text}."] if text else []


def fit_remarks(fits: Mapping[Any, Any]) -> list[str]:
    """`finding_remarks` for fits by their labels."""
    return finding_remarks({label: fit.findings for label, fit in fits.items()})


def finding_remarks(by_fit: Mapping[Any, Iterable[str]]) -> list[str]:
    """A paragraph for each kind of finding, the gravest first, and then each remedy once.

    A paragraph names the fits that have the finding. Where their numbers differ, it gives those of the first.
    """
    found = [(str(label), finding) for label, findings in by_fit.items() for finding in ranked(findings)]
    found.sort(key=lambda pair: SEVERITIES.index(pair[1].severity))
    kinds: dict[str, dict[str, list[Finding]]] = {}
    for label, finding in found:
        kind = finding.detail if finding.code == "uncoded" else finding.code
        kinds.setdefault(kind, {}).setdefault(label, []).append(finding)
    paragraphs = []
    for fits in kinds.values():
        details = ["; ".join(each.detail for each in findings) for findings in fits.values()]
        label, (first, *_) = next(iter(fits.items()))
        text = (
            details[0] if len(set(details)) == 1 else f"{first.summary}. For example, {label}: {details[0]}"
        )
        where = f" ({'; '.join(fits)})" if len(by_fit) > 1 else ""
        paragraphs.append(f"{HEADINGS[first.severity]}{where}: {text}.")
    paragraphs += remarks("Remedies", (finding.remedy for _, finding in found if finding.remedy))
    return folded(paragraphs, *summary_line(finding for _, finding in found))


def convergence_claim(fit: Any) -> str:
    """What the 95% intervals of a `ConvergenceFit` support, after its choice of the domestic rate."""
    found, intervals = {each.code: each for each in fit.findings}, fit.intervals()
    low, high = intervals.loc["a2"]
    low_pull, high_pull = intervals.loc["a3"] if "a3" in intervals.index else (-high, -low)
    stated = f"a₂ is {low:.3g} to {high:.3g}" + f", and of a₃ {low_pull:.3g} to {high_pull:.3g}" * (
        "a3" in intervals.index
    )
    if "sign_depends_on_rate" in found:
        claim = (
            "The other choice of that rate reverses the sign of a₂, so the curves do not show whether it is"
        )
    elif high < 0 < low_pull:
        claim = "So under the risk-neutral measure the domestic rate is"
    elif low > 0 or high_pull < 0:
        claim = "So under the risk-neutral measure the domestic rate is not"
    else:
        claim = "So the curves do not show whether the domestic rate is"
    choice = found["domestic_rate"].detail
    return (
        f"{choice[0].upper()}{choice[1:]}. The 95% interval of {stated.replace(' -', ' −')}. {claim} drawn towards the "
        "European one."
    )


def black_karasinski(given: Mapping[str, float]) -> str:
    return (
        f"d ln r = a(b − ln r) dt + σ dw with a = {given['a']:g}, b = ln {given['level']:g}, σ = {given['sigma']:g}, "
        f"from r = {given['rate']:g}. The star marks a = {given['caption_a']:g}, the value in the survey's caption. "
        "Exact prices are from our PDE solver."
    )
