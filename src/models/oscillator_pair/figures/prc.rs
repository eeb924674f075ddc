//! The phase response curve, and the name and colour that its shape has in every figure.

use std::f64::consts::{PI, TAU};

use super::super::{Parameters, quantities as q};
use crate::experiment::{FigureInput, FigureKind, Point, Position};
use crate::plot::{Axis, Colour, Figure};
use crate::text::format::number;

/// More lines than this could not be told apart.
const MAX_LINES: usize = 6;

pub static PHASE_RESPONSE: FigureKind = FigureKind::new(
    "phase-response",
    "The phase response curve, with a line for each of up to six shapes.",
    phase_response,
);

pub fn phase_axis() -> Axis {
    Axis::new("Phase θ", "").range(0.0, TAU).ticks([(0.0, "0"), (PI, "π"), (TAU, "2π")])
}

/// The name and the colour of a point's phase response curve.
pub fn shape(point: &Point) -> (String, Colour) {
    let p: Parameters = point.parameters();
    let name = match p.alpha {
        _ if p.has_own_prc() => "own curve".into(),
        0.0 => "Type I".into(),
        1.0 => "Type II".into(),
        alpha => format!("α = {}", number(alpha)),
    };
    (name, Colour::Ramp(p.alpha))
}

/// The colour of one of a few noises. None is an oscillator's or a shape's.
pub fn noise_colour(index: usize) -> Colour {
    Colour::Category([2, 15, 10, 7, 12, 9][index % 6])
}

/// A few evenly spaced places on the axis of `path`.
pub fn a_few<'a>(here: Position<'a>, path: &str) -> Vec<Position<'a>> {
    let all = here.each(path);
    let step = (all.len() - 1).div_ceil(MAX_LINES - 1).max(1);
    all.into_iter().step_by(step).collect()
}

fn phase_response(input: &FigureInput) -> Vec<Figure> {
    let shapes = a_few(input.here, "alpha");
    // The input does not change the curve, so the caption need not say where it is held.
    for path in ["omega", "sigma", "input_correlation"] {
        input.here.along(path);
    }
    let line = |point: &Position| {
        let (label, colour) = shape(point);
        point.theory.curve(&q::PRC).line(label, colour)
    };
    vec![
        Figure::titled("The phase response curve", phase_axis(), Axis::new("Advance Z", ""))
            .caption("How far a small input at each phase moves the next spike. Above zero it comes sooner, below zero later.")
            .with(shapes.iter().map(line)),
    ]
}
