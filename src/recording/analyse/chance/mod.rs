//! Is the pair more correlated than chance, and why: the stimulus, slow changes, or fine timing?

mod band;
mod binned;
mod jitter;
mod shuffle;
mod slow;
#[cfg(test)]
mod tests;
mod verdict;

use band::Band;
use jitter::Jitter;
use verdict::Fine;
pub use verdict::Verdict;

use super::plan::Plan;
use super::quantities as q;
use super::tallies::Tallies;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::Quantities;
use crate::plot::Curve;

/// The most that each of the three causes is named for a pair that lacks it.
pub const FALSE_ALARMS: f64 = 0.01;
/// A comb of uneven bins may be so many standard deviations high.
const MAX_COMB: f64 = 0.3;

/// Adds to `out`, which has the correlogram, what each cause would make of it. `comb` is the share
/// by which uneven bins raise some lags.
pub fn measure(plan: &Plan, trains: [&[Vec<u64>]; 2], comb: f64, out: &mut Quantities) -> Verdict {
    let jitter = Jitter { window: plan.jitter, bin: plan.blocks.bin };
    out.extend(jittered(plan, trains, jitter));
    let stimulus = (plan.trials.as_ref())
        .and_then(|trials| shuffle::measure(plan, trials, trains, FALSE_ALARMS, out));
    let (fine, fine_pairs) = fine_timing(plan, trains, jitter, comb, out);
    let slow = slow::test(plan, trains, fine_pairs, FALSE_ALARMS);
    let spikes = trains.map(|unit| unit.iter().map(Vec::len).sum());
    Verdict { stimulus, slow, fine, spikes }
}

fn jittered(plan: &Plan, [a, b]: [&[Vec<u64>]; 2], jitter: Jitter) -> Quantities {
    let blocks = &plan.blocks;
    let mut sums = vec![vec![0.0; 2 * plan.longest_lag + 1]; blocks.count()];
    for pieces in blocks.pieces.chunk_by(|one, next| one.span == next.span) {
        let span = pieces[0].span;
        let steps = |ticks: &[u64]| jitter.steps(ticks, blocks.spans[span].length);
        let (a, b) = (&a[span], steps(&b[span]));
        for piece in pieces {
            let place = |end: u64| a.partition_point(|&tick| tick < end);
            let own = steps(&a[place(piece.ticks.start)..place(piece.ticks.end)]);
            let pairs = jitter::expectation(&own, &b, plan.longest_lag);
            sums[piece.block].iter_mut().zip(pairs).for_each(|(sum, pairs)| *sum += pairs);
        }
    }
    // A pair of spikes is spread over about so many lags.
    let lags = (jitter.window as f64 / jitter.bin as f64).max(1.0);
    Tallies::new(blocks).with("pairs", sums).estimate(|sums, seconds| {
        let (pairs, mut out) = (sums.get("pairs"), Quantities::default());
        let curve = Curve::new(plan.lags(), pairs.into()).scaled(blocks.seconds() / seconds);
        let floors = pairs.iter().map(|pairs| ErrorFloor::count(pairs * lags, 1.0 / lags));
        out.add(q::JITTER.curve(curve).floors(floors));
        out
    })
}

/// Adds the band. Returns what it shows, and the pairs of spikes that this accounts for.
fn fine_timing(
    plan: &Plan,
    trains: [&[Vec<u64>]; 2],
    jitter: Jitter,
    comb: f64,
    out: &mut Quantities,
) -> (Fine, f64) {
    let (counts, mut expected) = (out.curve(&q::CORRELOGRAM).y, out.curve(&q::JITTER).y);
    if jitter.window < 2 * jitter.bin {
        return (Fine::Untested("the jitter window is under two bins"), 0.0);
    }
    if expected.iter().any(|pairs| comb * pairs.sqrt() > MAX_COMB) {
        return (Fine::Untested("the bin is not a whole number of samples"), 0.0);
    }
    let dispersion = band::dispersion(trains, &plan.blocks.spans, jitter);
    let band = Band::new(&expected, dispersion, FALSE_ALARMS);
    let mut outside: Vec<usize> = (0..counts.len()).collect();
    outside.retain(|&lag| band.side(lag, counts[lag]) != 0.0);
    for (spec, edge) in [(&q::JITTER_LOW, &band.low), (&q::JITTER_HIGH, &band.high)] {
        out.add(spec.curve(Curve::new(plan.lags(), edge.clone())));
    }
    let otherwise = if outside.is_empty() { Fine::Absent } else { Fine::Locked };
    // Jitter blurs a sharp response too, and so would blame it on the pair.
    if let Some(trials) = &plan.trials {
        expected.fill(0.0);
        for repeats in &trials.repeats {
            jitter.add_keeping_psth(trains, repeats, &mut expected);
        }
        out.add(q::JITTER_PSTH.curve(Curve::new(plan.lags(), expected.clone())));
        let locked = Band::new(&expected, dispersion, FALSE_ALARMS);
        outside.retain(|&lag| locked.side(lag, counts[lag]) == band.side(lag, counts[lag]));
    }
    let excess = |lag: usize| counts[lag] - expected[lag];
    let strength = |lag: usize| excess(lag).abs() / (expected[lag] + 1.0).sqrt();
    let Some(peak) = outside.into_iter().max_by(|&a, &b| strength(a).total_cmp(&strength(b)))
    else {
        return (otherwise, 0.0);
    };
    // Jitter spreads the peak's own pairs over a triangle, part of which lies under the peak.
    let bins = jitter.window as f64 / jitter.bin as f64;
    let near = (0..counts.len()).filter(|lag| lag.abs_diff(peak) as f64 <= bins / 4.0);
    let under: f64 = near.clone().map(|lag| (1.0 - lag.abs_diff(peak) as f64 / bins) / bins).sum();
    let lag_ms = plan.lags()[peak];
    let fine = if excess(peak) > 0.0 { Fine::Peak { lag_ms } } else { Fine::Trough { lag_ms } };
    (fine, near.map(excess).sum::<f64>() / (1.0 - under))
}
