"""The survey's claims outside its tables, each put to a computation that could refute it."""

from dataclasses import dataclass

#: Relative. Both sides of a formula are computed to about 1e-13.
_AGREEMENT = 1e-9


@dataclass(frozen=True)
class Claim:
    claim: str
    #: ``confirmed``, ``refuted``, or ``misprint`` if it fails as printed and holds once corrected.
    verdict: str
    evidence: str

    @classmethod
    def tested(cls, claim: str, holds: bool, evidence: str) -> "Claim":
        return cls(claim, "confirmed" if holds else "refuted", evidence)

    @classmethod
    def of_formula(
        cls,
        claim: str,
        truth: float,
        printed: float,
        against: str,
        correction: tuple[str, float] | None = None,
    ) -> "Claim":
        """``correction`` is what to change in the print, and the value that it then gives."""
        holds, evidence = _agree(printed, truth), f"The formula gives {printed:.7g}; {against} {truth:.7g}."
        if holds or correction is None:
            return cls.tested(claim, holds, evidence)
        verdict = "misprint" if _agree(correction[1], truth) else "refuted"
        return cls(claim, verdict, f"{evidence} With {correction[0]}, {correction[1]:.7g}.")


def _agree(value: float, truth: float) -> bool:
    return abs(value - truth) <= _AGREEMENT * abs(truth)
