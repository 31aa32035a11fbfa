"""Reading rate files and downloading sources."""

from shortrates.moved import keep_importable

keep_importable(__name__, {"reading": ("cells", "columns", "dates", "layout", "values")})
