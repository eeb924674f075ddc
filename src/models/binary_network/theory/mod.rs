//! Mean-field theory: the stationary state, its linear response and the nonlinear moment equations.

mod moments;
mod response;
mod stationary;

pub use response::Response;
pub use stationary::Stationary;

use super::parameters::{Parameters, Theory};
use super::quantities::{self, Course, Signal, TERMS, put_courses, put_modes, shown};
use crate::estimators::cycle::{Harmonics, turns};
use crate::experiment::{Quantities, Quantity};
use crate::plot::Curve;

/// The phases at which a theory's cycle is sampled.
const PHASES: usize = 100;

/// The stationary state and its linear response.
pub fn quick(p: &Parameters) -> Quantities {
    let mut out = Quantities::default();
    let Ok(state) = Stationary::new(p) else { return out };
    put_working_point(&mut out, p, &state);

    let (response, turns) = (Response::new(p, &state), turns(PHASES));
    let course = |(&mean, mode)| {
        let harmonics = Harmonics { mean, modes: [mode, 0.0.into()] };
        Course { harmonics, samples: turns.iter().map(|&turn| harmonics.at(turn)).collect() }
    };
    let courses: Vec<_> = state.moments.iter().zip(response.modes()).map(course).collect();
    put_courses(&mut out, p, quantities::LINEAR, &courses);
    if p.theory == Theory::Linear {
        put_courses(&mut out, p, "", &courses);
    }
    for (term, modes) in TERMS.iter().zip(&response.terms) {
        for (signal, &mode) in Signal::all(p).skip(p.count()).zip(modes) {
            let label = format!("{}, {term} term", signal.label(p));
            put_modes(&mut out, &format!("{}_{term}", signal.name(p)), &label, [mode, 0.0.into()]);
        }
    }

    if courses[..p.count()].iter().flat_map(|m| &m.samples).any(|m| !(0.0..=1.0).contains(m)) {
        out.note_without_id("The drive is too strong for linear theory, whose activity leaves the range from 0 to 1.");
    }
    let wired = |a: usize| p.connection_probabilities[a].iter().any(|&chance| chance > 0.0);
    if (0..p.count()).any(|a| p.external[a] && (wired(a) || p.sigma_noise[a] > 0.0)) {
        out.note_without_id("An external population has no inputs, so its noise and its rows of the matrices are not used.");
    }
    out
}

fn put_working_point(out: &mut Quantities, p: &Parameters, state: &Stationary) {
    for a in p.locals() {
        let network = p.network_variance(a, &p.target_activities).abs().sqrt();
        for (name, label, value) in [
            ("threshold", "Threshold θ", state.thresholds[a]),
            ("sigma_network", "Noise from the network, σ", network),
            ("sigma_total", "Total noise σ", state.sigma[a]),
        ] {
            let quantity = Quantity::scalar(format!("{label}_{{{}}}", shown(p, a)), "", value);
            out.put(format!("{name}_{}", p.populations[a]), quantity);
        }
    }
    let fastest = state.eigenvalues.iter().fold(0.0, |most: f64, value| most.max(value.im.abs()));
    let resonance = fastest / (std::f64::consts::TAU * p.tau_ms / 1e3);
    out.put("resonance_hz", Quantity::scalar("Resonance", "Hz", resonance));
    let (re, im): (Vec<_>, Vec<_>) = state.eigenvalues.iter().map(|x| (x.re, x.im)).unzip();
    for (name, label, parts) in [("real", "Re λ", re), ("imaginary", "Im λ", im)] {
        let curve: Curve = (1..).map(f64::from).zip(parts).collect();
        out.put(format!("eigenvalues_{name}"), Quantity::curve(label, "", "eigenvalue", curve));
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
    put_courses(&mut out, p, quantities::MOMENTS, &courses);
    if p.theory == Theory::Moments {
        put_courses(&mut out, p, "", &courses);
    }
    if let Err(reason) = cycle {
        out.quantities.values_mut().for_each(|quantity| quantity.reason = Some(reason.into()));
        out.note_without_id(format!("There is no nonlinear theory here: {reason}."));
    }
    out
}
