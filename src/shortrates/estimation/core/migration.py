"""Findings for the fits that earlier releases saved, whose warnings and notes were plain text.

This is the only code that searches a finding's words. They are the released wordings, so they never change.
"""

import re
from collections.abc import Mapping
from typing import Any

from shortrates.estimation.core import checks
from shortrates.estimation.core.findings import Finding, Severity, as_finding, catalogue, finding_from_record
from shortrates.models.base import Model

#: By code, a pattern for the released texts. Any remedy follows the first semicolon after it.
_WORDINGS = {
    "not_converged": "stopped before it converged|stopped short of an optimum|did not settle on an optimum",
    "not_reverting": "the model does not revert to a mean",
    "leaves_domain": "the fitted drift pushes the rate below zero",
    "on_bound": "lies on a bound, so its standard error does not hold",
    "unidentified": "the data do not identify",
    "weakly_identified": "weakly identified, within two standard errors of zero",
    "few_independent_errors": "the sample is short beside the memory of its errors",
    "approximation_error": "the fitted formula is an approximation that misses",
    "volatility_mismatch": "does not measure volatility",
    "misses_curves": "the model cannot follow these curves",
    "short_rate_gap": "so the model misses the short end",
    "rho_given": "curves do not identify it",
}
_REFIT = "fit it again for a full check"


def _recognised(text: str, kind: Severity) -> Finding:
    """The same text, with a code if its wording tells one. A note stays a note, and a warning a warning."""
    for name, wording in _WORDINGS.items():
        if parts := re.fullmatch(rf"(.*?(?:{wording}).*?)(?:; (.+))?", text, re.DOTALL):
            code = catalogue()[name]
            severity = kind if "note" in (kind, code.severity) else code.severity
            return Finding(parts[1], name, severity, code.summary, parts[2] or "")
    return as_finding(text, kind)


def stored_findings(record: Mapping[str, Any], model: Model) -> tuple[list[Finding], list[Finding]]:
    """The warnings and the notes of a saved fit of any release."""
    coded = {str(found): found for found in map(finding_from_record, record.get("findings", ()))}
    warnings = [coded.get(text) or _recognised(text, "warning") for text in record.get("warnings", ())]
    notes = [coded.get(text) or _recognised(text, "note") for text in record.get("notes", ())]
    if record["version"] == 1:  # it had fewer checks, and took a wrong volatility for a note
        mismatches = [note for note in notes if note.code == "volatility_mismatch"]
        warnings += checks.not_reverting(model, _REFIT)
        warnings += [_recognised(f"{note}; {_REFIT}", "warning") for note in mismatches]
        notes = [note for note in notes if note not in mismatches]
    return warnings, notes
