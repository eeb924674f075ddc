//! From spectra to the covariances of spike counts in bins of width Δ:
//!
//! ```text
//! c_ab(t) = 2 Re ∫_0^∞ c_ab(f) sinc²(fΔ) e^(2πift) df
//! ```
//!
//! The autocovariance a_a(t) is the same transform of S_a − r_a, plus r_a/Δ at lag 0.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::frequencies::{COUNT, frequency};
use super::spectra::Spectra;
use crate::numerics::filon::Transform;
use crate::numerics::linear::{packed, pairs};

/// Lags transformed at one time, which bounds the memory.
const BATCH: usize = 64;

/// In kHz², at each lag from minus the longest to the longest.
pub struct Covariances {
    size: usize,
    /// The pairs a ≤ b, and then the autocovariances.
    functions: Vec<Vec<f64>>,
}

impl Covariances {
    /// `max_lag` counts bins.
    pub fn new(spectra: &Spectra, rates: &[f64], bin: f64, max_lag: usize) -> Self {
        let size = rates.len();
        let mut functions = transform(bin, max_lag, &|k| {
            let line = &spectra.lines[k];
            let own = (0..size).map(|a| (line.spectrum(a) - rates[a]).into());
            pairs(size).map(|(a, b)| line.cross_spectrum(a, b)).chain(own).collect()
        });
        for (own, rate) in functions[pairs(size).count()..].iter_mut().zip(rates) {
            own[max_lag] += rate / bin;
        }
        Self { size, functions }
    }

    /// c_ab. At a positive lag the neuron of b fired first.
    pub fn between(&self, a: usize, b: usize) -> Vec<f64> {
        let mut values = self.functions[packed(self.size, a, b)].clone();
        if a > b {
            values.reverse();
        }
        values
    }

    /// a_a.
    pub fn of_one_neuron(&self, a: usize) -> &[f64] {
        &self.functions[self.functions.len() - self.size + a]
    }
}

/// c_aa(0) alone.
pub fn at_zero_lag(spectra: &Spectra, a: usize, bin: f64) -> f64 {
    transform(bin, 0, &|k| vec![spectra.lines[k].cross_spectrum(a, a)])[0][0]
}

/// Any functions at the same lags, from the value of each at the `k`th frequency.
pub fn transform(
    bin: f64,
    max_lag: usize,
    spectra: &dyn Fn(usize) -> Vec<Complex64>,
) -> Vec<Vec<f64>> {
    let frequencies: Vec<f64> = (0..COUNT).map(frequency).collect();
    let mut samples = Vec::new();
    for (k, f) in frequencies.iter().enumerate() {
        let sinc = libm::sin(PI * f * bin) / (PI * f * bin);
        samples.extend(spectra(k).iter().flat_map(|c| [c.re * sinc * sinc, c.im * sinc * sinc]));
    }
    let mut functions = vec![vec![0.0; 2 * max_lag + 1]; samples.len() / (2 * COUNT)];
    for first in (0..=max_lag).step_by(BATCH) {
        let lags = first..(first + BATCH).min(max_lag + 1);
        let omegas: Vec<f64> = lags.clone().map(|lag| -TAU * bin * lag as f64).collect();
        let integrals = Transform::new(&frequencies, &omegas).apply(&samples);
        for lag in lags {
            for (function, parts) in functions.iter_mut().zip(integrals.row(lag - first).chunks(2))
            {
                // The real part of a spectrum is even in the lag, and the imaginary part odd.
                let (even, odd) = (2.0 * parts[0].re, -2.0 * parts[1].im);
                (function[max_lag + lag], function[max_lag - lag]) = (even + odd, even - odd);
            }
        }
    }
    functions
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_low_pass_becomes_a_binned_exponential_at_positive_lags() {
        let (tau, bin) = (4.0, 1.0);
        let low_pass = |k| vec![tau / Complex64::new(1.0, TAU * frequency(k) * tau)];
        let found = &transform(bin, 70, &low_pass)[0];
        // The mean of e^(−t/τ) under a triangle two bins wide.
        let binned = 2.0 * (libm::cosh(bin / tau) - 1.0) * (tau / bin) * (tau / bin);
        for lag in [1, 5, 20, 70] {
            let known = binned * libm::exp(-(lag as f64) * bin / tau);
            assert!((found[70 + lag] - known).abs() < 1e-4, "at {lag}");
            assert!(found[70 - lag].abs() < 1e-4, "at −{lag}");
        }
    }
}
