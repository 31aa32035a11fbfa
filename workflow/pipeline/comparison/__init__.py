"""The verdict on each printed number, and the evidence for it."""
