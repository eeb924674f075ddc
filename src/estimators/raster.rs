//! The recent spikes of some units, for a live raster.

use std::collections::VecDeque;
use std::ops::Range;

/// More dots than this would only blacken the picture, and slow the page.
const MOST_SPIKES: usize = 12_000;

#[derive(Clone, Debug)]
pub struct Raster {
    window: f64,
    spikes: VecDeque<(f64, u32)>,
}

impl Raster {
    /// Keeps the spikes of the last `window`, in the unit of their times.
    pub fn new(window: f64) -> Self {
        Self { window, spikes: VecDeque::new() }
    }

    /// Times must not decrease from one call to the next.
    pub fn push(&mut self, time: f64, row: u32) {
        while self.spikes.len() >= MOST_SPIKES
            || self.spikes.front().is_some_and(|s| s.0 < time - self.window)
        {
            self.spikes.pop_front();
        }
        self.spikes.push_back((time, row));
    }

    /// (time, row) of the spikes of `rows` in the window that ends `now`, with times relative to it.
    pub fn recent(&self, rows: Range<u32>, now: f64) -> impl Iterator<Item = (f64, f64)> {
        let shown = move |s: &&(f64, u32)| rows.contains(&s.1) && s.0 >= now - self.window;
        self.spikes.iter().filter(shown).map(move |&(time, row)| (time - now, f64::from(row)))
    }
}
