"""Reading rate files and downloading sources."""
