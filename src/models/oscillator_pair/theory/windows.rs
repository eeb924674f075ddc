//! Spike counts in windows of any length T, to first order in c. The paper states this integral
//! (8) but evaluates only its limit of long windows.
//!
//! ```text
//! Var = νT + ∫ (P − ν) k df,      Cov = c σ² ∫ |A|² k df,      k = sin²(πfT)/(πf)²
//! ```
//!
//! The midpoint rule treats the spike train as periodic. It is exact once that period exceeds the
//! longest window by the train's memory.

use std::f64::consts::PI;

use wide::f64x4;

use super::Outcome;
use super::response::{HARMONICS, Response};

const MAX_SPIKES_IN_A_WINDOW: f64 = 4000.0;

/// The largest share of the covariance that may come from beyond the known frequencies.
const MAX_TAIL: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Counts {
    pub mean: f64,
    pub variance: f64,
    /// S_T, the count correlation per unit of input correlation.
    pub gain: Outcome<f64>,
}

/// The two integrands at the frequencies (k + ½)/`period`.
pub struct Spectra {
    rate: f64,
    period: f64,
    /// What multiplies sin²(πfT) in the variance and in the covariance.
    pub weights: Vec<[f64; 2]>,
    /// The covariance from higher frequencies, where |A| falls as 1/f.
    tail: f64,
}

impl Spectra {
    /// The shortest period that serves windows up to `longest`.
    pub fn min_period(response: &Response, longest: f64) -> f64 {
        longest + (15.0 + 1.0 / (response.cv * response.cv)) / response.rate
    }

    pub fn new(response: &Response, period: f64) -> Self {
        let (rate, variance) = (response.rate, response.sigma * response.sigma);
        let count = (HARMONICS * rate * period) as usize;
        let weight = |k: usize| {
            let f = (k as f64 + 0.5) / period;
            let ((power, gain), kernel) = (response.at(f), 2.0 / (period * PI * PI * f * f));
            [(power - rate) * kernel, variance * gain * kernel]
        };
        let top = count as f64 / period;
        let tail = variance * response.at(top).1 / (3.0 * PI * PI * top);
        Self { rate, period, weights: (0..count).map(weight).collect(), tail }
    }

    /// The counts in each of these windows, which run from shortest to longest.
    pub fn counts_in(response: &Response, windows: &[f64]) -> Vec<Outcome<Counts>> {
        let within = windows.partition_point(|t| t * response.rate <= MAX_SPIKES_IN_A_WINDOW);
        let longest = windows[..within].last().copied().unwrap_or(0.0);
        let spectra = Self::new(response, Self::min_period(response, longest));
        let four = |chunk: &[f64]| {
            spectra.counts(std::array::from_fn(|k| chunk.get(k).copied().unwrap_or(longest)))
        };
        let mut counts: Vec<_> =
            windows[..within].chunks(4).flat_map(four).take(within).map(Ok).collect();
        counts.resize(windows.len(), Err("the theory stops at windows of 4000 spikes"));
        counts
    }

    /// Four windows cost no more than one.
    pub fn counts(&self, windows: [f64; 4]) -> [Counts; 4] {
        let rotation = |share: f64| {
            let angles = windows.map(|window| share * PI * window / self.period);
            [angles.map(libm::sin), angles.map(libm::cos)].map(f64x4::from_array)
        };
        let ([mut sin, mut cos], [step_sin, step_cos]) = (rotation(0.5), rotation(1.0));
        let [mut variances, mut covariances] = [f64x4::ZERO; 2];
        for &[variance, covariance] in &self.weights {
            variances += sin * sin * variance;
            covariances += sin * sin * covariance;
            (sin, cos) = (sin * step_cos + cos * step_sin, cos * step_cos - sin * step_sin);
        }
        let sums = |k| [variances, covariances].map(|sums| sums.to_array()[k]);
        std::array::from_fn(|k| self.counts_from(windows[k], sums(k)))
    }

    /// Completes the two sums of [`Self::weights`] at one window.
    pub fn counts_from(&self, window: f64, [variance, covariance]: [f64; 2]) -> Counts {
        let (mean, covariance) = (self.rate * window, covariance + self.tail);
        let gain = if self.tail <= MAX_TAIL * covariance {
            Ok(covariance / (mean + variance))
        } else {
            Err("the shortest windows need higher frequencies than the theory reaches")
        };
        Counts { mean, variance: mean + variance, gain }
    }
}
