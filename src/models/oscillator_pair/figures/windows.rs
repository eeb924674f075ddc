//! Spike counts in windows of any length, and the spectra behind them (Figs 1 and 3, right).

use super::super::quantities as q;
use super::prc::shape;
use crate::experiment::{FigureInput, FigureKind, Point, Position, Quantities, Source};
use crate::models::common::ranges::{same_ranges, unclipped};
use crate::plot::{Axis, Colour, Dash, Figure, Series};
use crate::text::format::number;

const SHARED: &str = "input_correlation";
const MAX_PANELS: usize = 12;

pub static CORRELATION: FigureKind = FigureKind::new(
    "count-correlation",
    "The correlation of the two spike counts against the window: simulated, to first order and to all orders.",
    |input| correlation(input).into_iter().map(unclipped).collect(),
)
.needs(&[&q::CORRELATION, &q::CORRELATION_EXACT])
.fallback();

pub static CROSSOVER: FigureKind = FigureKind::new(
    "crossover",
    "The count correlation against the window for each shape, and where Type I overtakes Type II.",
    |input| crossover(input).into_iter().map(unclipped).collect(),
)
.needs(&[&q::CORRELATION, &q::CORRELATION_EXACT, &q::FIRST_CROSSOVER]);

pub static TRANSFER: FigureKind = FigureKind::new(
    "transfer",
    "The count correlation in the first window against the input's, with a line for each shape and a panel for each drive.",
    transfer,
)
.sweeps(&[SHARED])
.needs(&[&q::CORRELATION_EXACT]);

pub static FANO_FACTOR: FigureKind =
    FigureKind::new("fano-factor", "The Fano factor against the window, with its limit.", fano)
        .needs(&[&q::FANO_FACTOR]);

pub static SPECTRA: FigureKind = FigureKind::new(
    "spectra",
    "The power spectrum of one spike train, and the part of it that follows the input.",
    spectra,
)
.needs(&[&q::POWER, &q::SUSCEPTIBILITY]);

pub fn window_axis() -> Axis {
    Axis::new("Counting window T", "").log()
}

fn correlation_axis() -> Axis {
    Axis::new("Count correlation ρ_{T}", "").from(0.0)
}

/// First order, all orders and the simulation, under these labels.
fn three_ways(point: &Point, labels: [&str; 3], colour: Colour) -> [Series; 3] {
    [
        point.theory.curve(&q::CORRELATION).line(labels[0], colour).dash(Dash::Dashed),
        point.theory.curve(&q::CORRELATION_EXACT).line(labels[1], colour),
        point.simulation.curve(&q::CORRELATION).points(labels[2], colour),
    ]
}

fn correlation(input: &FigureInput) -> Vec<Figure> {
    let point = input.here.point();
    vec![
        Figure::titled("Correlation of the spike counts", window_axis(), correlation_axis())
            .caption("Short windows hold too few spikes to be correlated. In long ones the dashed curve tends to the paper's limit.")
            .with(three_ways(point, ["theory for little shared noise", "full theory", "simulation"], shape(point).1))
            .with(Series::horizontal("paper's limit", point.theory.value(&q::LONG_WINDOW)).theory()),
    ]
}

fn crossover(input: &FigureInput) -> Vec<Figure> {
    let curves = |point: &Position| {
        let (label, colour) = shape(point);
        three_ways(point, ["", &label, &label], colour)
    };
    vec![
        Figure::titled("Correlation against the window", window_axis(), correlation_axis())
            .caption("Dots are simulated, solid lines hold to all orders in c, and dashed ones to the first. A crossover is where the dashed lines of Type I and Type II meet.")
            .with(input.here.each("alpha").iter().flat_map(curves))
            .with(crossover_marks(&input.here.theory)),
    ]
}

fn crossover_marks(theory: &Quantities) -> Vec<Series> {
    let [first, last] = [&q::FIRST_CROSSOVER, &q::LAST_CROSSOVER].map(|spec| theory.value(spec));
    if first < last {
        vec![Series::vertical("first crossover", first), Series::vertical("last", last)]
    } else {
        vec![Series::vertical("crossover", first)]
    }
}

