//! Several curves in one panel, or with a sweep a panel for each curve and a line for each point.

use super::super::Parameters;
use super::super::quantities as q;
use super::choice;
use crate::experiment::{FigureInput, Point, Quantity, QuantitySpec};
use crate::models::common::sweep;
use crate::plot::{Colour, Curve, Figure, Mark};

/// The most panels that a sweep is split into.
const MAX_PANELS: usize = 16;

/// One curve of a figure.
pub struct Item {
    pub spec: QuantitySpec,
    pub label: String,
    /// Ends the id of its panel, if it has one to itself.
    pub part: String,
    pub colour: Colour,
}

/// The members of a family for the chosen populations; of a family of pairs, each with itself.
pub fn of_populations(input: &FigureInput, family: &QuantitySpec) -> Vec<Item> {
    let p: Parameters = input.here.parameters();
    let item = |a: usize| {
        let name = &p.populations[a];
        Item {
            spec: family.of(&[name, name]),
            label: name.clone(),
            part: name.clone(),
            colour: p.colour(a),
        }
    };
    choice::populations(input, &p).into_iter().map(item).collect()
}

/// Theory over simulation on the axes of `frame`, with every curve passed through `reshape`.
pub fn draw(
    input: &FigureInput,
    frame: Figure,
    mut items: Vec<Item>,
    reshape: &dyn Fn(Curve) -> Curve,
) -> Vec<Figure> {
    let with = |figure: Figure, point: &Point, spec: &QuantitySpec, label: &str, colour| {
        remark_on_theory(input, point, spec);
        let [run, theory] = [&point.simulation, &point.theory].map(|from| {
            Some(reshape(from.curve(spec))).filter(|curve| curve.y.iter().any(|y| y.is_finite()))
        });
        figure.with(run.map(|c| c.band(label, colour))).with(theory.map(|c| c.line(label, colour)))
    };
    let lines = sweep::lines(input, input.here);
    if let [only] = &lines[..] {
        let add = |figure, item: &Item| {
            with(figure, &only.position, &item.spec, &item.label, item.colour)
        };
        return vec![explained(input, items.iter().fold(frame, add))];
    }
    if items.len() > MAX_PANELS {
        input.remark(format!("The first {MAX_PANELS} of {} panels are drawn.", items.len()));
        items.truncate(MAX_PANELS);
    }
    let panel = |item: &Item| {
        let frame = Figure { title: format!("{}: {}", frame.title, item.label), ..frame.clone() };
        let frame = if items.len() > 1 { frame.part(&item.part) } else { frame };
        let add = |figure, line: &sweep::Line| {
            with(figure, &line.position, &item.spec, &line.label, line.colour)
        };
        explained(input, lines.iter().fold(frame, add))
    };
    items.iter().map(panel).collect()
}

/// Adds to any caption what the marks are, of those that the figure has.
pub fn explained(input: &FigureInput, figure: Figure) -> Figure {
    for series in figure.series.iter().filter(|series| series.has_values()) {
        input.remark(match series.mark {
            Mark::Line { .. } => "Lines are theory.",
            Mark::Bars { .. } => "Bars are the run.",
            _ => "Dots are the run.",
        });
    }
    figure
}

/// Says in the caption why the theory's values are missing or in doubt.
pub fn remark_on_theory(input: &FigureInput, point: &Point, spec: &QuantitySpec) {
    let found = point.theory.get(spec);
    // Curves that the theory cannot give are left out, and its spreads of rates then say why.
    let first = point.get("populations")[0].as_str().unwrap_or_default();
    if let Some(why) =
        found.or(point.theory.get(&q::RATE_SD.of(&[first]))).and_then(Quantity::reason)
    {
        input.remark(format!("Some of the theory is missing: {why}."));
    }
    if let Some(why) = found.and_then(Quantity::caveat).and_then(|all| all.split("; ").next()) {
        input.remark(format!("The theory is rough: {why}."));
    }
}
