"""The checks with which every NEST script starts, against a mock of NEST."""

import os
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Iterable
from pathlib import Path

COMMON = Path(__file__).parents[2] / "src/neurons/nest"

# Once the processes have met, a quicker one may write its file at any time.
MOCK = """
import pathlib
num_processes = {processes}
class NodeCollection: ...
def SyncProcesses():
    print("met", flush=True)
    pathlib.Path("spikes-9-1.dat").touch()
"""


def start(
    processes: int, files: Iterable[str] = (), **variables: str
) -> subprocess.CompletedProcess[str]:
    """Starts a script in one of NEST's `processes`, in a folder that holds `files`."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "nest.py").write_text(MOCK.format(processes=processes))
        for name in files:
            Path(folder, name).touch()
        launchers = "OMPI_", "PMI", "SLURM_"
        clean = {name: text for name, text in os.environ.items() if not name.startswith(launchers)}
        return subprocess.run(
            [sys.executable, "-B", "-c", "import common; print('seed', common.start(0.1, 4))"],
            cwd=folder,
            env={**clean, **variables, "PYTHONPATH": os.pathsep.join([folder, str(COMMON)])},
            capture_output=True,
            text=True,
        )


class Guards(unittest.TestCase):
    def test_files_of_an_earlier_run_stop_it_however_they_are_padded(self) -> None:
        for processes in 1, 2, 12:
            for name in "spikes-2503-0.dat", "spikes-2503-00.dat":
                with self.subTest(processes=processes, name=name):
                    ended = start(processes, [name])
                    self.assertEqual(ended.returncode, 2)
                    self.assertIn(f"{name} is from an earlier run", ended.stderr)
                    # The others must not be left waiting.
                    self.assertEqual(ended.stdout, "met\n" if processes > 1 else "")

    def test_the_file_of_another_process_is_not_taken_for_an_earlier_run(self) -> None:
        self.assertEqual(start(2, ["other.dat"]).stdout, "met\nseed 5\n")

    def test_a_launcher_that_nest_does_not_see_stops_it(self) -> None:
        sizes = "OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_SIZE", "SLURM_STEP_NUM_TASKS"
        ranks = "OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID"
        for name, value in (dict.fromkeys(sizes, "2") | dict.fromkeys(ranks, "1")).items():
            with self.subTest(name):
                ended = start(1, (), **{name: value})
                self.assertEqual(ended.returncode, 2)
                self.assertIn(f"{name}={value}", ended.stderr)
                self.assertEqual(start(2, (), **{name: value}).returncode, 0)

    def test_one_process_in_a_larger_allocation_runs(self) -> None:
        self.assertEqual(start(1, SLURM_NTASKS="8", SLURM_PROCID="0", PMI_SIZE="").returncode, 0)
        self.assertEqual(start(1, OMPI_COMM_WORLD_SIZE="1", SLURM_STEP_NUM_TASKS="4").returncode, 0)
