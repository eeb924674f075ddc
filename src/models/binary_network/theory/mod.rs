//! Mean-field theory: the stationary state, its linear response and the nonlinear moment equations.

mod moments;
mod response;
mod stationary;
mod validity;

pub use response::Response;
pub use stationary::Stationary;

use super::course::{Course, add_courses, add_modes};
use super::parameters::{Parameters, Theory};
use super::quantities::{self as q, Prefix, Signal};
use crate::estimators::cycle::{Harmonics, turns};
use crate::experiment::Quantities;

/// The phases at which a theory's cycle is sampled.
const PHASES: usize = 100;

/// The stationary state and its linear response.
pub fn quick(p: &Parameters) -> Quantities {
    let mut out = Quantities::default();
    let Ok(state) = Stationary::new(p) else { return out };
    add_working_point(&mut out, p, &state);

    let (response, turns) = (Response::new(p, &state), turns(PHASES));
    let course = |(&mean, mode)| {
        let harmonics = Harmonics { mean, modes: [mode, 0.0.into()] };
        Course { harmonics, samples: turns.iter().map(|&turn| harmonics.at(turn)).collect() }
    };
    let courses: Vec<_> = state.moments.iter().zip(response.modes()).map(course).collect();
    for (pair, signal) in Signal::all(p).skip(p.count()).enumerate() {
        for (specs, term) in signal.terms(p).iter().zip(&response.terms) {
            add_modes(&mut out, p, signal, specs, [term[pair], 0.0.into()]);
        }
    }
    add_theory(&mut out, p, &state, Theory::Linear, &courses);

    if validity::impossible_activity(p, &courses) {
        out.note(q::STRONG_DRIVE, "The drive is too strong for linear theory, whose activity leaves the range from 0 to 1.");
    }
    if validity::large_weights(p, &state) {
        out.note(q::LARGE_WEIGHTS, "A single synapse moves the input by more than its standard deviation. Both theories take the input as Gaussian, so they are rough, and the thresholds may miss the target activities.");
    }
    let wired = |a: usize| p.connection_probabilities[a].iter().any(|&chance| chance > 0.0);
    if (0..p.count()).any(|a| p.external[a] && (wired(a) || p.sigma_noise[a] > 0.0)) {
        out.note(q::UNUSED_INPUTS, "An external population has no inputs, so its noise and its rows of the matrices are not used.");
    }
    out
}

/// Reports one theory under its prefix, and without one if it is the chosen theory.
fn add_theory(
    out: &mut Quantities,
    p: &Parameters,
    state: &Stationary,
    theory: Theory,
    courses: &[Course],
) {
    let own = if theory == Theory::Linear { Prefix::Linear } else { Prefix::Moments };
    for prefix in [own].into_iter().chain((p.theory == theory).then_some(Prefix::None)) {
        add_courses(out, p, prefix, courses);
        validity::add_caveats(out, p, state, prefix, courses);
    }
}

fn add_working_point(out: &mut Quantities, p: &Parameters, state: &Stationary) {
    for a in p.locals() {
        let network = p.network_variance(a, &p.target_activities).abs().sqrt();
        for (family, value) in [
            (&q::THRESHOLD, state.thresholds[a]),
            (&q::SIGMA_NETWORK, network),
            (&q::SIGMA_TOTAL, state.sigma[a]),
        ] {
            out.add(Signal::Activity(a).member(p, family).scalar(value));
        }
    }
    let fastest = state.eigenvalues.iter().fold(0.0, |max: f64, value| max.max(value.im.abs()));
    let resonance = fastest / (std::f64::consts::TAU * p.tau_ms / 1e3);
    out.add(q::RESONANCE.scalar(resonance));
    let (re, im): (Vec<_>, Vec<_>) = state.eigenvalues.iter().map(|x| (x.re, x.im)).unzip();
    for (spec, parts) in [(&q::EIGENVALUES_REAL, re), (&q::EIGENVALUES_IMAGINARY, im)] {
        out.add(spec.curve((1..).map(f64::from).zip(parts).collect()));
    }
}

/// The periodic solution of the moment equations.
pub fn nonlinear(p: &Parameters) -> Quantities {
    let mut out = Quantities::default();
    let Ok(state) = Stationary::new(p) else { return out };
    let signals = state.moments.len();
    let cycle = moments::periodic_cycle(p, &state, PHASES);
    let values = cycle.clone().unwrap_or_else(|_| vec![f64::NAN; PHASES * signals]);
    let courses = Course::of_each(&values, signals);
    add_theory(&mut out, p, &state, Theory::Moments, &courses);
    if let Err(reason) = cycle {
        out.quantities.values_mut().for_each(|quantity| quantity.reason = Some(reason.into()));
        out.note(q::NO_PERIODIC_SOLUTION, format!("There is no nonlinear theory here: {reason}."));
    }
    out
}
