//! The kinds of figure that a lesson on this model can show.

mod correlation;
mod excerpt;
mod pairs;
mod parts;
mod population;
mod quoted;
mod samples;
mod sweep;

pub use parts::{colour, shifted_name, smoothed};

use crate::experiment::FigureKind;

pub static KINDS: &[&FigureKind] = &[
    &correlation::PAIR,
    &correlation::BY_POPULATION,
    &correlation::PEAK_BY_POPULATION,
    &population::SPECTRUM,
    &population::SYNCHRONY,
    &population::INTERVALS,
    &excerpt::EVENTS,
    &excerpt::EVENTS_BY_POPULATION,
    &excerpt::RATES,
    &excerpt::RUNNING_CORRELATION,
    &samples::CORRELATION,
    &samples::LAG,
    &pairs::TWO_SOURCES,
    &pairs::RING_PEAKS,
    &pairs::RING_CORRELATION,
    &sweep::PEAK,
    &sweep::FOLLOWER_RATE,
    &sweep::LEADER_RATES,
    &sweep::CORRELATION,
    &sweep::SPECTRUM,
];
