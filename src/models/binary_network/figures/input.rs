//! How far the summed input is from a Gaussian (Fig. 8).

use super::super::quantities::{self as q, Signal};
use super::style::{SIMULATION, colour};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Quantities};
use crate::models::common::extent;
use crate::plot::{Axis, Colour, Dash, Figure, Shape};

const NOISE: FigureOption<bool> =
    option::flag("noise", false).help("Whether to add the private noise, in the theory alone.");

pub static DENSITY: FigureKind = FigureKind::new(
    "input-density",
    "If the input is recorded, the density of the first population's summed input beside its Gaussian.",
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
        input.remark("Nothing is drawn until “Record the input” is on.");
    }
    let colour = colour(&point.parameters(), Signal::Activity(0));
    let (x, y) = axes(&point.theory, noise);
    Figure::titled(title, x, y)
        .caption("The exact density is for independent sources. The Gaussian has the same mean and variance.")
        .shape(Shape::Wide)
        .with(point.theory.curve(gaussian).line("Gaussian", Colour::Ink).dash(Dash::Dashed))
        .with(point.theory.curve(exact).line("exact", colour))
        .with((!noise).then(|| point.simulation.curve(exact).band(SIMULATION, colour)))
}

/// The same with and without the noise, unless it spreads the input over twice as far.
fn axes(theory: &Quantities, noise: bool) -> (Axis, Axis) {
    let [plain, noisy] = [&q::INPUT_GAUSSIAN, &q::NOISY_INPUT_GAUSSIAN].map(|gaussian| {
        let gaussian = theory.curve(gaussian);
        let top = extent(gaussian.y.iter().copied())[1];
        extent(gaussian.filter(|_, y, _| y > 0.002 * top).x)
    });
    let alike = noisy[1] - noisy[0] < 2.0 * (plain[1] - plain[0]);
    let [min, max] = if alike || noise { noisy } else { plain };
    let (x, mut y) = (Axis::new("Input", ""), Axis::new("Density", "").from(0.0));
    y.max = alike.then(|| 1.15 * extent(theory.curve(&q::INPUT_DENSITY).y)[1]);
    (if min < max { x.range(min, max) } else { x }, y)
}
