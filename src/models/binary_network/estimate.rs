//! The simulated quantities, from snapshots of how many neurons are active.
//!
//! At each phase, the covariance of two activities over cycles is c + D. Taking D = m(1 − m)/N away
//! leaves the mean covariance of distinct neurons, so no pair is ever stored.

use super::course::{Course, add_courses};
use super::quantities::{self as q, Prefix, Signal};
use super::{Parameters, input, plane};
use crate::estimators::cycle::Folding;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Sums};
use crate::numerics::linear::pairs;

/// A trial's folded numbers of active neurons, each less its [`centre`].
pub const FOLDED: &str = "folded";

/// A summary: m and c at each phase, times the number of cycles.
const MOMENTS: &str = "moments";
const CYCLES: &str = "cycles";

pub fn folding(p: &Parameters) -> Folding {
    Folding { signals: p.count(), phases: p.phase_bins as usize }
}

/// A whole number near the mean count of `a`. Counting from it keeps the sums small and exact.
pub fn centre(p: &Parameters, a: usize) -> f64 {
    (p.target_activities[a] * p.size(a)).round()
}

/// Each trial is another network, so it is centred on its own mean activities.
pub fn summarise(p: &Parameters, trial: Sums) -> Sums {
    let (folding, cycles) = (folding(p), trial.one(FOLDED));
    let mut moments = folding.moments(trial.get(FOLDED));
    for phase in moments.chunks_mut(folding.width()) {
        let (m, c) = phase.split_at_mut(p.count());
        (0..p.count()).for_each(|a| m[a] = (m[a] + centre(p, a)) / p.size(a));
        for (c, (a, b)) in c.iter_mut().zip(pairs(p.count())) {
            *c = *c / (p.size(a) * p.size(b)) - f64::from(a == b) * p.own_variance(a, m[a]);
        }
    }
    moments.iter_mut().for_each(|moment| *moment *= cycles);
    trial.with(FOLDED, []).with(MOMENTS, moments).with(CYCLES, [cycles])
}

/// A neuron keeps its state for a time of mean τ, so it gives a fresh sample every 2τ, and a pair
/// every τ. The events are samples of the rarer state: of one neuron, or of two at once.
fn floor(p: &Parameters, signal: Signal, mean: f64, courses: &[Course], cycles: f64) -> ErrorFloor {
    let updates = 1e3 * cycles / (p.drive_frequency_hz * p.tau_ms);
    match signal {
        Signal::Activity(a) => {
            let samples = 0.5 * updates * p.size(a);
            ErrorFloor::fraction(mean * samples, samples)
        }
        Signal::Covariance(a, b) => {
            let pairs = p.size(a) * if a == b { 0.5 * (p.size(a) - 1.0) } else { p.size(b) };
            let [m, n] = [a, b].map(|population| courses[population].harmonics.mean);
            let (chance, samples) = (m.min(1.0 - m) * n.min(1.0 - n), updates * pairs);
            let excess = if (m > 0.5) == (n > 0.5) { mean } else { -mean };
            ErrorFloor::coincidences((chance + excess) * samples, chance * samples, 1.0 / samples)
        }
    }
}

pub fn quantities(p: &Parameters, sums: &Sums) -> Quantities {
    let mut out = Quantities::default();
    let moments: Vec<f64> = sums.get(MOMENTS).iter().map(|sum| sum / sums.one(CYCLES)).collect();
    let courses = Course::of_each(&moments, folding(p).width());
    add_courses(&mut out, p, Prefix::None, &courses);
    for (signal, course) in Signal::all(p).zip(&courses) {
        let floor = floor(p, signal, course.harmonics.mean, &courses, sums.one(CYCLES));
        let specs = signal.specs(p, Prefix::None);
        out.set_floors(&specs.mean, [floor]);
        for spec in [&specs.cycle, &specs.mode[0], &specs.mode[1]] {
            out.set_floors(spec, [floor.without_error()]);
        }
    }
    plane::add_estimates(&mut out, p, sums);
    input::add_estimate(&mut out, p, sums);
    if 1e3 * p.duration_s < 100.0 * p.tau_ms {
        out.note(q::SHORT_RUN, "This run is short beside the update interval, so its covariances are too low and its error bars rough.");
        for signal in Signal::all(p).skip(p.count()) {
            for spec in signal.specs(p, Prefix::None).all() {
                out.caveat(spec, "the run is too short beside the update interval");
            }
        }
    }
    out
}
