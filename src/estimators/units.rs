//! What is first found for each unit and then averaged: the squared spike count, and the CV.
//!
//! Neither adds across time blocks, and every unit's sums would be too many to send. So the
//! jackknife's replicates are formed here, and each block carries its [`UnitSums`]: a few numbers
//! whose sum over all blocks, or over all but one, gives the value for just those blocks.

use std::ops::Range;

/// A unit has a CV once it has this many intervals.
pub const MIN_INTERVALS: u32 = 5;

/// A unit's spikes, and Σd and Σd² of its intervals, where d is the excess over the first interval.
/// Without that shift, rounding would give a clock a CV.
#[derive(Clone, Copy, Debug, Default)]
struct Moments<T> {
    spikes: u32,
    sum: T,
    squares: T,
}

#[derive(Clone, Copy, Debug, Default)]
struct Unit {
    moments: Moments<f64>,
    last_tick: u64,
    first_interval: f64,
}

/// Counts the spikes of one group of units. An interval belongs to the block in which it ends.
pub struct UnitCounter {
    units: Vec<Unit>,
    /// Every unit's moments at the end of each closed block. Only error bars read the rounded sums.
    checkpoints: Vec<Vec<Moments<f32>>>,
    /// `[k][l]` is Σ over units of (spikes in block k) × (spikes in block l), for closed k ≥ l.
    products: Vec<Vec<f64>>,
}

/// Sums for one group, over some blocks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UnitSums {
    /// Σ over units of spikes².
    pub squared_counts: f64,
    /// Σ of the CVs, with divisor n − 1, of the units that have one in the whole recording.
    pub cvs: f64,
    /// The number of those units, and of their intervals in the whole recording.
    pub cv_units: f64,
    pub intervals: f64,
}

/// A block's array: these four, and then for each block a flag and a product of counts.
const HEADER: usize = 4;

impl UnitSums {
    /// Reads the sum of the arrays of all blocks, or of all but one.
    pub fn read(sums: &[f64]) -> Self {
        let Some((&[cvs, change, units, intervals], pairs)) = sums.split_first_chunk::<HEADER>()
        else {
            return Self { squared_counts: 0.0, cvs: 0.0, cv_units: 0.0, intervals: 0.0 };
        };
        let pairs = pairs.as_chunks::<2>().0;
        let blocks: f64 = pairs.iter().map(|[flag, _]| flag).sum();
        Self {
            squared_counts: pairs.iter().map(|[flag, product]| flag * product).sum(),
            cvs: (cvs / blocks - change).max(0.0),
            cv_units: units / blocks,
            intervals: intervals / blocks,
        }
    }
}

impl UnitCounter {
    pub fn bytes(units: u32, blocks: usize) -> f64 {
        f64::from(units) * (size_of::<Unit>() + (blocks - 1) * size_of::<Moments<f32>>()) as f64
    }

    pub fn new(units: u32) -> Self {
        let units = vec![Unit::default(); units as usize];
        Self { units, checkpoints: Vec::new(), products: Vec::new() }
    }

    /// A unit's ticks must rise from one call to the next.
    #[inline]
    pub fn spike(&mut self, unit: u32, tick: u64) {
        let Unit { moments, last_tick, first_interval } = &mut self.units[unit as usize];
        let interval = (tick - std::mem::replace(last_tick, tick)) as f64;
        moments.spikes += 1;
        if moments.spikes <= 2 {
            *first_interval = interval;
        }
        let excess = interval - *first_interval;
        moments.sum += excess;
        moments.squares += excess * excess;
    }

    /// Closes the open block, and opens another.
    pub fn next_block(&mut self) {
        self.products.push(self.open_products());
        let rounded = |unit: &Unit| {
            let Moments { spikes, sum, squares } = unit.moments;
            Moments { spikes, sum: sum as f32, squares: squares as f32 }
        };
        self.checkpoints.push(self.units.iter().map(rounded).collect());
    }

    /// The row of `products` for the open block.
    fn open_products(&self) -> Vec<f64> {
        let mut counts: Vec<u32> = self.units.iter().map(|unit| unit.moments.spikes).collect();
        let last = self.checkpoints.last().into_iter().flatten();
        counts.iter_mut().zip(last).for_each(|(count, before)| *count -= before.spikes);
        let dot = |spikes: &mut dyn Iterator<Item = u32>| {
            counts.iter().zip(spikes).map(|(&a, b)| f64::from(a) * f64::from(b)).sum::<f64>()
        };
        let closed = self.checkpoints.iter().map(|all| dot(&mut all.iter().map(|m| m.spikes)));
        let mut row: Vec<f64> = closed.collect();
        (1..row.len()).rev().for_each(|block| row[block] -= row[block - 1]);
        row.push(dot(&mut counts.iter().copied()));
        row
    }

