//! The first half second of the first network, moment by moment (Figs 1, 2, 3b and 8b).

use super::super::layout::{EVENT_BIN_MS, EXCERPT_BIN_MS, EXCERPT_MS};
use super::super::{Parameters, quantities as q};
use super::parts::{
    NUMBERS, best_lag, colour, first_populations, regime, row, shifted_name, smoothed,
};
use super::quoted::{self, QUOTED};
use crate::estimators::counts::PairMoments;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Point};
use crate::models::common::extent;
use crate::numerics::sort::CompactSort;
use crate::plot::{Axis, Curve, Figure, Shape};

/// About three cycles: the stretch over which the follower is matched with each source.
const STRETCH_MS: f64 = 50.0;
/// The first trough is taken as the lowest correlation up to this lag.
const MAX_TROUGH_MS: f64 = 20.0;

const SHIFT: FigureOption<String> = option::choice("shift", &["none", "response", "trough"]).help(
    "Moves the follower earlier: by its response time to the leader, or to their first trough of correlation.",
);
const SOURCE: FigureOption<Option<usize>> = option::whole("source", 1, NUMBERS)
    .optional()
    .help("The population to draw with the follower; by default the leader.");
const SOURCES: FigureOption<Vec<usize>> = option::whole("sources", 1, NUMBERS)
    .list()
    .help("The populations to match the follower with; by default those with an edge to it.");

pub static EVENTS: FigureKind =
    FigureKind::new("events", "The share of the leader's cells that fire in each 5 ms.", events)
        .options(&[QUOTED.spec]);

pub static EVENTS_BY_POPULATION: FigureKind = FigureKind::new(
    "events-by-population",
    "The share of the cells that fire in each 5 ms, in a strip for each of up to four populations.",
    events_by_population,
);

pub static RATES: FigureKind = FigureKind::new(
    "rate-excerpt",
    "The rates of the follower and of one source over half a second, perhaps shifted.",
    rates,
)
.options(&[SHIFT.spec, SOURCE.spec]);

pub static RUNNING_CORRELATION: FigureKind = FigureKind::new(
    "running-correlation",
    "The follower's correlation with each of its sources, over a sliding 50 ms.",
    running_correlation,
)
.options(&[SOURCES.spec]);

fn strip(title: impl Into<String>, y: Axis) -> Figure {
    Figure::titled(title, Axis::new("Time", "ms").range(0.0, EXCERPT_MS), y).shape(Shape::Strip)
}

/// A population's rate, smoothed and moved `shift_ms` earlier.
fn rate(point: &Point, population: usize, window_ms: f64, shift_ms: f64) -> Curve {
    smoothed(&row(&point.simulation, &q::EXCERPT, population), window_ms, shift_ms)
}

/// The percentage of a population's excitatory cells that fire in each bin.
fn event_sizes(point: &Point, population: usize) -> Curve {
    let rate = rate(point, population, EVENT_BIN_MS, 0.0);
    let bins = rate.x.into_iter().zip(rate.y).step_by((EVENT_BIN_MS / EXCERPT_BIN_MS) as usize);
    bins.collect::<Curve>().scaled(100.0 * EVENT_BIN_MS / 1e3)
}

fn event_strip(title: impl Into<String>, population: usize, sizes: Curve) -> Figure {
    strip(title, Axis::new("Cells", "%").from(0.0))
        .caption("Each bar is the share of the excitatory cells that fire within 5 ms.")
        .with(sizes.bars("", colour(population), EVENT_BIN_MS))
}

fn events(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    let stated = quoted::for_motif(input, &p, quoted::UNCONNECTED);
    let [leader, _] = p.pair();
    vec![
        event_strip("The size of the events", leader, event_sizes(&input.here, leader)).with(
            stated.then(|| quoted::range("typical size in the paper", EXCERPT_MS, [10.0, 15.0])),
        ),
    ]
}

