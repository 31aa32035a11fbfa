"""Whether a run uses the survey's own parameters, without which it can neither confirm nor refute the print."""

from pipeline.engine.paths import ROOT
from pipeline.engine.settings import Settings, flattened, lookup, read_yaml


def _changes(settings: Settings, file: str) -> dict[int, list[str]]:
    return {
        number: [key for key, value in flattened(fixed).items() if lookup(settings, key) != value]
        for number, fixed in read_yaml(ROOT / "config" / "published" / file).items()
    }


def changes_by_table(settings: Settings) -> dict[int, list[str]]:
    """For each table, the keys whose values are not the survey's."""
    return _changes(settings, "settings.yaml")


def changes_by_figure(settings: Settings) -> dict[int, list[str]]:
    """The same for the figures."""
    return _changes(settings, "figures.yaml")
