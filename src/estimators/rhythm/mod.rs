//! Estimators of population rhythms, as in the Methods of Saraf and Young, "Correlations in
//! population dynamics in multi-component networks".
//!
//! Ticks count from the start of the measurement and must not decrease from one call to the next.
//! The work grows with the spikes and the occupied bins, so silences and fine ticks cost nothing.

pub mod gamma;
mod histogram;
mod lagged;
mod spectrum;
mod synchrony;

pub use histogram::{IntervalCounter, fractions};
pub use lagged::{LagCounter, Lags};
pub use spectrum::{Spectrum, SpectrumCounter};
pub use synchrony::{Synchrony, SynchronyCounter};

/// The place and height of the first maximum, among the values that are defined.
pub fn peak(values: &[f64]) -> Option<(usize, f64)> {
    let defined = values.iter().copied().enumerate().filter(|(_, value)| !value.is_nan());
    defined.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// Bursts and silences, as sorted (tick, spikes at that tick).
    pub fn train() -> impl Strategy<Value = Vec<(u64, u32)>> {
        let gap = prop_oneof![8 => 0..6u64, 1 => 0..200u64];
        prop::collection::vec((gap, 1..4u32), 0..60).prop_map(|mut spikes| {
            (1..spikes.len()).for_each(|k| spikes[k].0 += spikes[k - 1].0);
            spikes
        })
    }

    /// The spikes of `train` in `width` ticks from `start`.
    pub fn count(train: &[(u64, u32)], start: u64, width: u64) -> f64 {
        let inside = train.iter().filter(|spike| (start..start + width).contains(&spike.0));
        inside.map(|spike| f64::from(spike.1)).sum()
    }

    #[test]
    fn the_peak_is_the_first_of_the_largest() {
        assert_eq!(peak(&[f64::NAN, -1.0, 2.0, 2.0, f64::NAN]), Some((2, 2.0)));
        assert_eq!(peak(&[f64::NAN]), None);
    }
}
