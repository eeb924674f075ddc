"""The network of Helias, Tetzlaff and Diesmann in Brian2 standalone. Voltages are in mV."""

import brian2 as b2
import numpy as np

import standalone
from workload import Workload

EQUATIONS = """
dv/dt = (current - v) / tau_m : 1 (unless refractory)
dcurrent/dt = -current / tau_s : 1
"""


def main() -> None:
    workload = Workload.read()
    p, theory = workload.parameters, workload.theory
    folder = standalone.start("lif-network", workload.seed, p["dt_ms"])
    rng = np.random.default_rng(workload.seed)
    size = p["n_excitatory"] + p["n_inhibitory"]
    cells = b2.NeuronGroup(
        size,
        EQUATIONS,
        method="exact",
        threshold=f"v >= {p['threshold_mv']}",
        reset=f"v = {p['reset_mv']}",
        refractory=p["refractory_ms"] * b2.ms,
    )
    cells.v = rng.uniform(p["reset_mv"], p["threshold_mv"], size)
    spikes = b2.SpikeMonitor(cells)
    network = b2.Network(cells, spikes)

    jump = p["tau_m_ms"] / p["tau_s_ms"]
    for sources, scale, drive_hz in [
        (range(p["n_excitatory"]), jump, theory["external_rate_e_hz"]),
        (
            range(p["n_excitatory"], size),
            -p["relative_inhibition"] * jump,
            theory["external_rate_i_hz"],
        ),
    ]:
        on_spike = f"current += {scale * p['weight_mv']}"
        synapses = b2.Synapses(cells, cells, on_pre=on_spike, delay=p["delay_ms"] * b2.ms)
        indegrees = np.full(size, round(p["connection_probability"] * len(sources)))
        standalone.connect(synapses, standalone.draw_inputs(rng, sources, range(size), indegrees))
        drive = standalone.poisson(cells, "current", drive_hz, f"{scale * p['external_weight_mv']}")
        network.add(synapses, drive)

    constants = {"tau_m": p["tau_m_ms"] * b2.ms, "tau_s": p["tau_s_ms"] * b2.ms}
    standalone.run(network, 1000 * (p["warmup_s"] + p["duration_s"]), constants)
    count = standalone.count_after(spikes, 1000 * p["warmup_s"])
    standalone.answer_each_turn(count / size / p["duration_s"], folder)


if __name__ == "__main__":
    main()
