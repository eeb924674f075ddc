"""Writes the NWB files that the reader's tests open: python tests/nwb/write.py

It needs pynwb, on HDF5 2. The files are gzipped, since most of a small one is empty space.
"""

import gzip
import tempfile
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from pynwb import NWBHDF5IO, H5DataIO, NWBFile, TimeSeries
from pynwb.misc import Units

HERE = Path(__file__).parent
# Unit 12 is silent, and the times of 7 are out of order and have a gap.
TRAINS = {7: [2.5, 0.7, np.nan, 4.25], 12: [], 30: [0.1, 0.7, 3.0], 41: [1.5], 950: [0.2, 3.5]}


def session() -> Any:
    return NWBFile("A test", "test", datetime(2020, 1, 1, tzinfo=UTC))


def with_units() -> Any:
    nwb = session()
    for unit, times in TRAINS.items():
        nwb.add_unit(id=unit, spike_times=times)
    return nwb


def everything() -> Any:
    """Labels, locations by electrode, observed intervals, and columns of every kind."""
    nwb = session()
    device = nwb.create_device(name="probe")
    groups = [nwb.create_electrode_group(f"shank{k}", "", "cortex", device) for k in range(2)]
    for k, location in enumerate(["V1", "V1", "LM", "LM"]):
        nwb.add_electrode(id=100 + k, group=groups[k // 2], location=location)
    for column in ["quality", "is_fast", "depth"]:
        nwb.add_unit_column(column, column)
    nwb.add_unit_column("tags", "tags", index=True)
    labels = ["good", "good", "MUA", "noise", "good"]
    electrodes = [[0], [1], [1, 2, 3], [2], [3]]
    for k, (unit, times) in enumerate(TRAINS.items()):
        nwb.add_unit(
            id=unit,
            spike_times=times,
            obs_intervals=[[2.0, 5.0], [0.0, 1.0]] if unit == 7 else [[0.0, 5.0]],
            electrodes=electrodes[k],
            electrode_group=groups[electrodes[k][-1] // 2],
            waveform_mean=np.zeros(40),
            quality=labels[k],
            is_fast=unit == 30,
            depth=10.0 * k,
            tags=["a", "é"][: k % 3],
        )
    for column in ["cue_time", "delay_ms", "contrast", "side", "correct"]:
        nwb.add_trial_column(column, column)
    nwb.add_trial_column("licks", "licks", index=True)
    for k in range(3):
        nwb.add_trial(
            start_time=1.5 * k,
            stop_time=1.5 * k + 1,
            cue_time=[0.25, np.nan, 3.25][k],
            delay_ms=250.0 * k,
            contrast=np.float32([0.1, 0.3, 0.1][k]),
            side=[b"left", b"right", b"left"][k],
            correct=k != 1,
            licks=[0.5, 0.75][:k],
        )
    speed = TimeSeries(name="speed", data=np.zeros(50), unit="m/s", rate=10.0)
    nwb.add_acquisition(speed)
    nwb.add_epoch(0.0, 2.0, ["rest"], [speed])
    nwb.add_epoch(3.0, 4.5, ["run", "dark"], [speed])
    nwb.create_time_intervals("flashes").add_row(start_time=0.5, stop_time=0.75)
    nwb.add_invalid_time_interval(2.0, 2.25)
    return nwb


def in_processing() -> Any:
    """As converters write a sorting that is not the final one, with a location by group only."""
    nwb = session()
    group = nwb.create_electrode_group("tetrode", "", "CA1", nwb.create_device(name="drive"))
    units = Units(name="sorted")
    for unit, times in TRAINS.items():
        units.add_unit(id=unit, spike_times=times, electrode_group=group)
    nwb.create_processing_module("ecephys", "").add(units)
    return nwb


def packed() -> Any:
    nwb = with_units()
    options = {"chunks": (3,), "compression": "gzip", "shuffle": True, "fletcher32": True}
    nwb.units.spike_times.set_data_io(H5DataIO, options)
    return nwb


def trials() -> Any:
    """Four tuned units in 24 trials, for comparing the page with the terminal."""
    random = np.random.default_rng(1)
    nwb = session()
    angles = np.tile([0, 60, 120], 8)
    onsets = 1.0 + 1.5 * np.arange(len(angles))
    nwb.add_trial_column("onset", "onset")
    nwb.add_trial_column("angle", "angle")
    for onset, angle in zip(onsets, angles, strict=True):
        nwb.add_trial(start_time=onset - 0.25, stop_time=onset + 1, onset=onset, angle=angle)
    nwb.add_epoch(0.0, 15.0)
    nwb.add_epoch(20.0, 36.0)
    nwb.add_unit_column("quality", "quality")
    nwb.add_unit_column("location", "location")
    for k, unit in enumerate([3, 7, 12, 20]):
        counts = random.poisson(8 + 5 * np.cos(np.radians(2 * angles - 90 * k)))
        evoked = np.repeat(onsets, counts) + random.uniform(0, 0.5, counts.sum())
        times = np.sort(np.concatenate([evoked, random.uniform(0, 37, 100 + 40 * k)])).round(4)
        quality = "mua" if unit == 20 else "good"
        nwb.add_unit(id=unit, spike_times=times, quality=quality, location=["V1", "LM"][k // 2])
    return nwb


def replace(file: Any, path: str, **dataset: Any) -> None:
    del file[path]
    file.create_dataset(path, **dataset)


def narrow(file: Any) -> None:
    """As other writers do: single precision, big-endian, signed indices, fixed-length text."""
    replace(file, "units/spike_times", data=file["units/spike_times"][:], dtype=">f4")
    replace(file, "units/spike_times_index", data=file["units/spike_times_index"][:], dtype="i8")
    replace(file, "units/id", data=file["units/id"][:], dtype="u2", compression="lzf")
    file["units/area"] = np.array([b"V1", b"V1", b"LM ", b"", b"CA1"], dtype="S8")
    file["units"].attrs["colnames"] = np.array([b"spike_times", b"area"], dtype="S12")


def zstandard(file: Any) -> None:
    options = {"compression": 32015, "allow_unknown_filter": True}
    replace(file, "units/spike_times", shape=(10,), dtype="f8", chunks=(10,), **options)
    file["units/spike_times"].id.write_direct_chunk((0,), b"packed")


def huge(file: Any) -> None:
    replace(file, "units/spike_times", shape=(10**12,), dtype="f8", chunks=(1000,))
    replace(file, "units/spike_times_index", data=np.arange(1, 6) * 2 * 10**11)


def backwards(file: Any) -> None:
    replace(file, "units/spike_times_index", data=[4, 4, 3, 8, 10])


def emptied(file: Any) -> None:
    for name in list(file):
        del file[name]
    file.attrs.clear()


def first_format(file: Any) -> None:
    emptied(file)
    file["nwb_version"] = "NWB-1.0.5"


def write(name: str, nwb: Any, edit: Callable[[Any], None] | None = None, **options: Any) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file.nwb"
        with h5py.File(path, "w", **options) as file, NWBHDF5IO(file=file, mode="w") as io:
            io.write(nwb, cache_spec=False)
        if edit:
            with h5py.File(path, "r+") as file:
                edit(file)
        (HERE / f"{name}.nwb.gz").write_bytes(gzip.compress(path.read_bytes(), mtime=0))


if __name__ == "__main__":
    write("everything", everything())
    write("processing", in_processing())
    write("packed", packed(), libver=("v110", "v114"))
    write("newest", packed(), libver="latest")
    write("trials", trials())
    write("no-units", session())
    for change in [narrow, zstandard, huge, backwards, emptied, first_format]:
        write(change.__name__.replace("_", "-"), with_units(), change)
