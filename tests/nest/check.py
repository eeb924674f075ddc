"""Runs each exported script in NEST, and compares its spikes with Covary's own simulation.

Usage: check.py COVARY [CASE...], with a Python that has NEST. `cargo xtask nest` does that.

The error of a difference comes from the scatter of Covary's trials, since each is another network
and the time blocks of one cannot show how networks differ.
"""

import json
import math
import os
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

TRIALS = 24
# With 24 trials, a sound script misses one of the 60 or so comparisons in about one run of 30.
MAX_ERRORS = 4.0


@dataclass
class Case:
    model: str
    parameters: dict
    # (Covary's quantity, where to read it) and, if the data name it otherwise, the same for them.
    compared: list
    nest_trials: int = 1


def along(name, *places):
    return [((name, at),) for at in places]


def scalars(*names):
    return [((name, None),) for name in names]


PAIR = scalars("rate_hz", "cv_isi", "output_synchrony", "output_correlation")
NETWORK = {"n_excitatory": 1600, "n_inhibitory": 400, "duration_s": 5}
MOTIF = [
    (("rate_e_hz", 1), ("rate_e1_hz", None)),
    (("rate_e_hz", 2), ("rate_e2_hz", None)),
    (("ssi", 1), ("ssi_e1", None)),
    (("ssi", 2), ("ssi_e2", None)),
    (("power_spectrum_hz", 60), ("power_spectrum_e1_hz", 60)),
    *along("correlation", 0, 4, 12),
]
# Unlike constants, unequal delays and both signs of lag would show any matrix that is transposed.
CIRCUIT = {
    "populations": ["pyr", "pv", "som"],
    "sizes": [800, 200, 100],
    "connection_probabilities": [[0.2, 0.5, 0.4], [0.3, 0.4, 0.3], [0.2, 0, 0]],
    "weights_mv": [[0.2, -0.6, -0.4], [0.25, -0.5, -0.3], [0.15, 0, 0]],
    "delays_ms": [[1.5, 1, 2], [0.8, 1.2, 2], [3, 1, 1]],
    "tau_m_ms": [20, 10, 5],
    "tau_s_ms": [2, 1, 5],
    "refractory_ms": [2, 1, 3],
    "threshold_mv": [20, 18, 15],
    "reset_mv": [10, 5, 0],
    "dc_mv": [20, 2, 6],
    "external_weights_mv": [0.4, -0.4],
    "external_rates_hz": [[4000, 1500], [8000, 4000], [4000, 1000]],
    "duration_s": 3,
}
POPULATIONS = (
    scalars("rate_pyr_hz", "rate_pv_hz", "rate_som_hz")
    + along("covariance_pyr_pyr_hz2", 0)
    + along("covariance_pyr_pv_hz2", -3, 3)
)
SPREAD = {"weight_spread": 0.3, "delay_spread": 0.7}
CASES = {
    "network": Case(
        "lif-network",
        {**NETWORK, "connection_probability": 0.5},
        scalars("rate_hz", "fano_factor", "correlation_ee")
        + along("covariance_ee_hz2", 0, 4)
        + along("covariance_ei_hz2", -4, 0, 4)
        + along("covariance_ii_hz2", 0, 4),
    ),
    "impulse": Case(
        "lif-network",
        {**NETWORK, "protocol": "impulse", "impulse_mv": 3},
        scalars("rate_hz", "impulse_gain") + along("impulse_response_hz", 0.25, 1.25, 5.25),
    ),
    "circuit": Case("lif-circuit", CIRCUIT, POPULATIONS),
    "circuit-spread": Case("lif-circuit", CIRCUIT | SPREAD, POPULATIONS),
    "circuit-poisson": Case(
        "lif-circuit", CIRCUIT | SPREAD | {"connection_rule": "pairwise_poisson"}, POPULATIONS
    ),
    "pair-exact": Case("lif-pair", {"shared_fraction": 0.8}, PAIR),
    "pair-grid": Case(
        "lif-pair", {"shared_fraction": 0.88, "copy_probability": 0, "dt_ms": 0.1}, PAIR
    ),
    "pair-unmatched": Case("lif-pair", {"match_working_point": False, "dt_ms": 0.1}, PAIR),
    "motif": Case("gamma-motifs", {"duration_s": 4}, MOTIF, nest_trials=2),
    "motif-synched": Case(
        "gamma-motifs", {"duration_s": 4, "populations": ["synched", "normal"]}, MOTIF
    ),
}


