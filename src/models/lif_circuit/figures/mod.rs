//! The kinds of figure that a lesson on this model can show. Each serves any populations.

mod choice;
mod covariance;
mod curves;
mod frequency;
mod poles;
mod populations;

use crate::experiment::FigureKind;

pub static KINDS: &[&FigureKind] = &[
    &populations::BY_POPULATION,
    &covariance::COVARIANCE,
    &covariance::ALL_PAIRS,
    &covariance::AUTOCOVARIANCE,
    &frequency::SPECTRUM,
    &frequency::GAIN,
    &frequency::PHASE,
    &poles::POLES,
];
