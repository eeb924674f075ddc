//! The kinds of figure that a lesson on this model can show.

mod covariance;
mod impulse;
mod protocol;
mod size;
mod stability;
mod theories;

use crate::experiment::FigureKind;

pub static KINDS: &[&FigureKind] = &[
    &covariance::COVARIANCE,
    &covariance::PARTS,
    &covariance::BY_DELAY,
    &covariance::CURRENTS,
    &covariance::AUTOCOVARIANCE,
    &size::CORRELATION,
    &size::SCALED_COVARIANCE,
    &stability::POLES,
    &stability::POLE_PATHS,
    &stability::PHASE_DIAGRAM,
    &stability::HOPF_FREQUENCY,
    &impulse::RESPONSE,
    &impulse::GAIN,
    &impulse::FITTED_DECAY,
];
