import json
import re

import neo
import numpy as np
import pandas as pd
import pynapple as nap
import pytest
import quantities as pq
import spikeinterface.core as si

import covary
from covary._analyze import Flags

RATE_HZ = 30_000
SECONDS = 60
RNG = np.random.default_rng(1)
# Three units that fall silent ten seconds before the recording ends.
SAMPLES = {unit: np.unique(RNG.integers(0, 50 * RATE_HZ, 300 * unit)) for unit in (1, 2, 3)}
TRAINS = {unit: samples / RATE_HZ for unit, samples in SAMPLES.items()}
TIMES = np.concatenate(list(TRAINS.values()))
UNITS = np.repeat(list(TRAINS), [len(train) for train in TRAINS.values()])
TRIALS = pd.DataFrame({"onset_s": np.arange(1.0, 45.0), "angle": [0, 45, 90, 135] * 11})
BY_TRIAL = {"trial_ms": (-100, 600), "condition": "angle"}
AREAS = ["V1", "LM", "V1"]

pytestmark = pytest.mark.filterwarnings("ignore::covary.Caveat")


def data(analysis):
    return json.loads(analysis.to_json())["data"]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("spikes") / "spikes.csv"
    pd.DataFrame({"unit": UNITS, "time_s": TIMES}).to_csv(path, index=False)
    TRIALS.to_csv(path.with_name("trials.csv"), index=False)
    return path


def neo_trains(unit=pq.s):
    def train(times, area):
        return neo.SpikeTrain((times * pq.s).rescale(unit), t_stop=SECONDS * pq.s, area=area)

    return {k: train(times, area) for (k, times), area in zip(TRAINS.items(), AREAS, strict=True)}


def ts_group():
    trains = {unit: nap.Ts(times) for unit, times in TRAINS.items()}
    return nap.TsGroup(trains, nap.IntervalSet(0, SECONDS), metadata={"area": AREAS})


def sorting(start=None):
    found = si.NumpySorting.from_unit_dict(SAMPLES, RATE_HZ)
    signal = np.zeros((SECONDS * RATE_HZ, 1), np.int8)
    found.register_recording(si.NumpyRecording(signal, RATE_HZ, t_starts=start and [start]))
    found.set_property("area", AREAS)
    return found


def test_files_and_flags_give_the_text_of_the_command_line(printed, file):
    trials = file.with_name("trials.csv")
    found = covary.analyze(
        file,
        trials=trials,
        align="onset_s",
        pair=(3, 1),
        group={"a": range(1, 3), "b": [3]},
        units=np.array([1, 2, 3]),
        bin_ms=np.float64(2),
        count_silent=True,
        **BY_TRIAL,
    )
    flags = "--align onset_s --pair 3,1 --group a=1-2 --group b=3 --units 1,2,3 --bin-ms 2"
    flags += " --count-silent --trial-ms=-100,600 --condition angle --json"
    assert found.to_json() == printed("analyze", file, "--trials", trials, *flags.split())
    matrix = found.data["noise_correlation_matrix"]
    assert (
        matrix.value.shape == (3, 3) and matrix.value[2, 0] == found.data["noise_correlation"].value
    )
    assert found.pairs_to_pandas().noise_correlation.tolist()[1] == matrix.value[0, 2]
    assert found.to_pandas().data["trials"] == 44
    assert found.verdict in repr(found) and "<svg" in found.figures._repr_html_()


def test_every_flag_is_a_keyword(printed):
    flags = set(re.findall(r"^ +--([a-z-]+)", printed("analyze", "--help"), re.MULTILINE))
    keywords = {name.replace("_", "-") for name in Flags.__annotations__}
    assert flags - {"json", "units"} == keywords


