//! The grid that spike times lie on, and what it does to bins that are not whole samples.
//!
//! If a bin spans r = k + f samples, a share f of the bins hold one more than the rest. The counts
//! of independent trains then rise and fall together, with a relative variance of f(1 − f)/r².

use std::f64::consts::TAU;

use crate::recording::{Spike, TICKS_PER_MS};

/// Rates of acquisition systems whose period has no short decimal form, in rising order.
const RATES_HZ: [f64; 12] = [
    12_000.0,
    12_207.031_25,
    15_000.0,
    16_000.0,
    22_050.0,
    24_000.0,
    24_414.062_5,
    30_000.0,
    32_000.0,
    44_100.0,
    48_000.0,
    48_828.125,
];
/// So many different times share a divisor by chance once in 500 million recordings.
const MIN_TIMES: usize = 30;
const MAX_TIMES: usize = 2000;
/// The length of the mean phase vector on a grid. It allows for times rounded to a third of a sample.
const MIN_LOCKING: f64 = 0.8;
/// A smaller comb would take 10⁸ coincidences in a bin to see.
const MIN_COMB: f64 = 1e-4;

/// The ticks in a sample: as `stated`, or else as the times show. `None` if they lie on no grid.
/// `interval` is the mean one of a unit.
pub fn period(spikes: &[Spike], interval: f64, stated: Option<f64>) -> Option<f64> {
    let spread = spikes.iter().step_by(spikes.len().div_ceil(MAX_TIMES));
    let mut times: Vec<u64> = spread.map(|spike| spike.tick.abs_diff(spikes[0].tick)).collect();
    times.dedup();
    let fits = |period: &f64| {
        let phases = times.iter().map(|&time| libm::sincos(TAU * (time as f64 / period).fract()));
        let (sin, cos) = phases.fold((0.0, 0.0), |sum, (sin, cos)| (sum.0 + sin, sum.1 + cos));
        libm::hypot(sin, cos) > MIN_LOCKING * times.len() as f64
    };
    if times.len() < MIN_TIMES || stated.as_ref().is_some_and(fits) {
        return stated;
    }
    let divisor =
        spikes.windows(2).take(100 * MAX_TIMES).map(|two| two[1].tick.abs_diff(two[0].tick));
    let divisor = divisor.chain(times.iter().copied()).fold(0, gcd) as f64;
    // Units that fire like clocks share a divisor too, but it is their interval.
    let periods = RATES_HZ.into_iter().map(|hz| 1e3 * TICKS_PER_MS as f64 / hz);
    let sampled = periods.filter(|&period| period > divisor).find(fits);
    sampled.or(Some(divisor)
        .filter(|&divisor| divisor < 0.2 * interval && divisor <= 10.0 * TICKS_PER_MS as f64))
}

fn gcd(a: u64, b: u64) -> u64 {
    if a == 0 { b } else { gcd(b % a, a) }
}

/// The height of the comb as a share of the chance level, if it matters.
pub fn comb(bin: f64, period: f64) -> Option<f64> {
    let samples = bin / period;
    let height = samples.fract() * (1.0 - samples.fract()) / (samples * samples);
    (height >= MIN_COMB).then_some(height)
}

/// A bin near this one that is whole in samples and, if one is near, in ticks too.
pub fn whole_bin(bin: f64, period: f64) -> f64 {
    let nearest = (bin / period).round().max(1.0);
    let mut wider = (0..8).map(|more| (nearest + f64::from(more)) * period);
    wider.find(|ticks| (ticks - ticks.round()).abs() < 1e-6).unwrap_or(nearest * period).round()
}
