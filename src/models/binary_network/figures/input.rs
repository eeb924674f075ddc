//! How far the summed input is from a Gaussian (Fig. 8).

use super::super::quantities as q;
use super::style::SIMULATION;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind};
use crate::plot::{Axis, Colour, Dash, Figure, Shape};

const NOISE: FigureOption<bool> =
    option::flag("noise", false).help("Whether to add the private noise, in the theory alone.");

pub static DENSITY: FigureKind = FigureKind::new(
    "input-density",
    "With record_input, the density of the first population's summed input beside its Gaussian.",
    |input| vec![density(input)],
)
.options(&[NOISE.spec])
.needs(&[&q::INPUT_DENSITY]);

fn density(input: &FigureInput) -> Figure {
    let (point, noise) = (input.here, input.get(&NOISE));
    let (title, exact, gaussian) = if noise {
        ("The input with private noise", &q::NOISY_INPUT_DENSITY, &q::NOISY_INPUT_GAUSSIAN)
    } else {
        ("The input from the network", &q::INPUT_DENSITY, &q::INPUT_GAUSSIAN)
    };
    if point.get("record_input") == false {
        input.remark("Nothing is drawn until record_input is on.");
    }
    let (mut x, gaussian) = (Axis::new("Input", ""), point.theory.curve(gaussian));
    let top = gaussian.y.iter().fold(0.0, |max: f64, &y| max.max(y));
    let visible = gaussian.clone().filter(|_, y, _| y > 0.002 * top).x;
    if let [first, .., last] = visible[..] {
        x = x.range(first, last);
    }
    Figure::titled(title, x, Axis::new("Density", "").from(0.0))
        .caption("The exact density is for independent sources. The Gaussian has the same mean and variance.")
        .shape(Shape::Wide)
        .with(gaussian.line("Gaussian", Colour::Ink).dash(Dash::Dashed))
        .with(point.theory.curve(exact).line("exact", Colour::Inhibitory))
        .with((!noise).then(|| point.simulation.curve(exact).band(SIMULATION, Colour::Excitatory)))
}
