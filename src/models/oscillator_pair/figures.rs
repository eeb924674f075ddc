//! The figures that several scenarios share.

use std::f64::consts::{PI, TAU};

use super::Parameters;
use crate::experiment::{Grid, Point};
use crate::models::common::extent;
use crate::plot::{Axis, Colour, Figure, Mark, Series, Shape};
use crate::text::format::number;

pub fn phase_axis() -> Axis {
    Axis::new("Phase θ", "").range(0.0, TAU).ticks([(0.0, "0"), (PI, "π"), (TAU, "2π")])
}

pub fn window_axis() -> Axis {
    Axis::new("Window T", "").log()
}

pub fn correlation_axis() -> Axis {
    Axis::new("Count correlation ρ_{T}", "")
}

pub fn gain_axis() -> Axis {
    Axis::new("Correlation gain S", "").from(0.0)
}

/// The name and the colour of a point's phase response curve.
pub fn kind(point: &Point) -> (String, Colour) {
    let p: Parameters = point.parameters();
    let name = match p.alpha {
        _ if p.has_own_prc() => "own curve".into(),
        0.0 => "Type I".into(),
        1.0 => "Type II".into(),
        alpha => format!("α = {}", number(alpha)),
    };
    (name, Colour::Ramp(p.alpha))
}

pub fn responses<'a>(points: impl Iterator<Item = &'a Point>) -> Figure {
    let line = |point: &Point| {
        let (label, colour) = kind(point);
        point.theory.curve("prc").line(label, colour)
    };
    Figure::new("prc", "The phase response curve", phase_axis(), Axis::new("Advance Z", ""))
        .caption("How far a small input at each phase moves the next spike. Above zero it comes sooner, below zero later.")
        .with(points.map(line))
}

/// A heat map over the last two axes of the sweep, ω and σ. `value` takes a point's indices on them.
pub fn map(
    (id, title): (impl Into<String>, impl Into<String>),
    grid: &Grid,
    scale: Axis,
    value: impl Fn([usize; 2]) -> f64,
) -> Figure {
    let along = |from_last: usize, name: &str| -> Vec<f64> {
        grid.along(grid.shape.len() - from_last, &[]).map(|point| point.number(name)).collect()
    };
    let (x, y) = (along(2, "omega"), along(1, "sigma"));
    let z = (0..x.len() * y.len()).map(|cell| value([cell % x.len(), cell / x.len()])).collect();
    Figure::new(id, title, Axis::new("Frequency ω", ""), Axis::new("Noise σ", ""))
        .shape(Shape::Square)
        .with(Series::new("", Colour::Ink, Mark::Heat { x, y, z, scale }))
}

/// A colour scale from 0 that holds all these values, so that several maps can share it.
pub fn shared_scale(label: &str, values: impl IntoIterator<Item = f64>) -> Axis {
    let [_, top] = extent(values);
    Axis { max: (top > 0.0).then_some(top), ..Axis::new(label, "").from(0.0) }
}
