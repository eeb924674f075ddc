//! Sets of times, as ranges of ticks that are in order and do not overlap.

use std::ops::Range;

use crate::numerics::sort::CompactSort;
use crate::recording::read::Reading;

pub type Intervals = Vec<Range<i64>>;

pub fn length(intervals: &[Range<i64>]) -> u64 {
    intervals.iter().map(|interval| interval.end.abs_diff(interval.start)).sum()
}

/// Of any ranges. Those that overlap are joined, and those that only touch are not.
pub fn union(mut ranges: Intervals) -> Intervals {
    ranges.compact_sort_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let overlaps = next.start < kept.end;
        kept.end = if overlaps { kept.end.max(next.end) } else { kept.end };
        overlaps
    });
    ranges
}

pub fn intersection(mut a: &[Range<i64>], mut b: &[Range<i64>]) -> Intervals {
    let mut both = Vec::new();
    while let ([first, ..], [second, ..]) = (a, b) {
        let shared = first.start.max(second.start)..first.end.min(second.end);
        both.extend((!shared.is_empty()).then_some(shared));
        (a, b) = if first.end < second.end { (&a[1..], b) } else { (a, &b[1..]) };
    }
    both
}

/// Whether one of the intervals holds all of `range`.
pub fn holds(intervals: &[Range<i64>], range: &Range<i64>) -> bool {
    let first = intervals.partition_point(|interval| interval.end < range.end);
    intervals.get(first).is_some_and(|interval| interval.start <= range.start)
}

/// When one of the reading's units was observed, if a file says.
pub fn observed(reading: &Reading, row: usize) -> Option<&Intervals> {
    reading.observed[row].as_ref().filter(|intervals| !intervals.is_empty())
}

/// Each unit's share of the time in which any was observed.
pub fn observed_shares(reading: &Reading) -> Vec<f64> {
    let units = (0..reading.observed.len()).map(|row| observed(reading, row));
    let mut different: Vec<&Intervals> = units.clone().flatten().collect();
    different.dedup();
    let any = length(&union(different.into_iter().flatten().cloned().collect()));
    units.map(|own| own.map_or(1.0, |own| length(own) as f64 / any as f64)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn touching_is_not_overlapping() {
        let set = union(vec![8..9, 0..5, 5..7, 1..2, 6..8]);
        assert_eq!(set, [0..5, 5..8, 8..9]);
        assert_eq!(intersection(&set, &[-3..0, 4..6]), [4..5, 5..6]);
        assert_eq!(
            [0..5, 5..6, 4..6, 8..10].map(|range| holds(&set, &range)),
            [true, true, false, false]
        );
    }
}
