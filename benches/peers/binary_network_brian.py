"""Kühn and Helias's binary network in Brian2 standalone, for populations that are all local.

Each neuron keeps the time of its next update, and only a change of state is sent to its targets.
"""

import brian2 as b2
import numpy as np

import standalone
from workload import Workload

# As in NEST. A change reaches its targets within the step.
STEP_MS = 0.1

EQUATIONS = """
field : 1
is_on : 1
change : 1
due : second
theta : 1 (constant)
sigma : 1 (constant)
drive = amplitude * sin(omega * t) : 1 (shared, constant over dt)
"""
UPDATE = """
change = int(field + drive + sigma * randn() >= theta) - is_on
is_on += change
due -= tau * log(1 - rand())
"""


def main() -> None:
    workload = Workload.read()
    p = workload.parameters
    folder = standalone.start("binary-network", workload.seed, STEP_MS)
    rng = np.random.default_rng(workload.seed)
    sizes, ends = p["sizes"], np.cumsum([0, *p["sizes"]])
    populations = [range(ends[a], ends[a + 1]) for a in range(len(sizes))]
    cells = b2.NeuronGroup(
        ends[-1], EQUATIONS, events={"update": "t >= due", "flip": "change != 0"}
    )
    cells.run_on_event("update", UPDATE, when="before_thresholds", order=1)
    cells.set_event_schedule("update", when="before_thresholds", order=0)
    cells.set_event_schedule("flip", when="thresholds")
    cells.run_on_event("flip", "change = 0", when="resets")
    cells.theta = np.repeat([workload.theory[f"threshold_{n}"] for n in p["populations"]], sizes)
    cells.sigma = np.repeat(p["sigma_noise"], sizes)
    cells.due = rng.exponential(p["tau_ms"], ends[-1]) * b2.ms

    pairs, weights = [], []
    for a, targets in enumerate(populations):
        for b, sources in enumerate(populations):
            indegree = int(p["connection_probabilities"][a][b] * len(sources) + 0.5)
            pairs.append(
                standalone.draw_inputs(rng, sources, targets, np.full(len(targets), indegree))
            )
            weights.append(np.full(len(pairs[-1]), p["weights"][a][b]))
    on_flip = "field_post += weight * change_pre"
    synapses = b2.Synapses(
        cells, cells, "weight : 1 (constant)", on_pre=on_flip, on_event="flip", delay=0 * b2.ms
    )
    synapses.weight = np.concatenate(weights)[standalone.connect(synapses, np.concatenate(pairs))]
    states = b2.StateMonitor(cells[: sizes[0]], "is_on", True, dt=10 * b2.ms)

    constants = {
        "amplitude": p["drive_amplitude"],
        "omega": 2 * np.pi * p["drive_frequency_hz"] * b2.Hz,
        "tau": p["tau_ms"] * b2.ms,
    }
    network = b2.Network(cells, synapses, states)
    standalone.run(network, 1000 * (p["warmup_s"] + p["duration_s"]), constants)
    standalone.answer_each_turn(float(np.mean(states.is_on[:, states.t_ >= p["warmup_s"]])), folder)


if __name__ == "__main__":
    main()
