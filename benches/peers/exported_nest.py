"""One trial in NEST, by the script of `covary export nest`. The rate is the excitatory neurons'."""

import contextlib
import os
import runpy
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nest

from workload import Workload, answer


def main() -> None:
    workload = Workload.read()
    p, seconds = workload.parameters, []

    def simulate(duration_ms: float) -> None:
        # Entering finishes the wiring, which is off the clock.
        with nest.RunManager():
            start = time.process_time()
            nest.Run(duration_ms)
            seconds.append(time.process_time() - start)

    vars(nest)["Simulate"] = simulate
    nest.verbosity = nest.VerbosityLevel.ERROR
    script = subprocess.check_output([os.environ["COVARY"], "export", "nest", workload.link])
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("network.py").write_bytes(script)
        sys.argv = ["network.py"]
        runpy.run_path("network.py", run_name="__main__")
        [spikes] = Path().glob("spikes-*.dat")
        senders = [line.split()[0] for line in spikes.read_text().splitlines()]
    # Each population has its excitatory neurons first.
    size, count = p["n_excitatory"] + p["n_inhibitory"], len(p.get("populations", [1]))
    excitatory = sum(n.isdigit() and (int(n) - 1) % size < p["n_excitatory"] for n in senders)
    answer(p["trials"] * seconds[0], excitatory / (count * p["n_excitatory"] * p["duration_s"]))


if __name__ == "__main__":
    main()
