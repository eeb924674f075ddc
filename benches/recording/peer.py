"""Both matrices, and one pair's PSTHs and correlogram, by pynapple: peer.py FOLDER.

It finds no standard errors, predictors or spectra, so it does less than `covary analyze`.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pynapple as nap

SAMPLE_RATE_HZ = 30_000


def main(folder: Path) -> None:
    seconds = np.load(folder / "phy/spike_times.npy") / SAMPLE_RATE_HZ
    clusters = np.load(folder / "phy/spike_clusters.npy")
    by_unit = np.split(
        seconds[clusters.argsort(kind="stable")], np.bincount(clusters).cumsum()[:-1]
    )
    onsets, angles = np.loadtxt(folder / "trials.csv", delimiter=",", skiprows=1, unpack=True)
    trials = nap.IntervalSet(onsets - 0.5, onsets + 3.0)
    units = nap.TsGroup(dict(enumerate(map(nap.Ts, by_unit))), time_support=trials)

    counts = np.corrcoef(units.count(0.1, ep=trials).values, rowvar=False)
    scores = units.count(ep=trials).values.astype(float)
    for angle in np.unique(angles):
        own = scores[angles == angle]
        scores[angles == angle] = (own - own.mean(axis=0)) / own.std(axis=0)
    noise = np.corrcoef(scores, rowvar=False)

    pair = units[[0, 1]]
    nap.compute_crosscorrelogram(pair, 0.001, 0.05, ep=trials, norm=False)
    psths = pair.trial_count(trials, 0.01).mean(axis=1) / 0.01
    found = {"count_correlation_matrix": counts, "noise_correlation_matrix": noise}
    found["psth_a_hz"] = psths[0]
    print(json.dumps({name: values.ravel().tolist() for name, values in found.items()}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
