//! One neuron under Gaussian white noise behind a synapse of any speed: its rate, its response to
//! an input, and its spectrum. `crossing` has the equations.

mod crossing;
mod free;
mod grids;
mod response;
#[cfg(test)]
mod tests;
mod threshold;

use num_complex::Complex64;

pub use grids::{Grids, Resolution};
pub use response::Response;

use super::description::Neuron;
use crate::neurons::diffusion;

// Distances of the mean input from the threshold, in standard deviations of the free potential.
/// This far below, the rate is under 10⁻²⁰ kHz.
const SILENT_DISTANCE: f64 = 10.0;
/// This far above, the neuron is so like a clock that a clock's rate and gain can check the grids.
const REGULAR_DISTANCE: f64 = 4.0;
/// This far above, no grid resolves the moment of its crossing.
const CLOCK_DISTANCE: f64 = 40.0;

/// `mu` and `sigma` are those of the input: without a synapse, V would have the variance σ²/2.
pub fn respond(neuron: Neuron, mu: f64, sigma: f64, grids: &Grids) -> Response {
    let (above, sd_v) = (mu - neuron.threshold, sigma * free::stationary(neuron).vv.sqrt());
    if above <= -SILENT_DISTANCE * sd_v {
        return Response::default();
    }
    let clock = clock(neuron, mu, sd_v, grids);
    if above > CLOCK_DISTANCE * sd_v {
        return clock;
    }
    let is_resolved = |found: &Response| {
        let is_near = (found.rate / clock.rate - 1.0).abs() < 0.08
            && (found.static_chi[0] / clock.static_chi[0] - 1.0).abs() < 0.15;
        is_possible(found, neuron) && (is_near || above < REGULAR_DISTANCE * sd_v)
    };
    let solve = |grids| Some(crossing::solve(neuron, mu, sigma, grids)).filter(is_resolved);
    solve(grids).or_else(|| solve(grids.finer()?)).unwrap_or(clock)
}

fn is_possible(found: &Response, neuron: Neuron) -> bool {
    let sum = found.static_chi.iter().chain(&found.spectrum).sum::<f64>();
    [found.rate, 1.0 - found.rate * neuron.refractory, found.static_chi[0], found.spectrum[0]]
        .iter()
        .all(|&positive| positive > 0.0)
        && sum.is_finite()
}

/// Siegert's rate and its slope, which become exact as the noise vanishes. The curves are
/// placeholders, with which the rates of the circuit can still be found.
fn clock(neuron: Neuron, mu: f64, sd_v: f64, grids: &Grids) -> Response {
    let diffusion::Response { rate, alpha, .. } =
        neuron.without_synapse().response(mu, (std::f64::consts::SQRT_2 * sd_v).max(1e-6), 0.0);
    let omegas = &grids.omegas[1..];
    Response {
        rate,
        static_chi: [alpha, 0.0, 0.0],
        chi_1: omegas
            .iter()
            .map(|omega| alpha / Complex64::new(1.0, omega * neuron.tau_s))
            .collect(),
        chi_2: vec![Complex64::ZERO; omegas.len()],
        spectrum: vec![rate; omegas.len()],
        is_clock: true,
    }
}
