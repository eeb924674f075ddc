import json
import os
import pickle
import signal
import subprocess
import sys
import threading
import xml.etree.ElementTree as xml
from pathlib import Path

import numpy as np
import pytest
import quantities as pq

import covary

SMALL = {"n_excitatory": 400, "n_inhibitory": 100, "duration_s": 1, "warmup_s": 0.05}
NETWORK = {"scenario": "inhibition-lags", "parameters": SMALL}
ENDLESS = {"duration_s": 10_000}

pytestmark = pytest.mark.filterwarnings("ignore::covary.Caveat")


@pytest.mark.parametrize("fixture", sorted(Path("tests/fixtures/engines").glob("*.json")), ids=str)
def test_every_model_gives_the_text_of_the_command_line(printed, fixture):
    assert covary.run(fixture).to_json() == printed("run", fixture, "--json")


def test_an_experiment_can_be_named_in_every_way(tmp_path):
    report = covary.run("inhibition-lags", parameters=SMALL, theory_only=True)
    (tmp_path / "saved.json").write_text(report.to_json(), "utf-8")
    saved = tmp_path / "saved.json"
    for source in NETWORK, report.link, f"https://example.org/{report.link}", saved, str(saved):
        assert covary.run(source, theory_only=True).to_json() == report.to_json()
    assert covary.run(report, theory_only=True).link == report.link
    lesson = """
        +++
        scenario = "inhibition-lags"
        parameters = { delay_ms = 2 }
        +++
    """
    assert covary.run(lesson, theory_only=True).experiment["parameters"]["delay_ms"] == 2


def test_quantities_are_arrays_with_their_units_and_errors():
    report = covary.run(NETWORK, seed=np.int64(5))
    fields = json.loads(report.to_json())["simulation"]
    rate, curve = report.simulation["rate_hz"], report.simulation["covariance_ei_hz2"]
    assert (rate.value, rate.stderr) == (fields["rate_hz"]["value"], fields["rate_hz"]["stderr"])
    assert (rate.unit, rate.x, report.theory["rate_hz"].stderr) == ("Hz", None, None)
    for part in "value", "stderr", "x":
        assert getattr(curve, part).tolist() == fields["covariance_ei_hz2"][part]
    assert curve.to_pandas()["stderr"].tolist() == curve.stderr.tolist()
    with pytest.raises(KeyError, match="did you mean 'rate_hz'"):
        report.simulation["rate"]


def test_a_value_with_a_caveat_is_not_handed_out_in_silence():
    report = covary.run("inhibition-lags", parameters={"delay_ms": 20}, theory_only=True)
    doubtful = [name for name, quantity in report.theory.items() if quantity.caveat]
    with pytest.warns(covary.Caveat, match=doubtful[0]):
        report.theory[doubtful[0]]
    assert "†" in repr(report)


def test_a_sweep_becomes_a_frame_and_a_dataset(printed):
    sweep = {"delay_ms": np.array([1.0, 2.5]), "max_lag_ms": range(10, 31, 10)}
    report = covary.run(NETWORK, sweep=sweep)
    flags = "--sweep", "delay_ms=1,2.5", "--sweep", "max_lag_ms=10,20,30"
    assert report.to_json() == printed("run", NETWORK, "--json", *flags)
    point = report.points[4]
    assert point.at == {"delay_ms": 2.5, "max_lag_ms": 20}
    rate, curve = point.simulation["rate_hz"], point.simulation["covariance_ei_hz2"]

    row = report.to_pandas().loc[(2.5, 20, "rate_hz")]
    assert (row.simulation, row.stderr, row.unit) == (rate.value, rate.stderr, "Hz")
    assert row.theory == point.theory["rate_hz"].value

    here = report.to_xarray().sel(point.at)
    assert (here.rate_hz, here.rate_hz_stderr, here.rate_hz_theory) == tuple(
        row[["simulation", "stderr", "theory"]]
    )
    # The lags differ between the points, so the shorter curves are filled up.
    found = here.covariance_ei_hz2.dropna("lag_ms_index")
    assert (found.values.tolist(), found.lag_ms.values.tolist()) == (
        curve.value.tolist(),
        curve.x.tolist(),
    )


def test_parameters_of_one_axis_move_together():
    sizes = {"n_excitatory": [400, 800], "n_inhibitory": [100, 200]}
    data = covary.run(NETWORK, sweep=[sizes], theory_only=True).to_xarray()
    assert data.n_inhibitory.dims == data.rate_hz_theory.dims == ("n_excitatory",)
    assert data.covariance_ei_hz2_theory.dims == ("n_excitatory", "lag_ms")


def test_a_report_shows_its_table_and_figures_and_survives_a_pickle(printed, tmp_path):
    printed("run", NETWORK, "--out", tmp_path)
    report = pickle.loads(pickle.dumps(covary.run(NETWORK)))
    assert {f"{name}.svg" for name in report.figures} == {f.name for f in tmp_path.glob("*.svg")}
    for name, figure in report.figures.items():
        assert figure._repr_svg_() == (tmp_path / f"{name}.svg").read_text("utf-8")
        figure.save(tmp_path / "own.csv")
        assert (tmp_path / "own.csv").read_bytes() == (tmp_path / f"{name}.csv").read_bytes()
    page = xml.fromstring(f"<div>{report._repr_html_()}</div>")
    rate = next(line for line in printed("run", NETWORK).splitlines() if line.startswith("rate_hz"))
    assert rate.split() in [" ".join(row.itertext()).split() for row in page.iter("tr")]
    assert page.findall(".//{*}svg")


