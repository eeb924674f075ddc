//! The spans of a recording that are analysed, split into the blocks that error bars rest on.

mod correlogram;
mod tallies;

use std::borrow::Cow;
use std::ops::Range;

pub use tallies::defined_mean;

use crate::numerics::sort::CompactSort;
use crate::recording::{Spike, TICKS_PER_MS};

/// As many as a simulation of one trial has.
const BLOCKS: usize = 20;

/// One trial's window, one epoch, or the whole recording, in ticks. Bins start where it does, and
/// no spike is paired with one of another span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: i64,
    /// At least one.
    pub length: u64,
}

impl Span {
    pub fn end(&self) -> i64 {
        self.start.saturating_add_unsigned(self.length)
    }

    /// Where its spikes lie among `spikes`, which are in order of time.
    pub fn places(&self, spikes: &[Spike]) -> Range<usize> {
        let place = |tick| spikes.partition_point(|spike| spike.tick < tick);
        place(self.start)..place(self.end())
    }
}

/// The part of one span that lies in one block.
#[derive(Clone, Debug)]
pub struct Piece {
    pub span: usize,
    pub block: usize,
    /// From the start of the span.
    pub ticks: Range<u64>,
}

/// What an estimator is told of a span, in order of time. Ticks count from the span's start.
#[derive(Clone, Copy, Debug)]
enum Event {
    Spike { tick: u64, unit: usize },
    PieceEnd { tick: u64 },
}

/// The spikes within some spans.
#[derive(Clone, Debug)]
pub struct Blocks<'a> {
    pub bin: u64,
    /// In order of time; at least one.
    pub spans: Vec<Span>,
    /// In order of block. The pieces of a span follow one another.
    pub pieces: Vec<Piece>,
    spikes: Cow<'a, [Spike]>,
    /// Each span's places in `spikes`.
    places: Vec<Range<usize>>,
}

impl<'a> Blocks<'a> {
    /// Cuts the spans, laid end to end, into equal blocks of whole bins.
    pub fn of_time(spans: Vec<Span>, bin: u64, spikes: Cow<'a, [Spike]>) -> Self {
        let bins: u64 = spans.iter().map(|span| span.length.div_ceil(bin)).sum();
        let blocks = u128::from(bins.min(BLOCKS as u64));
        let block_end = |block: usize| (u128::from(bins) * (block as u128 + 1) / blocks) as u64;
        let (mut pieces, mut block, mut before) = (Vec::new(), 0, 0);
        for (span, &Span { length, .. }) in spans.iter().enumerate() {
            let (own, mut done) = (length.div_ceil(bin), 0);
            while done < own {
                let end = own.min(block_end(block) - before);
                pieces.push(Piece { span, block, ticks: done * bin..length.min(end * bin) });
                block += usize::from(before + end == block_end(block));
                done = end;
            }
            before += own;
        }
        Self::new(spans, bin, pieces, spikes)
    }

    /// Each block holds whole trials. `repeats` has the spans of each condition, whose trials are
    /// spread over the blocks in their order, so that a block stands for one part of the session.
    pub fn of_trials(
        spans: Vec<Span>,
        repeats: &[Vec<usize>],
        bin: u64,
        spikes: Cow<'a, [Spike]>,
    ) -> Self {
        let mut order = Vec::new();
        for trials in repeats {
            let share = |k: usize| (k as f64 + 0.5) / trials.len() as f64;
            order.extend(trials.iter().enumerate().map(|(k, &span)| (share(k), span)));
        }
        order.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
        let blocks = spans.len().min(BLOCKS);
        let piece = |(k, &(_, span)): (usize, &(f64, usize))| Piece {
            span,
            block: k * blocks / spans.len(),
            ticks: 0..spans[span].length,
        };
        let pieces = order.iter().enumerate().map(piece).collect();
        Self::new(spans, bin, pieces, spikes)
    }

    fn new(spans: Vec<Span>, bin: u64, pieces: Vec<Piece>, spikes: Cow<'a, [Spike]>) -> Self {
        let places = spans.iter().map(|span| span.places(&spikes)).collect();
        Self { bin, spans, pieces, spikes, places }
    }

