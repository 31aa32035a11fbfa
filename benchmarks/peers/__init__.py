"""Other libraries' side of the benchmarks. These modules run in .venv-peers, without the project."""
