//! d̂(s), the mean of e^(−s (d + h/2)) over the delays of a projection.
//!
//! A delay is normal, redrawn below h/2 and rounded to whole steps. The half step is the time for
//! which a crossing waits to become a spike.

use num_complex::Complex64;

use super::description::Circuit;
use super::frequencies::{COUNT, omega};
use crate::numerics::complex::exp;
use crate::numerics::special::normal_cdf;

/// The distribution is followed for this many standard deviations to each side.
const RANGE: f64 = 5.0;
/// If it covers more steps than this, neighbouring steps share one probability.
const MAX_GROUPS: f64 = 128.0;

struct Distribution {
    /// The shortest delay, with its half step.
    shortest: f64,
    step: f64,
    steps_per_group: f64,
    probabilities: Vec<f64>,
}

impl Distribution {
    fn new(mean: f64, spread: f64, step: f64) -> Self {
        let (centre, sd) = (mean / step, spread * mean / step);
        if sd == 0.0 {
            let shortest = mean + 0.5 * step;
            return Self { shortest, step, steps_per_group: 1.0, probabilities: vec![1.0] };
        }
        let first = (centre - RANGE * sd).floor().max(1.0);
        let steps = (centre + RANGE * sd).ceil().max(first) - first + 1.0;
        let steps_per_group = (steps / MAX_GROUPS).ceil();
        let groups = (steps / steps_per_group).ceil() as usize;
        let below =
            |group: usize| normal_cdf((first - 0.5 + group as f64 * steps_per_group - centre) / sd);
        let total = below(groups) - below(0);
        let probabilities = (0..groups).map(|k| (below(k + 1) - below(k)) / total).collect();
        Self { shortest: (first + 0.5) * step, step, steps_per_group, probabilities }
    }

    fn transform(&self, s: Complex64) -> Complex64 {
        let per_group = exp(-s * self.step * self.steps_per_group);
        let sum =
            self.probabilities.iter().rev().fold(Complex64::ZERO, |sum, p| sum * per_group + p);
        let within_group = if self.steps_per_group > 1.0 {
            (1.0 - per_group) / (1.0 - exp(-s * self.step)) / self.steps_per_group
        } else {
            Complex64::ONE
        };
        exp(-s * self.shortest) * sum * within_group
    }
}

/// Those of every projection of a circuit. Equal delays are transformed once.
pub struct Delays {
    size: usize,
    /// For each (a, b), row by row, its place in `distinct`.
    places: Vec<usize>,
    /// Each with its transform at every frequency.
    distinct: Vec<(Distribution, Vec<Complex64>)>,
}

impl Delays {
    pub fn new(circuit: &Circuit) -> Self {
        let (mut means, mut places, mut distinct) = (Vec::new(), Vec::new(), Vec::new());
        for projection in circuit.populations.iter().flat_map(|target| &target.projections) {
            let known = means.iter().position(|&mean| mean == projection.delay);
            places.push(known.unwrap_or(means.len()));
            if known.is_none() {
                let delays =
                    Distribution::new(projection.delay, circuit.delay_spread, circuit.step);
                let on_grid =
                    (0..COUNT).map(|k| delays.transform(Complex64::I * omega(k))).collect();
                means.push(projection.delay);
                distinct.push((delays, on_grid));
            }
        }
        Self { size: circuit.size(), places, distinct }
    }

    /// d̂_ab at the `k`th frequency.
    pub fn on_grid(&self, a: usize, b: usize, k: usize) -> Complex64 {
        self.distinct[self.places[a * self.size + b]].1[k]
    }

    /// d̂_ab anywhere but at s = 0.
    pub fn at(&self, s: Complex64) -> impl Fn(usize, usize) -> Complex64 {
        let found: Vec<_> = self.distinct.iter().map(|(delays, _)| delays.transform(s)).collect();
        move |a, b| found[self.places[a * self.size + b]]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::complex::abs;

    #[test]
    fn delays_far_from_zero_have_the_transform_of_a_gaussian() {
        // The last of these shares one probability among 16 steps.
        for (spread, step) in [(0.0, 0.1), (0.1, 0.1), (0.1, 0.005)] {
            let s = Complex64::new(-0.05, 0.8);
            // Rounding adds h²/12 to the variance.
            let variance = if spread > 0.0 { 1.0 + step * step / 12.0 } else { 0.0 };
            let known = exp(-s * (10.0 + 0.5 * step) + 0.5 * variance * s * s);
            let found = Distribution::new(10.0, spread, step).transform(s);
            assert!(abs(found / known - 1.0) < 1e-3, "{spread}, {step}");
        }
    }

    #[test]
    fn no_delay_is_shorter_than_a_step() {
        let delays = Distribution::new(0.1, 1.0, 0.1);
        let one_step = (normal_cdf(0.5) - normal_cdf(-0.5)) / normal_cdf(0.5);
        assert!((delays.shortest - 0.15).abs() < 1e-12);
        assert!((delays.probabilities[0] - one_step).abs() < 1e-6);
    }
}