@pytest.mark.parametrize(
    "given",
    [
        lambda: {"times": TIMES, "units": UNITS, "time_unit": "s"},
        lambda: {"times": list(1e3 * TIMES), "units": UNITS.astype(float), "time_unit": "ms"},
        lambda: {"times": TIMES * pq.s, "units": UNITS.astype(str)},
        lambda: {"times": np.round(TIMES * RATE_HZ), "units": UNITS, "sample_rate_hz": RATE_HZ},
        lambda: {"recording": TRAINS, "time_unit": "s"},
        lambda: {"recording": pd.DataFrame({"cluster_id": UNITS, "t_ms": 1e3 * TIMES})},
        lambda: {"recording": si.NumpySorting.from_unit_dict(SAMPLES, RATE_HZ)},
    ],
)
def test_spikes_in_memory_give_the_numbers_of_their_file(file, given):
    assert data(covary.analyze(**given())) == data(covary.analyze(file))


def test_the_units_of_a_list_are_its_places():
    found = covary.analyze([*TRAINS.values(), []], time_unit="s", pair=(0, 2))
    named = covary.analyze(TRAINS, time_unit="s", pair=(1, 3))
    assert data(found)["correlogram_counts"] == data(named)["correlogram_counts"]
    assert "from 0" in "".join(found.assumed) and "as silent: 1 unit (3)" in "".join(found.assumed)


@pytest.mark.parametrize("make", [neo_trains, lambda: neo_trains(pq.ms), ts_group, sorting])
def test_an_objects_units_span_and_columns_are_honoured(file, make):
    found = covary.analyze(make(), group={"v1": "area:V1"})
    assert found.data["rate_hz"].value == pytest.approx(len(TIMES) / 3 / SECONDS, rel=1e-12)
    assert data(found) == data(covary.analyze(file, to_ms=1e3 * SECONDS, group={"v1": [1, 3]}))


def test_neo_trains_may_differ_in_unit_and_span():
    trains = neo_trains()
    trains[2] = trains[2].rescale(pq.ms).time_slice(10 * pq.s, 40 * pq.s)
    found = covary.analyze(trains)
    assert found.data["duration_s"].value == 30
    assert found.data["spikes"].value == np.sum((TIMES >= 10) & (TIMES < 40))
    assert any("not all observed" in note for note in found.notes)


def test_a_span_holds_a_spike_on_its_end_and_none_in_its_gaps():
    group = nap.TsGroup({unit: nap.Ts(times) for unit, times in TRAINS.items()})
    assert covary.analyze(group).data["spikes"].value == len(TIMES)
    found = covary.analyze(ts_group().restrict(nap.IntervalSet([0, 30], [10, 35])))
    assert found.data["duration_s"].value == 15


def test_a_sorting_that_starts_late_keeps_its_clock():
    found = covary.analyze(sorting(start=100.0))
    assert found.data["duration_s"].value == pytest.approx(SECONDS)
    assert found.data["first_spike_ms"].value == pytest.approx(1e3 * (100 + TIMES.min()))


def test_a_sorters_labels_leave_noise_out():
    labelled = sorting()
    labelled.set_property("quality", ["good", "noise", "mua"])
    assert [unit["name"] for unit in covary.analyze(labelled).units] == ["1", "3"]


@pytest.mark.parametrize(
    "trials, align",
    [
        (TRIALS, "onset_s"),
        (TRIALS.set_index("angle"), "onset_s"),
        ({"onset_ms": 1e3 * TRIALS.onset_s.values, "angle": list(TRIALS.angle)}, "onset_ms"),
        (TRIALS.assign(cue=pd.to_timedelta(TRIALS.onset_s, "s")), "cue"),
        (
            nap.IntervalSet(TRIALS.onset_s, TRIALS.onset_s + 0.5, metadata={"angle": TRIALS.angle}),
            "start",
        ),
        (
            neo.Event(
                1e3 * TRIALS.onset_s.values * pq.ms,
                array_annotations={"angle": TRIALS.angle.values},
            ),
            "start",
        ),
    ],
)
def test_trials_in_memory_give_the_numbers_of_their_file(file, trials, align):
    saved = covary.analyze(file, trials=file.with_name("trials.csv"), align="onset_s", **BY_TRIAL)
    assert data(covary.analyze(file, trials=trials, align=align, **BY_TRIAL)) == data(saved)


