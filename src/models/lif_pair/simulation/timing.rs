//! Every time of the simulation as a whole number of ticks: steps of the grid, or nanoseconds.

use super::super::{Parameters, Protocol};
use crate::experiment::Error;
use crate::neurons::clock::exact_steps;
use crate::numerics::grid::{steps_covering, steps_within, tidy};

/// The exact scheme has no step; this is only how finely it tells the time.
const NANOSECOND_MS: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub tick_ms: f64,
    /// From one sample of the potentials to the next: a millisecond, or the nearest whole steps.
    pub sample: u64,
    pub refractory: u64,
    pub bin: u64,
    pub window: u64,
    /// Whole samples.
    pub kick_period: u64,
    /// Whole samples, and whole periods if there are kicks.
    pub warmup: u64,
    pub measured: u64,
    /// The longest lag, in bins.
    pub lags: usize,
}

impl Timing {
    /// Rounds to whole ticks; [`check`] refuses what must not be rounded.
    pub fn new(p: &Parameters) -> Self {
        let tick_ms = if p.dt_ms > 0.0 { p.dt_ms } else { NANOSECOND_MS };
        let ticks = |ms: f64| tidy(ms / tick_ms).round() as u64;
        let sample = ticks(1.0);
        let kick_period = sample * (p.kick_period_ms / (sample as f64 * tick_ms)).round() as u64;
        let cycle = if p.protocol == Protocol::Kick { kick_period } else { sample };
        Self {
            tick_ms,
            sample,
            refractory: ticks(p.refractory_ms),
            bin: ticks(p.synchrony_bin_ms),
            window: ticks(p.count_window_ms),
            kick_period,
            warmup: cycle * steps_covering(1e3 * p.warmup_s, cycle as f64 * tick_ms),
            measured: steps_within(1e3 * p.duration_s, tick_ms),
            lags: steps_covering(p.max_lag_ms, p.synchrony_bin_ms).clamp(10, 500) as usize,
        }
    }

    pub fn ms(&self, ticks: u64) -> f64 {
        ticks as f64 * self.tick_ms
    }

    /// The samples in one period of the kicks.
    pub fn phases(&self) -> usize {
        (self.kick_period / self.sample) as usize
    }
}

/// On a grid, bins of unequal numbers of steps would bias the correlations.
pub fn check(p: &Parameters) -> Result<(), Error> {
    if p.dt_ms > 0.0 {
        exact_steps(("synchrony_bin_ms", p.synchrony_bin_ms), ("dt_ms", p.dt_ms))?;
        exact_steps(("count_window_ms", p.count_window_ms), ("dt_ms", p.dt_ms))?;
    }
    Ok(())
}
