"""CPU time of jobs that take turns, so that all meet the same machine."""

import statistics
import time


def milliseconds(runs, *jobs):
    """The median for each job."""
    times = [[] for _ in jobs]
    for _ in range(runs):
        for job, taken in zip(jobs, times, strict=True):
            start = time.process_time()
            job()
            taken.append(time.process_time() - start)
    return [1e3 * statistics.median(taken) for taken in times]
