"""The models that a name and numbers describe. The command line reads them, so nothing heavy is imported."""

import re
from typing import NamedTuple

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
#: The names that a fit to one series takes.
SERIES_MODELS = ("ckls", *RESTRICTIONS, "black_karasinski", "ait_sahalia")
#: Ends a list of the names in a message.
OWN_FORMS = "or your own as FILE.py:Class or package.module:Class"


class OwnName(NamedTuple):
    """A user's model: the file or module that defines it, and its class."""

    source: str
    title: str

    @property
    def is_file(self) -> bool:
        return self.source.endswith(".py")


def own_name(name: str) -> OwnName | None:
    """The parts of ``FILE.py:Class`` or ``package.module:Class``. Nothing is imported."""
    found = re.fullmatch(r"(.+\.py|[\w.]+):([^\W\d]\w*)", name)
    return OwnName(*found.groups()) if found else None


def known_name(name: str) -> str | None:
    """The entry of `MODEL_NAMES` that ``name`` spells, in any case and with or without dashes."""

    def letters(text: str) -> str:
        return text.lower().replace("-", "").replace("_", "")

    return next((known for known in MODEL_NAMES if letters(known) == letters(name)), None)
