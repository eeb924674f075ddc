//! Two neurons, and which kinds of input reach them.

use super::input::Input;
use super::{Parameters, Protocol};
use crate::experiment::Sketch;

pub fn sketch(p: &Parameters) -> Sketch {
    let input = Input::new(p);
    let shared = if input.volley_rate() > 0.0 { "volleys" } else { "shared" };
    Sketch::pair("neuron")
        .private("own", &|_| input.private[0] > 0.0)
        .shared(shared, &|_| input.shared[0] > 0.0)
        .shared("kicks", &|_| p.protocol == Protocol::Kick && p.kick_mv != 0.0)
}
