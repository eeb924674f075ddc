"""Time `covary analyze` and pynapple on a simulated hour of 400 units, and print a Markdown table.

    python benches/recording/measure.py target/release/covary

It needs Linux, and the packages of requirements.txt.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
REPEATS = 3
ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"], "1")


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: Path

    def result(self) -> Any:
        return json.loads(self.output.read_text())


def once(command: list[str], output: Path) -> Run:
    """A child's peak memory starts at this process's, which therefore holds no data."""
    with output.open("w") as file:
        began = time.perf_counter()
        child = subprocess.Popen(command, stdout=file, env=os.environ | ONE_THREAD)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"{' '.join(command)} failed")
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, output)


def fastest(command: list[str], output: Path, repeats: int = REPEATS) -> Run:
    """Other work only ever slows a run, and pynapple compiles its loops in the first."""
    return min((once(command, output) for _ in range(repeats)), key=lambda run: run.seconds)


def main(covary: str, folder: Path) -> None:
    hour, tenth = folder / "hour", folder / "tenth"
    for place, trials in [(hour, 1000), (tenth, 100)]:
        subprocess.run([sys.executable, HERE / "simulate.py", place, str(trials)], check=True)

    def ours(spikes: Path, by_trial: bool = True) -> Run:
        table = str(spikes.parent / "trials.csv")
        flags = ["--trials", table, "--align", "onset_s", "--trial-ms=-500,3000"]
        flags = [*flags, "--condition", "angle"] if by_trial else []
        output = spikes.with_name(f"{spikes.name}-{by_trial}.json")
        return fastest([covary, "analyze", str(spikes), "--json", *flags], output)

    whole, part = ours(hour / "phy"), ours(tenth / "phy")
    peer = fastest([sys.executable, str(HERE / "peer.py"), str(hour)], folder / "peer.json", 2)
    runs = {
        "Covary, Phy, 1000 trials": whole,
        "Covary, CSV, 1000 trials": ours(hour / "spikes.csv"),
        "Covary, Phy, the hour as one span": ours(hour / "phy", by_trial=False),
        "Covary, Phy, a tenth as long": part,
        "pynapple, Phy, 1000 trials": peer,
    }
    print("| Run | Time | CPU time | Memory |\n|---|---|---|---|")
    for name, run in runs.items():
        print(
            f"| {name} | {run.seconds:.2f} s | {run.cpu_seconds:.2f} s | {run.megabytes:.0f} MB |"
        )
    print(f"\nTen times the spikes take {whole.seconds / part.seconds:.1f} times as long.")

    data = whole.result()["data"]
    for name, theirs in peer.result().items():
        gap = max(abs(a - b) for a, b in zip(data[name]["value"], theirs, strict=True))
        print(f"The two programs' {name} differ by at most {gap:.1e}.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        main(sys.argv[1], Path(temporary))
