//! Low correlation: shared input as a small perturbation of two diffusing neurons, (7) to (11).

use std::f64::consts::{SQRT_2, TAU};

use super::super::Parameters;
use super::super::input::Input;
use super::Moments;
use crate::neurons::diffusion::{Neuron, Response};
use crate::numerics::quadrature::integrate;
use crate::numerics::special::erfcx;

/// An integrand is cut off where it has fallen by this many factors of e.
const DEPTH: f64 = 36.0;

/// (7) and (8).
pub fn response(p: &Parameters, potential: Moments) -> Response {
    let neuron = Neuron {
        tau_m: p.tau_m_ms,
        refractory: p.refractory_ms,
        threshold: p.threshold_mv,
        reset: p.reset_mv,
    };
    neuron.response(potential.mean, SQRT_2 * potential.sd, 0.0)
}

/// CV² = 2π (rτ)² ∫ dx ∫ e^(x² − y²) erfcx(−y)² dy, with x from reset to threshold and y below x.
pub fn cv(p: &Parameters, free: Moments, rate: f64) -> f64 {
    if rate == 0.0 {
        return f64::NAN;
    }
    let [bottom, top] = [p.reset_mv, p.threshold_mv].map(|v| (v - free.mean) / (SQRT_2 * free.sd));
    let inner = |x: f64| {
        // The integrand peaks at y = x, and falls off like a Gaussian on either side of zero.
        let lowest = match x {
            x if x > 0.0 && x * x > DEPTH => (x * x - DEPTH).sqrt(),
            x => -(x.min(0.0) * x.min(0.0) + DEPTH).sqrt(),
        };
        integrate(lowest, x, 5, |y| {
            let scaled = rate * p.tau_m_ms * erfcx(-y);
            libm::exp((x - y) * (x + y)) * scaled * scaled
        })
    };
    // Below zero it falls as a power of x, which x = 1 − eᵘ makes smooth.
    let [near, far] = [top, bottom].map(|x| libm::log1p(-x.min(0.0)));
    let below = integrate(near, far, 3, |u| inner(-libm::expm1(u)) * libm::exp(u));
    let end = top.max(0.0);
    let start = (end * end - 0.5 * DEPTH).max(0.0).sqrt().max(bottom);
    (TAU * (below + integrate(start, end, 3, inner))).sqrt()
}

/// κ of (10), the area of the covariance function: each shared event counts with H(J)².
pub fn covariance(input: &Input, response: &Response) -> f64 {
    let ([w, inhibitory], [m2, m3, m4]) = (input.jumps, input.volley_moments());
    let (a, b) = (response.alpha * w, response.beta * w * w);
    let inhibition = response.gain(inhibitory);
    a * a * m2 + 2.0 * a * b * m3 + b * b * m4 + input.shared[1] * inhibition * inhibition
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::super::super::LifPair;
    use super::*;
    use crate::testing::parameters;

    fn cv_at(mean: f64, sd: f64) -> (f64, f64) {
        let (p, free) = (parameters(&LifPair, json!({})), Moments { mean, sd });
        let rate = response(&p, free).rate;
        (cv(&p, free, rate), rate)
    }

    #[test]
    fn rare_escapes_are_a_poisson_process() {
        for sd in [0.8, 0.5, 0.2] {
            assert!((cv_at(10.0, sd).0 - 1.0).abs() < 1e-6, "at {sd}");
        }
    }

    #[test]
    fn weak_noise_jitters_a_regular_train() {
        // The SD of the potential on reaching threshold, over its slope there.
        let ((cv, rate), sd) = (cv_at(25.0, 1e-3), 1e-3);
        let jitter = sd * (1.0f64 - 0.4 * 0.4).sqrt() / ((25.0 - 15.0) / 10.0);
        assert!((cv / (rate * jitter) - 1.0).abs() < 1e-6);
    }
}
