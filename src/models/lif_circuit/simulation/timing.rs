//! The times of the measurement as whole numbers of steps.

use super::super::Parameters;
use crate::experiment::Error;
use crate::neurons::clock::{TrialClock, exact_steps};
use crate::numerics::grid::tidy;

/// The most lags that are tallied.
const MAX_LAGS: usize = 2000;

#[derive(Clone, Debug)]
pub struct Timing {
    pub bin: u64,
    pub clock: TrialClock,
}

impl Timing {
    pub fn new(p: &Parameters) -> Result<Self, Error> {
        let (bin, lags) =
            (exact_steps(("bin_ms", p.bin_ms), ("dt_ms", p.dt_ms))?, p.max_lag_bins());
        if !(2..=MAX_LAGS).contains(&lags) {
            let message =
                format!("{} holds {lags} bins of bin_ms; give 2 to {MAX_LAGS} bins", p.max_lag_ms);
            return Err(Error::new("max_lag_ms", message));
        }
        if 1e3 * p.duration_s < 2.0 * p.max_lag_ms {
            let min = tidy(2.0 * p.max_lag_ms / 1e3);
            let message =
                format!("{} is too short to measure; give at least {min} s", p.duration_s);
            return Err(Error::new("duration_s", message));
        }
        let bin_ms = bin as f64 * p.dt_ms;
        let clock = TrialClock::in_cycles(1e3 * p.warmup_s, 1e3 * p.duration_s, bin_ms, bin);
        Ok(Self { bin, clock })
    }
}
