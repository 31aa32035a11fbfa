"""Sample paths of any model."""
