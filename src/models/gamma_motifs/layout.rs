//! What a trial tallies, and on which grids.

use std::ops::Range;

use super::Parameters;
use crate::estimators::rhythm::gamma::{self, LAG_MS, LAGS, RESPONSE_LAGS};
use crate::estimators::rhythm::{Lags, Spectrum, peak};
use crate::numerics::grid::{steps_covering, steps_within};

// The names of the sums.
pub const TRIAL: &str = "trial";
pub const RUNAWAY: &str = "runaway";
pub const OVERSHOT: &str = "overshot";
pub const SECONDS: &str = "seconds";
pub const SPIKES: &str = "spikes";
pub const SYNCHRONY: &str = "synchrony";
pub const SPECTRA: &str = "spectra";
pub const INTERVALS: &str = "intervals";
pub const EVENTS: &str = "events";
pub const NEAR: &str = "near";
pub const FAR: &str = "far";
pub const EXCERPT: &str = "excerpt";
/// Those that are also added across trials as they are, to tell how many events there were.
pub const POOLED: [&str; 7] = [SECONDS, SPIKES, SYNCHRONY, SPECTRA, INTERVALS, EVENTS, NEAR];

/// A tick is a nanosecond, so that the paper's bins suit any time step.
pub const TICK_S: f64 = 1e-9;

pub const fn ticks(ms: f64) -> u64 {
    (ms * 1e6 + 0.5) as i64 as u64
}

pub const SPECTRUM: Spectrum = gamma::spectrum(ticks(1.0));
pub const INTERVAL_BIN_MS: f64 = 10.0;
pub const EVENT_BIN_MS: f64 = 5.0;
/// Each holds one per cent of the population.
pub const EVENT_CLASSES: usize = 100;
pub const EXCERPT_BIN_MS: f64 = 0.5;
pub const EXCERPT_MS: f64 = 500.0;

/// By this lag, some twenty cycles on, a rhythm has lost its phase.
const FAR_MS: f64 = 300.0;
/// The far lags are this many stretches as long as the near ones.
const FAR_STRETCHES: usize = 2;
const SAMPLE_SIZES: [u32; 14] = [1, 3, 5, 10, 20, 30, 50, 100, 150, 200, 300, 500, 1000, 3000];
/// Trials whose own results are kept.
const MAX_KEPT_TRIALS: u32 = 20;

#[derive(Clone, Debug)]
pub struct TrialLayout {
    /// The cells of each type in each population.
    pub sizes: Vec<[u32; 2]>,
    /// The measured populations: the leader, then the follower.
    pub pair: [usize; 2],
    pub sample_sizes: Vec<u32>,
    /// The trains to correlate: the leader with each population, the two samples of each size, and
    /// perhaps every population with every other. The first trains are the populations.
    pub pairs: Vec<[usize; 2]>,
    pub near: Lags,
    /// Lags at which any correlation is chance, for all pairs up to the samples.
    pub far: Lags,
    pub interval_bins: usize,
    pub excerpt_bins: usize,
    pub kept_trials: usize,
}

impl TrialLayout {
    pub fn new(p: &Parameters) -> Self {
        let (count, pair, duration_ms) = (p.populations.len(), p.pair(), 1e3 * p.run.duration_s);
        let sizes: Vec<[u32; 2]> = p.populations.iter().map(|own| own.sizes()).collect();
        let largest = sizes[pair[0]][0].min(sizes[pair[1]][0]);
        let smaller = SAMPLE_SIZES.into_iter().filter(|&size| size < largest);
        let sample_sizes: Vec<u32> = smaller.chain([largest]).collect();

        let mut pairs: Vec<_> = (0..count).map(|follower| [pair[0], follower]).collect();
        // A sample of a whole population needs no train of its own.
        let train = |k: usize, side: usize| match sample_sizes[k] == sizes[pair[side]][0] {
            true => pair[side],
            false => count + 2 * k + side,
        };
        pairs.extend((0..sample_sizes.len()).map(|k| [train(k, 0), train(k, 1)]));
        if p.motif.all_pairs {
            pairs.extend((0..count * count).map(|k| [k / count, k % count]));
        }

        let near = gamma::lags(ticks(p.run.window_ms), ticks(1.0));
        let delays = p.motif.edges.iter().map(|edge| p.transmission_ms(edge));
        let first = steps_covering(FAR_MS + delays.fold(0.0, f64::max), LAG_MS) as usize;
        Self {
            sizes,
            pair,
            sample_sizes,
            pairs,
            near,
            far: Lags { first, count: FAR_STRETCHES * LAGS, ..near },
            interval_bins: steps_covering(duration_ms, INTERVAL_BIN_MS).min(1000) as usize,
            excerpt_bins: steps_within(duration_ms.min(EXCERPT_MS), EXCERPT_BIN_MS) as usize,
            kept_trials: p.run.trials.min(MAX_KEPT_TRIALS) as usize,
        }
    }

    /// The excitatory cells of the leader.
    pub fn leaders(&self) -> usize {
        self.sizes[self.pair[0]][0] as usize
    }

    /// The places of the samples among the pairs.
    pub fn samples(&self) -> Range<usize> {
        self.sizes.len()..self.sizes.len() + self.sample_sizes.len()
    }
}

/// The steps between two of `count` populations, were they on a ring.
pub fn ring_distance(a: usize, b: usize, count: usize) -> usize {
    a.abs_diff(b).min(count - a.abs_diff(b))
}

/// The lag of the largest correlation within one gamma cycle; NaN if nothing varied.
pub fn response_time_ms(curve: &[f64]) -> f64 {
    let early = &curve[..RESPONSE_LAGS];
    let best = peak(early).filter(|_| early.iter().any(|&value| value != 0.0));
    best.map_or(f64::NAN, |(lag, _)| lag as f64 * LAG_MS)
}
