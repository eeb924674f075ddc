//! The run beside both theories. The full one is a solid line, and the paper's is dashed.

use super::super::quantities as q;
use crate::experiment::{FigureInput, Point, QuantitySpec};
use crate::plot::{Colour, Curve, Dash, Figure, Mark, Series};

/// What a kind needs so that a run computes the full theory.
pub const FULL_THEORY: &[&QuantitySpec] = &[&q::FULL_POLE_GROWTH];

/// The legend's names for the run, the full theory and the paper's. An empty `label` is for a
/// figure that shows one thing.
pub fn labels(label: &str) -> [String; 3] {
    if label.is_empty() {
        ["simulation", "full theory", "paper's theory"].map(String::from)
    } else {
        [label.into(), label.into(), format!("{label}, paper's theory")]
    }
}

/// All three for one curve, each passed through `reshape`.
pub fn compared(
    point: &Point,
    (spec, label, colour): (&QuantitySpec, &str, Colour),
    reshape: &dyn Fn(Curve) -> Curve,
) -> Vec<Series> {
    let [run, full, paper] = labels(label);
    let line = |spec: &QuantitySpec, label| {
        let curve = point.theory.curve(spec);
        (!curve.x.is_empty()).then(|| reshape(curve).line(label, colour))
    };
    let band = reshape(point.simulation.curve(spec)).band(run, colour);
    let paper = line(spec, paper).map(|line| line.dash(Dash::Dashed));
    band.into_iter().chain(line(&q::twin(spec), full)).chain(paper).collect()
}

/// Adds to any caption what the marks are, of those that the figure has.
pub fn explained(input: &FigureInput, figure: Figure) -> Figure {
    let has = |style: Dash| {
        figure.series.iter().any(|series| {
            matches!(&series.mark, Mark::Line { y, dash, .. } if *dash == style && y.iter().any(|y| y.is_finite()))
        })
    };
    input.remark(match (has(Dash::Solid), has(Dash::Dashed)) {
        (true, true) => "Dots: the run. Solid: the full theory, with nothing fitted. Dashed: the paper's simpler one.",
        (true, false) => "Dots: the run. Solid: the full theory, with nothing fitted. The paper's has no line here.",
        (false, true) => "Dots: the run. Dashed: the paper's theory.",
        (false, false) => "Dots: the run.",
    });
    figure
}
