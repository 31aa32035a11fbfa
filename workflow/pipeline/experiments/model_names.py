"""A model's name in the config, which may be a user's ``FILE.py:Class``."""

from pipeline.engine.paths import data_file
from shortrates.models.choices import known_name, own_name

#: The models whose name is not a list of authors.
_TITLES = {
    "cir": "CIR",
    "ckls": "CKLS",
    "ait-sahalia": "Aït-Sahalia",
    "convergence": "convergence",
    "three-factor-convergence": "three-factor convergence",
    "gaussian-factors": "Gaussian factor",
    "gbm": "geometric Brownian motion",
    "cev": "CEV",
    "cir-1980": "CIR (1980)",
}


def located(name: str) -> str:
    """With its file found as any other that the config names: from the working directory, or else the project."""
    own = own_name(name)
    return f"{data_file(own.source)}:{own.title}" if own and own.is_file else name


def title(name: str) -> str:
    """The words that go before "model" in a caption, where a path or a config's spelling has no place."""
    if own := own_name(name):
        return own.title
    known = known_name(name) or name
    return _TITLES.get(known, known.title().replace("-", "–"))
