"""Plot style and table writers."""