def output(command, folder=None):
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def read(quantities, name, at, field="value"):
    quantity = quantities[name]
    return quantity[field] if at is None else np.interp(at, quantity["x"], quantity[field])


def folded(files, data, p):
    """The impulse protocol's estimates, made here since `covary analyze` knows no stimulus."""
    times = np.concatenate([np.loadtxt(file, skiprows=3, usecols=1) for file in files])
    steps, per_bin = np.rint(times / p["dt_ms"]).astype(int) - 1, round(p["bin_ms"] / p["dt_ms"])
    bins = round(p["impulse_period_ms"] / p["bin_ms"])
    counts = np.bincount(steps // per_bin % bins, minlength=bins)
    rates = data["rate_hz"]["value"] * counts / counts.mean()
    baseline = rates[bins // 2 :].mean()
    response = rates[: bins // 2] - baseline
    return {
        "rate_hz": {"value": baseline},
        "impulse_gain": {"value": response.sum() * p["bin_ms"] / 1e3},
        "impulse_response_hz": {"x": (np.arange(bins // 2) + 0.5) * p["bin_ms"], "value": response},
    }


def nest_trial(covary, script, seed, parameters):
    """Runs the script on two threads, and then the command that it prints."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "script.py").write_text(script, encoding="utf-8")
        said = output([sys.executable, "script.py", "--threads", "2", "--seed", str(seed)], folder)
        line = next(line for line in said.splitlines() if line.startswith("covary analyze"))
        _, command, pattern, *flags = shlex.split(line)
        files = sorted(Path(folder).glob(pattern))
        data = json.loads(output([covary, command, *files, *flags, "--json"]))["data"]
        return folded(files, data, parameters) if parameters.get("protocol") == "impulse" else data


def misses(covary, case):
    file = json.dumps({"model": case.model, "parameters": {**case.parameters, "trials": TRIALS}})
    report = json.loads(output([covary, "run", file, "--json"]))
    script, parameters = (
        output([covary, "export", "nest", file]),
        report["experiment"]["parameters"],
    )
    trials = [nest_trial(covary, script, seed + 1, parameters) for seed in range(case.nest_trials)]
    count = 0
    for names in case.compared:
        own = read(report["simulation"], *names[0])
        error = read(report["simulation"], *names[0], "stderr")
        error *= math.sqrt(1 + TRIALS / case.nest_trials)
        nest = np.mean([read(data, *names[-1]) for data in trials])
        score = (nest - own) / error
        met = abs(score) <= MAX_ERRORS
        count += not met
        label = names[0][0] + ("" if names[0][1] is None else f" at {names[0][1]}")
        numbers = f"Covary {own:<10.4g} NEST {nest:<10.4g} ± {error:<9.2g} {score:+.1f} errors"
        print(f"  {label:30} {numbers}{'' if met else '  MISSED'}", flush=True)
    return count


def main(covary, *names):
    if unknown := [name for name in names if name not in CASES]:
        sys.exit(f"{unknown[0]} is not a case; choose from {', '.join(CASES)}")
    # Threads that spin while they wait crawl on a busy machine.
    os.environ.setdefault("OMP_WAIT_POLICY", "passive")
    missed = 0
    for name in names or CASES:
        print(name, flush=True)
        missed += misses(Path(covary).resolve(), CASES[name])
    if missed:
        sys.exit(f"{missed} comparisons differ by more than {MAX_ERRORS:g} standard errors")


if __name__ == "__main__":
    main(*sys.argv[1:])