fn transfer(input: &FigureInput) -> Vec<Figure> {
    // The labels name these, so none may change along a line.
    if ["alpha", "omega", "sigma"].iter().any(|path| input.here.moves_with(SHARED, path)) {
        return Vec::new();
    }
    let shapes = input.here.each("alpha").into_iter();
    let by_shape: Vec<Vec<Position>> = shapes.map(|shape| shape.along(SHARED)[0].all()).collect();
    let count = by_shape[0].len();
    if count > MAX_PANELS {
        input.remark(format!("The first {MAX_PANELS} of {count} panels are drawn."));
    }
    let panel = |k: usize| {
        let shapes: Vec<Position> = by_shape.iter().map(|drives| drives[k]).collect();
        transfer_panel(&shapes).part(k + 1)
    };
    same_ranges((0..count.min(MAX_PANELS)).map(panel).collect())
}

fn transfer_panel(shapes: &[Position]) -> Figure {
    let [omega, sigma, window] = ["omega", "sigma", "windows[0]"].map(|p| shapes[0].number(p));
    let curves = |start: &Position| {
        let (label, colour) = shape(start);
        let curve = |source, spec, x: Option<f64>| start.against(SHARED, source, spec, x).sorted();
        [
            curve(Source::Theory, &q::LONG_WINDOW, None).line("", colour).dash(Dash::Dashed),
            curve(Source::Theory, &q::CORRELATION_EXACT, Some(window)).line(&label, colour),
            curve(Source::Simulation, &q::CORRELATION, Some(window)).points(&label, colour),
        ]
    };
    let driver = if sigma * sigma > omega { "Driven by noise" } else { "Driven by the mean" };
    Figure::titled(
        format!("{driver}: ω = {}, σ = {}", number(omega), number(sigma)),
        Axis::new("Input correlation c", ""),
        Axis::new(format!("Count correlation ρ_{{{}}}", number(window)), ""),
    )
    .caption("Dots are simulated and follow the solid lines. Dashed lines are the paper's limit, for endless windows and little shared noise.")
    .with(shapes.iter().flat_map(curves))
}

fn fano(input: &FigureInput) -> Vec<Figure> {
    let point = input.here.point();
    let (cv, colour) = (point.theory.value(&q::CV), shape(point).1);
    let y = Axis::new("Fano factor", "").from(0.0);
    vec![
        Figure::titled("Variability of one count", window_axis(), y)
            .caption("The variance over the mean falls from 1, as for rare events, to the squared CV of the intervals.")
            .with(point.theory.curve(&q::FANO_FACTOR).line("theory", colour))
            .with(point.simulation.curve(&q::FANO_FACTOR).points("simulation", colour))
            .with(Series::horizontal("CV²", cv * cv).theory()),
    ]
}

fn spectra(input: &FigureInput) -> Vec<Figure> {
    let point = input.here.point();
    let (rate, sigma) = (point.theory.value(&q::RATE), point.number("sigma"));
    let [min, max] = input.x_range.unwrap_or([0.0, 4.0 * rate]);
    let shown = |spec| point.theory.curve(spec).between(min, max);
    let mut followed = shown(&q::SUSCEPTIBILITY);
    followed.y.iter_mut().for_each(|gain| *gain *= *gain * sigma * sigma);
    let (x, y) = (Axis::new("Frequency f", "").from(0.0), Axis::new("Power", "").from(0.0));
    vec![
        Figure::titled("What each frequency passes on", x, y)
            .caption("Only the part of the power that follows the input can be shared. A window of length T sees frequencies below about 1/T.")
            .with(shown(&q::POWER).line("all power", Colour::Muted))
            .with(followed.line("the part that follows the input", shape(point).1))
            .with(Series::vertical("firing rate", rate)),
    ]
}
