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

    @staticmethod
    def read() -> "Workload":
        """Read the output of `covary run --json --theory-only` from standard input."""
        report = json.load(sys.stdin)
        theory = {name: quantity["value"] for name, quantity in report["theory"].items()}
        return Workload(report["experiment"]["parameters"], theory, report["experiment"]["seed"])


def for_each_population(parameters: dict[str, Any]) -> dict[str, Any]:
    """A circuit's parameters, with floats in its lists and matrices, and each written in full."""
    own = "populations", "sizes", "external_weights_mv"
    shared = {k: v for k, v in parameters.items() if isinstance(v, list) and k not in own}
    floats = json.loads(json.dumps(shared), parse_int=float)
    count = len(parameters["populations"])
    return parameters | {name: values * (count // len(values)) for name, values in floats.items()}


def answer(seconds: float, rate: float, status: Path = Path("/proc/self/status")) -> None:
    """Print the result as the last line. `status` is Linux's record of the simulating process."""
    peak = re.search(r"VmHWM:\s*(\d+) kB", status.read_text()) if status.exists() else None
    peak_bytes = 1024 * int(peak[1]) if peak else None
    print(json.dumps({"seconds": seconds, "rate": rate, "bytes": peak_bytes}))
