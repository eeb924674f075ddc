import multiprocessing
import os
import signal
import warnings
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import covary
from covary import _batches

SWEEP = {
    "scenario": "inhibition-lags",
    "parameters": {"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 2, "trials": 6},
    "sweep": [{"delay_ms": [1, 2, 3, 4]}],
}


@pytest.fixture(scope="module")
def local():
    return covary.run(SWEEP, spikes=True)


class Inline(Executor):
    """Runs each call at once, unless `fails` says otherwise for its number."""

    def __init__(self, fails=lambda _: None):
        self.calls, self.fails = 0, fails

    def submit(self, function, /, *arguments):
        self.calls += 1
        future = Future()
        if failure := self.fails(self.calls):
            future.set_exception(failure)
        else:
            future.set_result(function(*arguments))
        return future


def spawned():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


@pytest.mark.parametrize("pool", [lambda: ThreadPoolExecutor(3), spawned])
def test_any_executor_gives_the_local_run(local, pool):
    with pool() as executor:
        report = covary.run(SWEEP, executor=executor, spikes=True)
    assert report.to_json() == local.to_json()
    assert report.spikes.times_ms.tolist() == local.spikes.times_ms.tolist()
    assert report.figures["raster"].to_svg() == local.figures["raster"].to_svg()


def test_undefined_values_and_slow_theory_come_back_whole():
    for scenario, parameters in ("nothing-fitted", {"delays_ms": [[20, 20]]}), ("shared-noise", {}):
        arguments = {"parameters": parameters, "theory_only": True}
        sent = covary.run(scenario, executor=Inline(), **arguments)
        assert sent.to_json() == covary.run(scenario, **arguments).to_json()


def test_dask_gives_the_local_run_though_a_worker_is_killed(local):
    settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **settings) as cluster, Client(cluster) as client:
        processes, killed = client.run(os.getpid), []

        def kill_a_busy_worker(done):
            busy = [worker for worker, tasks in client.processing().items() if tasks]
            if done > 0 and busy and not killed:
                killed.append(done)
                os.kill(processes[busy[0]], signal.SIGKILL)

        report = covary.run(SWEEP, executor=client.get_executor(), progress=kill_a_busy_worker)
        with pytest.raises(covary.Error, match=r"client\.get_executor\(\)"):
            covary.run(SWEEP, executor=client)
    assert killed[0] < 1
    assert report.to_json() == local.to_json()


def test_a_failed_batch_is_sent_again_but_not_for_ever(local):
    flaky = Inline(lambda call: call % 3 == 1 and OSError("the node is gone"))
    assert covary.run(SWEEP, executor=flaky).to_json() == local.to_json()
    with pytest.raises(OSError, match="the node is gone"):
        covary.run(SWEEP, executor=Inline(lambda _: OSError("the node is gone")))


def test_short_jobs_travel_together():
    brief = {"n_excitatory": 40, "n_inhibitory": 10, "duration_s": 0.2, "trials": 250}
    executor = Inline()
    report = covary.run(SWEEP, parameters=brief, executor=executor)
    assert report.to_json() == covary.run(SWEEP, parameters=brief).to_json()
    assert executor.calls <= 1000 / 20


def test_results_do_not_pile_up_behind_a_slow_batch(local, monkeypatch):
    monkeypatch.setattr(_batches, "MAX_AHEAD", 3)
    first, sent_meanwhile = Future(), []

    class Stalls(Inline):
        def submit(self, function, /, *arguments):
            future = super().submit(function, *arguments)
            if self.calls > 1:
                return future
            self.held = future.result()
            return first

    def release_in_the_end(_done):
        if not first.done():
            sent_meanwhile.append(executor.calls)
            if len(sent_meanwhile) == 20:
                first.set_result(executor.held)

    executor = Stalls()
    report = covary.run(SWEEP, executor=executor, progress=release_in_the_end)
    assert max(sent_meanwhile) == 3 < executor.calls
    assert report.to_json() == local.to_json()


def test_an_interrupted_sweep_resumes_from_its_checkpoint(local, tmp_path):
    def interrupt_halfway(done):
        if done > 0.4:
            raise KeyboardInterrupt

    whole, first, second, third = Inline(), Inline(), Inline(), Inline()
    covary.run(SWEEP, executor=whole)
    with pytest.warns(UserWarning, match="was stopped"):
        stopped = covary.run(SWEEP, executor=first, checkpoint=tmp_path, progress=interrupt_halfway)
    assert not stopped.complete
    assert covary.run(SWEEP, executor=second, checkpoint=tmp_path).to_json() == local.to_json()
    assert 0 < second.calls == whole.calls - first.calls

    damaged = max(tmp_path.glob("*/*.batch"), key=lambda path: path.stat().st_size)
    damaged.write_bytes(damaged.read_bytes()[:-9])
    with pytest.warns(UserWarning, match="is damaged"):
        assert covary.run(SWEEP, executor=third, checkpoint=tmp_path).to_json() == local.to_json()
    assert third.calls == 1


def test_a_checkpoint_needs_no_executor_and_keeps_runs_apart(local, tmp_path):
    with warnings.catch_warnings(action="error"):
        other = covary.run(SWEEP, seed=2, checkpoint=tmp_path)
        assert covary.run(SWEEP, checkpoint=tmp_path).to_json() == local.to_json()
    assert other.to_json() == covary.run(SWEEP, seed=2).to_json()


def test_a_worker_with_another_simulator_is_refused():
    worker = _batches.Worker("inhibition-lags", "Covary 0.0.1 with revision 1", spikes=False)
    with pytest.raises(covary.Error, match="install the same wheel"):
        _batches.carry_out(worker, b"", 1)
