"""The config's ``figures``: keys for all figures, and under a figure's name the keys for that one."""

from collections.abc import Iterable

from pipeline.engine.settings import ConfigError, Settings, merged, schema, shipped_section, unknown_key


def _shared_keys() -> list[str]:
    return list(schema()["properties"][shipped_section("figures")]["properties"])


def _of(figures: Settings, name: str) -> Settings:
    return merged({key: figures[key] for key in _shared_keys()}, figures.get(name, {}))


def formats(settings: Settings, name: str) -> list[str]:
    return _of(settings[shipped_section("figures")], name)["formats"]


def look(settings: Settings, name: str) -> Settings:
    """The arguments of this figure's `Look`."""
    figures = settings[shipped_section("figures")]
    return {key: value for key, value in _of(figures, name).items() if key != "formats"}


def _named(figures: Settings) -> list[str]:
    return [name for name in figures if name not in _shared_keys()]


def check(figures: Settings) -> None:
    """Fonts and matplotlib's settings, which the schema cannot know."""
    from shortrates.reporting.style import Look

    for name in ("", *_named(figures)):
        try:
            Look(**look({shipped_section("figures"): figures}, name))
        except ValueError as error:
            raise ConfigError(f"{f'figures.{name}'.rstrip('.')}: {error}") from None


def unknown_figures(figures: Settings, known: Iterable[str]) -> list[str]:
    names = list(known)
    return [
        unknown_key(["figures"], name, names + _shared_keys())
        for name in _named(figures)
        if name not in names
    ]
