"""Saraf and Young's populations, all in the normal regime, in Brian2 standalone.

Every trial lives in one group, which spreads Brian2's cost per step over more cells. Cells are
ordered by type, then population, then trial, so that those with the same drive are adjacent.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import brian2 as b2
import numpy as np
from numpy.typing import NDArray

import standalone
from workload import Workload

EQUATIONS = """
dv/dt = -v / tau_m - ((v - reversal_e) * g_e + (v - reversal_i) * g_i) / ms : 1 (unless refractory)
dg_e/dt = -g_e / tau_e : 1
dg_i/dt = -g_i / tau_i : 1
ramp = clip(t / (200 * ms), 0, 1) : 1 (shared, constant over dt)
"""
EDGE_SD_PER_CONNECTIVITY = {"e": 30, "i": 90}


@dataclass(frozen=True)
class Motif:
    workload: Workload
    rng: np.random.Generator

    def cells(self, kind: str, population: int, trial: int = 0, trials: int = 1) -> range:
        p = self.workload.parameters
        size = p["n_excitatory"] if kind == "e" else p["n_inhibitory"]
        first = 0 if kind == "e" else p["n_excitatory"] * len(p["populations"]) * p["trials"]
        first += (population * p["trials"] + trial) * size
        return range(first, first + trials * size)

    def inputs(self, sources: range, targets: range, mean: float, sd: float) -> NDArray[np.int64]:
        z = self.rng.standard_normal(4 * len(targets) + 100)
        indegrees = np.rint(mean + sd * z[abs(z) <= 1][: len(targets)]).astype(np.int64)
        return standalone.draw_inputs(self.rng, sources, targets, indegrees)

    def projections(self, post: str, pre: str) -> Iterator[tuple[NDArray[np.int64], float]]:
        """The synapses of each projection from type `pre` onto `post`, with its extra delay."""
        p, theory = self.workload.parameters, self.workload.theory
        for trial in range(p["trials"]):
            for population in range(len(p["populations"])):
                ends = self.cells(pre, population, trial), self.cells(post, population, trial)
                spread = p[f"indegree_{post}{pre}"], p[f"indegree_sd_{post}{pre}"]
                yield self.inputs(*ends, *spread), 0.0
            if pre == "i":
                continue
            for edge, mean in zip(p["edges"], theory[f"edge_indegree_{post}"], strict=True):
                sources = self.cells(pre, edge["from"] - 1, trial)
                targets = self.cells(post, edge["to"] - 1, trial)
                sd = EDGE_SD_PER_CONNECTIVITY[post] * edge["connectivity"]
                yield self.inputs(sources, targets, mean, sd), edge["transmission_ms"]

    def synapses(self, group: b2.NeuronGroup, post: str, pre: str) -> b2.Synapses:
        p = self.workload.parameters
        kick = p[f"weight_{post}{pre}"] / p[f"tau_{pre}_ms"]
        on_spike = f"g_{pre} += {kick} * int(rand() < {p['release_probability']})"
        # Brian2 queues spikes faster where all delays are equal.
        fixed_delay = p["delay_ms"] * b2.ms if pre == "i" else None
        synapses = b2.Synapses(group, group, on_pre=on_spike, delay=fixed_delay)
        projections = list(self.projections(post, pre))
        order = standalone.connect(synapses, np.concatenate([pairs for pairs, _ in projections]))
        if fixed_delay is None:
            extra = np.concatenate([np.full(len(pairs), delay) for pairs, delay in projections])
            local = self.rng.uniform(p["delay_ee_min_ms"], p["delay_ee_max_ms"], len(order))
            synapses.delay = (extra[order] + (local if post == "e" else p["delay_ms"])) * b2.ms
        return synapses

    def drives(self, group: b2.NeuronGroup) -> Iterator[b2.PoissonInput]:
        p, theory = self.workload.parameters, self.workload.theory
        ambient = p["weight_ambient"] / p["tau_e_ms"]
        yield standalone.poisson(group, "g_e", p["ambient_hz"], f"{ambient}")
        for kind, growth in [("e", "ramp"), ("i", "1")]:
            kick = f"{growth} * {p[f'weight_{kind}e'] / p['tau_e_ms']}"
            for population, rate_hz in enumerate(theory[f"external_rate_{kind}_hz"]):
                cells = self.cells(kind, population, trials=p["trials"])
                yield standalone.poisson(group[cells.start : cells.stop], "g_e", rate_hz, kick)


def main() -> None:
    workload = Workload.read()
    p = workload.parameters
    folder = standalone.start("gamma-motifs", workload.seed, p["dt_ms"])
    motif = Motif(workload, np.random.default_rng(workload.seed))
    excitatory = motif.cells("i", 0).start
    size = motif.cells("i", len(p["populations"])).start
    group = b2.NeuronGroup(
        size,
        EQUATIONS,
        method="euler",
        threshold="v >= 1",
        reset="v = 0",
        refractory=p["refractory_ms"] * b2.ms,
    )
    group.v = motif.rng.random(size)
    spikes = b2.SpikeMonitor(group[:excitatory])
    synapses = [motif.synapses(group, post, pre) for post, pre in product("ei", "ei")]
    network = b2.Network(group, spikes, synapses, list(motif.drives(group)))

    constants = {name: p[f"{name}_ms"] * b2.ms for name in ["tau_m", "tau_e", "tau_i"]}
    constants |= {name: p[name] for name in ["reversal_e", "reversal_i"]}
    standalone.run(network, 1000 * (p["warmup_s"] + p["duration_s"]), constants)
    count = standalone.count_after(spikes, 1000 * p["warmup_s"])
    standalone.answer_each_turn(count / excitatory / p["duration_s"], folder)


if __name__ == "__main__":
    main()
