//! The crossing equation against limits that are known exactly.

use std::f64::consts::{PI, TAU};

use super::*;
use crate::numerics::complex::abs;
use crate::numerics::quadrature::integrate;
use crate::numerics::special::erfcx;

const NEURON: Neuron =
    Neuron { tau_m: 20.0, tau_s: 2.0, refractory: 2.0, threshold: 15.0, reset: 0.0 };
/// Nearly white noise. With no refractory time the current cannot forget a spike, as the shifted
/// bounds assume.
const FAST: Neuron = Neuron { tau_s: 0.005, refractory: 0.0, ..NEURON };

fn solved(neuron: Neuron, mu: f64, sigma: f64) -> Response {
    respond(neuron, mu, sigma, &Grids::new(neuron, Resolution::STANDARD))
}

#[track_caller]
fn assert_near(found: f64, known: f64, share: f64) {
    assert!((found / known - 1.0).abs() < share, "{found} is not {known}");
}

#[test]
fn fast_synapses_give_the_rate_and_gains_of_siegert_with_shifted_bounds() {
    for (mu, sigma) in [(15.0, 10.0), (5.0, 4.0), (20.0, 3.0)] {
        let shift = diffusion::shift(FAST.tau_m, FAST.tau_s);
        let (found, known) =
            (solved(FAST, mu, sigma), FAST.without_synapse().response(mu, sigma, shift));
        assert_near(found.rate, known.rate, 2e-3);
        assert_near(found.static_chi[0], known.alpha, 2e-3);
        assert_near(found.static_chi[1], known.beta, 2e-2);
    }
}

/// Brunel (2000), (A.1): CV² = 2π (rτ_m)² ∫ e^(x²) ∫^x e^(y²) (1 + erf y)² dy dx.
#[test]
fn fast_synapses_give_the_cv_of_white_noise() {
    let (found, shift) = (solved(FAST, 12.0, 6.0), diffusion::shift(FAST.tau_m, FAST.tau_s));
    let inner =
        |x: f64| integrate(-9.0, x, 20, |y| libm::exp(x * x - y * y) * erfcx(-y) * erfcx(-y));
    let (integral, spikes) =
        (integrate(-2.0 + shift, 0.5 + shift, 4, inner), found.rate * FAST.tau_m);
    assert_near(found.spectrum[0] / found.rate, 2.0 * PI * spikes * spikes * integral, 5e-3);
}

#[test]
fn the_static_responses_are_the_slopes_of_the_rate_at_any_synaptic_time() {
    for tau_s in [0.5, 20.0 - 1e-9, 20.0, 40.0] {
        let neuron = Neuron { tau_s, ..NEURON };
        let rate = |mu, variance: f64| solved(neuron, mu, variance.sqrt()).rate;
        let [chi_1, chi_2, _] = solved(neuron, 13.0, 8.0).static_chi;
        assert_near(chi_1, 20.0 * (rate(13.01, 64.0) - rate(12.99, 64.0)) / 0.02, 5e-3);
        assert_near(chi_2, 20.0 * (rate(13.0, 64.1) - rate(13.0, 63.9)) / 0.2, 5e-3);
    }
}

#[test]
fn rare_spikes_behind_a_slow_synapse_are_the_crossings_of_rice() {
    let neuron = Neuron { tau_m: 2.0, tau_s: 2.0, refractory: 40.0, ..NEURON };
    // With the threshold ξ standard deviations of V away, a share of the crossings that falls as
    // 1/ξ follows closely on another, and gives no spike.
    let missed = [4.0, 8.0].map(|xi: f64| {
        let found = solved(neuron, 0.0, 30.0 / xi);
        assert_near(found.spectrum[0], found.rate, 5e-3);
        1.0 - found.rate / (libm::exp(-0.5 * xi * xi) / (TAU * 2.0))
    });
    assert!(0.0 < missed[1] && missed[1] < 0.6 * missed[0] && missed[0] < 0.05, "{missed:?}");
}

#[test]
fn at_high_frequency_a_spike_train_is_white_and_the_response_falls_as_1_over_f() {
    let (found, omegas) =
        (solved(NEURON, 15.0, 10.0), Grids::new(NEURON, Resolution::STANDARD).omegas);
    let last = found.chi_1.len() - 1;
    assert_near(found.spectrum[last], found.rate, 1e-2);
    let scaled = |k: usize| found.chi_1[k] * Complex64::new(0.0, omegas[k + 1]);
    assert!(abs(scaled(last) / scaled(last - 10) - 1.0) < 0.03);
}

#[test]
fn as_the_noise_vanishes_the_rate_becomes_that_of_a_clock() {
    for tau_s in [0.05, 2.0, 20.0] {
        for sigma in [1.0, 0.3, 0.1, 0.03, 0.0] {
            let found = solved(Neuron { tau_s, ..NEURON }, 25.0, sigma);
            assert_near(found.rate, 1.0 / (2.0 + 20.0 * libm::log(2.5)), 0.01);
        }
    }
    assert!(solved(NEURON, 25.0, 0.0).is_clock && !solved(NEURON, 25.0, 1.0).is_clock);
    assert_eq!(solved(NEURON, 15.0, 0.0).rate, 0.0);
}
