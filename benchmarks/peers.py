"""Timing in CPU seconds, and the line that reports a ratio to a peer."""

import statistics
import time


def cpu_seconds(run, repeats=7):
    """The median CPU time of `run()`, after one call to warm up."""
    run()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        run()
        times.append(time.process_time() - start)
    return statistics.median(times)


def report(task, ours, peer, target):
    verdict = "met" if peer / ours >= target else "MISSED"
    print(
        f"{task}: {ours * 1e6:.1f} µs against {peer * 1e6:.0f} µs, {peer / ours:.1f} times (target {target}, {verdict})"
    )
