//! When recording began and ended. Spike files do not say, so it is judged from the spikes.

use std::ops::Range;

use crate::experiment::Error;
use crate::recording::analyse::blocks::Span;
use crate::recording::analyse::settings::quoted;
use crate::recording::{LATEST_TICK, Spike};

/// Recording may have run for so many mean intervals before the first spike, and after the last.
const PLAUSIBLE_WAIT: i64 = 10;

pub struct Extent<'a> {
    spikes: &'a [Spike],
    pub first: i64,
    pub last: i64,
}

impl<'a> Extent<'a> {
    pub fn of(spikes: &'a [Spike]) -> Self {
        let [first, last] = [spikes.first(), spikes.last()].map(|end| end.map_or(0, |s| s.tick));
        Self { spikes, first, last }
    }

    fn mean_interval(&self) -> i64 {
        (self.last - self.first) / self.spikes.len() as i64
    }

    /// The whole recording. Unless the user says where it starts, bins are aligned to 0.
    pub fn whole_bins(&self, from: Option<i64>, to: Option<i64>, bin: i64) -> Result<Span, Error> {
        let Self { first, last, .. } = *self;
        let soon = (0..=self.mean_interval()).contains(&(first / PLAUSIBLE_WAIT)) && first >= 0;
        let start = from.unwrap_or(if soon { 0 } else { first.div_euclid(bin) * bin });
        let bins = to.map_or(((last - start) / bin).max(0) + 1, |to| (to - start) / bin);
        if bins < 1 {
            let [to, least] = [to.unwrap_or(last), start + bin].map(quoted);
            return Err(Error::new(
                "to_ms",
                format!("{to} leaves no whole bin; give at least {least}"),
            ));
        }
        Ok(Span { start, length: bin.unsigned_abs() * bins.unsigned_abs() })
    }

    /// The time that may have been recorded. It reaches beyond the spikes by the plausible wait, or
    /// by twice the longest silence in the parts of the `windows` that lie between spikes.
    pub fn plausible(&self, windows: &[Range<i64>]) -> Range<i64> {
        let widened = |by: i64| {
            let by = by.min(LATEST_TICK);
            self.first - by..self.last + by + 1
        };
        let wait = self.mean_interval().saturating_mul(PLAUSIBLE_WAIT);
        let near = widened(wait);
        if windows.iter().all(|window| near.start <= window.start && window.end <= near.end) {
            return near;
        }
        let longest_silence = |window: &Range<i64>| {
            let (start, end) = (window.start.max(self.first), window.end.min(self.last));
            let places =
                Span { start, length: (end - start).max(0).unsigned_abs() }.places(self.spikes);
            let ticks = || self.spikes[places.clone()].iter().map(|spike| spike.tick);
            let silences = [start].into_iter().chain(ticks()).zip(ticks().chain([end]));
            silences.map(|(start, end)| end - start).max().unwrap_or(0)
        };
        let longest = windows.iter().map(longest_silence).max().unwrap_or(0);
        widened(wait.max(longest.saturating_mul(2)))
    }

    /// For a sentence.
    pub fn describe(&self) -> String {
        format!("the spikes run from {} to {} ms", quoted(self.first), quoted(self.last))
    }
}
