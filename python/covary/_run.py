"""`covary.run`."""

import os
import warnings
from collections.abc import Mapping
from concurrent.futures import Executor
from typing import Any

import numpy as np

from . import _core
from ._batches import Batches
from ._core import Error
from ._experiment import Source, Sweep, open_experiment
from ._progress import Progress, watching
from ._report import Report, Spikes

MAX_THREADS = 1024


def run(
    experiment: Source,
    *,
    parameters: Mapping[str, Any] | None = None,
    sweep: Sweep | None = None,
    seed: int | None = None,
    theory_only: bool = False,
    spikes: bool = False,
    threads: int | None = None,
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Progress = None,
) -> Report:
    """Simulate an experiment beside its theory.

    The simulated numbers are the page's to the bit, whatever `threads` and `executor` are. Ctrl-C
    stops the run with a warning, and returns the results so far in a report that is not `complete`.

    Args:
        experiment: A built-in lesson's id, a link, a file, the text of a lesson, a dict with the
            fields of an experiment file, or an earlier report.
        parameters: Values to change, as in `{"delay_ms": 2, "sizes[0]": 500}`.
        sweep: The grid to visit, in place of the lesson's. In `{"delay_ms": [1, 2, 3]}` each name
            is an axis. In a list of such dicts each dict is an axis, whose names move together.
        seed: The seed of the noise.
        theory_only: Simulate nothing.
        spikes: Keep the spikes of the first trial, at the first point of a sweep.
        threads: How many to use here; by default one for each core.
        executor: Where to send the jobs, such as Dask's `client.get_executor()`.
        checkpoint: A folder for the finished jobs. The same call resumes from it.
        progress: Whether to show a bar, by default in a notebook or a terminal; or a function that
            is called with the share that is done.

    Raises:
        covary.Error: For a bad value, with the message of the command line.
    """
    if spikes and theory_only:
        raise Error("spikes: theory_only simulates none; give one of the two")
    _check_threads(threads, executor)
    opened = open_experiment(experiment, parameters, sweep, seed)
    if opened.pinned_link:
        message = "This also holds a pinned run, which only the lab draws. Its own link is "
        warnings.warn(message + opened.pinned_link, stacklevel=2)
    under_way, spikes = _core.Run(opened, bool(theory_only)), bool(spikes)
    with watching(progress) as watch:
        try:
            if executor is not None:
                Batches(under_way, opened, spikes, checkpoint).complete(executor, watch)
            elif checkpoint is not None:
                Batches(under_way, opened, spikes, checkpoint).complete_here(threads, watch)
            else:
                under_way.complete(threads, spikes, watch)
            watch(1.0)
        except KeyboardInterrupt:
            pass
    report = Report(under_way.report(), opened)
    if report.complete:
        report._illustrate(*under_way.figures())
    else:
        stopped = f"The run was stopped at {int(100 * under_way.fraction())}% of its simulation."
        warnings.warn(f"{stopped} These are the results so far.", stacklevel=2)
    if spikes:
        units, times = under_way.spikes()
        report.spikes = Spikes(np.frombuffer(times, np.float64), np.frombuffer(units, np.uint32))
    return report


def _check_threads(threads: object, executor: object) -> None:
    if threads is not None and not (
        isinstance(threads, int | np.integer) and 1 <= threads <= MAX_THREADS
    ):
        raise Error(f"threads: {threads!r} is not allowed; give 1 to {MAX_THREADS}")
    if executor is None:
        return
    if threads is not None:
        raise Error("threads: would have no effect, as the executor runs the jobs")
    if not isinstance(executor, Executor):
        hint = "client.get_executor()" if hasattr(executor, "get_executor") else "an Executor"
        raise Error(f"executor: {type(executor).__name__} is not allowed; give {hint}")
