"""Parameters' names as a paper prints them."""

import re

SUPERSCRIPTS, SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "₀₁₂₃₄₅₆₇₈₉₋"
LETTERS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
    "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ",
    "tau": "τ", "upsilon": "υ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ",
    "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ", "Upsilon": "Υ", "Phi": "Φ", "Psi": "Ψ",
    "Omega": "Ω",
}  # fmt: skip
_NAME = re.compile(
    rf"({'|'.join(LETTERS)}|scale(?=_\d)|[a-zA-Z])(?:_?(_minus_?)?(\d+(?:_\d+)*)|(_[a-z]+)|_)?"
)


def symbol(name: str) -> str:
    """κ₁ for ``kappa_1``, σ_d for ``sigma_d``, and β (Italy) for ``beta (Italy)``. A market price of risk is λ.

    Any other name stays as it is.
    """
    own, bracket, owner = name.partition(" (")
    own = re.sub(r"^correlation(?=_?\d)", "rho", own.replace("market_price_of_risk", "lambda"))
    if not (found := _NAME.fullmatch(own.replace("_minus", "__minus"))):
        return name
    letter, minus, digits, side = found.groups("")
    index = ("-" * bool(minus) + digits.replace("_", "")).translate(str.maketrans("0123456789-", SUBSCRIPTS))
    return LETTERS.get(letter, letter) + index + side + bracket + owner
