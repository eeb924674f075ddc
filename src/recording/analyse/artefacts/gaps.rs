//! Pauses: silences of all units that stand apart from the recording's own longest intervals.
//!
//! Let Y₁ ≥ Y₂ ≥ … be the fourth roots of the intervals. If their tail is exponential, the spacings
//! D_j = j (Y_j − Y_(j+1)) are independent and exponential (Rényi's representation), and D_j exceeds
//! r times the sum of the next m with the chance (1 + r)^(−m). That tail, exp(−t^¼), is far heavier
//! than those of Poisson, regular and bursty trains, which therefore stand out less often still.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::super::blocks::Blocks;
use crate::recording::TICKS_PER_MS;

const MAX_GAPS: usize = 20_000;
/// The spacings that a candidate is compared with.
const REFERENCE: usize = 30;
/// The least mean spacing, over Y: about that of a long Poisson train. A clock has none.
const MIN_SPACING: f64 = 0.025;
/// The shortest gap over the longest other interval. A rhythm that skips a beat gives 2.
const MIN_CONTRAST: f64 = 3.0;
/// Activity that comes in shorter stretches is a burst or a rhythm, and not a recording.
pub const MIN_STRETCH: u64 = 1000 * TICKS_PER_MS as u64;
/// A smaller share of the time does no harm.
const MIN_SHARE: f64 = 0.002;

#[derive(Default)]
pub struct Gaps {
    /// In ticks, in order.
    pub silences: Vec<Range<i64>>,
    /// What lies between them.
    pub stretches: Vec<Range<i64>>,
    /// Those of the stretches that are long enough to be a recording.
    spikes_in_long_stretches: usize,
}

/// From the start of a span to its first spike, between its spikes, and on to its end.
fn intervals<'a>(blocks: &'a Blocks, span: usize) -> impl Iterator<Item = Range<i64>> + 'a {
    let ticks = || blocks.spikes_in(span).iter().map(|spike| spike.tick);
    let starts = [blocks.spans[span].start].into_iter().chain(ticks());
    starts.zip(ticks().chain([blocks.spans[span].end()])).map(|(start, end)| start..end)
}

fn length(range: &Range<i64>) -> u64 {
    range.end.abs_diff(range.start)
}

/// The longest intervals, in falling order.
fn longest(blocks: &Blocks) -> Vec<u64> {
    let mut heap = BinaryHeap::new();
    let all = (0..blocks.spans.len()).flat_map(|span| intervals(blocks, span));
    for ticks in all.map(|interval| length(&interval)).filter(|&ticks| ticks > 0) {
        if heap.len() <= MAX_GAPS + REFERENCE {
            heap.push(Reverse(ticks));
        } else if let Some(mut least) = heap.peek_mut().filter(|least| least.0 < ticks) {
            *least = Reverse(ticks);
        }
    }
    heap.into_sorted_vec().into_iter().map(|ticks| ticks.0).collect()
}

impl Gaps {
    /// As many gaps as stand out; none, in all but a share `false_alarms` of steady recordings.
    pub fn find(blocks: &Blocks, false_alarms: f64) -> Self {
        let longest = longest(blocks);
        let contrast = |j: usize| longest[j - 1] as f64 / longest[j] as f64;
        let root = |j: usize| (longest[j] as f64).sqrt().sqrt();
        let spacing = |j: usize| j as f64 * (root(j - 1) - root(j));
        let stands_out = |&j: &usize| {
            // The shortest intervals are no tail.
            let count = REFERENCE.min((longest.len() - j) / 2);
            let others = (j + 1..=j + count)
                .map(spacing)
                .sum::<f64>()
                .max(MIN_SPACING * root(j) * count as f64);
            let chance = libm::pow(1.0 + spacing(j) / others, -(count as f64));
            // Over all j, these shares add up to 1.
            chance < false_alarms / (j as f64 * (j + 1) as f64)
        };
        let candidates = (1..longest.len()).rev().filter(|&j| contrast(j) >= MIN_CONTRAST);
        let mut found =
            candidates.filter(stands_out).map(|j| Self::at_least(blocks, longest[j - 1]));
        found.find(|gaps| gaps.are_pauses(blocks)).unwrap_or_default()
    }

    fn at_least(blocks: &Blocks, ticks: u64) -> Self {
        let mut gaps = Self::default();
        for (k, span) in blocks.spans.iter().enumerate() {
            let silences: Vec<_> =
                intervals(blocks, k).filter(|gap| length(gap) >= ticks).collect();
            let starts = [span.start].into_iter().chain(silences.iter().map(|gap| gap.end));
            let ends = silences.iter().map(|gap| gap.start).chain([span.end()]);
            for stretch in starts.zip(ends).map(|(start, end)| start..end) {
                if length(&stretch) >= MIN_STRETCH {
                    let ticks =
                        stretch.start.abs_diff(span.start)..stretch.end.abs_diff(span.start);
                    gaps.spikes_in_long_stretches += blocks.spikes_between(k, ticks).len();
                }
                gaps.stretches.push(stretch);
            }
            gaps.silences.extend(silences);
        }
        gaps
    }

    /// Whether they take enough time to matter, and most spikes lie in long stretches.
    fn are_pauses(&self, blocks: &Blocks) -> bool {
        2 * self.spikes_in_long_stretches > blocks.spike_count()
            && self.ticks() as f64 >= MIN_SHARE * blocks.length() as f64
    }

    pub fn ticks(&self) -> u64 {
        self.silences.iter().map(length).sum()
    }

    /// Visits each spike's tick from the start, were the gaps cut out and the spans joined, and its unit.
    pub fn visit_closed(&self, blocks: &Blocks, mut visit: impl FnMut(u64, usize)) {
        let (mut ahead, mut cut, mut before) = (self.silences.iter().peekable(), 0, 0);
        for (k, span) in blocks.spans.iter().enumerate() {
            for spike in blocks.spikes_in(k) {
                while let Some(gap) = ahead.next_if(|gap| gap.end <= spike.tick) {
                    cut += length(gap);
                }
                visit(before + spike.tick.abs_diff(span.start) - cut, spike.unit as usize);
            }
            before += span.length;
        }
    }
}
