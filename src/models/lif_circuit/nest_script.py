"""A circuit of populations of leaky integrate-and-fire neurons."""

import math

import nest
import numpy as np

from common import measure, on_grid, start

LINK = ""  # noqa: E501
SEED = 0

# A list of one entry, or a matrix of one row, holds for all populations.
POPULATIONS: list[str] = []
SIZES: list[int] = []

# Matrices are indexed [target][source].
CONNECTION_RULE = ""
CONNECTION_PROBABILITIES: list[list[float]] = []
WEIGHTS_MV: list[list[float]] = []
WEIGHT_SPREAD = 0.0
DELAYS_MS: list[list[float]] = []
DELAY_SPREAD = 0.0

TAU_M_MS: list[float] = []
TAU_S_MS: list[float] = []
REFRACTORY_MS: list[float] = []
THRESHOLD_MV: list[float] = []
RESET_MV: list[float] = []

DC_MV: list[float] = []
EXTERNAL_WEIGHTS_MV: list[float] = []
EXTERNAL_RATES_HZ: list[list[float]] = []

DT_MS = 0.0
BIN_MS = 0.0
MAX_LAG_MS = 0.0
WARMUP_S = 0.0
DURATION_S = 0.0


def entry(values: list[float], population: int) -> float:
    return float(values[min(population, len(values) - 1)])


def row(matrix: list[list[float]], population: int) -> list[float]:
    return [float(value) for value in matrix[min(population, len(matrix) - 1)]]


def jump(weight_mv: float, target: int) -> float:
    """With C_m = tau_m the current is in mV, and a spike of weight J adds J tau_m / tau_s to it."""
    return weight_mv * entry(TAU_M_MS, target) / entry(TAU_S_MS, target)


def create(a: int) -> nest.NodeCollection:
    """One population, each neuron with its own Poisson drives."""
    parameters = {
        "C_m": entry(TAU_M_MS, a),
        "tau_m": entry(TAU_M_MS, a),
        "tau_syn_ex": entry(TAU_S_MS, a),
        "tau_syn_in": entry(TAU_S_MS, a),
        "t_ref": entry(REFRACTORY_MS, a),
        "E_L": 0.0,
        "V_th": entry(THRESHOLD_MV, a),
        "V_reset": entry(RESET_MV, a),
        "I_e": entry(DC_MV, a),
    }
    neurons = nest.Create("iaf_psc_exp", SIZES[a], params=parameters)
    neurons.V_m = nest.random.uniform(parameters["V_reset"], parameters["V_th"])
    return neurons


def drive(neurons: nest.NodeCollection, a: int) -> None:
    # The shortest delay sets how often NEST exchanges spikes, so the drive has no shorter one.
    delay = on_grid(min(map(min, DELAYS_MS)), 1)
    for weight_mv, rate_hz in zip(EXTERNAL_WEIGHTS_MV, row(EXTERNAL_RATES_HZ, a), strict=True):
        generator = nest.Create("poisson_generator", params={"rate": rate_hz})
        nest.Connect(generator, neurons, syn_spec={"weight": jump(weight_mv, a), "delay": delay})


def rule(a: int, b: int, rng: np.random.Generator) -> dict[str, object]:
    chance = row(CONNECTION_PROBABILITIES, a)[b]
    if CONNECTION_RULE == "fixed_indegree":
        distinct = {"allow_autapses": False, "allow_multapses": False}
        return {"rule": "fixed_indegree", "indegree": int(chance * SIZES[b] + 0.5), **distinct}
    # A Poisson total, spread at random, gives every pair a Poisson number without visiting each.
    total = rng.poisson(-math.log1p(-chance) * SIZES[a] * SIZES[b])
    return {"rule": "fixed_total_number", "N": int(total)}


def synapse(a: int, b: int) -> dict[str, object]:
    """A weight is redrawn if its sign flips, and a delay if it would be rounded to no step."""
    weight, delay = jump(row(WEIGHTS_MV, a)[b], a), row(DELAYS_MS, a)[b]
    if WEIGHT_SPREAD > 0:
        weight *= nest.math.redraw(nest.random.normal(1.0, WEIGHT_SPREAD), 0.0, math.inf)
    if DELAY_SPREAD > 0:
        spread = nest.random.normal(delay, DELAY_SPREAD * delay)
        delay = nest.math.redraw(spread, 0.5 * DT_MS, math.inf)
    return {"weight": weight, "delay": delay}


def main() -> None:
    rng = np.random.default_rng(start(DT_MS, SEED))
    populations = [create(a) for a in range(len(POPULATIONS))]
    for a, targets in enumerate(populations):
        drive(targets, a)
        for b, sources in enumerate(populations):
            wiring = rule(a, b, rng)
            if wiring.get("indegree", wiring.get("N")) and row(WEIGHTS_MV, a)[b] != 0:
                nest.Connect(sources, targets, wiring, synapse(a, b))
    groups = " ".join(
        f"--group {name}={neurons[0].global_id}-{neurons[-1].global_id}"
        for name, neurons in zip(POPULATIONS, populations, strict=True)
    )
    flags = f"{groups} --count-silent --bin-ms {BIN_MS} --max-lag-ms {MAX_LAG_MS} --over '{LINK}'"
    measure(sum(populations[1:], populations[0]), 1e3 * WARMUP_S, 1e3 * DURATION_S, flags)


if __name__ == "__main__":
    main()
