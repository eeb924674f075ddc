//! The leaky integrate-and-fire neuron under weak, dense input: Siegert's rate and its gain.
//!
//! Helias et al. (A.1) and (A.3); with no shift, Schultze-Kraft et al. (7) and (8). With
//! x = (V − μ)/σ and f(x) = erfcx(−x − shift):
//!
//! 1/r = τ_r + τ_m √π ∫ f(x) dx from x_r to x_θ, and one input of weight J adds αJ + βJ² spikes.

use std::f64::consts::PI;

use crate::numerics::quadrature::integrate;
use crate::numerics::special::erfcx;

/// With the threshold this many σ above the mean, the rate is below 10⁻¹⁷⁰/τ_m.
const MAX_THRESHOLD_SIGMAS: f64 = 20.0;

/// |ζ(½)|.
const ZETA_HALF: f64 = 1.460_354_508_809_586_8;

/// How far a synapse that is much faster than the membrane moves threshold and reset, over σ.
pub fn shift(tau_m: f64, tau_s: f64) -> f64 {
    ZETA_HALF * (tau_s / (2.0 * tau_m)).sqrt()
}

/// Times in ms and potentials in mV.
#[derive(Clone, Copy, Debug)]
pub struct Neuron {
    pub tau_m: f64,
    pub refractory: f64,
    pub threshold: f64,
    pub reset: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Response {
    /// In kHz.
    pub rate: f64,
    pub alpha: f64,
    pub beta: f64,
}

impl Neuron {
    /// `sigma` is √2 times the SD of the free potential; `shift` corrects for synaptic filtering.
    pub fn response(&self, mu: f64, sigma: f64, shift: f64) -> Response {
        let [top, bottom] = [self.threshold, self.reset].map(|v| (v - mu) / sigma);
        if top + shift > MAX_THRESHOLD_SIGMAS {
            return Response::default();
        }
        let f = |x: f64| erfcx(-x - shift);
        let rate = 1.0
            / (self.refractory
                + self.tau_m * PI.sqrt() * passage_integral(bottom + shift, top + shift));
        // One factor of the rate at a time: f is huge where the rate is tiny.
        let scaled = |term: f64| PI.sqrt() * self.tau_m * rate * (self.tau_m * rate * term);
        Response {
            rate,
            alpha: scaled(f(top) - f(bottom)) / sigma,
            beta: scaled(top * f(top) - bottom * f(bottom)) / (2.0 * sigma * sigma),
        }
    }
}

impl Response {
    /// The extra spikes that one input of this weight causes.
    pub fn gain(&self, weight: f64) -> f64 {
        self.alpha * weight + self.beta * weight * weight
    }
}

/// ∫ erfcx(−y) dy. The integrand is steep above 0 and falls as 1/|y| below, so y = 1 − e^u there.
fn passage_integral(from: f64, to: f64) -> f64 {
    let [near, far] = [to, from].map(|y| libm::log1p(-y.min(0.0)));
    let below = integrate(near, far, 8, |u| erfcx(libm::expm1(u)) * libm::exp(u));
    let panels = 4 + (to.max(0.0) * to.max(0.0) / 4.0) as usize;
    below + integrate(from.max(0.0), to.max(0.0), panels, |y| erfcx(-y))
}

#[cfg(test)]
mod tests {
    use super::*;

    const NEURON: Neuron = Neuron { tau_m: 20.0, refractory: 2.0, threshold: 15.0, reset: 0.0 };

    #[test]
    fn without_noise_the_rate_is_that_of_a_constant_current() {
        let regular = 1.0 / (2.0 + 20.0 * libm::log(25.0 / 10.0));
        assert!((NEURON.response(25.0, 1e-4, 0.0).rate / regular - 1.0).abs() < 1e-9);
        assert_eq!(NEURON.response(10.0, 1e-4, 0.0).rate, 0.0);
    }

    #[test]
    fn alpha_is_the_slope_of_the_rate() {
        for (mu, sigma) in [(15.0, 10.0), (5.0, 2.0), (30.0, 1.0)] {
            let rate = |mu| NEURON.response(mu, sigma, 0.3).rate;
            let slope = (rate(mu + 1e-5) - rate(mu - 1e-5)) / 2e-5;
            assert!((NEURON.response(mu, sigma, 0.3).alpha / (20.0 * slope) - 1.0).abs() < 1e-7);
        }
    }
}
