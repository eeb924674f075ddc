"""What a peer is asked to run, and how it answers."""

import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Workload:
    """An experiment, with the constants that Covary's theory derives from its parameters."""

    parameters: dict[str, Any]
    theory: dict[str, Any]
    seed: int
    link: str

    @staticmethod
    def read() -> "Workload":
        """Read the output of `covary run --json --theory-only` from the first line of input."""
        report = json.loads(sys.stdin.readline())
        theory = {name: quantity["value"] for name, quantity in report["theory"].items()}
        experiment = report["experiment"]
        return Workload(experiment["parameters"], theory, experiment["seed"], report["link"])


def for_each_population(parameters: dict[str, Any]) -> dict[str, Any]:
    """A circuit's parameters, with floats in its lists and matrices, and each written in full."""
    own = "populations", "sizes", "external_weights_mv"
    shared = {k: v for k, v in parameters.items() if isinstance(v, list) and k not in own}
    floats = json.loads(json.dumps(shared), parse_int=float)
    count = len(parameters["populations"])
    return parameters | {name: values * (count // len(values)) for name, values in floats.items()}


def answer(
    seconds: float, rate: float, status: Path = Path("/proc/self/status"), stays: bool = False
) -> None:
    """`status` is Linux's record of the simulating process. One that `stays` can be asked again."""
    peak = re.search(r"VmHWM:\s*(\d+) kB", status.read_text()) if status.exists() else None
    peak_bytes = 1024 * int(peak[1]) if peak else None
    fields = {"seconds": seconds, "rate": rate, "bytes": peak_bytes, "stays": stays}
    print(f"\nanswer {json.dumps(fields)}", flush=True)
