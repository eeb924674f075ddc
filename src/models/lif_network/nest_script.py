"""A random network of leaky integrate-and-fire neurons (Helias, Tetzlaff and Diesmann)."""

import math

import nest

from common import measure, on_grid, start

LINK = ""  # noqa: E501
SEED = 0
PROTOCOL = ""

N_EXCITATORY = 0
N_INHIBITORY = 0
CONNECTION_PROBABILITY = 0.0
WEIGHT_MV = 0.0
RELATIVE_INHIBITION = 0.0
DELAY_MS = 0.0

TAU_M_MS = 0.0
TAU_S_MS = 0.0
REFRACTORY_MS = 0.0
THRESHOLD_MV = 0.0
RESET_MV = 0.0

# Covary's theory found the two rates that hold the working point. They depend on the values above.
EXTERNAL_WEIGHT_MV = 0.0
EXTERNAL_RATE_E_HZ = 0.0
EXTERNAL_RATE_I_HZ = 0.0

IMPULSE_MV = 0.0
IMPULSE_PERIOD_MS = 0.0

DT_MS = 0.0
BIN_MS = 0.0
MAX_LAG_MS = 0.0
WARMUP_S = 0.0
DURATION_S = 0.0


def synapse(weight_mv: float) -> dict[str, float]:
    """With C_m = tau_m the current is in mV, and a spike of weight J adds J tau_m / tau_s to it."""
    return {"weight": weight_mv * TAU_M_MS / TAU_S_MS, "delay": on_grid(DELAY_MS, 1)}


def create() -> nest.NodeCollection:
    """The excitatory neurons, then the inhibitory ones, each with its own Poisson drive."""
    parameters = {
        "C_m": TAU_M_MS,
        "tau_m": TAU_M_MS,
        "tau_syn_ex": TAU_S_MS,
        "tau_syn_in": TAU_S_MS,
        "t_ref": REFRACTORY_MS,
        "E_L": 0.0,
        "V_th": THRESHOLD_MV,
        "V_reset": RESET_MV,
    }
    neurons = nest.Create("iaf_psc_exp", N_EXCITATORY + N_INHIBITORY, params=parameters)
    neurons.V_m = nest.random.uniform(RESET_MV, THRESHOLD_MV)
    for rate_hz, sign in (EXTERNAL_RATE_E_HZ, 1.0), (EXTERNAL_RATE_I_HZ, -RELATIVE_INHIBITION):
        drive = nest.Create("poisson_generator", params={"rate": rate_hz})
        nest.Connect(drive, neurons, syn_spec=synapse(sign * EXTERNAL_WEIGHT_MV))
    return neurons


def wire(neurons: nest.NodeCollection) -> None:
    """Each neuron receives input from the same number of different neurons of each population."""
    populations = (neurons[:N_EXCITATORY], 1.0), (neurons[N_EXCITATORY:], -RELATIVE_INHIBITION)
    for sources, sign in populations:
        rule = {
            "rule": "fixed_indegree",
            "indegree": int(CONNECTION_PROBABILITY * len(sources) + 0.5),
            "allow_autapses": False,
            "allow_multapses": False,
        }
        nest.Connect(sources, neurons, rule, synapse(sign * WEIGHT_MV))


def stimulate(neurons: nest.NodeCollection, until_ms: float) -> None:
    """One extra input reaches every neuron at the end of each period."""
    impulse = synapse(IMPULSE_MV)
    periods = range(1, int(until_ms / IMPULSE_PERIOD_MS) + 1)
    times = [on_grid(k * IMPULSE_PERIOD_MS - impulse["delay"]) for k in periods]
    generator = nest.Create("spike_generator", params={"spike_times": [t for t in times if t > 0]})
    nest.Connect(generator, neurons, syn_spec=impulse)


def main() -> None:
    start(DT_MS, SEED)
    neurons, warmup_ms, duration_ms = create(), 1e3 * WARMUP_S, 1e3 * DURATION_S
    if PROTOCOL == "impulse":
        warmup_ms = max(1, math.ceil(warmup_ms / IMPULSE_PERIOD_MS)) * IMPULSE_PERIOD_MS
        stimulate(neurons, warmup_ms + duration_ms)
    else:
        wire(neurons)
    groups = f"--group e=1-{N_EXCITATORY} --group i={N_EXCITATORY + 1}-{len(neurons)}"
    flags = f"{groups} --count-silent --bin-ms {BIN_MS} --max-lag-ms {MAX_LAG_MS} --over '{LINK}'"
    measure(neurons, warmup_ms, duration_ms, flags)


if __name__ == "__main__":
    main()
