//! Any scalar, or one value of a curve, against a swept parameter.

use super::lines::{self, COLOURS, LABELS, QUANTITY, SHOW};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::parameters::path;
use crate::experiment::{FigureInput, FigureKind, Position, Source};
use crate::plot::{Axis, Curve, Figure};
use crate::text::format;

const AGAINST: FigureOption<Option<String>> = option::swept("against", "")
    .optional()
    .help("The swept parameter on the x axis; by default the first that `at` does not hold.");
const X: FigureOption<Option<f64>> = option::number("x", 0.0, -1e12..=1e12)
    .optional()
    .help("For a curve, the place on its own axis at which to read it.");

pub static SCALAR: FigureKind = FigureKind::new(
    "scalar",
    "Any scalar, or a curve's value at one place, against a swept parameter.",
    draw,
)
.options(&[QUANTITY.spec, AGAINST.spec, X.spec, LABELS.spec, COLOURS.spec, SHOW.spec]);

fn draw(input: &FigureInput) -> Vec<Figure> {
    let first_free = input.here.free_paths().first().map(|&path| path.to_owned());
    let against = input.get(&AGAINST).or(first_free).unwrap_or_default();
    let along = input.here.along(&against);
    let numeric = along.iter().all(|position| position.get(&against).is_number());
    let x = x_axis(input, &against, &along, numeric);
    let (mut figure, lines) = lines::frame(input, x, along[0]);
    let at = input.get(&X);
    if let Some(at) = at {
        let (at, axis) = (format::minus(&format::number(at)), lines[0].spec.axes()[0]);
        figure.title += &format!(" at {axis} = {at}");
    }
    let mut drawn = [false; 2];
    for line in lines {
        lines::remark_on_caveats(input, &line.position.along(&against), &line.spec);
        let mut curve = |source, position: Position| {
            let mut curve = position.against(&against, source, &line.spec, at);
            if !numeric {
                curve.x = (0..curve.x.len()).map(|k| k as f64).collect();
            }
            let shown = lines::shows(input, source);
            drawn[usize::from(source == Source::Simulation)] |=
                shown && curve.y.iter().any(|y| y.is_finite());
            shown.then_some(curve)
        };
        let theory = curve(Source::Theory, line.position.fine());
        let theory = theory.map(|curve| in_order(curve).line(&line.label, line.colour));
        let simulation = curve(Source::Simulation, line.position);
        figure = figure.with(theory).with(simulation.map(|c| c.points(&line.label, line.colour)));
    }
    vec![figure.caption(lines::caption(drawn[0], drawn[1]))]
}

fn x_axis(input: &FigureInput, against: &str, along: &[Position], numeric: bool) -> Axis {
    let Ok(spec) = path::spec(input.parameters, against) else {
        return Axis::new("", "").range(-1.0, 1.0).ticks([(0.0, "this run")]);
    };
    let axis = Axis::new(format!("{} {}", spec.label, spec.symbol).trim_end(), spec.unit);
    let tick =
        |(k, position): (usize, &Position)| (k as f64, format::spoken(position.get(against)));
    if numeric { axis } else { axis.ticks(along.iter().enumerate().map(tick)) }
}

/// A sweep may visit its values in any order, and a line needs some length to be seen.
fn in_order(curve: Curve) -> Curve {
    let ([x], [y]) = (&curve.x[..], &curve.y[..]) else { return curve.sorted() };
    let half = if *x == 0.0 { 0.3 } else { 0.03 * x.abs() };
    Curve::new(vec![x - half, x + half], vec![*y; 2])
}
