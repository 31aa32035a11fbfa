"""The likelihood of a panel of curves with hidden factors. docs/guides/yield-curves.md has the method."""

from shortrates.moved import keep_renamed

keep_renamed("shortrates", {"estimation.filtering.starts": "models.registry"})
