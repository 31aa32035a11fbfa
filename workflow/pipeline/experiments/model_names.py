"""A model's name in the config, which may be a user's ``FILE.py:Class``."""

from pipeline.engine.paths import data_file
from shortrates.models.choices import own_name


def located(name: str) -> str:
    """With its file found as any other that the config names: from the working directory, or else the project."""
    own = own_name(name)
    return f"{data_file(own.source)}:{own.title}" if own and own.is_file else name


def title(name: str) -> str:
    """For a caption, where a path has no place."""
    return own.title if (own := own_name(name)) else name
