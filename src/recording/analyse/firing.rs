//! How much and how regularly the units fire.

use super::plan::{Plan, ends, milliseconds};
use super::quantities as q;
use super::tallies::Tallies;
use crate::estimators::floor::{ErrorFloor, of_fractions};
use crate::estimators::intervals::cv_floor;
use crate::estimators::rhythm::fractions;
use crate::experiment::{Quantities, Quantity};
use crate::numerics::grid::multiples;
use crate::plot::Curve;

/// The raster and the rates of single units show at most this many, evenly spread.
const MAX_SHOWN: usize = 400;
const INTERVAL_BINS: usize = 50;
const MAX_RATE_BINS: u64 = 400;

/// Every how many units one is shown.
pub fn stride(plan: &Plan) -> usize {
    plan.names.len().div_ceil(MAX_SHOWN)
}

/// 1, 2, 5, 10, 20, …
pub fn round_numbers() -> impl Iterator<Item = u64> {
    (0..=18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)))
}

/// The least round number of ticks that is at least `ticks`.
pub fn rounded_up(ticks: f64) -> u64 {
    round_numbers().find(|&round| round as f64 >= ticks).unwrap_or(u64::MAX / 2)
}

pub fn measure(plan: &Plan) -> Quantities {
    let mut out = rates_and_intervals(plan);
    let (first, last) = ends(&plan.blocks.spikes);
    out.add(q::SPIKES.scalar(plan.blocks.spikes.len() as f64));
    out.add(q::UNITS.scalar(plan.names.len() as f64));
    out.add(q::FIRST_SPIKE.scalar(milliseconds(first as f64)));
    out.add(q::LAST_SPIKE.scalar(milliseconds(last as f64)));
    out.add(q::DURATION.scalar(plan.blocks.span.seconds()));
    out.add(cv(plan));
    out.add(population_rate(plan));
    out
}

fn rates_and_intervals(plan: &Plan) -> Quantities {
    let (blocks, units, stride) = (&plan.blocks, plan.names.len(), stride(plan));
    let mean_interval = blocks.span.length() as f64 * units as f64 / blocks.spikes.len() as f64;
    let interval_bin = rounded_up(mean_interval / 16.0);
    let shown = |unit: usize| unit.is_multiple_of(stride).then_some(unit / stride);
    let tallies = Tallies::new(blocks)
        .with("shown", blocks.counts(units.div_ceil(stride), shown))
        .with("intervals", blocks.interval_histogram(units, interval_bin, INTERVAL_BINS + 1));
    tallies.estimate(|sums, seconds| {
        let mut out = Quantities::default();
        let places = (1..=units).step_by(stride).map(|place| place as f64);
        let rates: Curve = places.zip(sums.get("shown").iter().map(|n| n / seconds)).collect();
        let floors = sums.get("shown").iter().map(|&n| ErrorFloor::count(n, 1.0 / seconds));
        out.add(q::UNIT_RATE.curve(rates).floors(floors));
        let edges = multiples(0..INTERVAL_BINS as i64, milliseconds(interval_bin as f64));
        let histogram: Curve = edges.into_iter().zip(fractions(sums.get("intervals"))).collect();
        let floors = of_fractions(sums.get("intervals")).take(INTERVAL_BINS);
        out.add(q::INTERVALS.curve(histogram).floors(floors).or_undefined("no unit fired twice"));
        out
    })
}

fn cv(plan: &Plan) -> Quantity {
    let (cv, without, intervals) = plan.blocks.mean_cv(plan.names.len());
    let blocks = without.len() as f64;
    // The jackknife of `with_errors`.
    let squares: f64 = without.iter().map(|other| (other - cv) * (other - cv)).sum();
    let error = ((1.0 - 1.0 / blocks) * squares).sqrt();
    let mut cv = q::CV.scalar(cv).floor(cv_floor(intervals));
    cv.set_errors(vec![if blocks > 1.0 { error } else { f64::NAN }]);
    cv.or_undefined("no unit fired three times")
}

/// The mean rate of a unit through the recording, in bins that hold some tens of spikes.
fn population_rate(plan: &Plan) -> Quantity {
    let (span, spikes) = (plan.blocks.span, &plan.blocks.spikes);
    let bins = (spikes.len() as u64 / 10).clamp(10, MAX_RATE_BINS);
    let width = rounded_up(span.length() as f64 / bins as f64);
    let before = |tick: u64| spikes.partition_point(|spike| spike.tick.abs_diff(span.start) < tick);
    let seconds = |ticks: f64| milliseconds(ticks) / 1e3;
    let point = |bin: u64| {
        let count = (before((bin + 1) * width) - before(bin * width)) as f64;
        let centre = span.start as f64 + (bin as f64 + 0.5) * width as f64;
        (seconds(centre), count / (seconds(width as f64) * plan.units()))
    };
    q::POPULATION_RATE.curve((0..span.length() / width).map(point).collect())
}
