//! Two units: their correlograms, and the correlation of their counts.

use super::blocks::{Blocks, Span};
use super::firing::round_numbers;
use super::plan::Plan;
use super::quantities as q;
use super::settings::milliseconds;
use super::tallies::Tallies;
use crate::estimators::counts::PairMoments;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Quantity, QuantitySpec};
use crate::plot::Curve;
use crate::recording::TICKS_PER_MS;

/// With fewer windows than this, a correlation says little.
const MIN_WINDOWS: u64 = 20;
const MAX_WINDOW_MS: u64 = 100_000;
/// The windows at which `lif-pair` names the correlation.
pub static NAMED_WINDOWS: [(&QuantitySpec, u64); 2] = [(&q::SYNCHRONY, 1), (&q::CORRELATION, 100)];
const CONSTANT: &str = "a count never varies, or too few windows fit";

/// `blocks` hold only the units at these places.
pub fn measure(plan: &Plan, blocks: &Blocks, [a, b]: [usize; 2]) -> Quantities {
    let correlograms = [
        (&q::CORRELOGRAM, [a, b]),
        (&q::AUTOCORRELOGRAM_A, [a, a]),
        (&q::AUTOCORRELOGRAM_B, [b, b]),
    ];
    let longest = (blocks.length() / MIN_WINDOWS).min(blocks.longest_span());
    let longest = (longest / TICKS_PER_MS as u64).clamp(1, MAX_WINDOW_MS);
    let windows: Vec<u64> = round_numbers().take_while(|&ms| ms <= longest).collect();

    let mut tallies = Tallies::new(blocks);
    for (spec, pair) in correlograms {
        tallies = tallies.with(&spec.name, blocks.correlogram(pair, plan.longest_lag));
    }
    for ms in &windows {
        tallies =
            tallies.with(&ms.to_string(), blocks.count_moments([a, b], ms * TICKS_PER_MS as u64));
    }
    let spikes = [a, b].map(|unit| blocks.trains(unit).iter().map(Vec::len).sum::<usize>());
    let chance = chance(plan, spikes[0] as f64 * spikes[1] as f64);
    let mut out = tallies.estimate(|sums, seconds| {
        let mut out = Quantities::default();
        // Counts from all blocks but one stand for the whole recording.
        let scale = blocks.seconds() / seconds;
        let scale = if (scale - 1.0).abs() < 1e-9 { 1.0 } else { scale };
        for (spec, [a, b]) in correlograms {
            let floor = |(k, &count): (usize, &f64)| match a == b {
                // Two spikes of a unit in one bin pair up both ways.
                true if k == plan.longest_lag => ErrorFloor::count(count / 2.0, 2.0),
                true => ErrorFloor::count(count, 1.0),
                false => ErrorFloor::coincidences(count, chance.values()[k], 1.0),
            };
            let floors = sums.get(&spec.name).iter().enumerate().map(floor);
            let counts = Curve::new(plan.lags(), sums.get(&spec.name).into()).scaled(scale);
            out.add(spec.curve(counts).floors(floors));
        }
        let moments = |ms: u64| PairMoments::from_slice(sums.get(&ms.to_string()));
        let correlation = |ms: u64| moments(ms).correlation();
        let floor = |ms: u64| moments(ms).correlation_floor(correlation(ms));
        let curve = windows.iter().map(|&ms| (ms as f64, correlation(ms))).collect();
        let floors = windows.iter().map(|&ms| floor(ms));
        out.add(q::COUNT_CORRELATION.curve(curve).floors(floors).or_undefined(CONSTANT));
        for (spec, ms) in NAMED_WINDOWS {
            out.add(spec.scalar(correlation(ms)).floor(floor(ms)).or_undefined(CONSTANT));
        }
        out
    });
    out.add(chance);
    out
}

/// What independent, steady trains would give. Fewer bins overlap at a longer lag.
fn chance(plan: &Plan, pairs_of_spikes: f64) -> Quantity {
    let (blocks, total) = (&plan.blocks, plan.blocks.length() as f64);
    let overlap = |span: &Span, lag_ms: f64| {
        let length = span.length as f64;
        (1.0 - lag_ms.abs() / milliseconds(length)).max(0.0) * (length / total)
    };
    let bins = blocks.bins();
    q::CHANCE.curve(Curve::of(plan.lags(), |lag_ms| {
        pairs_of_spikes * blocks.spans.iter().map(|span| overlap(span, lag_ms)).sum::<f64>() / bins
    }))
}
