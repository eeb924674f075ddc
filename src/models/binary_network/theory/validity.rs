//! Where the mean-field theories fail. Their values stay, with a caveat.

use super::super::Parameters;
use super::super::course::Course;
use super::super::quantities::{Prefix, Signal};
use super::Stationary;
use crate::experiment::Quantities;

/// How far the solver's error may carry a moment past its bound.
const SLACK: f64 = 1e-9;

/// Whether an activity leaves the range from 0 to 1.
pub fn impossible_activity(p: &Parameters, courses: &[Course]) -> bool {
    courses[..p.count()].iter().flat_map(|m| &m.samples).any(|m| *m < -SLACK || *m > 1.0 + SLACK)
}

/// Whether one synapse moves an input by more than its SD, so that it is far from Gaussian.
pub fn large_weights(p: &Parameters, state: &Stationary) -> bool {
    let large = |a: usize, b: usize| p.indegree(a, b) > 0 && p.weights[a][b].abs() > state.sigma[a];
    p.locals().any(|a| (0..p.count()).any(|b| large(a, b)))
}

/// Whether binary neurons of these activities could not have this covariance. It is at most the
/// product of their SDs, and it cannot make the variance of a population's activity negative.
fn impossible_covariance(p: &Parameters, signal: Signal, own: &Course, courses: &[Course]) -> bool {
    let Signal::Covariance(a, b) = signal else { return false };
    own.samples.iter().enumerate().any(|(phase, &c)| {
        let [m, n] = [a, b].map(|population| courses[population].samples[phase]);
        let max = ((m * (1.0 - m)).max(0.0) * (n * (1.0 - n)).max(0.0)).sqrt();
        let min = if a == b { -max / (p.size(a) - 1.0).max(1.0) } else { -max };
        c < min - SLACK || c > max + SLACK
    })
}

/// For the courses that were reported under `prefix`. The terms are part of linear theory.
pub fn add_caveats(
    out: &mut Quantities,
    p: &Parameters,
    state: &Stationary,
    prefix: Prefix,
    courses: &[Course],
) {
    let (too_strong, too_large) = (impossible_activity(p, courses), large_weights(p, state));
    for (signal, course) in Signal::all(p).zip(courses) {
        let why = if too_strong {
            "the drive is too strong for this theory"
        } else if impossible_covariance(p, signal, course, courses) {
            "the theory gives a covariance that binary neurons cannot have"
        } else if too_large && signal.populations().iter().any(|&a| !p.external[a]) {
            "single inputs are too large for the theory"
        } else {
            continue;
        };
        let terms = if prefix == Prefix::Linear { signal.terms(p) } else { Vec::new() };
        for spec in signal.specs(p, prefix).all().into_iter().chain(terms.iter().flatten()) {
            out.caveat(spec, why);
        }
    }
}
