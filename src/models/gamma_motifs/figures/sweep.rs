//! What changes along a sweep (Figs 4 and 9, and the supplement).

use super::super::{Parameters, quantities as q};
use super::parts::{
    against_frequency, against_lag, chance, colour, peak_axis, remark_runaways, spare_colour,
};
use super::quoted::{self, QUOTED};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::parameters::path;
use crate::experiment::{FigureInput, FigureKind, Position, QuantitySpec, Source};
use crate::plot::{Axis, Colour, Curve, Figure, Series};
use crate::text::format::spoken;

const MAX_LINES: usize = 8;

const AGAINST: FigureOption<Option<String>> = option::swept("against", "")
    .optional()
    .help("The swept number on the x axis; by default the first that `at` does not hold.");
const LEGEND: FigureOption<Option<String>> = option::text("legend", "")
    .optional()
    .help("What the legend says before each line's value, in place of the parameter's symbol.");

pub static PEAK: FigureKind = FigureKind::new(
    "peak-by-sweep",
    "The peak correlation against a swept number, beside chance, with a line for each value of the other swept parameters.",
    peak,
)
.options(&[AGAINST.spec, LEGEND.spec, QUOTED.spec]);

pub static FOLLOWER_RATE: FigureKind = FigureKind::new(
    "follower-rate-by-sweep",
    "The follower's rate against a swept number, with a line for each value of the other swept parameters.",
    follower_rate,
)
.options(&[AGAINST.spec, LEGEND.spec]);

pub static LEADER_RATES: FigureKind = FigureKind::new(
    "leader-rates-by-sweep",
    "The leader's excitatory and inhibitory rates against a swept number.",
    leader_rates,
)
.options(&[AGAINST.spec, QUOTED.spec]);

pub static CORRELATION: FigureKind = FigureKind::new(
    "correlation-by-sweep",
    "The correlation of the leader with the follower against lag, with a curve for each point of the sweep.",
    correlation,
)
.options(&[LEGEND.spec]);

pub static SPECTRUM: FigureKind = FigureKind::new(
    "spectrum-by-sweep",
    "The leader's spectrum on a logarithmic axis, with a curve for each point of the sweep.",
    spectrum,
)
.options(&[LEGEND.spec]);

/// The swept number on the x axis.
struct Against {
    path: String,
    axis: Axis,
    /// Its name within a title.
    name: String,
}

impl Against {
    fn of(input: &FigureInput) -> Option<Self> {
        let numeric = |path: &&str| input.here.get(path).is_number();
        let first = || input.here.free_paths().into_iter().find(numeric).map(String::from);
        let path = input.get(&AGAINST).or_else(first).filter(|path| numeric(&path.as_str()))?;
        let spec = path::spec(input.parameters, &path).ok()?;
        let axis = Axis::new(format!("{} {}", spec.label, spec.symbol).trim_end(), spec.unit);
        let (initial, rest) = spec.label.split_at_checked(1)?;
        Some(Self { path, axis, name: initial.to_lowercase() + rest })
    }

    fn curve(&self, start: Position, spec: &QuantitySpec) -> Curve {
        start.against(&self.path, Source::Simulation, spec, None).sorted()
    }

    /// The start of each line, with its label.
    fn lines<'a>(&self, input: &FigureInput<'a>) -> Vec<(Position<'a>, String)> {
        labelled(input, input.here.along(&self.path)[0])
    }

    fn joined(&self, lines: &[(Position, String)], spec: &QuantitySpec) -> Vec<Series> {
        let series = |(index, (start, label)): (usize, &(Position, String))| {
            let own = (lines.len() > 1).then(|| spare_colour(&start.parameters(), index));
            self.curve(*start, spec).joined(label, own.unwrap_or(Colour::Ink))
        };
        lines.iter().enumerate().flat_map(series).collect()
    }
}

/// Each combination of the axes that `start` leaves free, with its label in a legend.
fn labelled<'a>(input: &FigureInput, start: Position<'a>) -> Vec<(Position<'a>, String)> {
    let (paths, points, legend) = (start.free_paths(), start.all(), input.get(&LEGEND));
    if points.len() > MAX_LINES {
        input.remark(format!("The first {MAX_LINES} of {} lines are drawn.", points.len()));
    }
    let label = |point: Position| match (&paths[..], &legend) {
        ([], _) => "measured".into(),
        ([path], Some(legend)) => format!("{legend} {}", spoken(point.get(path))),
        ([path], None) if point.get(path).is_string() => spoken(point.get(path)),
        _ => {
            let values = paths.iter().map(|path| (input.describe)(path, point.get(path)));
            values.collect::<Vec<_>>().join(", ")
        }
    };
    points.into_iter().take(MAX_LINES).map(|point| (point, label(point))).collect()
}

