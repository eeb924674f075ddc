//! Values that the paper states. Each is shown only beside the motif that it was stated for.

use super::super::Parameters;
use super::super::parameters::Edge;
use crate::experiment::FigureInput;
use crate::experiment::option::{self, FigureOption};
use crate::plot::{Colour, Curve, Marker, Series};

pub const QUOTED: FigureOption<bool> = option::flag("quoted", false)
    .help("Adds the values that the paper states, if it states any for this motif.");

/// The ends of the edges of one of the paper's motifs.
pub type Motif = &'static [[usize; 2]];

pub const UNCONNECTED: Motif = &[];
pub const PAIR: Motif = &[[1, 2]];
pub const LOOP: Motif = &[[1, 2], [2, 1]];
pub const CHAIN: Motif = &[[1, 2], [2, 3], [3, 4], [4, 5]];
pub const TWO_SOURCES: Motif = &[[1, 3], [2, 3]];
pub const TWO_PATHS: Motif = &[[1, 2], [2, 3], [1, 3]];

/// Whether the lesson asks for them, and there are just these edges, with population 1 leading.
pub fn for_edges(input: &FigureInput, p: &Parameters, motif: Motif) -> bool {
    input.get(&QUOTED)
        && p.motif.edges.iter().map(|edge| [edge.from, edge.to]).eq(motif.iter().copied())
        && p.motif.measure_from == 1
}

/// The same, if the edges are also the paper's usual ones, between normal populations.
pub fn for_motif(input: &FigureInput, p: &Parameters, motif: Motif) -> bool {
    let usual = |edge: &Edge| edge.connectivity == 0.075 && edge.transmission_ms == 1.0;
    for_edges(input, p, motif)
        && p.motif.edges.iter().all(usual)
        && p.motif.populations.iter().all(|regime| regime == "normal")
}

pub fn points(points: impl IntoIterator<Item = (f64, f64)>) -> Series {
    points
        .into_iter()
        .collect::<Curve>()
        .points("in the paper", Colour::Ink)
        .marker(Marker::Diamond)
}

/// A range of values, shaded from x = 0 to `right`.
pub fn range(label: &str, right: f64, [low, high]: [f64; 2]) -> Series {
    Curve::new(vec![0.0, right, right, 0.0], vec![low, low, high, high])
        .region(label, Colour::Muted)
}
