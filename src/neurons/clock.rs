//! The course of a trial in whole steps: a warm-up, then the measurement in time blocks.
//!
//! A step is whatever a simulation counts: a step of its grid, a nanosecond, a bin or a realisation.
//! Steps are numbered from 0 at the start of the warm-up.

use crate::experiment::Error;
use crate::numerics::grid::{steps_covering, steps_within, tidy, whole_steps};

/// Where a time block ends if an equal share is no whole number of cycles. Error bars depend on
/// it, so a released model keeps its choice.
#[derive(Clone, Copy, Debug)]
pub enum Rounding {
    Up,
    Down,
}

#[derive(Clone, Debug)]
pub struct TrialClock {
    warmup: u64,
    measured: u64,
    /// A time block holds whole cycles of this many steps, though the last may be cut short.
    cycle: u64,
    blocks: u64,
    rounding: Rounding,
    /// The first step of the next block to be opened.
    next_block: u64,
}

impl TrialClock {
    /// A trial in one time block. All three are in steps.
    pub fn new(warmup: u64, measured: u64, cycle: u64) -> Self {
        Self { warmup, measured, cycle, blocks: 1, rounding: Rounding::Up, next_block: warmup }
    }

    /// Rounds both times up to whole steps of `dt`.
    pub fn in_steps(warmup: f64, duration: f64, dt: f64) -> Self {
        Self::new(steps_covering(warmup, dt), steps_covering(duration, dt), 1)
    }

    /// Rounds the warm-up up, and the duration down, to cycles that last `period` and `cycle` steps.
    pub fn in_cycles(warmup: f64, duration: f64, period: f64, cycle: u64) -> Self {
        let (warmup, measured) = (steps_covering(warmup, period), steps_within(duration, period));
        Self::new(warmup * cycle, measured * cycle, cycle)
    }

    /// Splits the measurement into this many blocks, or one for each cycle if there are fewer.
    pub fn with_blocks(self, blocks: usize, rounding: Rounding) -> Self {
        Self { blocks: blocks as u64, rounding, ..self }
    }

    pub fn warmup(&self) -> u64 {
        self.warmup
    }

    pub fn measured(&self) -> u64 {
        self.measured
    }

    pub fn total(&self) -> u64 {
        self.warmup + self.measured
    }

    /// From 0 to exactly 1, once `steps` have been taken.
    pub fn progress(&self, steps: u64) -> f64 {
        steps as f64 / self.total() as f64
    }

    /// The number of `step` counted from the end of the warm-up, if it is measured.
    #[inline]
    pub fn measured_step(&self, step: u64) -> Option<u64> {
        step.checked_sub(self.warmup).filter(|&step| step < self.measured)
    }

    /// The first step after the block that holds `step`. The warm-up counts with the first block.
    pub fn block_end(&self, step: u64) -> u64 {
        let (cycles, blocks) = (self.measured.div_ceil(self.cycle), self.blocks);
        let past = step.saturating_sub(self.warmup) / self.cycle;
        // Block k, counted from 1, ends at k × cycles/blocks. Find the first to end after `past`.
        let end = match self.rounding {
            Rounding::Up => ((past * blocks / cycles + 1) * cycles).div_ceil(blocks),
            Rounding::Down => ((past + 1) * blocks).div_ceil(cycles) * cycles / blocks,
        };
        self.warmup + (end * self.cycle).min(self.measured)
    }

    /// Whether `step` is the first of its block that was asked about. Ask in rising order.
    #[inline]
    pub fn opens_block(&mut self, step: u64) -> bool {
        let opens = step >= self.next_block;
        if opens {
            self.next_block = self.block_end(step);
        }
        opens
    }
}

/// The steps in a time that must not be rounded. Both come with the name of their parameter.
pub fn exact_steps(
    (field, time): (&str, f64),
    (step_field, step): (&str, f64),
) -> Result<u64, Error> {
    whole_steps(time, step).ok_or_else(|| {
        let near = tidy((time / step).round().max(1.0) * step);
        let message = format!(
            "{time} cannot be simulated; give a multiple of {step_field} ({step}), such as {near}"
        );
        Error::new(field, message)
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn blocks_end_at_equal_shares_of_the_cycles(warmup in 0..9u64, measured in 1..300u64, cycle in 1..8u64, blocks in 1..41u64) {
            let cycles = measured.div_ceil(cycle);
            for (rounding, slack) in [(Rounding::Up, blocks - 1), (Rounding::Down, 0)] {
                let end = |k: u64| warmup + ((k * cycles + slack) / blocks * cycle).min(measured);
                let ends: Vec<u64> = (1..=blocks).map(end).filter(|&end| end > warmup).collect();
                let mut clock = TrialClock::new(warmup, measured, cycle).with_blocks(blocks as usize, rounding);
                for step in 0..clock.total() {
                    prop_assert_eq!(Some(&clock.block_end(step)), ends.iter().find(|&&end| end > step));
                    prop_assert_eq!(clock.opens_block(step), step == warmup || ends.contains(&step));
                }
            }
        }
    }

    #[test]
    fn only_the_steps_after_the_warm_up_are_measured() {
        let clock = TrialClock::in_cycles(0.25, 0.35, 0.1, 10);
        let measured = [29, 30, 59, 60].map(|step| clock.measured_step(step));
        assert_eq!(measured, [None, Some(0), Some(29), None]);
        assert_eq!([0, 15, 60].map(|steps| clock.progress(steps)), [0.0, 0.25, 1.0]);
        assert_eq!(TrialClock::in_steps(0.25, 0.35, 0.1).total(), 3 + 4);
    }

    #[test]
    fn a_time_between_steps_is_refused_with_the_nearest_that_works() {
        let steps = |time| exact_steps(("bin_ms", time), ("dt_ms", 0.1));
        assert_eq!(steps(0.3).unwrap(), 3);
        assert_eq!(
            steps(0.27).unwrap_err().to_string(),
            "bin_ms: 0.27 cannot be simulated; give a multiple of dt_ms (0.1), such as 0.3"
        );
    }
}
