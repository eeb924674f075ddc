//! Two oscillators, and which kinds of noise reach them.

use super::Parameters;
use crate::experiment::Sketch;

pub fn sketch(p: &Parameters) -> Sketch {
    Sketch::pair("oscillator")
        .private("own", &|_| p.input_correlation < 1.0)
        .shared("shared", &|_| p.input_correlation > 0.0)
}