    /// The spikes of some units, under new numbers.
    pub fn select(&self, renumber: impl Fn(u32) -> Option<u32>) -> Self {
        let kept = |spike: &Spike| Some(Spike { unit: renumber(spike.unit)?, ..*spike });
        let (mut spikes, mut places) = (Vec::new(), Vec::new());
        for span in 0..self.spans.len() {
            let first = spikes.len();
            spikes.extend(self.spikes_in(span).iter().filter_map(kept));
            places.push(first..spikes.len());
        }
        let (spans, pieces) = (self.spans.clone(), self.pieces.clone());
        Self { bin: self.bin, spans, pieces, spikes: spikes.into(), places }
    }

    /// The number of blocks.
    pub fn count(&self) -> usize {
        self.pieces.last().map_or(0, |piece| piece.block + 1)
    }

    /// The block of each span, where the spans are trials.
    pub fn of_each_trial(&self) -> Vec<usize> {
        let mut blocks = vec![0; self.spans.len()];
        self.pieces.iter().for_each(|piece| blocks[piece.span] = piece.block);
        blocks
    }

    /// The ticks of all spans together.
    pub fn length(&self) -> u64 {
        self.spans.iter().map(|span| span.length).sum()
    }

    pub fn longest_span(&self) -> u64 {
        self.spans.iter().map(|span| span.length).max().unwrap_or(0)
    }

    pub fn bins(&self) -> f64 {
        self.length() as f64 / self.bin as f64
    }

    pub fn seconds(&self) -> f64 {
        self.length() as f64 / (1e3 * TICKS_PER_MS as f64)
    }

    pub fn spike_count(&self) -> usize {
        self.places.iter().map(Range::len).sum()
    }

    /// The same with each spike counted once, though trials overlap.
    pub fn distinct_spikes(&self) -> usize {
        let mut seen = 0;
        let fresh =
            |own: &Range<usize>| own.end - own.start.max(std::mem::replace(&mut seen, own.end));
        self.places.iter().map(fresh).sum()
    }

    pub fn spikes_in(&self, span: usize) -> &[Spike] {
        &self.spikes[self.places[span].clone()]
    }

    /// The spikes at these `ticks` from the start of a span.
    pub fn spikes_between(&self, span: usize, ticks: Range<u64>) -> &[Spike] {
        let (spikes, start) = (self.spikes_in(span), self.spans[span].start);
        let place = |tick| spikes.partition_point(|spike| spike.tick.abs_diff(start) < tick);
        &spikes[place(ticks.start)..place(ticks.end)]
    }

    /// One unit's spikes in each span, as ticks from its start.
    pub fn trains(&self, unit: usize) -> Vec<Vec<u64>> {
        let train = |(k, span): (usize, &Span)| {
            let own = self.spikes_in(k).iter().filter(|spike| spike.unit as usize == unit);
            own.map(|spike| spike.tick.abs_diff(span.start)).collect()
        };
        self.spans.iter().enumerate().map(train).collect()
    }

    /// The ticks of each block.
    pub fn lengths(&self) -> Vec<f64> {
        let mut lengths = vec![0; self.count()];
        self.pieces
            .iter()
            .for_each(|piece| lengths[piece.block] += piece.ticks.end - piece.ticks.start);
        lengths.into_iter().map(|ticks: u64| ticks as f64).collect()
    }

    /// Plays the spikes to an estimator, which adds to the sums of the block under way. Each span
    /// gets a `fresh` counter. A block is played only when its sums are asked for.
    fn tally<C, S: Clone>(
        &self,
        zeros: S,
        fresh: impl Fn(Span) -> C,
        mut take: impl FnMut(&mut C, Event, &mut S),
    ) -> impl Iterator<Item = S> {
        let mut open = None;
        self.pieces.chunk_by(|a, b| a.block == b.block).map(move |pieces| {
            let mut sums = zeros.clone();
            for Piece { span, ticks, .. } in pieces {
                let start = self.spans[*span].start;
                if ticks.start == 0 {
                    open = None;
                }
                let counter = open.get_or_insert_with(|| fresh(self.spans[*span]));
                for spike in self.spikes_between(*span, ticks.clone()) {
                    let (tick, unit) = (spike.tick.abs_diff(start), spike.unit as usize);
                    take(counter, Event::Spike { tick, unit }, &mut sums);
                }
                take(counter, Event::PieceEnd { tick: ticks.end }, &mut sums);
            }
            sums
        })
    }
}
