//! Figures against `shared_fraction`, with a line for each point of the sweep's other axes.

use super::super::quantities as q;
use super::super::theory::{high_correlation_holds, low_correlation_holds};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Point, Position, Quantities, QuantitySpec};
use crate::models::common::extent;
use crate::models::common::figures::transfer;
use crate::models::common::ranges::unclipped;
use crate::models::common::sweep::{self, Line};
use crate::numerics::sort::CompactSort;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};

const FRACTION: &str = "shared_fraction";
const INPUT_AXIS: &str = "Input correlation ρ_{in}";
const FRACTION_AXIS: &str = "Shared fraction c";

const JOINED_DOTS: &str = "Dots are runs, joined to guide the eye.";

const THEORY: FigureOption<bool> = option::flag("theory", true)
    .help("Whether to draw the theory for high correlation, where it holds.");

pub static SYNCHRONY: FigureKind = FigureKind::new(
    "synchrony-transfer",
    "The output synchrony against the input correlation or the shared fraction, with the diagonal.",
    synchrony,
)
.options(&[THEORY.spec])
.sweeps(&[FRACTION]);

pub static SYNCHRONY_BY_FRACTION: FigureKind = FigureKind::new(
    "synchrony-by-fraction",
    "The output synchrony and the input correlation against the fraction that is really shared.",
    synchrony_by_fraction,
)
.options(&[THEORY.spec])
.sweeps(&[FRACTION]);

pub static COUNT_CORRELATION: FigureKind = FigureKind::new(
    "count-transfer",
    "The correlation of counts against the input correlation or the shared fraction, with the theory for weak correlation.",
    count_correlation,
)
.sweeps(&[FRACTION]);

pub static RATE: FigureKind = FigureKind::new(
    "firing-rate",
    "The firing rate against the input correlation or the shared fraction, with the rate that volleys cause.",
    rate,
)
.options(&[THEORY.spec])
.sweeps(&[FRACTION]);

pub static INPUT_CORRELATION: FigureKind = FigureKind::new(
    "input-correlation",
    "The input correlation that results from each shared fraction, with the diagonal.",
    input_correlation,
)
.sweeps(&[FRACTION]);

pub static INPUT_GAIN: FigureKind = FigureKind::new(
    "input-gain",
    "The input correlation divided by the shared fraction, against the latter.",
    input_gain,
)
.sweeps(&[FRACTION]);

pub static FREE_SD: FigureKind = FigureKind::new(
    "free-sd",
    "The SD of the free potential against the input correlation or the shared fraction.",
    free_sd,
)
.sweeps(&[FRACTION]);

pub static MATCHED_FRACTION: FigureKind = FigureKind::new(
    "matched-fraction",
    "The fraction that is really shared, against the input correlation that is asked for.",
    |input| {
        let title = "The shared fraction that is used";
        matched(input, title, &q::FRACTION_USED, Axis::new("Shared fraction used", ""))
    },
)
.sweeps(&[FRACTION]);

pub static MATCHED_RATE: FigureKind = FigureKind::new(
    "matched-rate",
    "The input rate that is really used, against the input correlation that is asked for.",
    |input| {
        let title = "The input rate that is used";
        matched(input, title, &q::INPUT_RATE_USED, Axis::new("Input rate ν", "Hz"))
    },
)
.sweeps(&[FRACTION]);

struct Curves<'a> {
    lines: Vec<Line<'a>>,
    /// A point's place on the x axis.
    x: fn(&Point) -> f64,
}

impl<'a> Curves<'a> {
    fn new(input: &FigureInput<'a>) -> Self {
        Self { lines: sweep::lines(input, input.here.along(FRACTION)[0]), x: fraction }
    }

