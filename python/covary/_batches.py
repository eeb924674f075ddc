"""Sends a run's batches of jobs to an executor, and merges their sums as they come back."""

import functools
import os
import queue
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass, replace

from . import _core
from ._checkpoint import Checkpoint
from ._core import Error
from ._progress import ignore

# Trials are merged in order, so this many results at most ever wait for an earlier one.
MAX_AHEAD = 1000
MAX_ATTEMPTS = 3
POLL_S = 0.1


@dataclass(frozen=True)
class Worker:
    """What an executor calls. It is pickled with every batch."""

    experiment: str
    simulator: str
    spikes: bool
    threads: int = 1
    watch: Callable[[float], object] = ignore


def carry_out(worker: Worker, batch: bytes, _attempt: int) -> bytes:
    """The attempt is an argument because Dask would answer an equal call with its old failure."""
    experiment = _opened(worker.experiment)
    if experiment.simulator != worker.simulator:
        raise Error(
            f"executor: a worker has {experiment.simulator}, and this process {worker.simulator}; "
            "install the same wheel on both"
        )
    return experiment.carry_out(batch, worker.spikes, worker.threads, worker.watch)


@functools.lru_cache(maxsize=2)
def _opened(text: str) -> _core.Experiment:
    return _core.Experiment(text)


class Batches:
    def __init__(
        self,
        run: _core.Run,
        experiment: _core.Experiment,
        spikes: bool,
        checkpoint: str | os.PathLike[str] | None,
    ) -> None:
        self._run = run
        self._batches = run.batches()
        self._worker = Worker(experiment.to_json(), experiment.simulator, spikes)
        identity = f"{experiment.simulator}\nspikes: {spikes}\n{experiment.link}\n"
        self._checkpoint = None if checkpoint is None else Checkpoint(checkpoint, identity)
        self._next = 0
        # The attempt and the future of each batch that is out, the oldest first.
        self._pending: dict[int, tuple[int, Future[bytes]]] = {}
        self._finished: queue.SimpleQueue[int] = queue.SimpleQueue()

    def complete_here(self, threads: int | None, watch: Callable[[float], object]) -> None:
        """On threads of this process, which stop when the run does."""
        threads, room = self._run.capacity(threads)
        workers = max(1, min(threads, room, len(self._batches)))
        has_ended = threading.Event()

        def stop_if_ended(_fraction: float) -> None:
            if has_ended.is_set():
                raise CancelledError

        self._worker = replace(self._worker, threads=threads // workers, watch=stop_if_ended)
        pool = ThreadPoolExecutor(workers)
        try:
            self.complete(pool, watch)
        finally:
            has_ended.set()
            pool.shutdown(wait=False)

    def complete(self, executor: Executor, watch: Callable[[float], object]) -> None:
        try:
            has_theory_left = True
            while has_theory_left or self._pending or self._next < len(self._batches):
                is_busy = self._start_next(executor)
                if not is_busy and has_theory_left:
                    is_busy = has_theory_left = self._run.step_theory()
                try:
                    index = self._finished.get(
                        block=not is_busy and bool(self._pending), timeout=POLL_S
                    )
                except queue.Empty:
                    pass
                else:
                    self._finish(executor, index)
                watch(self._run.fraction())
        finally:
            for _, future in self._pending.values():
                future.cancel()

    def _start_next(self, executor: Executor) -> bool:
        index, oldest = self._next, next(iter(self._pending), self._next)
        if index == len(self._batches) or index >= oldest + MAX_AHEAD:
            return False
        self._next += 1
        saved = self._checkpoint and self._checkpoint.load(self._batches[index])
        if saved:
            self._run.absorb(saved)
        else:
            self._submit(executor, index, 1)
        return True

    def _submit(self, executor: Executor, index: int, attempt: int) -> None:
        future = executor.submit(carry_out, self._worker, self._batches[index], attempt)
        self._pending[index] = attempt, future
        future.add_done_callback(lambda _: self._finished.put(index))

    def _finish(self, executor: Executor, index: int) -> None:
        attempt, future = self._pending[index]
        try:
            result = future.result()
        except Error:
            raise
        except Exception as failure:
            if attempt < MAX_ATTEMPTS and not isinstance(failure, BrokenExecutor):
                self._submit(executor, index, attempt + 1)
                return
            failure.add_note(
                "The checkpoint holds the finished jobs; call run again to resume."
                if self._checkpoint
                else "With checkpoint=FOLDER, a run that fails like this can be resumed."
            )
            raise
        del self._pending[index]
        if self._checkpoint:
            self._checkpoint.save(self._batches[index], result)
        self._run.absorb(result)
