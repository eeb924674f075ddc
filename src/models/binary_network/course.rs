//! A signal through one cycle of the drive, as theory and simulation both report it.

use num_complex::Complex64;

use super::Parameters;
use super::quantities::{Prefix, Signal};
use crate::estimators::cycle::{Harmonics, amplitude, phase, turns};
use crate::experiment::{Quantities, QuantitySpec};
use crate::numerics::grid;
use crate::plot::Curve;

const NO_PAIR: &str = "a population of one neuron has no pair";

pub struct Course {
    pub harmonics: Harmonics,
    /// At evenly spaced phases.
    pub samples: Vec<f64>,
}

impl Course {
    /// The course of each signal, from the values of all `signals` at one phase after another.
    pub fn of_each(values: &[f64], signals: usize) -> Vec<Self> {
        let turns = turns(values.len() / signals);
        let course = |signal: usize| {
            let samples: Vec<f64> = values[signal..].iter().step_by(signals).copied().collect();
            Self { harmonics: Harmonics::of(&samples, &turns), samples }
        };
        (0..signals).map(course).collect()
    }
}

/// Reports the mean, harmonics and cycle of every signal.
pub fn add_courses(out: &mut Quantities, p: &Parameters, prefix: Prefix, courses: &[Course]) {
    let phases = grid::linear(0.0, 1.0, courses[0].samples.len() + 1);
    for (signal, Course { harmonics, samples }) in Signal::all(p).zip(courses) {
        let specs = signal.specs(p, prefix);
        add_modes(out, p, signal, &specs.mode, harmonics.modes);
        let closed = samples.iter().chain(&samples[..1]).map(|&x| defined(p, signal, x)).collect();
        let cycle = specs.cycle.curve(Curve::new(phases.clone(), closed));
        for quantity in [cycle, specs.mean.scalar(defined(p, signal, harmonics.mean))] {
            out.add(if lacks_pairs(p, signal) { quantity.or_undefined(NO_PAIR) } else { quantity });
        }
    }
}

/// Reports amplitudes and phases as curves over the harmonics 1 and 2.
pub fn add_modes(
    out: &mut Quantities,
    p: &Parameters,
    signal: Signal,
    specs: &[QuantitySpec; 2],
    modes: [Complex64; 2],
) {
    for (spec, values) in specs.iter().zip([modes.map(amplitude), modes.map(phase)]) {
        let values = values.map(|x| defined(p, signal, x));
        let quantity = spec.curve(Curve::new(vec![1.0, 2.0], values.into()));
        out.add(if lacks_pairs(p, signal) { quantity.or_undefined(NO_PAIR) } else { quantity });
    }
    if p.drive_amplitude == 0.0 || signal.populations().iter().all(|&a| p.external[a]) {
        out.caveat(&specs[1], "no drive reaches it, so its phase means nothing");
    }
}

fn lacks_pairs(p: &Parameters, signal: Signal) -> bool {
    matches!(signal, Signal::Covariance(a, b) if a == b && p.sizes[a] == 1)
}

fn defined(p: &Parameters, signal: Signal, value: f64) -> f64 {
    if lacks_pairs(p, signal) { f64::NAN } else { value }
}
