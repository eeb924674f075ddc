//! The recent spikes of a network that runs in steps, for its live raster and rates.

use std::collections::VecDeque;
use std::ops::Range;

use crate::numerics::grid::steps_covering;
use crate::plot::{Axis, Colour};

/// More dots than this would only blacken a raster, and slow the page.
pub const MAX_RASTER_DOTS: usize = 12_000;

/// The label and the colour of each type of neuron.
pub const NEURON_TYPES: [(&str, Colour); 2] =
    [("excitatory", Colour::Excitatory), ("inhibitory", Colour::Inhibitory)];

/// How much of the past is kept.
#[derive(Clone, Copy, Debug)]
pub struct History {
    /// The length of the raster.
    pub window_ms: f64,
    /// The width of a bin of the spike counts, before it is rounded up to whole steps.
    pub bin_ms: f64,
    pub bins: usize,
}

impl History {
    pub fn time_axis(&self) -> Axis {
        Axis::new("Time before now", "ms").range(-self.window_ms, 0.0)
    }
}

struct MonitoredGroup {
    size: u32,
    /// The rows of the raster that show its first neurons.
    rows: Range<u32>,
    /// The spikes of all its neurons in the open bin, and in the closed ones from the oldest on.
    open_count: u32,
    counts: VecDeque<u32>,
}

/// Keeps one raster of several groups of neurons, and the binned spike count of each group.
pub struct SpikeMonitor {
    history: History,
    dt_ms: f64,
    steps_per_bin: u64,
    /// The steps that have ended.
    steps: u64,
    groups: Vec<MonitoredGroup>,
    /// (time, row), the oldest first.
    dots: VecDeque<(f64, u32)>,
}

impl SpikeMonitor {
    /// The groups share about `rows` rows, in proportion to their `sizes`.
    pub fn new(sizes: &[u32], rows: u32, dt_ms: f64, history: History) -> Self {
        let neurons = sizes.iter().copied().map(u64::from).sum();
        let share = |size: u32| (u64::from(size) * u64::from(rows)).div_ceil(neurons) as u32;
        Self::with_rows(sizes, &share, dt_ms, history)
    }

    /// `rows` gives the rows of a group from its size.
    pub fn with_rows(
        sizes: &[u32],
        rows: &dyn Fn(u32) -> u32,
        dt_ms: f64,
        history: History,
    ) -> Self {
        let mut next_row = 0;
        let group = |&size: &u32| {
            let rows = next_row..next_row + rows(size).min(size);
            next_row = rows.end;
            MonitoredGroup { size, rows, open_count: 0, counts: VecDeque::new() }
        };
        Self {
            history,
            dt_ms,
            steps_per_bin: steps_covering(history.bin_ms, dt_ms),
            steps: 0,
            groups: sizes.iter().map(group).collect(),
            dots: VecDeque::new(),
        }
    }

    /// The neurons of a group that fire in the present step, in order. Its first has the number `first`.
    #[inline]
    pub fn record(&mut self, group: usize, fired: &[u32], first: u32) {
        let group = &mut self.groups[group];
        group.open_count += fired.len() as u32;
        let rows = fired.iter().map(|neuron| neuron - first + group.rows.start);
        for row in rows.take_while(|&row| row < group.rows.end) {
            let time = (self.steps + 1) as f64 * self.dt_ms;
            let expired = |dot: &(f64, u32)| dot.0 < time - self.history.window_ms;
            while self.dots.len() >= MAX_RASTER_DOTS || self.dots.front().is_some_and(expired) {
                self.dots.pop_front();
            }
            self.dots.push_back((time, row));
        }
    }

    #[inline]
    pub fn end_step(&mut self) {
        self.steps += 1;
        if self.steps.is_multiple_of(self.steps_per_bin) {
            for group in &mut self.groups {
                if group.counts.len() == self.history.bins {
                    group.counts.pop_front();
                }
                group.counts.push_back(std::mem::take(&mut group.open_count));
            }
        }
    }

    /// The neurons of all groups.
    pub fn neurons(&self) -> u32 {
        self.groups.iter().map(|group| group.size).sum()
    }

    /// How many of them the raster shows.
    pub fn rows(&self) -> u32 {
        self.groups.last().map_or(0, |group| group.rows.end)
    }

    pub fn rows_of(&self, group: usize) -> Range<u32> {
        self.groups[group].rows.clone()
    }

    /// (time before now, row) of a group's spikes in the raster.
    pub fn dots(&self, group: usize) -> impl Iterator<Item = (f64, f64)> {
        let (rows, now) = (&self.groups[group].rows, self.steps as f64 * self.dt_ms);
        let start = now - self.history.window_ms;
        let shown =
            self.dots.iter().filter(move |(time, row)| rows.contains(row) && *time >= start);
        shown.map(move |&(time, row)| (time - now, f64::from(row)))
    }

    /// (time of the centre before now, spikes) for each closed bin of a group, the oldest first.
    pub fn counts(&self, group: usize) -> impl Iterator<Item = (f64, f64)> {
        let (counts, width) = (&self.groups[group].counts, self.bin_ms());
        let open = (self.steps % self.steps_per_bin) as f64 * self.dt_ms;
        let centres = (1..=counts.len()).rev().map(move |age| -open - (age as f64 - 0.5) * width);
        centres.zip(counts.iter().copied().map(f64::from))
    }

    /// A group's size times the width of a bin. A count over this is a rate in kHz.
    pub fn exposure_ms(&self, group: usize) -> f64 {
        f64::from(self.groups[group].size) * self.bin_ms()
    }

    fn bin_ms(&self) -> f64 {
        self.steps_per_bin as f64 * self.dt_ms
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HISTORY: History = History { window_ms: 1.0, bin_ms: 1.0, bins: 2 };

    #[test]
    fn the_raster_shows_the_first_neurons_and_the_counts_hold_all() {
        let mut monitor = SpikeMonitor::new(&[30, 10], 4, 0.5, HISTORY);
        for step in 0..7 {
            monitor.record(0, &[0, 2, 3, 29][..step.min(4)], 0);
            monitor.record(1, &[30, 31], 30);
            monitor.end_step();
        }
        assert_eq!((monitor.rows(), monitor.neurons(), monitor.exposure_ms(1)), (4, 40, 10.0));
        assert!(monitor.dots(1).eq([(-1.0, 3.0), (-0.5, 3.0), (0.0, 3.0)]));
        assert!(monitor.dots(0).map(|dot| dot.1).eq([0.0, 2.0, 0.0, 2.0, 0.0, 2.0]));
        assert!(monitor.counts(0).eq([(-2.0, 2.0 + 3.0), (-1.0, 4.0 + 4.0)]));
    }

    #[test]
    fn a_crowded_raster_keeps_its_latest_dots() {
        let mut monitor = SpikeMonitor::new(&[20_000], 20_000, 0.5, HISTORY);
        monitor.record(0, &Vec::from_iter(0..20_000), 0);
        monitor.end_step();
        assert!(monitor.dots(0).map(|dot| dot.1).eq((8000..20_000).map(f64::from)));
    }
}
