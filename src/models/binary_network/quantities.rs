//! The quantities that theory and simulation both report, named and labelled in one place.

use std::collections::BTreeSet;

use num_complex::Complex64;

use super::Parameters;
use crate::estimators::cycle::{Harmonics, amplitude, phase, turns};
use crate::experiment::{Error, Quantities, Quantity, Spread};
use crate::numerics::{grid, linear};
use crate::plot::Curve;

/// Each theory is also reported under its own prefix, whichever of them `theory` picks.
pub const LINEAR: &str = "linear_";
pub const MOMENTS: &str = "moments_";

/// The terms of a covariance's linear response.
pub const TERMS: [&str; 3] = ["direct", "recurrent", "variance"];

/// Something that follows the drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Activity(usize),
    Covariance(usize, usize),
}

impl Signal {
    /// The activities, then the covariances as a packed matrix: the order of every list of signals.
    pub fn all(p: &Parameters) -> impl Iterator<Item = Self> + use<> {
        let covariances = linear::pairs(p.count()).map(|(a, b)| Self::Covariance(a, b));
        (0..p.count()).map(Self::Activity).chain(covariances)
    }

    pub fn name(self, p: &Parameters) -> String {
        match self {
            Self::Activity(a) => format!("activity_{}", p.populations[a]),
            Self::Covariance(a, b) => {
                format!("covariance_{}_{}", p.populations[a], p.populations[b])
            }
        }
    }

    /// As in `m_{e}` or `c_{ei}`.
    pub fn symbol(self, p: &Parameters) -> String {
        match self {
            Self::Activity(a) => format!("m_{{{}}}", shown(p, a)),
            Self::Covariance(a, b) => {
                let (a, b) = (shown(p, a), shown(p, b));
                let comma = if a.chars().count() + b.chars().count() > 2 { "," } else { "" };
                format!("c_{{{a}{comma}{b}}}")
            }
        }
    }

    /// As in `Activity m_{e}`.
    pub fn label(self, p: &Parameters) -> String {
        let noun = if matches!(self, Self::Activity(_)) { "Activity" } else { "Covariance" };
        format!("{noun} {}", self.symbol(p))
    }
}

/// A population's name for a label, with braces that cannot be taken for a subscript's.
pub fn shown(p: &Parameters, a: usize) -> String {
    p.populations[a].replace('{', "｛").replace('}', "｝")
}

/// Refuses populations whose quantities could not be told apart by name.
pub fn check_names(p: &Parameters) -> Result<(), Error> {
    let refuse = |a: usize, why: String| {
        let message = format!("{:?} {why}; give another name", p.populations[a]);
        Err(Error::new(format!("populations[{a}]"), message))
    };
    if let Some(a) = (0..p.count()).find(|&a| p.populations[..a].contains(&p.populations[a])) {
        return refuse(a, "is used twice".into());
    }
    let mut seen = BTreeSet::new();
    for signal in Signal::all(p) {
        let (stem, (a, terms)) = match signal {
            Signal::Activity(a) => (signal.name(p), (a, &[][..])),
            Signal::Covariance(_, b) => (signal.name(p), (b, &TERMS[..])),
        };
        let own = ["", "_cycle", "_amplitude", "_phase_rad"].map(|end| format!("{stem}{end}"));
        let of_term = |term| ["amplitude", "phase_rad"].map(|end| format!("{stem}_{term}_{end}"));
        for name in own.into_iter().chain(terms.iter().flat_map(of_term)) {
            if let Some(name) = seen.replace(name) {
                return refuse(a, format!("would give two quantities the name {name:?}"));
            }
        }
    }
    Ok(())
}

/// One signal over one cycle of the drive.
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

/// Reports the mean, harmonics and cycle of every signal, with `prefix` before their names.
pub fn put_courses(out: &mut Quantities, p: &Parameters, prefix: &str, courses: &[Course]) {
    let phases = grid::linear(0.0, 1.0, courses[0].samples.len() + 1);
    for (signal, Course { harmonics, samples }) in Signal::all(p).zip(courses) {
        let (name, label) = (format!("{prefix}{}", signal.name(p)), signal.label(p));
        put_modes(out, &name, &label, harmonics.modes);
        let closed = Curve::new(phases.clone(), [samples, &samples[..1]].concat());
        let cycle = Quantity::curve(format!("{label} over a cycle"), "", "time (cycles)", closed);
        out.put(format!("{name}_cycle"), cycle);
        out.put(name, Quantity::scalar(label, "", harmonics.mean));
    }
}

/// Reports amplitudes and phases as curves over the harmonics 1 and 2.
pub fn put_modes(out: &mut Quantities, name: &str, label: &str, modes: [Complex64; 2]) {
    let curve = |what: &str, unit: &str, part: fn(Complex64) -> f64| {
        let values = Curve::new(vec![1.0, 2.0], modes.map(part).into());
        Quantity::curve(format!("{label}, {what}"), unit, "harmonic", values)
    };
    out.put(format!("{name}_amplitude"), curve("amplitude", "", amplitude));
    out.put(format!("{name}_phase_rad"), curve("phase", "rad", phase).spread(Spread::Circular));
}