fn events_by_population(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    let shown = first_populations(input, &p).into_iter();
    let sizes: Vec<Curve> = shown.map(|k| event_sizes(&input.here, k)).collect();
    // One scale for all, so that the heights compare.
    let highest = sizes.iter().flat_map(|sizes| &sizes.y).copied().fold(10.0, f64::max);
    let one = |(k, sizes): (usize, Curve)| {
        let mut strip = event_strip(format!("Population {}: {}", k + 1, regime(&p, k)), k, sizes);
        strip.y.max = Some(10.0 * (0.1 * highest).ceil());
        strip.part(k + 1)
    };
    sizes.into_iter().enumerate().map(one).collect()
}

fn rates(input: &FigureInput) -> Vec<Figure> {
    let (p, found) = (input.here.parameters::<Parameters>(), &input.here.simulation);
    let [leader, follower] = p.pair();
    let source = input.get(&SOURCE).map_or(leader, |number| number - 1);
    if source == follower || source >= p.populations.len() {
        return Vec::new();
    }
    let absent = found.get(&q::RESPONSE_TIME).filter(|time| time.void).and_then(|t| t.caveat());
    let (title, shift_ms) = match input.get(&SHIFT).as_str() {
        "response" | "trough" if absent.is_some() => {
            input.remark(format!("Here nothing is moved: {}.", absent.unwrap_or_default()));
            ("Not shifted, as there is no response", 0.0)
        }
        "response" => ("Shifted by the response time", found.value(&q::RESPONSE_TIME)),
        "trough" => {
            let early = found.curve(&q::CORRELATION).between(0.0, MAX_TROUGH_MS);
            ("Shifted to the trough", best_lag(&early.scaled(-1.0)))
        }
        _ => ("As they happen", 0.0),
    };
    let trace = |population: usize, shift_ms: f64| {
        let rate = rate(&input.here, population, p.run.window_ms, shift_ms);
        rate.trace(shifted_name(population, shift_ms), colour(population))
    };
    // One scale for every excerpt of the run, so that their heights compare.
    let all = (0..p.populations.len()).flat_map(|k| rate(&input.here, k, p.run.window_ms, 0.0).y);
    let top = 10.0 * (0.1 * extent(all)[1].max(10.0)).ceil();
    vec![
        strip(title, Axis::new("Rate", "Hz").range(0.0, top))
            .caption("The excitatory rates at the start of the first network.")
            .with(trace(source, 0.0))
            .with(trace(follower, if shift_ms.is_finite() { shift_ms } else { 0.0 })),
    ]
}

/// The correlation of a source with the follower, which is shifted by its response time.
fn running_match(point: &Point, p: &Parameters, source: usize) -> Curve {
    let source = rate(point, source, p.run.window_ms, 0.0);
    let Some(&start) = source.x.first() else { return Curve::default() };
    let shift_ms = point.simulation.value(&q::RESPONSE_TIME);
    let follower = rate(point, p.pair()[1], p.run.window_ms, shift_ms);
    let follower = follower.between(start - 0.1, f64::INFINITY);
    let points = source.x.partition_point(|&time| time < start + STRETCH_MS);
    let stretches = source.y.windows(points).zip(follower.y.windows(points)).zip(&source.x);
    let matched = stretches.step_by(4).map(|((a, b), start)| {
        let mut moments = PairMoments::default();
        a.iter().zip(b).for_each(|(&a, &b)| moments.add(a, b));
        (start + 0.5 * STRETCH_MS, moments.correlation())
    });
    matched.collect()
}

fn running_correlation(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    let mut sources = input.get(&SOURCES);
    if sources.is_empty() {
        let incoming = p.motif.edges.iter().filter(|edge| edge.to == p.motif.measure_to);
        sources.extend(incoming.map(|edge| edge.from));
        sources.compact_sort();
        sources.dedup();
    }
    if sources.is_empty() || sources.iter().any(|&number| number > p.populations.len()) {
        return Vec::new();
    }
    let trace = |k: usize| running_match(&input.here, &p, k).trace(shifted_name(k, 0.0), colour(k));
    vec![
        strip("Which source it matches", Axis::new("Correlation", "").range(-1.0, 1.0))
            .caption("The correlation of each source's rate with the follower's, one response time later, over a sliding 50 ms of the first network.")
            .with(sources.into_iter().map(|number| trace(number - 1))),
    ]
}
