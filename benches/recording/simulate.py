"""Write 400 tuned units with a shared gain, as a Phy folder and as CSV: simulate.py FOLDER TRIALS.

A trial takes 3.6 s and holds some 10 000 spikes.
"""

import sys
from pathlib import Path

import numpy as np

UNITS = 400
SAMPLE_RATE_HZ = 30_000
TRIAL_SAMPLES = 108_000
SPIKES_PER_TRIAL = 10_000


def main(folder: Path, trials: int) -> None:
    random = np.random.default_rng(1)
    angles = 45 * random.integers(8, size=trials)
    tuning = 1 + 0.5 * np.cos(np.radians(angles[:, None] - random.uniform(0, 360, UNITS)))
    means = tuning * random.lognormal(0, 0.7, UNITS) * random.lognormal(0, 0.1, (trials, 1))
    counts = random.poisson(means * SPIKES_PER_TRIAL * trials / means.sum())
    trial, unit = np.divmod(np.repeat(np.arange(counts.size), counts.ravel()), UNITS)
    samples = trial * TRIAL_SAMPLES + random.integers(TRIAL_SAMPLES, size=trial.size)
    order = np.argsort(samples)
    samples, unit = samples[order], unit[order]

    (folder / "phy").mkdir(parents=True)
    np.save(folder / "phy/spike_times.npy", samples.astype(np.uint64))
    np.save(folder / "phy/spike_clusters.npy", unit.astype(np.int32))
    (folder / "phy/params.py").write_text(f"sample_rate = {SAMPLE_RATE_HZ}\n")
    with (folder / "spikes.csv").open("w") as file:
        file.write("unit,time_s\n")
        rows = zip(unit.tolist(), (samples / SAMPLE_RATE_HZ).tolist(), strict=True)
        file.writelines(f"{name},{seconds:.6f}\n" for name, seconds in rows)
    # Onsets lie between samples, so that the programs cannot differ on a spike on an edge.
    onsets = (np.arange(trials) * TRIAL_SAMPLES + 16_000.5) / SAMPLE_RATE_HZ
    table = "".join(f"{onset:.7f},{angle}\n" for onset, angle in zip(onsets, angles, strict=True))
    (folder / "trials.csv").write_text("onset_s,angle\n" + table)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
