"""The input of Schultze-Kraft and others' pair. What both neurons share is drawn off the clock."""

import numpy as np
from numpy.typing import NDArray

from workload import Workload


def shared_steps(workload: Workload, rng: np.random.Generator, steps: int) -> NDArray[np.float64]:
    """Volleys and shared inhibition, summed in each step, in units of the excitatory weight."""
    p, theory = workload.parameters, workload.theory
    shared = theory["effective_shared_fraction"] * p["n_inputs"]
    afferent_spikes = theory["effective_input_rate_hz"] * steps * p["dt_ms"] / 1000
    whole, part = divmod(shared * p["excitatory_fraction"], 1)
    copy = p["copy_probability"]
    volleys = rng.poisson(afferent_spikes / copy)
    sizes = rng.binomial(int(whole), copy, volleys) + (rng.random(volleys) < copy * part)
    inhibitory = rng.poisson(afferent_spikes * shared * (1 - p["excitatory_fraction"]))
    weights = np.concatenate([sizes, np.full(inhibitory, -p["relative_inhibition"])])
    return np.bincount(rng.integers(1, steps, len(weights)), weights, steps).astype(np.float64)


def private_inputs(workload: Workload) -> list[tuple[float, float]]:
    """The rate in Hz and the weight in mV of each neuron's own excitation and inhibition."""
    p, theory = workload.parameters, workload.theory
    afferents = (1 - theory["effective_shared_fraction"]) * p["n_inputs"]
    rate_hz, excitatory = afferents * theory["effective_input_rate_hz"], p["excitatory_fraction"]
    return [
        (rate_hz * excitatory, p["weight_mv"]),
        (rate_hz * (1 - excitatory), -p["relative_inhibition"] * p["weight_mv"]),
    ]
