"""One BLAS thread for work on small matrices.

numpy and scipy each bring a BLAS with its own pool of threads. Where calls alternate between the two, each pool
spins while the other works, and the work takes up to three times as long as on one thread.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import scipy.linalg  # noqa: F401 (the controller sees only the libraries that are loaded)
from threadpoolctl import ThreadpoolController

_controller = cache(ThreadpoolController)


@contextmanager
def one_thread() -> Iterator[None]:
    """Also a decorator. The caller's numbers of threads are restored afterwards."""
    with _controller().limit(limits=1, user_api="blas"):
        yield