def test_a_lessons_words_stay_text():
    lesson = '+++\nscenario = "inhibition-lags"\nquestion = "<script>alert(1)</script>"\n+++'
    assert "<script" not in covary.run(lesson, theory_only=True)._repr_html_()


def test_spikes_are_those_of_the_command_line(printed, tmp_path):
    printed("run", NETWORK, "--spikes", tmp_path / "spikes.dat")
    lines = (tmp_path / "spikes.dat").read_text().splitlines()
    units, times = np.loadtxt([line for line in lines if line[0].isdigit()]).T
    report = covary.run(NETWORK, spikes=True)
    assert report.spikes.units.tolist() == units.tolist()
    np.testing.assert_allclose(report.spikes.times_ms, times, rtol=1e-12)
    assert covary.analyze(report.spikes).data["spikes"].value == len(times)


@pytest.mark.parametrize(
    "arguments, flags",
    [
        ({"parameters": {"delay_ms": -1}}, ["--set", "delay_ms=-1"]),
        ({"parameters": {"dealy_ms": 1}}, ["--set", "dealy_ms=1"]),
        ({"parameters": {"n_excitatory": 10**6}}, ["--set", "n_excitatory=1000000"]),
        ({"sweep": {"delay_ms": [1, "x"]}}, ["--sweep", "delay_ms=1,x"]),
        ({"seed": -3}, ["--seed", "-3"]),
    ],
)
def test_a_bad_value_has_the_terminals_message(cli, arguments, flags):
    with pytest.raises(covary.Error) as refusal:
        covary.run("inhibition-lags", **arguments)
    assert f"error: {refusal.value}\n" == cli("run", "inhibition-lags", *flags).stderr


@pytest.mark.parametrize(
    "arguments, words",
    [
        ({"parameters": {"delay_ms": np.nan}}, "delay_ms: nan"),
        ({"parameters": {"delay_ms": 0.002 * pq.s}}, "delay_ms: has a unit"),
        ({"parameters": {"delay_ms": 1j}}, "delay_ms: complex"),
        ({"parameters": [1]}, "parameters: give names"),
        ({"sweep": {"delay_ms": 1}}, "sweep: "),
        ({"threads": 0}, "threads: 0"),
        ({"executor": 4}, "executor: int"),
        ({"spikes": True, "theory_only": True}, "spikes: "),
        ({"checkpoint": __file__}, "checkpoint: .* cannot be written"),
    ],
)
def test_what_only_python_can_give_is_refused_too(arguments, words):
    with pytest.raises(covary.Error, match=words):
        covary.run(NETWORK, **arguments)


def test_ctrl_c_from_another_thread_gives_the_results_so_far():
    """That thread can only run if the simulation has released the interpreter."""
    is_under_way = threading.Event()

    def interrupt():
        is_under_way.wait()
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.warns(UserWarning, match="was stopped"):
        report = covary.run(
            NETWORK, parameters=ENDLESS, progress=lambda done: done > 0 and is_under_way.set()
        )
    assert not report.complete and not report.figures and "Incomplete" in repr(report)
    assert 15 < report.simulation["rate_hz"].value < 35


def test_an_exception_in_the_progress_function_ends_the_run():
    with pytest.raises(ZeroDivisionError):
        covary.run(NETWORK, parameters=ENDLESS, progress=lambda _: 1 / 0)


def test_the_package_needs_only_numpy():
    script = f"""
import sys
before = set(sys.modules)
import covary
repr(covary.analyze(covary.run({NETWORK!r}, spikes=True).spikes))
added = {{name.split(".")[0] for name in set(sys.modules) - before}}
print(*sorted(added - sys.stdlib_module_names))
"""
    imported = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert [name for name in imported if not name.startswith("_")] == ["covary", "numpy"]


def test_the_wheel_installs_the_command(printed):
    command = Path(sys.executable).with_name("covary")
    done = subprocess.run([command, "run", json.dumps(NETWORK)], capture_output=True)
    assert (done.returncode, done.stdout.decode()) == (0, printed("run", NETWORK))
    assert subprocess.run([command, "run", "nothing"], capture_output=True).returncode == 2


def test_a_lab_checks_what_python_gives_it():
    lab = covary.Lab(NETWORK)
    lab.parameters = {"delay_ms": 2}
    assert lab.link == covary.run(NETWORK, parameters={"delay_ms": 2}, theory_only=True).link
    with pytest.raises(covary.Error, match="delay_ms: -1"):
        lab.parameters = {"delay_ms": -1}
    with pytest.raises(TypeError):
        lab.parameters["delay_ms"] = 1
    assert (lab.parameters["delay_ms"], lab.report) == (2, None)
