"""The config's ``figures`` and ``tables``: keys for all, and under a result's name the keys for that one."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from pipeline.engine.settings import ConfigError, Settings, merged, schema, shipped_section, unknown_key


def _shared_keys(section: str = "figures") -> list[str]:
    return list(schema()["properties"][shipped_section(section)]["properties"])


def _of(keys: Settings, name: str, section: str = "figures") -> Settings:
    return merged({key: keys[key] for key in _shared_keys(section)}, keys.get(name, {}))


def formats(settings: Settings, name: str) -> list[str]:
    return _of(settings[shipped_section("figures")], name)["formats"]


def look(settings: Settings, name: str) -> Settings:
    """The arguments of this figure's `Look`."""
    figures = settings[shipped_section("figures")]
    return {key: value for key, value in _of(figures, name).items() if key != "formats"}


def table_look(settings: Settings, name: str) -> Settings:
    """The arguments of this table's `TableLook`."""
    return _of(settings[shipped_section("tables")], name, "tables")


def of_outputs(settings: Settings, outputs: Mapping[str, str]) -> Settings | None:
    """The `table_look` of a rule with these outputs, or None if it makes no table."""
    is_table = "tex" in outputs and "details" in outputs
    return table_look(settings, Path(outputs["tex"]).stem) if is_table else None


def _named(keys: Settings, section: str = "figures") -> list[str]:
    return [name for name in keys if name not in _shared_keys(section)]


def check(figures: Settings) -> None:
    """Fonts and matplotlib's settings, which the schema cannot know."""
    from shortrates.reporting.style import Look

    for name in ("", *_named(figures)):
        try:
            Look(**look({shipped_section("figures"): figures}, name))
        except ValueError as error:
            raise ConfigError(f"{f'figures.{name}'.rstrip('.')}: {error}") from None


def unknown_figures(figures: Settings, known: Iterable[str], section: str = "figures") -> list[str]:
    names = list(known)
    return [
        unknown_key([section], name, names + _shared_keys(section))
        for name in _named(figures, section)
        if name not in names
    ]


def unknown_tables(settings: Settings, known: Iterable[str]) -> list[str]:
    return unknown_figures(settings[shipped_section("tables")], known, "tables")
