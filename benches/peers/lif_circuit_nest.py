"""A circuit under `pairwise_poisson` in NEST, built as NEST's own microcircuit example is."""

import math
import time

import nest
import numpy as np

from workload import Workload, answer, for_each_population


def main() -> None:
    workload = Workload.read()
    p = for_each_population(workload.parameters)
    nest.verbosity = nest.VerbosityLevel.ERROR
    nest.set(resolution=p["dt_ms"], local_num_threads=1, rng_seed=workload.seed)
    populations = []
    for a, size in enumerate(p["sizes"]):
        neuron = {
            "C_m": p["tau_m_ms"][a],
            "tau_m": p["tau_m_ms"][a],
            "tau_syn_ex": p["tau_s_ms"][a],
            "tau_syn_in": p["tau_s_ms"][a],
            "t_ref": p["refractory_ms"][a],
            "E_L": 0.0,
            "V_th": p["threshold_mv"][a],
            "V_reset": p["reset_mv"][a],
            "I_e": p["dc_mv"][a],
        }
        populations.append(nest.Create("iaf_psc_exp", size, neuron))
        populations[a].V_m = nest.random.uniform(p["reset_mv"][a], p["threshold_mv"][a])

    recorder = nest.Create("spike_recorder", params={"start": 1000.0 * p["warmup_s"]})
    for a, targets in enumerate(populations):
        nest.Connect(targets, recorder)
        jump = p["tau_m_ms"][a] / p["tau_s_ms"][a]
        for weight, rate in zip(p["external_weights_mv"], p["external_rates_hz"][a], strict=True):
            drive = nest.Create("poisson_generator", params={"rate": rate})
            nest.Connect(drive, targets, syn_spec={"weight": jump * weight})
        for b, sources in enumerate(populations):
            mean = -math.log1p(-p["connection_probabilities"][a][b])
            rule = {"rule": "fixed_total_number", "N": round(mean * len(targets) * len(sources))}
            scale = nest.math.redraw(nest.random.normal(1.0, p["weight_spread"]), 0.0, math.inf)
            delay = nest.random.normal(1.0, p["delay_spread"]) * p["delays_ms"][a][b]
            synapse = {
                "synapse_model": "static_synapse_hpc",
                "weight": scale * (jump * p["weights_mv"][a][b]),
                "delay": nest.math.redraw(delay, 0.5 * p["dt_ms"], math.inf),
            }
            nest.Connect(sources, targets, rule, synapse)

    # The first call finishes the wiring, which is off the clock.
    with nest.RunManager():
        start = time.process_time()
        nest.Run(round(1000.0 * (p["warmup_s"] + p["duration_s"]), 6))
        seconds = time.process_time() - start
    answer(seconds, float(recorder.n_events / np.sum(p["sizes"]) / p["duration_s"]))


if __name__ == "__main__":
    main()
