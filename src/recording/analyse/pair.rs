//! Two units: their correlograms, and the correlation of their counts.

use super::Tallies;
use super::firing::round_numbers;
use super::plan::{Plan, milliseconds};
use crate::estimators::counts::PairMoments;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Quantity};
use crate::plot::Curve;
use crate::recording::TICKS_PER_MS;

/// With fewer windows than this, a correlation says little.
const FEWEST_WINDOWS: u64 = 20;
const LONGEST_WINDOW_MS: u64 = 100_000;
/// The windows at which `lif-pair` names the correlation.
const NAMED_WINDOWS: [(&str, u64); 2] = [("output_synchrony", 1), ("output_correlation", 100)];
const CONSTANT: &str = "a count never varies, or too few windows fit";

pub fn findings(plan: &Plan) -> Quantities {
    let blocks = plan.blocks.select(|unit| plan.pair.contains(&(unit as usize)).then_some(unit));
    let [a, b] = plan.pair;
    let correlograms = [
        ("correlogram_counts", "Coincidences of A and B", [a, b]),
        ("autocorrelogram_a_counts", "Coincidences within A", [a, a]),
        ("autocorrelogram_b_counts", "Coincidences within B", [b, b]),
    ];
    let longest =
        (blocks.span.length() / FEWEST_WINDOWS / TICKS_PER_MS as u64).clamp(1, LONGEST_WINDOW_MS);
    let windows: Vec<u64> = round_numbers().take_while(|&ms| ms <= longest).collect();

    let mut tallies = Tallies::new(&blocks);
    for (name, _, pair) in correlograms {
        tallies = tallies.with(name, blocks.correlogram(pair, plan.longest_lag));
    }
    for ms in &windows {
        tallies = tallies
            .with(&ms.to_string(), blocks.count_moments(plan.pair, ms * TICKS_PER_MS as u64));
    }
    let spikes =
        plan.pair.map(|unit| blocks.spikes.iter().filter(|s| s.unit as usize == unit).count());
    let chance = chance(plan, spikes[0] as f64 * spikes[1] as f64);
    let mut out = tallies.estimate(|sums, seconds| {
        let mut out = Quantities::default();
        // Counts from all blocks but one stand for the whole recording.
        let scale = blocks.span.seconds() / seconds;
        let scale = if (scale - 1.0).abs() < 1e-9 { 1.0 } else { scale };
        for (name, label, [a, b]) in correlograms {
            let floor = |(k, &count): (usize, &f64)| match a == b {
                // Two spikes of a unit in one bin pair up both ways.
                true if k == plan.longest_lag => ErrorFloor::count(count / 2.0, 2.0),
                true => ErrorFloor::count(count, 1.0),
                false => ErrorFloor::coincidences(count, chance.values()[k], 1.0),
            };
            let floors = sums.get(name).iter().enumerate().map(floor);
            let counts = Curve::new(plan.lags(), sums.get(name).into()).scaled(scale);
            out.put(name, Quantity::curve(label, "", "lag (ms)", counts).floors(floors));
        }
        let moments = |ms: u64| PairMoments::from_slice(sums.get(&ms.to_string()));
        let correlation = |ms: u64| moments(ms).correlation();
        let floor = |ms: u64| moments(ms).correlation_floor(correlation(ms));
        let curve = windows.iter().map(|&ms| (ms as f64, correlation(ms))).collect();
        let curve = Quantity::curve("Count correlation", "", "window (ms)", curve)
            .floors(windows.iter().map(|&ms| floor(ms)));
        out.put("count_correlation", curve.or_undefined(CONSTANT));
        for (name, ms) in NAMED_WINDOWS {
            let label = format!("Count correlation of the pair, {ms} ms");
            out.put(
                name,
                Quantity::scalar(label, "", correlation(ms))
                    .floor(floor(ms))
                    .or_undefined(CONSTANT),
            );
        }
        out
    });
    out.put("correlogram_chance_counts", chance);
    out
}

/// What independent, steady trains would give. Fewer bins overlap at a longer lag.
fn chance(plan: &Plan, pairs_of_spikes: f64) -> Quantity {
    let span = plan.blocks.span;
    let overlap = |lag_ms: f64| (1.0 - lag_ms.abs() / milliseconds(span.length() as f64)).max(0.0);
    let curve =
        Curve::of(plan.lags(), |lag_ms| pairs_of_spikes * overlap(lag_ms) / span.bins as f64);
    Quantity::curve("Coincidences by chance", "", "lag (ms)", curve)
}
