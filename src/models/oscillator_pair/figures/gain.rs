//! The correlation gain S against rate, irregularity, noise and shape (Figs 4 to 6).

use super::super::quantities as q;
use super::prc::{a_few, noise_colour, shape};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Position, QuantitySpec, Source};
use crate::plot::{Axis, Colour, Curve, Dash, Figure};
use crate::text::format::number;

const NOISES: FigureOption<Vec<f64>> = option::number("noises", 1.0, 0.001..=30.0)
    .list()
    .help("Draws a line for the swept σ nearest to each of these; by default, up to six evenly spaced ones.");

pub static BY_RATE: FigureKind = FigureKind::new(
    "gain-by-rate",
    "The correlation gain against the rate, with a dot for each point of the sweep.",
    |input| scatter(input, &q::RATE, "Gain against rate", "Rate ν"),
);

pub static BY_CV: FigureKind = FigureKind::new(
    "gain-by-cv",
    "The correlation gain against the CV, with a dot for each point of the sweep.",
    |input| scatter(input, &q::CV, "Gain against irregularity", "Irregularity CV"),
);

pub static BY_NOISE: FigureKind = FigureKind::new(
    "gain-by-noise",
    "The correlation gain against the noise, with a line for each of up to six shapes.",
    by_noise,
)
.sweeps(&["sigma"]);

pub static BY_SHAPE: FigureKind = FigureKind::new(
    "gain-by-shape",
    "The correlation gain from Type I to Type II, beside the formula for weak noise.",
    by_shape,
)
.sweeps(&["alpha"])
.options(&[NOISES.spec]);

pub static CV_BY_SHAPE: FigureKind =
    FigureKind::new("cv-by-shape", "The CV from Type I to Type II.", cv_by_shape)
        .sweeps(&["alpha"])
        .options(&[NOISES.spec]);

fn gain_axis() -> Axis {
    Axis::new("Correlation gain S", "").from(0.0)
}

fn shape_axis() -> Axis {
    Axis::new("Shape α, from Type I to Type II", "")
}

fn scatter(input: &FigureInput, against: &QuantitySpec, title: &str, x: &str) -> Vec<Figure> {
    let dots = |start: Position| {
        let (label, colour) = shape(&start);
        let dot = |at: &Position| (at.theory.value(against), at.theory.value(&q::CORRELATION_GAIN));
        start.all().iter().map(dot).collect::<Curve>().points(label, colour).theory()
    };
    vec![
        Figure::titled(title, Axis::new(x, ""), gain_axis())
            .caption("Each dot is the theory at one point of the sweep.")
            .with(input.here.each("alpha").into_iter().map(dots)),
    ]
}

/// The theory on its finest grid.
fn theory(start: Position, path: &str, spec: &QuantitySpec) -> Curve {
    start.fine().against(path, Source::Theory, spec, None).sorted()
}

fn by_noise(input: &FigureInput) -> Vec<Figure> {
    if input.here.moves_with("alpha", "sigma") {
        return Vec::new();
    }
    let line = |start: Position| {
        let (label, colour) = shape(&start);
        theory(start, "sigma", &q::CORRELATION_GAIN).line(label, colour)
    };
    vec![
        Figure::titled("Gain against noise", Axis::new("Noise σ", "").from(0.0), gain_axis())
            .caption("The theory, for long windows and little shared noise.")
            .with(a_few(input.here, "alpha").into_iter().map(line)),
    ]
}

/// The start, label and colour of a line along α for each noise; none if σ moves with α.
fn noises<'a>(input: &FigureInput<'a>) -> Option<Vec<(Position<'a>, String, Colour)>> {
    let nearest = |sigma| input.here.nearest("sigma", sigma);
    let mut starts: Vec<Position> = input.get(&NOISES).into_iter().map(nearest).collect();
    if starts.is_empty() {
        starts = a_few(input.here, "sigma");
    }
    starts.dedup_by_key(|start| start.number("sigma"));
    let line = |(index, start): (usize, Position<'a>)| {
        (start, format!("σ = {}", number(start.number("sigma"))), noise_colour(index))
    };
    (!input.here.moves_with("alpha", "sigma"))
        .then(|| starts.into_iter().enumerate().map(line).collect())
}

fn by_shape(input: &FigureInput) -> Vec<Figure> {
    let Some(noises) = noises(input) else { return Vec::new() };
    let line = |(start, label, colour): (Position, String, Colour)| {
        theory(start, "alpha", &q::CORRELATION_GAIN).line(label, colour)
    };
    let limit = theory(input.here, "alpha", &q::WEAK_NOISE_GAIN);
    vec![
        Figure::titled("Gain against shape", shape_axis(), gain_axis())
            .caption("All lines are theory. The dashed one is the limit of weak noise.")
            .with(noises.into_iter().map(line))
            .with(limit.line("weak-noise formula", Colour::Ink).dash(Dash::Dashed)),
    ]
}

fn cv_by_shape(input: &FigureInput) -> Vec<Figure> {
    let Some(noises) = noises(input) else { return Vec::new() };
    let both = |(start, label, colour): (Position, String, Colour)| {
        [
            theory(start, "alpha", &q::CV).line(&label, colour),
            start.against("alpha", Source::Simulation, &q::CV, None).points(label, colour),
        ]
    };
    vec![
        Figure::titled(
            "Irregularity against shape",
            shape_axis(),
            Axis::new("Irregularity CV", "").from(0.0),
        )
        .caption("Lines are theory, dots are simulated.")
        .with(noises.into_iter().flat_map(both)),
    ]
}
