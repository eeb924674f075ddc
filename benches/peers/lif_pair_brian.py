"""The pair of Schultze-Kraft and others in Brian2 standalone, with all trials in one group."""

import brian2 as b2
import numpy as np

import standalone
from shared_input import private_inputs, shared_steps
from workload import Workload


def main() -> None:
    workload = Workload.read()
    p = workload.parameters
    folder = standalone.start("lif-pair", workload.seed, p["dt_ms"])
    rng, total_ms = np.random.default_rng(workload.seed), 1000 * (p["warmup_s"] + p["duration_s"])
    steps = round(total_ms / p["dt_ms"])
    shared = np.column_stack([shared_steps(workload, rng, steps) for _ in range(p["trials"])])
    cells = b2.NeuronGroup(
        2 * p["trials"],
        "dv/dt = (rest - v) / tau_m : 1 (unless refractory)",
        method="exact",
        threshold=f"v >= {p['threshold_mv']}",
        reset=f"v = {p['reset_mv']}",
        refractory=p["refractory_ms"] * b2.ms,
    )
    cells.v = p["reset_mv"]
    cells.run_regularly("v += shared(t, i // 2)", when="before_thresholds")
    own = [standalone.poisson(cells, "v", hz, f"{mv}") for hz, mv in private_inputs(workload)]
    for drive in own:
        drive.when = "before_thresholds"
    spikes = b2.SpikeMonitor(cells)

    constants = {
        "rest": p["rest_mv"],
        "tau_m": p["tau_m_ms"] * b2.ms,
        "shared": b2.TimedArray(p["weight_mv"] * shared, p["dt_ms"] * b2.ms),
    }
    standalone.run(b2.Network(cells, own, spikes), total_ms, constants)
    count = standalone.count_after(spikes, 1000 * p["warmup_s"])
    standalone.answer_each_turn(count / len(cells) / p["duration_s"], folder)


if __name__ == "__main__":
    main()
