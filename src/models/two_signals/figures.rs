//! The kinds of figure that a lesson on this model can show.

use std::convert::identity;

use super::parameters::{CLOUDS, Parameters};
use super::quantities::{self as q, SIGNALS};
use super::simulation::COLOURS;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind};
use crate::models::common::figures::line_over_band;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Shape};
use crate::text::format::rounded;

const TIME: FigureOption<String> = option::choice("time", &[CLOUDS[0].0, CLOUDS[1].0])
    .help("A fifth of the way through, or four fifths.");

pub static KINDS: &[&FigureKind] = &[&SCATTER, &CORRELATION, &MEANS];

static SCATTER: FigureKind = FigureKind::new(
    "fluctuation-scatter",
    "One signal's fluctuation against the other's at one time, with a dot for each realisation.",
    |input| vec![scatter(input)],
)
.options(&[TIME.spec]);

static CORRELATION: FigureKind = FigureKind::new(
    "correlation",
    "The correlation over time, with the weights of the shared and the private noise.",
    |input| vec![correlation(input)],
);

static MEANS: FigureKind =
    FigureKind::new("means", "The means of both signals over time.", |input| vec![means(input)]);

fn scatter(input: &FigureInput) -> Figure {
    let (p, time): (Parameters, _) = (input.here.parameters(), input.get(&TIME));
    let (when, step) = CLOUDS.into_iter().find(|(when, _)| *when == time).unwrap_or(CLOUDS[0]);
    let axis = |label: &str| Axis::new(label, "").range(-3.0 * p.sigma, 3.0 * p.sigma);
    let [x, y] =
        SIGNALS.map(|signal| input.here.simulation.curve(&q::FLUCTUATION.of(&[signal, when])).y);
    let title = format!("Realisations at t = {}", rounded(p.times()[step], 4));
    Figure::titled(title, axis("Fluctuation of x_{1}"), axis("Fluctuation of x_{2}"))
        .caption("Each dot is one realisation. The closer they lie to the diagonal, the higher the correlation.")
        .shape(Shape::Square)
        .with(Curve::new(x, y).scatter("", Colour::Ink))
}

fn over_time(title: &str, p: &Parameters, y: &str) -> Figure {
    Figure::titled(title, Axis::new("Time", "").range(0.0, p.duration), Axis::new(y, ""))
}

fn correlation(input: &FigureInput) -> Figure {
    let p: Parameters = input.here.parameters();
    let weight = |label, of: fn(f64) -> f64, dash| {
        Curve::of(p.times(), |t| of(p.shared(t)).sqrt()).line(label, Colour::Muted).dash(dash)
    };
    over_time("The correlation and the mixing", &p, "Correlation, weight")
        .caption("The measured correlation follows r, the square of the shared noise's weight. The rhythm of the means leaves no trace.")
        .with(weight("shared, √r", |r| r, Dash::Dashed))
        .with(weight("private, √(1 − r)", |r| 1.0 - r, Dash::Dotted))
        .with(line_over_band(&input.here, &q::CORRELATION, "correlation", Colour::Mixed, identity))
}

fn means(input: &FigureInput) -> Figure {
    let compared = |(signal, colour): (&str, Colour)| {
        let (mean, label) = (q::MEAN.of(&[signal]), format!("x_{{{signal}}}"));
        line_over_band(&input.here, &mean, &label, colour, identity)
    };
    over_time("The means over realisations", &input.here.parameters(), "Mean")
        .caption("Lines are the exact means, and dots the run.")
        .with(SIGNALS.into_iter().zip(COLOURS).flat_map(compared))
}
