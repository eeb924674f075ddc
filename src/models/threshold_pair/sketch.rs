//! Two units, and which kinds of input reach them.

use super::Parameters;
use crate::experiment::Sketch;

pub fn sketch(p: &Parameters) -> Sketch {
    let shared = if p.synchronous_input { "volleys" } else { "shared" };
    Sketch::pair("unit")
        .private("own", &|_| p.input_correlation < 1.0)
        .shared(shared, &|_| p.input_correlation > 0.0)
}
