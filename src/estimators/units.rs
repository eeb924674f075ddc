//! What is found for each unit and then summed: its squared share of the spikes, and its CV.
//!
//! Neither adds across time blocks, and every unit's sums would be too many to send. So the
//! jackknife's replicates are formed here, and each block carries a few numbers whose sum over all
//! blocks, or over all but one, gives [`UnitSums`] for just those blocks.
//!
//! Both depend on the length of a recording, so all replicates are shifted one way. That shift is
//! no scatter, and is taken out: it would make the error of a spread of rates ten times too large.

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

impl<T: Copy + Into<f64>> Moments<T> {
    /// The number of intervals, Σd and Σd².
    #[inline(always)]
    fn of_intervals(&self) -> [f64; 3] {
        [self.spikes.saturating_sub(1).into(), self.sum.into(), self.squares.into()]
    }
}

impl Unit {
    /// The CV of those of its intervals that have these moments.
    #[inline(always)]
    fn cv(&self, [count, sum, squares]: [f64; 3]) -> f64 {
        let variance = (squares - sum * sum / count).max(0.0) / (count - 1.0);
        variance.sqrt() / (self.first_interval + sum / count)
    }
}

/// Counts the spikes of one group of units. An interval belongs to the block in which it ends.
pub struct UnitCounter {
    units: Vec<Unit>,
    /// Every unit's moments at the end of each closed block. Only error bars read the rounded sums.
    checkpoints: Vec<Vec<Moments<f32>>>,
}

/// Sums for one group, over some blocks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UnitSums {
    /// Σ over units of (its share of all spikes)².
    pub squared_shares: f64,
    /// Σ of the CVs, with divisor n − 1, of the units that have one in the whole recording.
    pub cvs: f64,
    /// The number of those units, and of their intervals in the whole recording.
    pub cv_units: f64,
    pub intervals: f64,
}

impl UnitSums {
    /// Reads the sum of the arrays of all blocks, or of all but one.
    ///
    /// A block holds 1, the four values for the whole recording, and what leaving it out changes in
    /// the first two. All changes sum to zero, so those that are present give the absent one's.
    pub fn read(sums: &[f64]) -> Self {
        let [blocks, shares, cvs, units, intervals, share_changes, cv_changes] =
            sums.try_into().unwrap_or([1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
        Self {
            squared_shares: shares / blocks - share_changes,
            cvs: (cvs / blocks - cv_changes).max(0.0),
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
        Self { units, checkpoints: Vec::new() }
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
        let rounded = |unit: &Unit| {
            let Moments { spikes, sum, squares } = unit.moments;
            Moments { spikes, sum: sum as f32, squares: squares as f32 }
        };
        self.checkpoints.push(self.units.iter().map(rounded).collect());
    }

    /// An array for each block so far, the open one included, for [`UnitSums::read`].
    pub fn sums(&self) -> Vec<[f64; 7]> {
        let (shares, share_changes) = self.squared_shares();
        let ([cvs, units, intervals], cv_changes) = self.cvs();
        let changes = centred(share_changes).zip(centred(cv_changes));
        changes.map(|(share, cv)| [1.0, shares, cvs, units, intervals, share, cv]).collect()
    }

    /// Their sum, and what leaving out each block adds to it.
    fn squared_shares(&self) -> (f64, Vec<f64>) {
        let of_counts = |count: &dyn Fn(usize) -> u32| {
            let counts = (0..self.units.len()).map(|unit| f64::from(count(unit)));
            let (sum, squares) = counts.fold((0.0, 0.0), |all, n| (all.0 + n, all.1 + n * n));
            (sum > 0.0).then(|| squares / (sum * sum))
        };
        let spikes = |unit: usize| self.units[unit].moments.spikes;
        let all = of_counts(&spikes).unwrap_or(0.0);
        let change = |block: usize| {
            let start = block.checked_sub(1).map(|earlier| &self.checkpoints[earlier]);
            let end = self.checkpoints.get(block);
            let without = |unit: usize| {
                let after = end.map_or(0, |end| spikes(unit) - end[unit].spikes);
                start.map_or(0, |start| start[unit].spikes) + after
            };
            of_counts(&without).map_or(0.0, |rest| rest - all)
        };
        (all, (0..=self.checkpoints.len()).map(change).collect())
    }

    /// The sum of the CVs, their units and intervals, and what leaving out each block adds to the sum.
    fn cvs(&self) -> ([f64; 3], Vec<f64>) {
        let (mut cvs, mut units, mut intervals) = (0.0, 0.0, 0.0);
        let mut changes = vec![0.0; self.checkpoints.len() + 1];
        for (k, unit) in self.units.iter().enumerate() {
            let all = unit.moments.of_intervals();
            if all[0] < f64::from(MIN_INTERVALS) {
                continue;
            }
            let (cv, mut start) = (unit.cv(all), [0.0; 3]);
            (cvs, units, intervals) = (cvs + cv, units + 1.0, intervals + all[0]);
            for (block, change) in changes.iter_mut().enumerate() {
                let end = self.checkpoints.get(block).map_or(all, |own| own[k].of_intervals());
                let without = |n: usize| all[n] - (end[n] - start[n]);
                if without(0) >= 2.0 {
                    *change += unit.cv([without(0), without(1), without(2)]) - cv;
                }
                start = end;
            }
        }
        ([cvs, units, intervals], changes)
    }
}

fn centred(values: Vec<f64>) -> impl Iterator<Item = f64> {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.into_iter().map(move |value| value - mean)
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

            // The value without the block, less the mean shift of all four such values.
            let replicate = |of: &dyn Fn(usize) -> f64| {
                if out == 4 { of(4) } else { of(out) - ((0..4).map(of).sum::<f64>() / 4.0 - of(4)) }
            };
            let shares = |out: usize| {
                let counts = trains.each_ref().map(|t| t.iter().filter(|&tick| tick / 25 != out).count() as f64);
                counts.iter().map(|n| n * n).sum::<f64>() / counts.iter().sum::<f64>() / counts.iter().sum::<f64>()
            };
            prop_assert!((found.squared_shares - replicate(&shares)).abs() < 1e-12);
            let cv = |train: &Vec<usize>, out: usize| {
                let gaps: Vec<f64> = train.windows(2).filter(|w| w[1] / 25 != out).map(|w| (w[1] - w[0]) as f64).collect();
                let (n, mean) = (gaps.len() as f64, gaps.iter().sum::<f64>() / gaps.len() as f64);
                (n >= 2.0).then(|| (gaps.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>() / (n - 1.0)).sqrt() / mean)
            };
            let with_cv = || trains.iter().filter(|train| train.len() > 5);
            prop_assert_eq!(found.cv_units, with_cv().count() as f64);
            let cvs = |out: usize| with_cv().filter_map(|t| cv(t, out).or(cv(t, 4))).sum::<f64>();
            prop_assert!((found.cvs - replicate(&cvs)).abs() < 1e-9);
        }
    }
}