    fn points(&self) -> impl Iterator<Item = Position<'a>> {
        self.lines.iter().flat_map(|line| line.position.along(FRACTION))
    }

    /// What `shared_fraction` stands for depends on the matching.
    fn x_label(&self) -> &'static str {
        let any = |on: bool| self.points().any(|point| point.get("match_working_point") == on);
        match (any(true), any(false)) {
            (true, false) => INPUT_AXIS,
            (false, _) => FRACTION_AXIS,
            (true, true) => "Shared fraction or input correlation c",
        }
    }

    /// Empty axes for a quantity that is never negative.
    fn figure(&self, title: &str, y: Axis) -> Figure {
        Figure::titled(title, Axis::new(self.x_label(), "").range(0.0, 1.0), y.from(0.0))
    }

    /// `y` gives a value and its error.
    fn curve(&self, start: Position, y: impl Fn(&Point) -> (f64, f64)) -> Curve {
        let mut along = start.along(FRACTION);
        along.compact_sort_by(|a, b| fraction(a).total_cmp(&fraction(b)));
        let place = |position: &Position| {
            let (value, error) = y(position);
            ((self.x)(position), value, error)
        };
        along.iter().map(place).collect()
    }

    fn theory(&self, y: impl Fn(&Point) -> f64) -> Vec<Series> {
        let series = |line: &Line| {
            let curve = self.curve(line.position.fine(), |point| (y(point), f64::NAN));
            curve.line(&line.label, line.colour)
        };
        self.lines.iter().map(series).collect()
    }

    /// An approximation, drawn only where it holds.
    fn limit(&self, spec: &QuantitySpec, holds: fn(&Quantities) -> bool) -> Vec<Series> {
        self.theory(|point| if holds(&point.theory) { point.theory.value(spec) } else { f64::NAN })
    }

    /// The limit of high correlation, if the lesson wants it. The caption says `what` it is.
    fn high_limit(&self, input: &FigureInput, spec: &QuantitySpec, what: &str) -> Vec<Series> {
        if !input.get(&THEORY) {
            return Vec::new();
        }
        if self.points().any(|point| high_correlation_holds(&point.theory)) {
            input.remark(format!("A thick line is {what}, drawn where volleys drive the firing."));
        }
        self.limit(spec, high_correlation_holds)
    }

    /// A simulated quantity divided by `unit`, as dots.
    fn dots(&self, spec: &QuantitySpec, unit: fn(&Point) -> f64) -> Vec<Series> {
        let read = |point: &Point| {
            let (value, error) = point.simulation.read(spec, None);
            (value / unit(point), error / unit(point))
        };
        let series = |line: &Line| self.curve(line.position, read).points(&line.label, line.colour);
        self.lines.iter().map(series).collect()
    }

    /// A simulated quantity, with thin lines to guide the eye.
    fn joined_dots(&self, spec: &QuantitySpec) -> Vec<Series> {
        let series = |line: &Line| {
            let curve = self.curve(line.position, |point| point.simulation.read(spec, None));
            curve.joined(&line.label, line.colour)
        };
        self.lines.iter().flat_map(series).collect()
    }

    /// Theory and simulation of a quantity, each divided by `unit`.
    fn compared(&self, spec: &QuantitySpec, unit: fn(&Point) -> f64) -> Vec<Series> {
        [self.theory(|point| point.theory.value(spec) / unit(point)), self.dots(spec, unit)]
            .concat()
    }
}

fn fraction(point: &Point) -> f64 {
    point.number(FRACTION)
}

fn synchrony(input: &FigureInput) -> Vec<Figure> {
    let curves = Curves::new(input);
    let figure = transfer("", "Output synchrony", curves.x_label(), "Output synchrony")
        .caption(JOINED_DOTS)
        .with(curves.joined_dots(&q::SYNCHRONY))
        .with(curves.high_limit(input, &q::SYNCHRONY, "the theory (Eq. 12)"));
    vec![unclipped(figure)]
}

