//! Every time of the simulation as a whole number of steps.

use super::super::{Parameters, Protocol};
use crate::experiment::Error;
use crate::neurons::clock::{TrialClock, exact_steps};
use crate::numerics::grid::tidy;

/// The most lags, or bins in a period, that are tallied.
const MAX_BINS: u64 = 2000;

#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub delay: u64,
    pub refractory: u64,
    pub bin: u64,
    /// The impulse period, or else the bin: a time block holds whole cycles.
    pub cycle: u64,
}

fn check_bins(field: &str, time: f64, bins: u64, min: u64) -> Result<(), Error> {
    if (min..=MAX_BINS).contains(&bins) {
        return Ok(());
    }
    let message = format!("{time} holds {bins} bins of bin_ms; give {min} to {MAX_BINS} bins");
    Err(Error::new(field, message))
}

impl Timing {
    pub fn new(p: &Parameters) -> Result<Self, Error> {
        let steps = |field, time| exact_steps((field, time), ("dt_ms", p.dt_ms));
        let bin = steps("bin_ms", p.bin_ms)?;
        let (delay, cycle, shortest_ms) = match p.protocol {
            Protocol::Network => {
                check_bins("max_lag_ms", p.max_lag_ms, p.max_lag_bins() as u64, 2)?;
                (steps("delay_ms", p.delay_ms)?, bin, 2.0 * p.max_lag_ms)
            }
            Protocol::Impulse => {
                let period = ("impulse_period_ms", p.impulse_period_ms);
                let bins = exact_steps(period, ("bin_ms", p.bin_ms))?;
                check_bins("impulse_period_ms", p.impulse_period_ms, bins, 8)?;
                (1, bins * bin, 2.0 * p.impulse_period_ms)
            }
        };
        if 1e3 * p.duration_s < shortest_ms {
            let min = tidy(shortest_ms / 1e3);
            let message =
                format!("{} is too short to measure; give at least {min} s", p.duration_s);
            return Err(Error::new("duration_s", message));
        }
        Ok(Self { delay, refractory: steps("refractory_ms", p.refractory_ms)?, bin, cycle })
    }

    pub fn clock(&self, p: &Parameters) -> TrialClock {
        let cycle_ms = self.cycle as f64 * p.dt_ms;
        // The first measured period must follow an impulse too.
        let min_warmup_ms = if p.protocol == Protocol::Impulse { cycle_ms } else { 0.0 };
        let warmup_ms = min_warmup_ms.max(1e3 * p.warmup_s);
        TrialClock::in_cycles(warmup_ms, 1e3 * p.duration_s, cycle_ms, self.cycle)
    }

    /// How many steps of spikes must be remembered.
    pub fn history_length(&self) -> usize {
        self.delay.max(self.refractory + 1) as usize + 1
    }
}
