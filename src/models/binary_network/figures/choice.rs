//! The options with which a lesson chooses activities and covariances.
//!
//! They number the populations, so that a figure survives when a reader renames one.

use super::super::Parameters;
use super::super::parameters::MAX_POPULATIONS;
use super::super::quantities::Signal;
use crate::experiment::FigureInput;
use crate::experiment::option::{self, FigureOption};

pub const SIGNAL: FigureOption<String> = option::choice("signal", &["activity", "covariance"])
    .help("Whether to draw the activities of the populations, or covariances of their neurons.");

pub const POPULATIONS: FigureOption<Vec<usize>> =
    option::whole("populations", 0, 0..=MAX_POPULATIONS - 1)
        .list()
        .help("Which populations, counting from 0 with the external ones last.");

/// The populations that the lesson names, or else the first `usual` ones. None comes twice.
pub fn populations(input: &FigureInput, p: &Parameters, usual: usize) -> Vec<usize> {
    let all: Vec<usize> = p.locals().chain((0..p.count()).filter(|&a| p.external[a])).collect();
    let numbers = input.get(&POPULATIONS);
    if numbers.is_empty() {
        return all.into_iter().take(usual).collect();
    }
    if let Some(absent) = numbers.iter().find(|&&number| number >= all.len()) {
        input.remark(format!("There is no population {absent}, so the last one is drawn."));
    }
    let mut chosen = Vec::new();
    for a in numbers.into_iter().map(|number| all[number.min(all.len() - 1)]) {
        if !chosen.contains(&a) {
            chosen.push(a);
        }
    }
    chosen
}

/// The covariance of the two chosen populations, or within the only one.
pub fn covariance(input: &FigureInput, p: &Parameters) -> Signal {
    let chosen = populations(input, p, 1);
    if chosen.len() > 2 {
        input.remark("A covariance has two populations, so the others are left out.");
    }
    let (a, b) = (chosen[0], *chosen.get(1).unwrap_or(&chosen[0]));
    Signal::Covariance(a.min(b), a.max(b))
}

/// The activity of each chosen population, or their one covariance.
pub fn signals(input: &FigureInput, p: &Parameters) -> Vec<Signal> {
    if input.get(&SIGNAL) == "covariance" {
        return vec![covariance(input, p)];
    }
    populations(input, p, 1).into_iter().map(Signal::Activity).collect()
}
