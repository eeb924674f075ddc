//! A stretch of a recording, cut into equal blocks of whole bins.

mod correlogram;
mod tallies;

use std::borrow::Cow;

use crate::recording::{Spike, TICKS_PER_MS};

/// As many as a simulation of one trial has.
const BLOCKS: u64 = 20;

/// The time that is analysed, in ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: i64,
    pub bin: u64,
    /// At least one.
    pub bins: u64,
}

impl Span {
    pub fn length(&self) -> u64 {
        self.bin * self.bins
    }

    pub fn end(&self) -> i64 {
        self.start.saturating_add_unsigned(self.length())
    }

    pub fn seconds(&self) -> f64 {
        self.length() as f64 / (1e3 * TICKS_PER_MS as f64)
    }

    /// The tick after each block, counted from the start.
    pub fn block_ends(&self) -> impl Iterator<Item = u64> {
        let (blocks, bins) = (u128::from(BLOCKS.min(self.bins)), u128::from(self.bins));
        (1..=blocks).map(move |block| (bins * block / blocks) as u64 * self.bin)
    }
}

/// What an estimator is told, in order of time. Ticks count from the start of the span.
#[derive(Clone, Copy, Debug)]
enum Event {
    Spike { tick: u64, unit: usize },
    BlockEnd { tick: u64 },
}

/// The spikes within a span.
#[derive(Clone, Debug)]
pub struct Blocks<'a> {
    pub span: Span,
    pub spikes: Cow<'a, [Spike]>,
}

impl<'a> Blocks<'a> {
    /// `spikes` are in order of time.
    pub fn new(span: Span, spikes: &'a [Spike]) -> Self {
        let place = |tick| spikes.partition_point(|spike| spike.tick < tick);
        Self { span, spikes: spikes[place(span.start)..place(span.end())].into() }
    }

    /// The spikes of some units, under new numbers.
    pub fn select(&self, renumber: impl Fn(u32) -> Option<u32>) -> Self {
        let kept = |spike: &Spike| Some(Spike { unit: renumber(spike.unit)?, ..*spike });
        Self { span: self.span, spikes: self.spikes.iter().filter_map(kept).collect() }
    }

    /// Plays the spikes to an estimator, which adds to the sums of the block under way.
    fn tally<S: Clone>(&self, zeros: S, mut take: impl FnMut(Event, &mut S)) -> Vec<S> {
        let since_start = |spike: &Spike| spike.tick.abs_diff(self.span.start);
        let mut rest = &self.spikes[..];
        let block = |end| {
            let mut sums = zeros.clone();
            let (within, later) = rest.split_at(rest.partition_point(|s| since_start(s) < end));
            for spike in within {
                take(
                    Event::Spike { tick: since_start(spike), unit: spike.unit as usize },
                    &mut sums,
                );
            }
            take(Event::BlockEnd { tick: end }, &mut sums);
            rest = later;
            sums
        };
        self.span.block_ends().map(block).collect()
    }
}
