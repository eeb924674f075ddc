//! The moment equations, with the noise σ(t) free to follow the activity:
//!
//! τ dm/dt = −m + Φ((μ − θ)/σ),    τ dc/dt = −2c + W(c + D) + its transpose.

use std::f64::consts::TAU;

use super::super::Parameters;
use super::stationary::{Input, Stationary};
use crate::numerics::linear::pairs;
use crate::numerics::ode::Solver;
use crate::numerics::special::{normal_cdf, normal_density};

/// Errors as fractions of each moment's scale: of one step, and of the cycle that is accepted.
const STEP_ERROR: f64 = 1e-11;
const CYCLE_ERROR: f64 = 2e-9;

const TOO_FAST: &str =
    "the moment equations change too fast for the solver to follow them through a cycle";
const NOT_PERIODIC: &str =
    "the moment equations did not converge to a cycle with the period of the drive";

/// m and c at each of `phases` of the cycle that the drive settles into, or why there is none.
#[inline(never)]
pub fn periodic_cycle(
    p: &Parameters,
    state: &Stationary,
    phases: usize,
) -> Result<Vec<f64>, &'static str> {
    let scales = state.scales(p);
    let tolerances = scales.iter().map(|scale| STEP_ERROR * scale).collect();
    // About a second of work, whatever the number of populations.
    let max_steps = 150_000_000 / (200 + p.count().pow(3) as u64);
    let slope = |t: f64, moments: &[f64], out: &mut [f64]| slope(p, state, t, moments, out);
    let mut solver = Solver::new(slope, state.moments.clone(), tolerances, max_steps);

    // A transient loses only this share of itself in a cycle, so a small change can hide a large one.
    let period = TAU / p.omega_tau();
    let decay = -libm::expm1((state.eigenvalues[0].re - 1.0) * period);
    let time = |phase: usize| period * phase as f64 / phases as f64;
    let mut failure = TOO_FAST;
    loop {
        let mut cycle: Vec<f64> = Vec::with_capacity(phases * scales.len());
        for phase in 0..phases {
            cycle.extend(solver.state());
            solver.advance(time(phase), time(phase + 1)).map_err(|_| failure)?;
        }
        let mut ends = cycle.iter().zip(solver.state()).zip(&scales);
        if ends.all(|((first, last), scale)| (last - first).abs() <= CYCLE_ERROR * decay * scale) {
            return Ok(cycle);
        }
        failure = NOT_PERIODIC;
    }
}

/// Time is in units of τ.
fn slope(p: &Parameters, state: &Stationary, t: f64, moments: &[f64], out: &mut [f64]) {
    let (n, drive) = (p.count(), p.drive_amplitude * libm::sin(p.omega_tau() * t));
    let Input { mean, sigma, shared } = Input::new(p, &state.coupling, moments);
    let mut gain = vec![0.0; n];
    out[..n].fill(0.0);
    for a in p.locals() {
        let z = (state.thresholds[a] - mean[a] - drive) / sigma[a];
        out[a] = normal_cdf(-z) - moments[a];
        gain[a] = normal_density(z) / sigma[a];
    }
    for ((a, b), k) in pairs(n).zip(n..) {
        out[k] = gain[a] * shared[(a, b)] + gain[b] * shared[(b, a)] - 2.0 * moments[k];
    }
}
