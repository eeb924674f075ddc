"""The functions that every script gets a copy of."""

import argparse
import glob
import os
import sys

import nest


def unmatched_launcher() -> str:
    """The launcher's variable, if any, that shows more processes than NEST sees."""
    # MPI's come first, since mpirun may run inside a step of Slurm. SLURM_NTASKS is left out, as
    # a batch script has it even when it starts a single process. PMIx may give only the rank.
    sizes = "OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_SIZE", "SLURM_STEP_NUM_TASKS"
    ranks = "OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID"
    for names, largest in (sizes, nest.num_processes), (ranks, nest.num_processes - 1):
        given = [name for name in names if os.environ.get(name, "").isdecimal()]
        if given and int(os.environ[given[0]]) > largest:
            return f"{given[0]}={os.environ[given[0]]}"
    return ""


def refuse_earlier_files() -> None:
    """NEST pads file numbers by the count of threads, so it may add to another run's files."""
    earlier = glob.glob("spikes-*.dat")
    if nest.num_processes > 1:
        # No process may start to write before all have looked.
        nest.SyncProcesses()
    if earlier:
        advice = "move the spikes-*.dat files, or use another folder"
        print(
            f"error: {min(earlier)} is from an earlier run; {advice}", file=sys.stderr, flush=True
        )
        # An orderly exit would wait in MPI for any process whose own disk holds no such file.
        os._exit(2)


def start(dt_ms: float, seed: int) -> int:
    """Sets up the kernel from the command line, and returns the seed in use."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=int, default=1, help="threads of each MPI process")
    parser.add_argument("--seed", type=int, default=seed, help="another seed gives another trial")
    arguments = parser.parse_args()
    if arguments.threads < 1:
        parser.error(f"--threads: {arguments.threads} is not allowed; give at least 1")
    if launcher := unmatched_launcher():
        parser.error(
            f"{launcher} shows more processes than the {nest.num_processes} that NEST sees, so they"
            " would repeat one another. This NEST lacks MPI, or has another than the launcher's;"
            " start one process, and use --threads"
        )
    refuse_earlier_files()
    nest.resolution = dt_ms
    nest.local_num_threads = arguments.threads
    nest.rng_seed = 1 + arguments.seed % (2**32 - 1)
    return int(nest.rng_seed)


def on_grid(time_ms: float, least_steps: int = 0) -> float:
    """The nearest whole number of steps, in ms."""
    dt_ms = float(nest.resolution)
    return round(max(least_steps, int(time_ms / dt_ms + 0.5)) * dt_ms, 9)


def measure(neurons: nest.NodeCollection, warmup_ms: float, duration_ms: float, flags: str) -> None:
    """Runs, writes the spikes after the warm-up, and says how to analyse them."""
    first, last = on_grid(warmup_ms), on_grid(warmup_ms + duration_ms)
    recording = {"record_to": "ascii", "label": "spikes", "start": first, "stop": last}
    nest.Connect(neurons, nest.Create("spike_recorder", params=recording))
    nest.Simulate(last)
    # On the grid, a spike carries the time at which its step ends.
    late = 0.0 if nest.off_grid_spiking else nest.resolution
    if nest.Rank() == 0:
        span = f"--from-ms {on_grid(first + late)} --to-ms {on_grid(last + late)}"
        print(f"covary analyze spikes-*.dat {span} {flags}")
