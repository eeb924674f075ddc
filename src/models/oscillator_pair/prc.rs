//! The phase response curve, Z(θ) = Σ aₖ (cos kθ − 1) + bₖ sin kθ.
//!
//! Z(0) = 0, so no input moves the phase back across a spike and each train is a renewal process.

use std::f64::consts::TAU;

use num_complex::Complex64;

#[derive(Clone, Debug)]
pub struct Prc {
    /// aₖ − i bₖ from k = 1, so that Z = Re Σ cₖ (e^(ikθ) − 1).
    pub harmonics: Vec<Complex64>,
}

impl Prc {
    /// The shorter list is padded with zeros.
    pub fn new(cos: &[f64], sin: &[f64]) -> Self {
        let entry = |list: &[f64], k: usize| list.get(k).copied().unwrap_or(0.0);
        let harmonic = |k| Complex64::new(entry(cos, k), -entry(sin, k));
        Self { harmonics: (0..cos.len().max(sin.len())).map(harmonic).collect() }
    }

    /// The paper's family, −α sin θ + (1 − α)(1 − cos θ).
    pub fn blend(alpha: f64) -> Self {
        Self::new(&[alpha - 1.0], &[-alpha])
    }

    /// Z and its slope.
    pub fn at(&self, theta: f64) -> (f64, f64) {
        let (sin, cos) = libm::sincos(theta);
        let (mut wave, mut value, mut slope) = (Complex64::ONE, 0.0, 0.0);
        for (k, harmonic) in (1..).zip(&self.harmonics) {
            wave *= Complex64::new(cos, sin);
            value += (harmonic * (wave - 1.0)).re;
            slope -= f64::from(k) * (harmonic * wave).im;
        }
        (value, slope)
    }

    /// Phases from 0 to 2π, close enough to draw the curve.
    pub fn phases(&self) -> Vec<f64> {
        let intervals = 48 + 16 * self.harmonics.len();
        (0..=intervals).map(|k| TAU * k as f64 / intervals as f64).collect()
    }

    /// About the largest |Z′|: 1 for Type I and for Type II. It sets how hard the noise acts.
    pub fn steepness(&self) -> f64 {
        self.phases().into_iter().map(|theta| self.at(theta).1.abs()).fold(0.0, f64::max)
    }

    /// Whether Z has a period shorter than 2π, as sin 2θ has.
    pub fn repeats(&self) -> bool {
        let present = || (1..).zip(&self.harmonics).filter(|(_, c)| **c != Complex64::ZERO);
        (2..=self.harmonics.len()).any(|times| present().all(|(k, _)| k % times == 0))
    }

    /// ⟨Z⟩²/⟨Z²⟩ over the circle: the correlation gain as the noise vanishes (59).
    pub fn weak_noise_gain(&self) -> f64 {
        let mean: f64 = self.harmonics.iter().map(|c| c.re).sum();
        let variance: f64 = self.harmonics.iter().map(|c| 0.5 * c.norm_sqr()).sum();
        mean * mean / (mean * mean + variance)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_curve_is_its_series() {
        let series = |t: f64| 0.3 * (libm::cos(t) - 1.0) - libm::sin(t) + 0.5 * libm::sin(2.0 * t);
        let prc = Prc::new(&[0.3], &[-1.0, 0.5]);
        for theta in prc.phases() {
            let (value, slope) = prc.at(theta);
            assert!((value - series(theta)).abs() < 1e-14);
            assert!((slope - (series(theta + 1e-6) - series(theta - 1e-6)) / 2e-6).abs() < 1e-8);
        }
    }

    #[test]
    fn weak_noise_transfers_two_thirds_for_type_one_and_nothing_for_type_two() {
        let gains = [0.0, 0.5, 1.0].map(|alpha| Prc::blend(alpha).weak_noise_gain());
        assert_eq!(gains, [2.0 / 3.0, 0.5, 0.0]);
    }
}
