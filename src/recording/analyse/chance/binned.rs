//! Series of bins that are mostly empty.

/// The bins that are not empty, in order, with their values.
pub type Binned = Vec<(u64, f64)>;

/// The counts of rising `ticks`.
pub fn counts(ticks: &[u64], bin: u64) -> Binned {
    let bins = ticks.chunk_by(|a, b| a / bin == b / bin);
    bins.map(|spikes| (spikes[0] / bin, spikes.len() as f64)).collect()
}

/// The counts of several trains laid over one another.
pub fn pooled<'a>(trains: impl Iterator<Item = &'a Vec<u64>>, bin: u64) -> Binned {
    let mut ticks: Vec<u64> = trains.flatten().copied().collect();
    ticks.sort_unstable();
    counts(&ticks, bin)
}

/// Adds Σ_m a[m] b[m + k] to `sums`, whose middle is the lag k = 0.
#[inline(never)]
pub fn correlate(a: &[(u64, f64)], mut b: &[(u64, f64)], sums: &mut [f64]) {
    let max_lag = (sums.len() / 2) as u64;
    for &(bin, x) in a {
        b = &b[b.iter().take_while(|other| other.0 + max_lag < bin).count()..];
        for &(other, y) in b.iter().take_while(|other| other.0 <= bin + max_lag) {
            sums[(other + max_lag - bin) as usize] += x * y;
        }
    }
}
