//! Signals sampled at the same phases of many cycles: their moments by phase, and their harmonics.
//!
//! Each phase is centred on its own mean, so a response that is locked to the cycle does not leak
//! into the covariances.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::numerics::linear::pairs;

/// How the sums are laid out: the number of cycles, then for each phase the sum of each signal and
/// of the product of each of their [`pairs`].
#[derive(Clone, Copy, Debug)]
pub struct Folding {
    pub signals: usize,
    pub phases: usize,
}

impl Folding {
    /// The moments of one phase: the means, then the covariances.
    pub fn width(self) -> usize {
        self.signals * (self.signals + 3) / 2
    }

    pub fn zeros(self) -> Vec<f64> {
        vec![0.0; 1 + self.phases * self.width()]
    }

    /// Adds one whole cycle, given as `samples[phase * signals + signal]`.
    pub fn add(self, sums: &mut [f64], samples: &[f64]) {
        sums[0] += 1.0;
        for (sums, x) in sums[1..].chunks_mut(self.width()).zip(samples.chunks(self.signals)) {
            let (firsts, seconds) = sums.split_at_mut(self.signals);
            firsts.iter_mut().zip(x).for_each(|(sum, x)| *sum += x);
            pairs(self.signals).zip(seconds).for_each(|((a, b), sum)| *sum += x[a] * x[b]);
        }
    }

    /// The means and unbiased covariances, phase after phase. Covariances need two cycles.
    pub fn moments(self, sums: &[f64]) -> Vec<f64> {
        let mut moments = Vec::with_capacity(sums.len());
        let cycles = sums[0];
        let freedom = if cycles > 1.0 { cycles - 1.0 } else { f64::NAN };
        for sums in sums[1..].chunks(self.width()) {
            let (firsts, seconds) = sums.split_at(self.signals);
            moments.extend(firsts.iter().map(|sum| sum / cycles));
            let products = pairs(self.signals).zip(seconds);
            moments.extend(
                products.map(|((a, b), sum)| (sum - firsts[a] * firsts[b] / cycles) / freedom),
            );
        }
        moments
    }
}

/// The mean and first two harmonics of x(t) = X₀ + Σ |X_n| sin(nωt + arg X_n).
#[derive(Clone, Copy, Debug)]
pub struct Harmonics {
    pub mean: f64,
    pub modes: [Complex64; 2],
}

impl Harmonics {
    /// From samples at the phases of `turns`: X_n = (2i/B) Σ x_b e^(−2πi nb/B).
    pub fn of(samples: &[f64], turns: &[Complex64]) -> Self {
        let count = samples.len();
        let mean = samples[0] + samples.iter().map(|x| x - samples[0]).sum::<f64>() / count as f64;
        let mode = |n: usize| {
            let term = |(b, x): (usize, &f64)| (x - mean) * turns[n * b % count].conj();
            let sum: Complex64 = samples.iter().enumerate().map(term).sum();
            sum * Complex64::new(0.0, 2.0 / count as f64)
        };
        Self { mean, modes: [mode(1), mode(2)] }
    }

    /// x at the phase of `turn`.
    pub fn at(&self, turn: Complex64) -> f64 {
        self.mean + (self.modes[0] * turn + self.modes[1] * turn * turn).im
    }
}

/// e^(iωt) at `count` evenly spaced phases, starting from zero.
pub fn turns(count: usize) -> Vec<Complex64> {
    (0..count).map(|b| polar(1.0, TAU * b as f64 / count as f64)).collect()
}

pub fn polar(amplitude: f64, phase: f64) -> Complex64 {
    let (sin, cos) = libm::sincos(phase);
    Complex64::new(amplitude * cos, amplitude * sin)
}

pub fn amplitude(mode: Complex64) -> f64 {
    libm::hypot(mode.re, mode.im)
}

/// In (−π, π] and negative for a lag. A mode that is exactly zero is given the phase 0.
pub fn phase(mode: Complex64) -> f64 {
    // Adding zero clears the sign of a negative zero.
    let angle = libm::atan2(mode.im + 0.0, mode.re + 0.0);
    if angle == -PI { PI } else { angle }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn amplitudes_and_phases_are_recovered(count in 5..60usize, a in [0.1..2.0f64, 0.1..2.0], phi in [-3.1..3.1f64, -3.1..3.1]) {
            let x = |t: f64| 7.0 + a[0] * libm::sin(t + phi[0]) + a[1] * libm::sin(2.0 * t + phi[1]);
            let samples: Vec<f64> = (0..count).map(|b| x(TAU * b as f64 / count as f64)).collect();
            let found = Harmonics::of(&samples, &turns(count));
            for (n, mode) in found.modes.into_iter().enumerate() {
                prop_assert!((amplitude(mode) - a[n]).abs() + (phase(mode) - phi[n]).abs() < 1e-12);
            }
            prop_assert!((found.at(polar(1.0, 0.3)) - x(0.3)).abs() < 1e-12);
        }
    }

    #[test]
    fn a_locked_response_does_not_leak_into_the_covariance() {
        let folding = Folding { signals: 2, phases: 2 };
        let mut sums = folding.zeros();
        for noise in [-1.0, 0.0, 1.0] {
            folding.add(&mut sums, &[10.0 + noise, 20.0 - 2.0 * noise, -10.0, -20.0]);
        }
        assert_eq!(
            folding.moments(&sums),
            [10.0, 20.0, 1.0, -2.0, 4.0, -10.0, -20.0, 0.0, 0.0, 0.0]
        );
    }

    #[test]
    fn a_constant_has_no_harmonics() {
        let found = Harmonics::of(&[0.1; 25], &turns(25));
        assert_eq!((found.mean, found.modes.map(amplitude)), (0.1, [0.0; 2]));
        assert_eq!([found.modes[0], Complex64::new(-1.0, -0.0)].map(phase), [0.0, PI]);
    }
}
