//! The spikes of one neuron around those of the other (Fig. 3C, D).

use super::super::quantities as q;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Position};
use crate::models::common::extent;
use crate::models::common::sweep::{self, Line, PANELS};
use crate::plot::{Axis, Figure, Series};

const PEAK: FigureOption<bool> = option::flag("peak", true)
    .help("Whether to draw the bin at zero lag, whose height can hide the flanks.");

const INPUT: FigureOption<bool> =
    option::flag("input", false).help("Whether to mark the input correlation with a level line.");

pub static CROSS_CORRELATION: FigureKind = FigureKind::new(
    "cross-correlation",
    "The measured cross-correlation near zero lag, with a line for each point of the sweep.",
    |input| sweep::panels(input, |position| draw(input, position)),
)
.options(&[PEAK.spec, INPUT.spec, PANELS.spec]);

fn draw(input: &FigureInput, position: Position) -> Figure {
    let (lines, peak) = (sweep::lines(input, position), input.get(&PEAK));
    let bins = lines.iter().map(|line| line.position.number("synchrony_bin_ms"));
    let max_lag = 10.5 * extent(bins)[1];
    let mut levels: Vec<f64> =
        lines.iter().map(|line| line.position.theory.value(&q::INPUT_CORRELATION)).collect();
    levels.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
    let levels = levels.into_iter().filter(|_| input.get(&INPUT));
    let series = lines.into_iter().flat_map(|Line { position, label, colour }| {
        let mut curve = position.simulation.curve(&q::CROSS_CORRELATION);
        if let Some(zero) = curve.x.iter().position(|&lag| lag == 0.0).filter(|_| !peak) {
            curve.y[zero] = f64::NAN;
        }
        curve.joined(if label.is_empty() { "simulation" } else { &label }, colour)
    });
    let (suffix, caption) = if peak {
        ("", "The value at zero lag is the output synchrony.")
    } else {
        (": the flanks", "The bin at zero lag is left out.")
    };
    let x = Axis::new("Lag", "ms").range(-max_lag, max_lag);
    Figure::titled(title(input, position) + suffix, x, Axis::new("Correlation", ""))
        .caption(caption)
        .with(levels.map(|level| Series::horizontal("input correlation", level)))
        .with(series)
}

fn title(input: &FigureInput, position: Position) -> String {
    match &input.get(&PANELS)[..] {
        [] => "Spikes of one neuron around those of the other".into(),
        [path] if path == "shared_fraction" && position.get("match_working_point") == true => {
            format!("Input correlation {}", position.number(path))
        }
        paths => sweep::place(input, position, paths),
    }
}
