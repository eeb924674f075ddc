"""A circuit under `pairwise_poisson` in Brian2 standalone. Voltages are in mV.

The populations must share their neurons' constants, as the microcircuit's do. They are then one
group, and all synapses one object, sorted by source and delay so that a step reads adjacent memory.
"""

from collections.abc import Callable

import brian2 as b2
import numpy as np
from numpy.typing import NDArray

import standalone
from workload import Workload, for_each_population

EQUATIONS = """
dv/dt = (current + steady - v) / tau_m : 1 (unless refractory)
dcurrent/dt = -current / tau_s : 1
steady : 1 (constant)
"""


def redrawn(
    draw: Callable[[int], NDArray[np.float64]], count: int, minimum: float
) -> NDArray[np.float64]:
    values = draw(count)
    while (low := values < minimum).any():
        values[low] = draw(int(low.sum()))
    return values


def main() -> None:
    workload = Workload.read()
    p = for_each_population(workload.parameters)
    [tau_m], [tau_s], [refractory], [threshold], [reset] = (
        set(p[name])
        for name in ("tau_m_ms", "tau_s_ms", "refractory_ms", "threshold_mv", "reset_mv")
    )
    folder = standalone.start("lif-circuit", workload.seed, p["dt_ms"])
    rng = np.random.default_rng(workload.seed)
    sizes, ends, jump = p["sizes"], np.cumsum([0, *p["sizes"]]), tau_m / tau_s
    cells = b2.NeuronGroup(
        ends[-1],
        EQUATIONS,
        method="exact",
        threshold=f"v >= {threshold}",
        reset=f"v = {reset}",
        refractory=refractory * b2.ms,
    )
    cells.v = rng.uniform(reset, threshold, ends[-1])
    cells.steady = np.repeat(p["dc_mv"], sizes)
    spikes = b2.SpikeMonitor(cells)
    network = b2.Network(cells, spikes)

    def relative(spread: float, count: int, minimum: float) -> NDArray[np.float64]:
        return redrawn(lambda size: rng.normal(1.0, spread, size), count, minimum)

    parts = []
    for a, size in enumerate(sizes):
        for weight, rate in zip(p["external_weights_mv"], p["external_rates_hz"][a], strict=True):
            targets = cells[ends[a] : ends[a + 1]]
            network.add(standalone.poisson(targets, "current", rate, f"{jump * weight}"))
        for b, chance in enumerate(p["connection_probabilities"][a]):
            count = rng.poisson(-np.log1p(-chance) * size * sizes[b])
            steps = p["delays_ms"][a][b] / p["dt_ms"]
            columns = [
                rng.integers(ends[b], ends[b + 1], count),
                np.rint(steps * relative(p["delay_spread"], count, 0.5 / steps)),
                rng.integers(ends[a], ends[a + 1], count),
                jump * p["weights_mv"][a][b] * relative(p["weight_spread"], count, 0.0),
            ]
            parts.append(np.array(columns, dtype=np.float32))
    table = np.concatenate(parts, axis=1)
    sources, delays, receivers, weights = table[:, np.lexsort(table[1::-1])]
    synapses = b2.Synapses(cells, cells, "weight : 1 (constant)", on_pre="current += weight")
    synapses.connect(i=sources.astype(np.int32), j=receivers.astype(np.int32))
    synapses.weight = weights.astype(np.float64)
    synapses.delay = delays.astype(np.float64) * p["dt_ms"] * b2.ms
    network.add(synapses)

    constants = {"tau_m": tau_m * b2.ms, "tau_s": tau_s * b2.ms}
    standalone.run(network, 1000 * (p["warmup_s"] + p["duration_s"]), constants)
    count = standalone.count_after(spikes, 1000 * p["warmup_s"])
    standalone.answer_each_turn(float(count / ends[-1] / p["duration_s"]), folder)


if __name__ == "__main__":
    main()
