from pathlib import Path

import nbclient
import nbformat
import pytest

NOTEBOOKS = Path("docs/notebooks")


def executed(name, folder, last_cell):
    notebook = nbformat.read(NOTEBOOKS / name, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(last_cell))
    nbclient.execute(notebook, cwd=folder, timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert any("image/svg+xml" in output.get("data", {}) for output in outputs)
    return [float(word) for word in outputs[-1].text.split()]


def test_in_the_sweep_the_theory_follows_the_simulation(tmp_path):
    check = "print(*(abs(grid.rate_hz / grid.rate_hz_theory - 1)).values.ravel())"
    gaps = executed("sweep.ipynb", tmp_path, check)
    assert len(gaps) == 4 and max(gaps) < 0.1


def test_the_recording_finds_the_shared_gain(tmp_path):
    check = "print(*by_area.loc[[('V1', 'V1'), ('LM', 'LM')]])"
    shared, independent = executed("recording.ipynb", tmp_path, check)
    assert shared > 0.2 and independent == pytest.approx(0, abs=0.1)
