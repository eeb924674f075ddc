//! NWB's times are in seconds, unless the user knows better of a file.

use super::hdf5::Array;
use crate::recording::read::clock::{Clock, were_single};
use crate::recording::read::headings::{time_word, words};
use crate::recording::read::options::{Refusal, TimeUnit};
use crate::recording::read::sink::Sink;
use crate::recording::read::timing::{Statement, Timing};

/// So many times tell whether they were once in single precision.
const SAMPLED: usize = 200;

pub struct Seconds {
    pub timing: Timing,
}

impl Seconds {
    pub fn new(file: &str, sink: &mut Sink) -> Result<Self, Refusal> {
        let scale = Some((TimeUnit::S.into(), "NWB's format says"));
        Ok(Self { timing: sink.timing(&Statement { file, scale, ..Statement::default() })? })
    }

    /// For the times in an array, of which `sample` holds the first or all.
    pub fn clock(&self, array: &Array, sample: &[f64]) -> Clock {
        rounded(self.timing.clock, array, sample)
    }

    /// The same, with words for it, for a column whose heading may name a finer unit.
    pub fn of_column(&self, heading: &str, array: &Array, sample: &[f64]) -> (Clock, String) {
        let (clock, unit) = match words(heading).last().and_then(|word| time_word(word)) {
            Some(TimeUnit::Ms) => (Clock::MILLISECONDS, "ms (as its name says)"),
            Some(TimeUnit::Us) => (Clock::Decimal(3), "µs (as its name says)"),
            _ => (self.timing.clock, &*self.timing.words),
        };
        (rounded(clock, array, sample), unit.into())
    }
}

fn rounded(clock: Clock, array: &Array, sample: &[f64]) -> Clock {
    let known = || sample.iter().filter(|time| time.is_finite()).take(SAMPLED);
    let is_single = array.is_single_precision() || were_single(known().map(|&time| (time, 0.0)));
    match is_single && known().any(|time| time.fract() != 0.0) {
        true => Clock::Single(clock.length()),
        false => clock,
    }
}
