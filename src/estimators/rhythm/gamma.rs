//! The grids on which a gamma rhythm is measured, after Saraf and Young. The analysis of a
//! recording uses them too, so that its numbers compare with those of `gamma-motifs`.

use super::{Lags, Spectrum, peak};
use crate::numerics::grid::multiples;

pub const LAG_MS: f64 = 0.5;
/// From 0 to 30 ms.
pub const LAGS: usize = 61;
/// The response is sought up to 16 ms, one gamma cycle. Further down a chain, the peak of the next
/// cycle is often the higher one.
pub const RESPONSE_LAGS: usize = 33;
/// The peak frequency is sought from here up.
pub const LOWEST_GAMMA_HZ: f64 = 30.0;

/// Windows of 0.2 s in bins of 2.5 ms.
pub const fn spectrum(ticks_per_ms: u64) -> Spectrum {
    Spectrum { bin: 5 * ticks_per_ms / 2, bins: 80 }
}

/// The lags of the correlation of counts in `window` ticks, sampled every millisecond.
pub fn lags(window: u64, ticks_per_ms: u64) -> Lags {
    let step = (LAG_MS * ticks_per_ms as f64) as u64;
    Lags { window, step, stride: 2, first: 0, count: LAGS }
}

pub fn lags_ms() -> Vec<f64> {
    multiples(0..LAGS as i64, LAG_MS)
}

/// The greatest of the values that are defined; NaN if none is.
pub fn peak_height(values: &[f64]) -> f64 {
    peak(values).map_or(f64::NAN, |(_, height)| height)
}
