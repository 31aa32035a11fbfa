"""The models that a name and numbers describe. The command line reads them, so nothing heavy is imported."""

#: The public class of each name.
MODEL_CLASSES = {
    "vasicek": "Vasicek",
    "cir": "CIR",
    "ckls": "CKLS",
    "dothan": "Dothan",
    "black-karasinski": "BlackKarasinski",
    "ait-sahalia": "AitSahalia",
    "fong-vasicek": "FongVasicek",
    "convergence": "Convergence",
    "three-factor-convergence": "ThreeFactorConvergence",
    "babbs-nowman": "BabbsNowman",
    "gaussian-factors": "GaussianFactors",
}

#: The title and the fixed parameters of each restriction that Chan, Karolyi, Longstaff and Sanders test.
RESTRICTIONS: dict[str, tuple[str, dict[str, float]]] = {
    "merton": ("Merton", {"beta": 0, "gamma": 0}),
    "vasicek": ("Vasicek", {"gamma": 0}),
    "cir": ("Cox-Ingersoll-Ross (1985)", {"gamma": 0.5}),
    "dothan": ("Dothan", {"alpha": 0, "beta": 0, "gamma": 1}),
    "gbm": ("Geometric Brownian motion", {"alpha": 0, "gamma": 1}),
    "brennan_schwartz": ("Brennan-Schwartz", {"gamma": 1}),
    "cir_1980": ("Cox-Ingersoll-Ross (1980)", {"alpha": 0, "beta": 0, "gamma": 1.5}),
    "cev": ("Constant elasticity of variance", {"alpha": 0}),
}

MODEL_NAMES = tuple(dict.fromkeys([*MODEL_CLASSES, *(name.replace("_", "-") for name in RESTRICTIONS)]))


def known_name(name: str) -> str | None:
    """The entry of `MODEL_NAMES` that ``name`` spells, in any case and with or without dashes."""

    def letters(text: str) -> str:
        return text.lower().replace("-", "").replace("_", "")

    return next((known for known in MODEL_NAMES if letters(known) == letters(name)), None)