def test_a_time_unit_for_the_trials_leaves_the_trains_alone():
    trials = TRIALS.rename(columns={"onset_s": "start_time"})
    with pytest.raises(covary.Error, match="time_unit="):
        covary.analyze(neo_trains(pq.ms), trials=trials, align="start_time", **BY_TRIAL)
    found = covary.analyze(
        neo_trains(pq.ms), trials=trials, align="start_time", time_unit="s", **BY_TRIAL
    )
    assert data(found) == data(covary.analyze(ts_group(), trials=TRIALS, align=1, **BY_TRIAL))


@pytest.mark.parametrize(
    "epochs",
    [
        pd.DataFrame({"start_s": [2, 20], "stop_s": [12, 25]}),
        nap.IntervalSet([2, 20], [12, 25]),
        neo.Epoch([2, 20] * pq.s, durations=[10_000, 5000] * pq.ms),
    ],
)
def test_epochs_in_memory(epochs):
    inside = (TIMES >= 2) & (TIMES < 12) | (TIMES >= 20) & (TIMES < 25)
    found = covary.analyze(ts_group(), epochs=epochs).data
    assert (found["duration_s"].value, found["spikes"].value) == (15, inside.sum())


def two_segments():
    block = neo.Block()
    for train in list(neo_trains().values())[:2]:
        block.segments.append(neo.Segment())
        block.segments[-1].spiketrains.append(train)
    return block


@pytest.mark.parametrize(
    "given, words",
    [
        (lambda: {"times": TIMES, "units": UNITS}, "does not say what unit.*time_unit="),
        (lambda: {"times": UNITS, "units": TIMES, "time_unit": "s"}, "the other way round"),
        (lambda: {"times": TIMES, "units": UNITS[1:], "time_unit": "s"}, "one for each"),
        (lambda: {"times": [1, np.inf], "time_unit": "s"}, "the arrays: .*inf"),
        (lambda: {"times": [], "time_unit": "s"}, "has no spikes"),
        (lambda: {"times": np.tile(TRAINS[1], 9), "time_unit": "s"}, "trial_column"),
        (lambda: {"times": TIMES * pq.mV}, "no time"),
        (lambda: {"recording": TIMES}, "give times="),
        (lambda: {"recording": [0.1, 0.2], "time_unit": "s"}, "train 0: "),
        (lambda: {"recording": {1: [0.1], "01": [0.2]}, "time_unit": "s"}, "both read as 1"),
        (lambda: {"recording": [TIMES * pq.s, TIMES], "time_unit": "s"}, "same unit of time"),
        (lambda: {"recording": ts_group(), "time_unit": "ms"}, "another unit of time"),
        (lambda: {"recording": ts_group(), "pair": (1, 9)}, "--pair: "),
        (lambda: {"recording": ts_group(), "bin_ms": 2 * pq.s}, "bin_ms: has a unit"),
        (lambda: {"recording": ts_group(), "bin_ms": "wide"}, "invalid value 'wide'"),
        (lambda: {"recording": ts_group(), "trials": [1, 2]}, "trials: list"),
        (lambda: {"recording": two_segments()}, "2 segments"),
        (lambda: {"recording": two_segments().list_children_by_class("SpikeTrain")}, "segments"),
        (lambda: {"recording": si.NumpySorting.from_unit_dict([SAMPLES] * 2, 1e3)}, "2 segments"),
        (lambda: {"recording": "missing.nwb"}, "missing.nwb: cannot be read"),
        (lambda: {}, "recording: "),
    ],
)
def test_what_is_open_or_wrong_is_refused(given, words):
    with pytest.raises(covary.Error, match=words):
        covary.analyze(**given())


def test_a_misspelt_keyword_names_the_nearest(file):
    with pytest.raises(TypeError, match="did you mean 'bin_ms'"):
        covary.analyze(file, bin=2)


@pytest.mark.parametrize("name", ["start", "stop", "label"])
def test_an_annotation_does_not_replace_an_epochs_own_column(name):
    annotations = {name: np.array([7, 8])}
    epoch = neo.Epoch([1, 2] * pq.s, [0.5, 0.5] * pq.s, ["a", "b"], array_annotations=annotations)
    with pytest.raises(covary.Error, match=f"epochs: its annotation '{name}'"):
        covary.analyze(times=[1.1, 2.1], units=[1, 2], time_unit="s", epochs=epoch)
