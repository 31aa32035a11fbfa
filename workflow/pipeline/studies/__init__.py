"""Parameter studies: the main rules' scripts, run over a grid of settings."""
