"""Coupled populations that generate gamma rhythms (Saraf and Young)."""

from dataclasses import dataclass

import nest
import numpy as np

from common import measure, on_grid, start


@dataclass
class Population:
    """Suffixes name the target first: ei is onto E from I. A regime changes some of the values."""

    regime: str
    # The Poisson drive that the edges leave to an E cell and an I cell, from Covary's theory.
    external_hz: tuple[float, float]
    n_excitatory: int = 0
    n_inhibitory: int = 0
    indegree_ee: float = 0.0
    indegree_ei: float = 0.0
    indegree_ie: float = 0.0
    indegree_ii: float = 0.0
    indegree_sd_ee: float = 0.0
    indegree_sd_ei: float = 0.0
    indegree_sd_ie: float = 0.0
    indegree_sd_ii: float = 0.0
    weight_ee: float = 0.0
    weight_ei: float = 0.0
    weight_ie: float = 0.0
    weight_ii: float = 0.0
    weight_ambient: float = 0.0
    ambient_hz: float = 0.0
    release_probability: float = 0.0
    tau_m_ms: float = 0.0
    tau_e_ms: float = 0.0
    tau_i_ms: float = 0.0
    refractory_ms: float = 0.0
    reversal_e: float = 0.0
    reversal_i: float = 0.0
    delay_ms: float = 0.0
    delay_ee_min_ms: float = 0.0
    delay_ee_max_ms: float = 0.0
    edge_delay_scale: float = 0.0


@dataclass
class Edge:
    """From the E cells of one population to all cells of another; populations count from 1."""

    source: int
    target: int
    connectivity: float
    transmission_ms: float
    # The mean inputs of an E cell and an I cell along it, from Covary's theory.
    indegrees: tuple[float, float]


LINK = ""  # noqa: E501
SEED = 0
POPULATIONS: list[Population] = []
EDGES: list[Edge] = []
MEASURE_FROM = 0
MEASURE_TO = 0
WINDOW_MS = 0.0
DT_MS = 0.0
WARMUP_S = 0.0
DURATION_S = 0.0

RAMP_MS = 200.0


def create(p: Population) -> tuple[nest.NodeCollection, nest.NodeCollection]:
    """The E cells and the I cells. With C_m = 1 the conductances are in 1/ms."""
    parameters = {
        "C_m": 1.0,
        "g_L": 1 / p.tau_m_ms,
        "E_L": 0.0,
        "V_reset": 0.0,
        "V_th": 1.0,
        "E_ex": p.reversal_e,
        "E_in": p.reversal_i,
        "tau_syn_ex": p.tau_e_ms,
        "tau_syn_in": p.tau_i_ms,
        "t_ref": on_grid(p.refractory_ms),
    }
    cells = nest.Create("iaf_cond_exp", p.n_excitatory + p.n_inhibitory, params=parameters)
    cells.V_m = nest.random.uniform(0.0, 1.0)
    return cells[: p.n_excitatory], cells[p.n_excitatory :]


def drive(p: Population, e: nest.NodeCollection, i: nest.NodeCollection) -> None:
    """The E cells' drive rises gradually; a sudden start can throw a loop into runaway firing."""
    shares = np.linspace(0.05, 1.0, 20)
    ramp = {
        "rate_times": [on_grid(RAMP_MS * share) for share in shares],
        "rate_values": [float(p.external_hz[0] * share) for share in shares],
    }
    for model, parameters, targets, weight in (
        ("inhomogeneous_poisson_generator", ramp, e, p.weight_ee),
        ("poisson_generator", {"rate": p.external_hz[1]}, i, p.weight_ie),
        ("poisson_generator", {"rate": p.ambient_hz}, e + i, p.weight_ambient),
    ):
        synapse = {"weight": weight / p.tau_e_ms, "delay": on_grid(1.0, 1)}
        nest.Connect(nest.Create(model, params=parameters), targets, syn_spec=synapse)


def connect(
    rng: np.random.Generator,
    ends: tuple[nest.NodeCollection, nest.NodeCollection],
    indegree: tuple[float, float],
    kick: float,
    delays_ms: tuple[float, float],
    release: float,
) -> None:
    """In-degrees are normal (mean, SD) within one SD, and delays uniform (least, most)."""
    pool = np.array(ends[0].tolist())
    sources: list[int] = []
    targets: list[int] = []
    for target in ends[1].tolist():
        while abs(z := rng.standard_normal()) > 1:
            pass
        count = max(0, int(indegree[0] + indegree[1] * z + 0.5))
        sources.extend(rng.choice(pool[pool != target], count, replace=False))
        targets.extend([target] * count)
    if sources:
        steps = np.floor(rng.uniform(*delays_ms, len(sources)) / DT_MS + 0.5)
        synapses = {
            "synapse_model": "bernoulli_synapse",
            "p_transmit": np.full(len(sources), release),
            "weight": np.full(len(sources), kick),
            "delay": DT_MS * np.maximum(steps, 1),  # NEST has no delay below one step.
        }
        nest.Connect(np.array(sources), np.array(targets), "one_to_one", synapses)


def main() -> None:
    # Every MPI process draws the same wiring, and NEST keeps each one's share of it.
    rng = np.random.default_rng(start(DT_MS, SEED))
    cells = [create(p) for p in POPULATIONS]
    for p, (e, i) in zip(POPULATIONS, cells, strict=True):
        drive(p, e, i)
        slow, quick = (p.delay_ee_min_ms, p.delay_ee_max_ms), (p.delay_ms, p.delay_ms)
        for ends, indegree, kick, delays in (
            ((e, e), (p.indegree_ee, p.indegree_sd_ee), p.weight_ee / p.tau_e_ms, slow),
            ((i, e), (p.indegree_ei, p.indegree_sd_ei), -p.weight_ei / p.tau_i_ms, quick),
            ((e, i), (p.indegree_ie, p.indegree_sd_ie), p.weight_ie / p.tau_e_ms, quick),
            ((i, i), (p.indegree_ii, p.indegree_sd_ii), -p.weight_ii / p.tau_i_ms, quick),
        ):
            connect(rng, ends, indegree, kick, delays, p.release_probability)
    for edge in EDGES:
        p, (e, i) = POPULATIONS[edge.target - 1], cells[edge.target - 1]
        scale, travel = p.edge_delay_scale, p.edge_delay_scale * edge.transmission_ms
        slow = travel + scale * p.delay_ee_min_ms, travel + scale * p.delay_ee_max_ms
        quick = travel + p.delay_ms, travel + p.delay_ms
        for targets, indegree, weight, delays in (
            (e, (edge.indegrees[0], 30 * edge.connectivity), p.weight_ee, slow),
            (i, (edge.indegrees[1], 90 * edge.connectivity), p.weight_ie, quick),
        ):
            ends = cells[edge.source - 1][0], targets
            connect(rng, ends, indegree, weight / p.tau_e_ms, delays, p.release_probability)

    measured = {k: cells[k - 1][0].tolist() for k in (MEASURE_FROM, MEASURE_TO)}
    groups = " ".join(f"--group e{k}={ids[0]}-{ids[-1]}" for k, ids in measured.items())
    flags = f"{groups} --count-silent --window-ms {WINDOW_MS}"
    everyone = nest.NodeCollection(list(range(1, cells[-1][1].tolist()[-1] + 1)))
    measure(everyone, 1e3 * WARMUP_S, 1e3 * DURATION_S, flags)


if __name__ == "__main__":
    main()
