"""Barreiro, Shea-Brown and Thilo's oscillators in Brian2 standalone, by Heun's method.

One Brian2 neuron holds both phases of a pair, so that they can share a noise. One unit of the
model's time is a millisecond.
"""

import brian2 as b2
import numpy as np

import standalone
from workload import Workload

EQUATIONS = """
dtheta_1/dt = omega + sigma * z_1 * xi_1 : 1
dtheta_2/dt = omega + sigma * z_2 * (c * xi_1 + sqrt(1 - c**2) * xi_2) : 1
z_1 = (1 - alpha) * (1 - cos(theta_1)) - alpha * sin(theta_1) : 1
z_2 = (1 - alpha) * (1 - cos(theta_2)) - alpha * sin(theta_2) : 1
"""


def main() -> None:
    workload = Workload.read()
    p = workload.parameters
    folder = standalone.start("oscillator-pair", workload.seed, p["dt"])
    events = {f"spike_{cell}": f"theta_{cell} >= 2 * pi" for cell in (1, 2)}
    pairs = b2.NeuronGroup(p["trials"], EQUATIONS, method="heun", events=events)
    phases = np.random.default_rng(workload.seed).uniform(0, 2 * np.pi, (2, p["trials"]))
    pairs.theta_1, pairs.theta_2 = phases
    for cell in (1, 2):
        pairs.run_on_event(f"spike_{cell}", f"theta_{cell} -= 2 * pi")
    monitors = [b2.EventMonitor(pairs, event) for event in events]

    constants = {
        "omega": p["omega"] / b2.ms,
        "sigma": p["sigma"] / b2.ms**0.5,
        "alpha": p["alpha"],
        "c": p["input_correlation"],
    }
    standalone.run(b2.Network(pairs, monitors), p["warmup"] + p["duration"], constants)
    count = sum(standalone.count_after(monitor, p["warmup"]) for monitor in monitors)
    standalone.answer_each_turn(count / (2 * p["trials"] * p["duration"]), folder)


if __name__ == "__main__":
    main()
