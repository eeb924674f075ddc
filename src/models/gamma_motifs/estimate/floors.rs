//! The floors under the errors, from the events of all trials together.

use super::super::layout::{self, SPECTRUM, TICK_S, TrialLayout};
use super::super::quantities as q;
use crate::estimators::floor::{ErrorFloor, of_fractions};
use crate::estimators::rhythm::Synchrony;
use crate::estimators::rhythm::gamma::{LAG_MS, LAGS, RESPONSE_LAGS};
use crate::experiment::{Quantities, Sums};

/// `pooled` holds the sums of [`layout::POOLED`], from one trial or more.
pub fn set(out: &mut Quantities, layout: &TrialLayout, pooled: &Sums, all_pairs: bool) {
    populations(out, layout, pooled);
    correlations(out, layout, pooled.get(layout::NEAR), all_pairs);
}

fn populations(out: &mut Quantities, layout: &TrialLayout, pooled: &Sums) {
    let ([leader, follower], all) = (layout.pair, || 0..layout.sizes.len());
    let cells = |k: usize, kind: usize| f64::from(layout.sizes[k][kind]);
    let rate = |k: usize, kind: usize| {
        let step = 1.0 / (cells(k, kind) * pooled.one(layout::SECONDS));
        ErrorFloor::count(pooled.get(layout::SPIKES)[2 * k + kind], step)
    };
    out.set_floors(&q::RATES_E, all().map(|k| rate(k, 0)));
    out.set_floors(&q::RATES_I, all().map(|k| rate(k, 1)));
    out.set_floors(&q::LEADER_RATE, [rate(leader, 0)]);
    out.set_floors(&q::FOLLOWER_RATE, [rate(follower, 0)]);

    let synchrony = |k: usize| Synchrony::from_slice(&pooled.get(layout::SYNCHRONY)[2 * k..]);
    let share = layout.near.window as f64 * TICK_S / pooled.one(layout::SECONDS);
    let quotient = |k: usize| synchrony(k).floor(synchrony(k).quotient(share));
    out.set_floors(&q::SSI, all().map(|k| synchrony(k).floor(synchrony(k).index(cells(k, 0)))));
    out.set_floors(&q::SSI_QUOTIENTS, all().map(quotient));
    out.set_floors(&q::LEADER_SSI_QUOTIENT, [quotient(leader)]);

    let spectra: Vec<&[f64]> = pooled.get(layout::SPECTRA).chunks(SPECTRUM.zeros().len()).collect();
    let power = |k: usize| SPECTRUM.power_floor(spectra[k], cells(k, 0), TICK_S);
    out.set_floors(&q::SPECTRA, all().flat_map(|k| vec![power(k); SPECTRUM.bins / 2]));
    out.set_floors(&q::SPECTRUM, [power(leader)]);
    out.set_floors(&q::PEAK_FREQUENCIES, all().map(|k| SPECTRUM.peak_floor(spectra[k], TICK_S)));
    out.set_floors(&q::PEAK_FREQUENCY, [SPECTRUM.peak_floor(spectra[leader], TICK_S)]);

    let intervals = of_fractions(pooled.get(layout::INTERVALS));
    out.set_floors(&q::INTERVALS, intervals.take(layout.interval_bins));
    let events = pooled.get(layout::EVENTS);
    out.set_floors(&q::EVENTS, of_fractions(events).take(layout::EVENT_CLASSES));
    out.set_floors(&q::EVENT_SIZE, [rate(leader, 0).without_error()]);
}

fn correlations(out: &mut Quantities, layout: &TrialLayout, sums: &[f64], all_pairs: bool) {
    let (follower, populations) = (layout.pair[1], || 0..layout.sizes.len());
    let curve = |pair: usize| layout.near.correlation_floors(sums, pair);
    let height = |pair: usize| layout.near.peak_floor(sums, pair, LAGS);
    let time = |pair: usize| layout.near.peak_floor(sums, pair, RESPONSE_LAGS).on_grid(LAG_MS);
    out.set_floors(&q::CORRELATIONS, populations().flat_map(curve));
    out.set_floors(&q::CORRELATION, curve(follower));
    out.set_floors(&q::SAMPLE_CORRELATIONS, layout.samples().flat_map(curve));
    out.set_floors(&q::RESPONSE_TIMES, populations().map(time));
    out.set_floors(&q::RESPONSE_TIME, [time(follower)]);
    out.set_floors(&q::PEAKS, populations().map(height));
    out.set_floors(&q::CHANCES, populations().map(height));
    out.set_floors(&q::PAIR_PEAK, [height(follower)]);
    out.set_floors(&q::PAIR_CHANCE, [height(follower)]);
    out.set_floors(&q::SAMPLE_PEAKS, layout.samples().map(height));
    out.set_floors(&q::SAMPLE_CHANCES, layout.samples().map(height));
    if all_pairs {
        let pairs = layout.samples().end..layout.pairs.len();
        out.set_floors(&q::ALL_CORRELATIONS, pairs.flat_map(curve));
    }
}
