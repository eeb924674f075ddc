//! How much and how regularly the units fire.

use super::plan::Plan;
use super::quantities as q;
use super::settings::milliseconds;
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
    plan.kept.count().div_ceil(MAX_SHOWN)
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
    let (first, last) = ends(plan);
    out.add(q::SPIKES.scalar(plan.blocks.spike_count() as f64));
    out.add(q::UNITS.scalar(plan.kept.count() as f64));
    out.add(q::FIRST_SPIKE.scalar(milliseconds(first as f64)));
    out.add(q::LAST_SPIKE.scalar(milliseconds(last as f64)));
    out.add(q::DURATION.scalar(plan.blocks.seconds()));
    out.add(cv(plan));
    out.add(population_rate(plan));
    out
}

/// The first and the last spike, on the clock of the files.
fn ends(plan: &Plan) -> (i64, i64) {
    let restart = plan.trials.as_ref().filter(|trials| trials.times_restart);
    let (mut first, mut last) = (i64::MAX, i64::MIN);
    for (k, span) in plan.blocks.spans.iter().enumerate() {
        let shift = restart.map_or(0, |trials| trials.from - span.start);
        let spikes = plan.blocks.spikes_in(k);
        for spike in spikes.first().into_iter().chain(spikes.last()) {
            (first, last) = (first.min(spike.tick + shift), last.max(spike.tick + shift));
        }
    }
    (first, last)
}

fn rates_and_intervals(plan: &Plan) -> Quantities {
    let (blocks, units, stride) = (&plan.blocks, plan.kept.count(), stride(plan));
    let mean_interval = blocks.length() as f64 * units as f64 / blocks.spike_count() as f64;
    let interval_bin = rounded_up(mean_interval / 16.0);
    let shown = |_, unit: usize| unit.is_multiple_of(stride).then_some(unit / stride);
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
    let (cv, without, intervals) = plan.blocks.mean_cv(plan.kept.count());
    let blocks = without.len() as f64;
    // The jackknife of `with_errors`.
    let squares: f64 = without.iter().map(|other| (other - cv) * (other - cv)).sum();
    let error = ((1.0 - 1.0 / blocks) * squares).sqrt();
    let mut cv = q::CV.scalar(cv).floor(cv_floor(intervals));
    cv.set_errors(vec![if blocks > 1.0 { error } else { f64::NAN }]);
    cv.or_undefined("no unit fired three times")
}

/// The mean rate of a unit through the recording, in bins that hold some tens of spikes. Trials, and
/// other spans that are shorter than a bin, are pooled with those that follow.
fn population_rate(plan: &Plan) -> Quantity {
    let blocks = &plan.blocks;
    let bins = (blocks.spike_count() as u64 / 10).clamp(10, MAX_RATE_BINS);
    let width = rounded_up(blocks.length() as f64 / bins as f64);
    let seconds = |ticks: f64| milliseconds(ticks) / 1e3;
    let point = |centre: f64, spikes: usize, ticks: u64| {
        (seconds(centre), spikes as f64 / (seconds(ticks as f64) * plan.units()))
    };
    let (mut points, mut pool) = (Vec::new(), (0, 0));
    for (k, span) in blocks.spans.iter().enumerate() {
        if span.length >= width && plan.trials.is_none() {
            points.extend((0..span.length / width).map(|bin| {
                let spikes = blocks.spikes_between(k, bin * width..(bin + 1) * width).len();
                point(span.start as f64 + (bin as f64 + 0.5) * width as f64, spikes, width)
            }));
            pool = (0, 0);
            continue;
        }
        pool = (pool.0 + blocks.spikes_in(k).len(), pool.1 + span.length);
        if pool.1 >= width {
            let (spikes, ticks) = std::mem::take(&mut pool);
            points.push(point(span.start as f64 + span.length as f64 / 2.0, spikes, ticks));
        }
    }
    q::POPULATION_RATE.curve(points.into_iter().collect())
}