fn synchrony_by_fraction(input: &FigureInput) -> Vec<Figure> {
    let curves = Curves { x: |point| point.theory.value(&q::FRACTION_USED), ..Curves::new(input) };
    let of_input = |line: &Line| {
        let read = |point: &Point| point.theory.read(&q::INPUT_CORRELATION, None);
        curves.curve(line.position.fine(), read)
    };
    let inputs: Vec<Curve> = curves.lines.iter().map(of_input).collect();
    let close = |a: &[f64], b: &[f64]| !a.iter().zip(b).any(|(a, b)| (a - b).abs() > 1e-9);
    let alike = inputs.iter().all(|c| close(&c.x, &inputs[0].x) && close(&c.y, &inputs[0].y));
    let dashed = inputs.into_iter().zip(&curves.lines).map(|(curve, line)| {
        let colour = if alike { Colour::Muted } else { line.colour };
        curve.line("input correlation", colour).dash(Dash::Dashed)
    });
    let x = Axis::new("Shared fraction used", "").from(0.0);
    let y = Axis::new("Output synchrony", "").range(0.0, 1.0);
    let figure = Figure::titled("Synchrony against the shared fraction", x, y)
        .caption("Above the dashed curve, the output is more correlated than the input.")
        .with(dashed.take(if alike { 1 } else { usize::MAX }))
        .with(curves.joined_dots(&q::SYNCHRONY))
        .with(curves.high_limit(input, &q::SYNCHRONY, "the theory (Eq. 12)"));
    vec![unclipped(figure)]
}

fn count_correlation(input: &FigureInput) -> Vec<Figure> {
    let curves = Curves::new(input);
    let mut figure = transfer(
        "",
        "Correlation of spike counts",
        curves.x_label(),
        "Output correlation",
    )
    .caption(
        "Dots are runs. Lines are the theory (Eq. 11), drawn only while the correlation is weak.",
    )
    .with(curves.limit(&q::CORRELATION, low_correlation_holds))
    .with(curves.dots(&q::CORRELATION, |_| 1.0));
    let end = (extent(curves.points().map(|point| fraction(&point)))[1] + 0.1).min(1.0);
    // Without matching, the output can lie far above the diagonal.
    let measured = curves.points().map(|point| point.simulation.value(&q::CORRELATION));
    let top = if extent(measured)[1] > end { 1.0 } else { end };
    (figure.x.max, figure.y.min, figure.y.max) = (Some(end), Some(-0.05), Some(top));
    vec![unclipped(figure)]
}

fn rate(input: &FigureInput) -> Vec<Figure> {
    let curves = Curves::new(input);
    let figure = (curves.figure("Firing rate", Axis::new("Rate", "Hz")))
        .caption(JOINED_DOTS)
        .with(curves.joined_dots(&q::RATE))
        .with(curves.high_limit(input, &q::DRIVEN_RATE, "the rate that volleys alone would cause"));
    vec![unclipped(figure)]
}

fn input_correlation(input: &FigureInput) -> Vec<Figure> {
    let curves = Curves::new(input);
    let x = Some(curves.x_label()).filter(|&label| label != INPUT_AXIS);
    let x = x.unwrap_or("Wanted input correlation ρ");
    let figure = transfer("", "The correlation that results", x, INPUT_AXIS)
        .caption("Lines are theory, dots are runs.")
        .with(curves.compared(&q::INPUT_CORRELATION, |_| 1.0));
    vec![unclipped(figure)]
}

fn input_gain(input: &FigureInput) -> Vec<Figure> {
    let (curves, y) = (Curves::new(input), Axis::new("Input correlation / shared fraction", ""));
    let figure = (curves.figure("Input correlation relative to the shared fraction", y))
        .caption("Lines are theory, dots are runs.")
        .with(curves.compared(&q::INPUT_CORRELATION, fraction));
    vec![unclipped(figure)]
}

fn free_sd(input: &FigureInput) -> Vec<Figure> {
    let (curves, mut y) = (Curves::new(input), Axis::new("Standard deviation σ", "mV"));
    // Headroom, or a level line would run along the frame.
    let [low, high] = extent(curves.points().map(|point| point.theory.value(&q::FREE_SD)));
    y.max = (high > 0.0 && high - low < 1e-6 * high).then_some(1.25 * high);
    let figure = (curves.figure("Fluctuations of the free potential", y))
        .caption("Lines are theory, dots are runs.")
        .with(curves.compared(&q::FREE_SD, |_| 1.0));
    vec![unclipped(figure)]
}

fn matched(input: &FigureInput, title: &str, spec: &QuantitySpec, y: Axis) -> Vec<Figure> {
    let curves = Curves::new(input);
    let figure = (curves.figure(title, y))
        .caption("Matching picks it so that volleys change neither the variance nor the correlation of the input. Without matching it is used as given.")
        .with(curves.theory(|point| point.theory.value(spec)));
    vec![unclipped(figure)]
}
