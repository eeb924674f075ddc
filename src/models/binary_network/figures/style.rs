//! Throughout, the moment equations are a solid line, linear theory is dashed, and the run is dots.

use super::super::Parameters;
use super::super::quantities::{Prefix, Signal};
use crate::plot::{Colour, Curve, Dash, Series};

pub const SIMULATION: &str = "simulation";

/// Warm or cool for the first population that only excites or only inhibits, and for its pairs.
pub fn colour(p: &Parameters, signal: Signal) -> Colour {
    let sends = |b: usize, sign: f64| p.locals().any(|a| sign * p.coupling(a, b) > 0.0);
    let first = |sign: f64| (0..p.count()).find(|&b| sends(b, sign) && !sends(b, -sign));
    match signal {
        Signal::Covariance(a, b) if a != b => Colour::Mixed,
        Signal::Activity(a) | Signal::Covariance(a, _) => match Some(a) {
            own if own == first(1.0) => Colour::Excitatory,
            own if own == first(-1.0) => Colour::Inhibitory,
            _ => Colour::Category(a + 2),
        },
    }
}

/// The lines of both theories; `curve` takes a theory's prefix.
pub fn theories(colour: Colour, curve: impl Fn(Prefix) -> Curve) -> [Series; 2] {
    [
        curve(Prefix::Linear).line("linear theory", Colour::Ink).dash(Dash::Dashed),
        curve(Prefix::Moments).line("moment equations", colour),
    ]
}
