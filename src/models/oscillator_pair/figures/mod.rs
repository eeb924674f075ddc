//! The kinds of figure that a lesson on this model can show.

mod collapse;
mod gain;
mod maps;
mod prc;
mod windows;

pub use prc::phase_axis;

use crate::experiment::FigureKind;

pub static KINDS: &[&FigureKind] = &[
    &prc::PHASE_RESPONSE,
    &windows::CORRELATION,
    &windows::CROSSOVER,
    &windows::TRANSFER,
    &windows::FANO_FACTOR,
    &windows::SPECTRA,
    &gain::BY_RATE,
    &gain::BY_CV,
    &gain::BY_NOISE,
    &gain::BY_SHAPE,
    &gain::CV_BY_SHAPE,
    &collapse::RATE,
    &collapse::CV,
    &maps::DRIVE_MAP,
    &maps::WINDOW_MAPS,
    &maps::DIFFERENCE_BY_WINDOW,
];
