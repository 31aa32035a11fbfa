"""Whether a run uses the survey's own parameters, without which it can neither confirm nor refute the print."""

from pipeline.engine.paths import ROOT
from pipeline.engine.settings import Settings, flattened, lookup, read_yaml


def changes_by_table(settings: Settings) -> dict[int, list[str]]:
    """For each table, the keys whose values are not the survey's."""
    published = read_yaml(ROOT / "config" / "published" / "settings.yaml")
    return {
        table: [key for key, value in flattened(fixed).items() if lookup(settings, key) != value]
        for table, fixed in published.items()
    }
