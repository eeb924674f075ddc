//! The kinds of figure that a lesson on this model can show.

mod choice;
mod cycle;
mod fourier;
mod input;
mod mode;
mod plane;
mod spectrum;
mod style;

pub use style::colour;

use crate::experiment::FigureKind;

pub static KINDS: &[&FigureKind] = &[
    &cycle::CYCLE,
    &cycle::EIGENVALUES,
    &fourier::MODES,
    &spectrum::AMPLITUDE,
    &spectrum::PHASE,
    &spectrum::TIME_AVERAGE,
    &spectrum::ALL_HARMONICS,
    &spectrum::TERM_AMPLITUDES,
    &spectrum::TERM_PHASES,
    &plane::OCCUPATION,
    &plane::PATH,
    &plane::ELLIPSES,
    &input::DENSITY,
];
