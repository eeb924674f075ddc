//! The distribution of the two inputs, and the exact statistics of the outputs. Q is the normal tail.

use std::f64::consts::TAU;

use super::Parameters;
use super::quantities::{self as q, outputs};
use crate::experiment::{Error, Quantities};
use crate::numerics::quadrature::integrate;
use crate::numerics::special::{normal_cdf, normal_density, normal_quantile};
use crate::numerics::{grid, roots};
use crate::plot::Curve;
use crate::text::format::rounded;

/// A smaller input correlation has no effect that 64 bits could show.
const UNCORRELATED: f64 = 1e-16;
const MAX_POINTS: f64 = 4000.0;

/// An input is Gaussian noise, plus a shared volley in some of the bins.
#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub sd: f64,
    /// The correlation of the two noises.
    noise_correlation: f64,
    /// q, the chance of a volley, and A, its size.
    pub chance: f64,
    pub amplitude: f64,
}

impl Input {
    pub fn new(p: &Parameters) -> Self {
        let rho = p.input_correlation;
        if !p.synchronous_input || rho < UNCORRELATED {
            let sd = -p.threshold / normal_quantile(p.mean_activity);
            return Self { sd, noise_correlation: rho, chance: 0.0, amplitude: 0.0 };
        }
        if rho == 1.0 {
            return Self::with_volleys(p, p.mean_activity);
        }
        // In ln q, since q falls in proportion to ρ.
        let excess =
            |log| Self::with_volleys(p, libm::exp(log)).above(p.threshold, 1) - p.mean_activity;
        Self::with_volleys(p, libm::exp(roots::bisect(-200.0, libm::log(0.5), excess)))
    }

    /// With the private noise that gives the input correlation: σ² = q(1 − q)A²(1 − ρ)/ρ.
    fn with_volleys(p: &Parameters, chance: f64) -> Self {
        let (rho, amplitude) = (p.input_correlation, p.volley_amplitude);
        let sd = amplitude * (chance * (1.0 - chance) * (1.0 - rho) / rho).sqrt();
        Self { sd, noise_correlation: 0.0, chance, amplitude }
    }

    /// The SDs of half the sum and half the difference of the two noises, which are independent.
    pub fn axes(&self) -> [f64; 2] {
        [0.5, -0.5].map(|half| self.sd * (0.5 + half * self.noise_correlation).sqrt())
    }

    /// The mean of `f(shared input)` over bins with and without a volley.
    fn mixed(&self, f: impl Fn(f64) -> f64) -> f64 {
        (1.0 - self.chance) * f(0.0) + self.chance * f(self.amplitude)
    }

    /// The chance that `units` inputs with independent noise all exceed `level`.
    fn above(&self, level: f64, units: u8) -> f64 {
        self.mixed(|shared| libm::pow(normal_cdf((shared - level) / self.sd), units.into()))
    }

    /// The density of one input; NaN if there is no noise.
    pub fn density(&self, x: f64) -> f64 {
        self.mixed(|shared| normal_density((x - shared) / self.sd) / self.sd)
    }

    /// Where the inputs lie, out to `sds` standard deviations, with the threshold inside.
    pub fn extent(&self, p: &Parameters, sds: f64) -> [f64; 2] {
        let margin = (sds * self.sd).max(1.2 * p.threshold);
        [-margin, self.amplitude + margin]
    }
}

pub fn check(p: &Parameters) -> Result<(), Error> {
    if !p.synchronous_input || p.input_correlation < UNCORRELATED {
        return Ok(());
    }
    let (amplitude, threshold, activity) = (p.volley_amplitude, p.threshold, p.mean_activity);
    if amplitude <= threshold {
        let message = format!("{amplitude} is not allowed; give more than threshold, {threshold}");
        return Err(Error::new("volley_amplitude", message));
    }
    let max = Input::with_volleys(p, 0.5).above(threshold, 1);
    if activity > max {
        let max = rounded((1e3 * max).floor() / 1e3, 3);
        let message = format!(
            "{activity} cannot be reached with these volleys; give at most {max}, or raise volley_amplitude"
        );
        return Err(Error::new("mean_activity", message));
    }
    Ok(())
}

/// The covariance of the outputs for Gaussian input, with h = θ/σ (Sheppard's integral):
/// ∫ exp(−h²/(1 + sin t)) dt / 2π from 0 to arcsin ρ.
fn gaussian_covariance(h: f64, rho: f64) -> f64 {
    integrate(0.0, libm::asin(rho), 3, |t| libm::exp(-h * h / (1.0 + libm::sin(t)))) / TAU
}

pub fn quantities(p: &Parameters) -> Quantities {
    let (input, m) = (Input::new(p), p.mean_activity);
    let covariance = if input.chance > 0.0 {
        input.above(p.threshold, 2) - m * m
    } else {
        gaussian_covariance(p.threshold / input.sd, input.noise_correlation)
    };
    let mut out = outputs(m, m * m + covariance, (covariance / (m * (1.0 - m))).clamp(0.0, 1.0));
    out.add(q::GAUSSIAN_SD.scalar(input.sd));
    out.add(q::VOLLEY_PROBABILITY.scalar(input.chance));

    // A power of ten as the step keeps the round inputs on the grid.
    let [low, high] = input.extent(p, 7.0);
    let step = libm::exp10(libm::log10((high - low) / MAX_POINTS).ceil());
    let places = grid::multiples((low / step).floor() as i64..=(high / step).ceil() as i64, step);
    let density = Curve::of(places, |x| input.density(x));
    let reason = "without noise the input takes just two values, and has no density";
    out.add(q::DENSITY.curve(density).or_undefined(reason));
    out
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::json;

    use super::super::ThresholdPair;
    use super::*;
    use crate::testing::{parameters, seeded};

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn volleys_give_the_wanted_activity_and_correlation(rho in 1e-9..1.0f64, m in 1e-4..0.24f64, amplitude in 1.01..50.0f64) {
            let changes = json!({ "input_correlation": rho, "mean_activity": m, "volley_amplitude": amplitude });
            let input = Input::new(&parameters(&ThresholdPair, changes));
            let shared = input.chance * (1.0 - input.chance) * amplitude * amplitude;
            prop_assert!((shared / (shared + input.sd * input.sd) - rho).abs() < 1e-12);
            prop_assert!((input.above(1.0, 1) / m - 1.0).abs() < 1e-10);
        }
    }

    #[test]
    fn no_and_full_correlation_pass_through_unchanged() {
        for (synchronous, rho) in [(true, 0.0), (true, 1.0), (false, 0.0), (false, 1.0)] {
            let changes = json!({ "synchronous_input": synchronous, "input_correlation": rho });
            let found = quantities(&parameters(&ThresholdPair, changes));
            assert!((found.value(&q::CORRELATION) - rho).abs() < 1e-12);
        }
    }

    #[test]
    fn what_volleys_cannot_give_is_refused_by_name() {
        let usual = parameters(&ThresholdPair, json!({}));
        let small = Parameters { volley_amplitude: 1.0, ..usual.clone() };
        assert_eq!(check(&small).unwrap_err().field(), "volley_amplitude");
        assert!(check(&Parameters { synchronous_input: false, ..small }).is_ok());
        let busy = Parameters { volley_amplitude: 1.05, mean_activity: 0.45, ..usual };
        assert_eq!(check(&busy).unwrap_err().field(), "mean_activity");
    }
}
