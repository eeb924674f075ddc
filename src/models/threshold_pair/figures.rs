//! The kinds of figure that a lesson on this model can show, and the live view of the inputs.

use std::f64::consts::TAU;

use super::theory::{self, Input};
use super::{Parameters, quantities as q};
use crate::experiment::{FigureInput, FigureKind, Position, Source};
use crate::models::common::figures::{heat, transfer};
use crate::models::common::ranges::unclipped;
use crate::models::common::sweep::{self, Line, PANELS};
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Figure, Series, Shape};

const CORRELATION: &str = "input_correlation";
const VOLLEYS: &str = "synchronous_input";

pub static KINDS: &[&FigureKind] = &[&INPUT_AND_OUTPUT, &DENSITY, &JOINT_DENSITY, &TRANSFER];

static INPUT_AND_OUTPUT: FigureKind = FigureKind::new(
    "input-and-output",
    "The correlation before and after the threshold, with volleys and without.",
    |input| vec![unclipped(input_and_output(input))],
);

static DENSITY: FigureKind = FigureKind::new(
    "input-density",
    "The density of one unit's input, with volleys and without.",
    |input| vec![density(input)],
);

static JOINT_DENSITY: FigureKind = FigureKind::new(
    "joint-density",
    "The joint density of the two inputs, and the strips in which just one unit is active.",
    |input| sweep::panels(input, |position| joint_density(input, position)),
)
.options(&[PANELS.spec]);

static TRANSFER: FigureKind = FigureKind::new(
    "correlation-transfer",
    "The output correlation against the input correlation, with the diagonal.",
    |input| vec![unclipped(correlation_transfer(input))],
)
.sweeps(&[CORRELATION]);

/// The name and colour of a kind of input. Warm and cool are the two units.
fn style(synchronous: bool) -> (&'static str, Colour) {
    if synchronous { ("volleys", Colour::Category(3)) } else { ("Gaussian", Colour::Category(2)) }
}

/// The live view of some bins.
pub fn inputs(p: &Parameters, inputs: [Vec<f64>; 2]) -> Figure {
    let bins = grid::multiples(1..=inputs[0].len() as i64, 1.0);
    let [low, high] = Input::new(p).extent(p, 3.5);
    let x = Axis::new("Time bin", "").range(0.0, bins.len() as f64 + 1.0);
    let mut figure = Figure::new(
        "inputs",
        "The two inputs",
        x,
        Axis::new("Input", "").range(low, high),
    )
    .caption(
        "A unit is active, and marked with a dot, when its input is above the dashed threshold.",
    )
    .shape(Shape::Wide)
    .with(Series::horizontal("", p.threshold));
    for (unit, values) in inputs.into_iter().enumerate() {
        let (label, colour) = (format!("unit {}", unit + 1), Colour::Category(unit));
        let curve = Curve::new(bins.clone(), values);
        let active = curve.clone().filter(|_, input, _| input > p.threshold);
        figure.series.extend([curve.trace(&label, colour), active.points(&label, colour)]);
    }
    figure
}

/// The parameters with Gaussian input and, if they can have them, with volleys.
fn both_kinds(p: &Parameters) -> Vec<Parameters> {
    let kinds =
        [false, true].map(|synchronous_input| Parameters { synchronous_input, ..p.clone() });
    kinds.into_iter().filter(|p| theory::check(p).is_ok()).collect()
}

fn input_and_output(input: &FigureInput) -> Figure {
    let p: Parameters = input.here.parameters();
    let line = |p: &Parameters| {
        let (label, colour) = style(p.synchronous_input);
        let output = theory::quantities(p).value(&q::CORRELATION);
        Curve::new(vec![0.0, 1.0], vec![p.input_correlation, output]).line(label, colour)
    };
    let (value, error) = input.here.simulation.read(&q::CORRELATION, None);
    let (label, colour) = style(p.synchronous_input);
    let x = Axis::new("", "").range(-0.2, 1.2).ticks([(0.0, "inputs"), (1.0, "outputs")]);
    let y = Axis::new("Correlation", "").range(-0.05, 1.05);
    Figure::titled("Correlation before and after the threshold", x, y)
        .caption("A line that rises is correlation gained. The lines are theory for both kinds of input, and the dot is the run.")
        .with(both_kinds(&p).iter().map(line))
        .with(Curve::from_iter([(1.0, value, error)]).points(label, colour))
}

