//! Rate and CV against σ/√ω, where every frequency and noise falls on one curve (Fig. 2).

use std::f64::consts::TAU;

use super::super::quantities as q;
use super::prc::shape;
use crate::experiment::{FigureInput, FigureKind, Point, Position, QuantitySpec, Source};
use crate::plot::{Axis, Colour, Curve, Figure};

pub static RATE: FigureKind = FigureKind::new(
    "rate-collapse",
    "The rate, over that without noise, against the relative noise for every swept ω and σ.",
    |input| {
        let axes =
            axes("Every rate on one curve", Axis::new("Rate, relative to that without noise", ""));
        collapsed(input, &q::RATE, |point| TAU / point.number("omega"), axes)
    },
);

pub static CV: FigureKind = FigureKind::new(
    "cv-collapse",
    "The CV against the relative noise, for every swept ω and σ.",
    |input| {
        let axes =
            axes("Every irregularity on one curve", Axis::new("Irregularity CV", "").from(0.0));
        collapsed(input, &q::CV, |_| 1.0, axes)
    },
);

fn axes(title: &str, y: Axis) -> Figure {
    Figure::titled(title, Axis::new("Relative noise σ/√ω", "").from(0.0), y)
        .caption("Each dot is simulated at one frequency and one noise. The line is theory.")
}

/// Adds a quantity, times `factor`, against the relative noise.
fn collapsed(
    input: &FigureInput,
    spec: &QuantitySpec,
    factor: fn(&Point) -> f64,
    axes: Figure,
) -> Vec<Figure> {
    // Each shape has a curve of its own.
    if ["omega", "sigma"].iter().any(|path| input.here.moves_with("alpha", path)) {
        return Vec::new();
    }
    let frequencies = input.here.each("omega").into_iter();
    let points: Vec<Position> = frequencies.flat_map(|start| start.each("sigma")).collect();
    let curve = |source: Source| {
        let read = |point: &Position| {
            let (value, error) = point.from(source).read(spec, None);
            let noise = point.number("sigma") / point.number("omega").sqrt();
            (noise, value * factor(point), error * factor(point))
        };
        points.iter().map(read).collect::<Curve>().sorted()
    };
    vec![
        axes.with(curve(Source::Simulation).points("simulation", shape(&input.here).1))
            .with(curve(Source::Theory).line("theory", Colour::Ink)),
    ]
}
