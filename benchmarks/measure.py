"""Timing, and printing a table."""

import functools
import gc
import time


@functools.cache
def _memos():
    packages = ("relbook", "repyability", "surpyval", "reliability")
    memos = (each for each in gc.get_objects() if type(each) is type(_memos))
    return [each for each in memos if each.__module__.startswith(packages)]


def timed(job, seconds=0.5, remember=False):
    """The job's result and its best time, over at least three runs.

    Unless `remember` is set, every function cache is emptied before each run.
    """
    times = []
    job()  # so that late imports are done, and their memos can be found
    _memos.cache_clear()
    while len(times) < 3 or (sum(times) < seconds and len(times) < 200):
        for memo in [] if remember else _memos():
            memo.cache_clear()
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
    return result, min(times)


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def multiple(ratio):
    """Two digits, since timings support no more."""
    return f"{ratio:.1f}" if ratio < 10 else f"{float(f'{ratio:.2g}'):,.0f}"


def verdict(met):
    return "met" if met else "**missed**"


def table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