fn peak(input: &FigureInput) -> Vec<Figure> {
    let Some(x) = Against::of(input) else { return Vec::new() };
    let lines = x.lines(input);
    let points: Vec<Position> = lines.iter().flat_map(|line| line.0.along(&x.path)).collect();
    remark_runaways(input, &points);
    let whose = if lines.len() > 1 { " along the first line" } else { "" };
    vec![
        Figure::titled(format!("Correlation against {}", x.name), x.axis.clone(), peak_axis())
            .caption(format!("Chance is the peak that unrelated rhythms would give{whose}."))
            .with(chance(x.curve(lines[0].0, &q::PAIR_CHANCE)))
            .with(x.joined(&lines, &q::PAIR_PEAK))
            .with(quoted_peaks(input, &x.path)),
    ]
}

fn quoted_peaks(input: &FigureInput, against: &str) -> Vec<Series> {
    let p: Parameters = input.here.parameters();
    let has = |motif| quoted::for_edges(input, &p, motif) && p.motif.measure_to == 2;
    let usual = |path, value| input.here.number(path) == value;
    match against {
        "edges[0].connectivity"
            if has(quoted::PAIR)
                && usual("window_ms", 4.0)
                && p.motif.populations[1] == "normal" =>
        {
            vec![
                Series { label: "paper: normal".into(), ..quoted::points([(0.1, 0.4)]) },
                quoted::range("paper: very synched", 0.2, [0.5, 0.6]),
            ]
        }
        "edges[1].connectivity"
            if has(quoted::LOOP)
                && usual("edge_delay_scale", 1.0)
                && usual("edges[1].transmission_ms", 1.0) =>
        {
            vec![quoted::points([(0.0, 0.35), (0.075, 0.2)])]
        }
        // Without feedback, and then with it.
        "edge_delay_scale" if has(quoted::LOOP) => {
            vec![quoted::points([(1.0, 0.36), (0.5, 0.46), (1.0, 0.2), (0.5, 0.6)])]
        }
        _ => Vec::new(),
    }
}

fn follower_rate(input: &FigureInput) -> Vec<Figure> {
    let Some(x) = Against::of(input) else { return Vec::new() };
    let y = Axis::new("Excitatory rate", "Hz").from(0.0);
    vec![
        Figure::titled("Rate of the follower", x.axis.clone(), y)
            .caption("The points are simulated, with one standard error.")
            .with(x.joined(&x.lines(input), &q::FOLLOWER_RATE)),
    ]
}

fn leader_rates(input: &FigureInput) -> Vec<Figure> {
    let Some(x) = Against::of(input) else { return Vec::new() };
    let points = input.here.along(&x.path);
    let series = |spec: &QuantitySpec, label: &str, colour| {
        let read = |point: &Position| {
            let (rate, error) = point.simulation.read(spec, point.number("measure_from"));
            (point.number(&x.path), rate, error)
        };
        points.iter().map(read).collect::<Curve>().sorted().joined(label, colour)
    };
    let p: Parameters = input.here.parameters();
    let leader = format!("population {}, excitatory", p.motif.measure_from);
    let stated = x.path == "drive" && quoted::for_motif(input, &p, quoted::UNCONNECTED);
    remark_runaways(input, &points);
    let y = Axis::new("Rate", "Hz").from(0.0);
    vec![
        Figure::titled(format!("Rate against {}", x.name), x.axis.clone(), y)
            .caption("The leader's simulated rates, with one standard error.")
            .with(series(&q::RATES_E, &leader, colour(p.pair()[0])))
            .with(series(&q::RATES_I, "inhibitory", Colour::Muted))
            .with(stated.then(|| quoted::points([(1.0, 2.5), (1.0, 7.5), (2.25, 15.0)]))),
    ]
}

/// A curve at each free point of the sweep, with its label and colour.
fn curves(input: &FigureInput, spec: &QuantitySpec) -> Vec<(Curve, String, Colour)> {
    let points = labelled(input, input.here);
    let count = points.len();
    let curve = |(index, (point, label)): (usize, (Position, String))| {
        (point.simulation.curve(spec), label, Colour::step(index, count))
    };
    points.into_iter().enumerate().map(curve).collect()
}

fn correlation(input: &FigureInput) -> Vec<Figure> {
    let curves = curves(input, &q::CORRELATION).into_iter();
    vec![
        against_lag("Correlation against lag")
            .caption("At a positive lag the leader fires first.")
            .with(curves.map(|(curve, label, colour)| curve.band(label, colour))),
    ]
}

fn spectrum(input: &FigureInput) -> Vec<Figure> {
    let curves = curves(input, &q::SPECTRUM).into_iter();
    vec![
        against_frequency(Axis::new("Power", "Hz").log())
            .caption("The leader's spectrum. A rhythm shows as a peak.")
            .with(curves.flat_map(|(curve, label, colour)| curve.joined(label, colour))),
    ]
}
