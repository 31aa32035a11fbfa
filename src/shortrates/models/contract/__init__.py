"""The checks behind `check_model`, one module a subject. Each yields the problems it finds, as sentences."""
