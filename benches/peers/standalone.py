"""Brian2's C++ standalone mode on one thread, with its default -O3 -ffast-math -march=native."""

import sys
from pathlib import Path

import brian2 as b2
import numpy as np
from numpy.typing import NDArray

from workload import answer


def start(model: str, seed: int, dt_ms: float) -> Path:
    """Set Brian2 up. The folder that is returned stays, so that a second run compiles little."""
    folder = Path("build/brian2", model).absolute()
    b2.set_device("cpp_standalone", directory=str(folder))
    b2.prefs.core.default_float_dtype = np.float32
    b2.prefs.devices.cpp_standalone.extra_make_args_unix = ["-j2"]
    b2.defaultclock.dt = dt_ms * b2.ms
    b2.seed(seed)
    return folder


def run(network: b2.Network, duration_ms: float, constants: dict[str, object]) -> None:
    """Build and run."""
    copy_status = 'std::ofstream("status") << std::ifstream("/proc/self/status").rdbuf();'
    b2.device.insert_code("after_end", copy_status)
    network.run(duration_ms * b2.ms, namespace=constants)


def answer_each_turn(rate: float, folder: Path) -> None:
    """Give the processor seconds of the time loop, and run it again for each line of input."""
    while True:
        answer(float(b2.device._last_run_time), rate, folder / "status", stays=True)
        if not sys.stdin.readline():
            return
        b2.device.run(with_output=False)


def poisson(target: b2.Group, variable: str, rate_hz: float, weight: str) -> b2.PoissonInput:
    """Poisson counts, as a binomial of so many sources that the difference does not matter."""
    sources = 10_000
    return b2.PoissonInput(target, variable, sources, rate_hz / sources * b2.Hz, weight)


def draw_inputs(
    rng: np.random.Generator, sources: range, targets: range, indegrees: NDArray[np.int64]
) -> NDArray[np.int64]:
    """Rows of (source, target). A cell's sources are distinct, and never the cell itself."""
    drawn = []
    for target, indegree in zip(targets, indegrees, strict=True):
        chosen = sources.start + rng.choice(len(sources) - (target in sources), indegree, False)
        drawn.append(chosen + (chosen >= target) if target in sources else chosen)
    return np.column_stack([np.concatenate(drawn), np.repeat(targets, indegrees)])


def connect(synapses: b2.Synapses, pairs: NDArray[np.int64]) -> NDArray[np.intp]:
    """Connect in order of source, so that a spike reads adjacent memory. Returns that order."""
    order = np.argsort(pairs[:, 0], kind="stable")
    synapses.connect(i=pairs[order, 0], j=pairs[order, 1])
    return order


def count_after(monitor: b2.EventMonitor, warmup_ms: float) -> int:
    return int(np.count_nonzero(monitor.t_[:] >= warmup_ms / 1000))