    /// A unit's intervals, Σd and Σd² before `block` began.
    fn before(&self, unit: usize, block: usize) -> [f64; 3] {
        let (spikes, sum, squares) = match block.checked_sub(1).map(|k| self.checkpoints.get(k)) {
            None => (0, 0.0, 0.0),
            Some(Some(all)) => (all[unit].spikes, all[unit].sum.into(), all[unit].squares.into()),
            Some(None) => {
                let now = self.units[unit].moments;
                (now.spikes, now.sum, now.squares)
            }
        };
        [f64::from(spikes.saturating_sub(1)), sum, squares]
    }

    /// A unit's CV without these blocks; `None` if fewer than two intervals are left.
    fn cv_without(&self, unit: usize, blocks: Range<usize>) -> Option<f64> {
        let ends = [self.checkpoints.len() + 1, blocks.start, blocks.end];
        let [all, start, end] = ends.map(|block| self.before(unit, block));
        let [count, sum, squares] = [0, 1, 2].map(|k| all[k] - (end[k] - start[k]));
        let variance = (squares - sum * sum / count).max(0.0) / (count - 1.0);
        (count >= 2.0).then(|| variance.sqrt() / (self.units[unit].first_interval + sum / count))
    }

    /// An array for each block so far, the open one included, for [`UnitSums::read`].
    pub fn sums(&self) -> Vec<Vec<f64>> {
        let blocks = self.checkpoints.len() + 1;
        let (mut cvs, mut units, mut intervals) = (0.0, 0.0, 0.0);
        // What leaving out each block adds to the sum of the CVs.
        let mut changes = vec![0.0; blocks];
        for (unit, Unit { moments, .. }) in self.units.iter().enumerate() {
            if moments.spikes > MIN_INTERVALS
                && let Some(cv) = self.cv_without(unit, 0..0)
            {
                (cvs, units) = (cvs + cv, units + 1.0);
                intervals += f64::from(moments.spikes - 1);
                for (block, change) in changes.iter_mut().enumerate() {
                    *change +=
                        self.cv_without(unit, block..block + 1).map_or(0.0, |rest| rest - cv);
                }
            }
        }
        // The changes of the blocks that are present cancel against this, and leave the absent one's.
        let cvs = cvs + changes.iter().sum::<f64>();
        let open = self.open_products();
        let product = |k: usize, l: usize| self.products.get(k.max(l)).unwrap_or(&open)[k.min(l)];
        let array = |k: usize| {
            let pairs = (0..blocks).flat_map(|l| [f64::from(k == l), product(k, l)]);
            [cvs, changes[k], units, intervals].into_iter().chain(pairs).collect()
        };
        (0..blocks).map(array).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        /// Three units, and four blocks of 25 ticks. Leaving out block 4 leaves out none.
        #[test]
        fn the_blocks_give_the_values_without_any_one(fires in prop::collection::vec(prop::array::uniform3(0..9u8), 100), out in 0..5usize) {
            let mut counter = UnitCounter::new(3);
            let train = |unit: usize| (0..100).filter(|&tick| usize::from(fires[tick][unit]) <= unit).collect::<Vec<_>>();
            let trains = [0, 1, 2].map(train);
            for tick in 0..100 {
                if tick % 25 == 0 && tick > 0 {
                    counter.next_block();
                }
                (0..3).filter(|&unit| trains[unit].contains(&tick)).for_each(|unit| counter.spike(unit as u32, tick as u64));
            }
            let arrays = counter.sums();
            let total = |k: usize| (0..4).filter(|&block| block != out).map(|block| arrays[block][k]).sum();
            let found = UnitSums::read(&(0..arrays[0].len()).map(total).collect::<Vec<f64>>());

            let count = |train: &Vec<usize>| train.iter().filter(|&tick| tick / 25 != out).count();
            prop_assert_eq!(found.squared_counts, trains.iter().map(|t| count(t).pow(2)).sum::<usize>() as f64);
            let cv = |train: &Vec<usize>, out: usize| {
                let gaps: Vec<f64> = train.windows(2).filter(|w| w[1] / 25 != out).map(|w| (w[1] - w[0]) as f64).collect();
                let (n, mean) = (gaps.len() as f64, gaps.iter().sum::<f64>() / gaps.len() as f64);
                (n >= 2.0).then(|| (gaps.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>() / (n - 1.0)).sqrt() / mean)
            };
            let cvs: Vec<f64> = trains.iter().filter(|t| t.len() > 5).filter_map(|t| cv(t, out).or(cv(t, 4))).collect();
            prop_assert_eq!(found.cv_units, cvs.len() as f64);
            prop_assert!((found.cvs - cvs.iter().sum::<f64>()).abs() < 1e-9);
        }
    }
}
