from threadpoolctl import threadpool_info, threadpool_limits

from shortrates.numerics.threads import one_thread


def threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_the_callers_threads_come_back():
    with threadpool_limits(2, "blas"):
        before = threads()
        assert one_thread()(threads)() <= {1}
        assert threads() == before
