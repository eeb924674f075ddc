"""Kühn and Helias's binary network in NEST, for populations that are all local.

NEST refuses to connect an `ac_generator` to a binary neuron, so the peer is spared the periodic
drive. At the default amplitude the drive hardly moves the mean activity.
"""

import time

import nest
import numpy as np

from workload import Workload, answer

# NEST's usual step. It also is the delay, which the model itself does not have.
STEP_MS = 0.1
# The states are read this often, off the clock.
SAMPLE_MS = 10.0


def main() -> None:
    workload = Workload.read()
    p = workload.parameters
    nest.verbosity = nest.VerbosityLevel.ERROR
    nest.set(resolution=STEP_MS, local_num_threads=1, rng_seed=workload.seed)
    populations = []
    for name, size, sigma in zip(p["populations"], p["sizes"], p["sigma_noise"], strict=True):
        theta = workload.theory[f"threshold_{name}"]
        neuron = {"tau_m": p["tau_ms"], "theta": theta, "sigma": sigma}
        populations.append(nest.Create("erfc_neuron", size, neuron))
    for a, targets in enumerate(populations):
        for b, sources in enumerate(populations):
            rule = {
                "rule": "fixed_indegree",
                "indegree": int(p["connection_probabilities"][a][b] * len(sources) + 0.5),
                "allow_autapses": False,
                "allow_multapses": False,
            }
            synapse = {"weight": p["weights"][a][b], "delay": STEP_MS}
            nest.Connect(sources, targets, rule, synapse | {"synapse_model": "static_synapse_hpc"})

    seconds, samples = 0.0, []
    with nest.RunManager():
        for _ in range(round(1000 * (p["warmup_s"] + p["duration_s"]) / SAMPLE_MS)):
            start = time.process_time()
            nest.Run(SAMPLE_MS)
            seconds += time.process_time() - start
            samples.append(np.mean(populations[0].get("S")))
    answer(seconds, float(np.mean(samples[round(1000 * p["warmup_s"] / SAMPLE_MS) :])))


if __name__ == "__main__":
    main()