/// The density of one input, beside that of the other kind if there is one.
fn density(input: &FigureInput) -> Figure {
    let p: Parameters = input.here.parameters();
    let kinds = both_kinds(&p);
    let extents = kinds.iter().map(|p| Input::new(p).extent(p, 3.5));
    let [low, high] =
        extents.fold([0.0f64; 2], |all, one| [all[0].min(one[0]), all[1].max(one[1])]);
    let line = |p: &Parameters| {
        let (input, (label, colour)) = (Input::new(p), style(p.synchronous_input));
        Curve::of(grid::linear(low, high, 401), |x| input.density(x)).line(label, colour)
    };
    let measured = input.here.simulation.curve(&q::DENSITY);
    let (label, colour) = style(p.synchronous_input);
    let (x, y) = (Axis::new("Input", "").range(low, high), Axis::new("Density", "").from(0.0));
    Figure::titled("The input of one unit", x, y)
        .caption("Lines are theory, and dots the run if it measures densities. The area beyond the threshold is the activity.")
        .with(kinds.iter().map(line))
        .with(measured.points(label, colour))
        .with(Series::vertical("threshold", p.threshold))
}

/// The joint density of the inputs, with the theory's contours at two standard deviations.
fn joint_density(figure: &FigureInput, point: Position) -> Figure {
    let p: Parameters = point.parameters();
    let (input, kind) =
        (Input::new(&p), if p.synchronous_input { "Volleys" } else { "Gaussian input" });
    let [low, high] = input.extent(&p, 4.5);
    let [x, y] = ["Input 1", "Input 2"].map(|label| Axis::new(label, "").range(low, high));
    let density = point.simulation.get(&q::JOINT_DENSITY);
    let contour = |centre: f64| {
        let [along, across] = input.axes().map(|sd| 2.0 * sd);
        let place = |angle: f64| {
            let (a, b) = (along * libm::cos(angle), across * libm::sin(angle));
            (centre + a + b, centre + a - b)
        };
        let ring: Curve = grid::linear(0.0, TAU, 73).into_iter().map(place).collect();
        ring.line("theory, 2 SD", Colour::Ink)
    };
    // They reach beyond the axes, which a neighbouring panel may widen.
    let (at, far) = (p.threshold, 100.0 * (high - low));
    let strips = [far, -far].map(|far| {
        Curve::new(vec![at, far, far, at], vec![at, at, -far, -far])
            .region("just one active", Colour::Muted)
    });
    let alone = 2.0 * (p.mean_activity - point.theory.value(&q::JOINT_ACTIVITY)).max(0.0);
    let alone = format!("Just one unit is active in {:.1}% of the bins.", 100.0 * alone);
    let mut title = format!("{kind}, ρ = {}", p.input_correlation);
    for path in
        figure.get(&PANELS).iter().filter(|path| ![CORRELATION, VOLLEYS].contains(&path.as_str()))
    {
        title += &format!(", {}", sweep::place(figure, point, &[path]));
    }
    Figure::titled(title, x, y)
        .caption(format!("{alone} {}", what_decides(&p, &input)))
        .shape(Shape::Square)
        .with(density.map(|map| heat(map, Axis::new("Density", "").log(), 0.0)))
        .with(strips)
        .with([Series::vertical("", at), Series::horizontal("threshold", at)])
        .with(contour(0.0))
        .with((input.chance > 0.0).then(|| contour(input.amplitude)))
}

fn what_decides(p: &Parameters, input: &Input) -> &'static str {
    if p.input_correlation == 1.0 {
        "There is no private noise, so the two units always agree."
    } else if !p.synchronous_input {
        "The threshold cuts through one cloud, so private noise often decides which unit is active."
    } else if input.chance < 0.5 * p.mean_activity {
        "Volleys are rare here, so it is mostly private noise that makes a unit active."
    } else if input.amplitude - 2.0 * input.sd < p.threshold {
        "A volley carries both inputs past the threshold, but private noise can take one back."
    } else {
        "A volley carries both inputs far past the threshold, where private noise no longer matters."
    }
}

fn correlation_transfer(input: &FigureInput) -> Figure {
    let start = input.here.along(CORRELATION)[0];
    let by_kind_of_input = start.free_paths().iter().all(|&path| path == VOLLEYS);
    let series = |Line { position, label, colour }| {
        let (label, colour) = if by_kind_of_input {
            style(position.get(VOLLEYS) == true)
        } else {
            (label.as_str(), colour)
        };
        let curve =
            |from: Position, source| from.against(CORRELATION, source, &q::CORRELATION, None);
        [
            curve(position.fine(), Source::Theory).line(label, colour),
            curve(position, Source::Simulation).points(label, colour),
        ]
    };
    transfer("", "Output against input correlation", "Input correlation", "Output correlation")
        .caption("Above the dashed diagonal, the units are more alike than their inputs.")
        .with(sweep::lines(input, start).into_iter().flat_map(series))
}
