//! The points of a sweep that a figure draws as lines, or as panels of their own.

use super::ranges::same_ranges;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, Position};
use crate::plot::{Colour, Figure};

const MAX_LINES: usize = 12;
const MAX_PANELS: usize = 24;

pub const PANELS: FigureOption<Vec<String>> = option::swept("panels", "")
    .list()
    .help("Swept parameters. There is a panel for each combination of their values.");

pub struct Line<'a> {
    pub position: Position<'a>,
    /// Its place in the sweep, as in "p = 0.1"; empty if nothing tells lines apart.
    pub label: String,
    pub colour: Colour,
}

/// A line for each combination of the axes that `start` leaves free.
pub fn lines<'a>(input: &FigureInput, start: Position<'a>) -> Vec<Line<'a>> {
    let (paths, positions) = (start.free_paths(), limited(input, start.all(), MAX_LINES));
    let line = |(k, &position): (usize, &Position<'a>)| {
        let colour = match paths[..] {
            [] => Colour::Ink,
            [path] if position.get(path).is_number() => Colour::step(k, positions.len()),
            _ => Colour::Category(k),
        };
        Line { position, label: place(input, position, &paths), colour }
    };
    positions.iter().enumerate().map(line).collect()
}

/// The values of `paths` at a position, as in "p = 0.1, τ = 10 ms".
pub fn place(input: &FigureInput, position: Position, paths: &[impl AsRef<str>]) -> String {
    let value = |path: &str| (input.describe)(path, position.get(path));
    paths.iter().map(|path| value(path.as_ref())).collect::<Vec<_>>().join(", ")
}

/// One figure or, with the option [`PANELS`], several on the same axes, numbered from 1.
pub fn panels(input: &FigureInput, draw: impl Fn(Position) -> Figure) -> Vec<Figure> {
    let paths = input.get(&PANELS);
    if paths.is_empty() {
        return vec![draw(input.here)];
    }
    let mut positions = vec![input.here];
    for path in &paths {
        // Parameters that move together are one axis.
        let (before, after) = (positions[0].free_paths(), positions[0].along(path)[0].free_paths());
        if before != after {
            positions = positions.into_iter().flat_map(|position| position.along(path)).collect();
        }
    }
    let numbered = (1..).zip(limited(input, positions, MAX_PANELS));
    same_ranges(numbered.map(|(number, position)| draw(position).part(number)).collect())
}

fn limited<T>(input: &FigureInput, mut points: Vec<T>, max: usize) -> Vec<T> {
    if points.len() > max {
        input.remark(format!("The first {max} of {} points of the sweep are drawn.", points.len()));
        points.truncate(max);
    }
    points
}
