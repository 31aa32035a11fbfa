"""The conventions in which curves are published, and their continuous zero yields."""
