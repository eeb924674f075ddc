//! Pearson's correlation of a leader's spike count in [t, t + w) with a follower's in
//! [t + d, t + d + w), against the lag d. Every lag uses the same samples t: those for which the
//! longest one fits.

use crate::estimators::counts::PairMoments;
use crate::estimators::floor::ErrorFloor;

/// Steps that may wait before they are added to the sums.
const BATCH: u64 = 512;

/// A pair's sums are the number of samples, Σa and Σa², then Σb, Σb² and Σab for each lag.
#[derive(Clone, Copy, Debug)]
pub struct Lags {
    /// Ticks in a counting window.
    pub window: u64,
    /// Ticks from one lag to the next.
    pub step: u64,
    /// Steps from one sample to the next.
    pub stride: usize,
    /// The shortest lag, in steps.
    pub first: usize,
    /// The number of lags.
    pub count: usize,
}

impl Lags {
    fn width(&self) -> usize {
        3 + 3 * self.count
    }

    /// The longest lag, in steps.
    fn last(&self) -> usize {
        self.first + self.count - 1
    }

    /// The steps at which the first window to hold `tick` starts, and the first after it.
    fn holding(&self, tick: u64) -> [u64; 2] {
        [
            tick.checked_sub(self.window).map_or(0, |early| early / self.step + 1),
            tick / self.step + 1,
        ]
    }

    pub fn zeros(&self, pairs: usize) -> Vec<f64> {
        vec![0.0; pairs * self.width()]
    }

    pub fn samples(&self, sums: &[f64]) -> f64 {
        sums.first().copied().unwrap_or(0.0)
    }

    fn moments(&self, sums: &[f64], pair: usize, lag: usize) -> PairMoments {
        let own = &sums[pair * self.width()..][..self.width()];
        let [b, bb, ab] = [0, 1, 2].map(|row| own[3 + row * self.count + lag]);
        PairMoments([own[0], own[1], b, own[2], bb, ab])
    }

    /// The correlation of a pair at each lag: 0 where a count never varies, NaN without samples.
    pub fn correlation(&self, sums: &[f64], pair: usize) -> Vec<f64> {
        let at = |lag: usize| {
            let moments = self.moments(sums, pair, lag);
            let found = moments.correlation();
            if found.is_nan() && moments.0[0] > 0.0 { 0.0 } else { found }
        };
        (0..self.count).map(at).collect()
    }

    /// The samples whose windows hold a given spike.
    fn overlap(&self) -> f64 {
        self.window as f64 / (self.step * self.stride as u64) as f64
    }

    /// The floor at each lag. Two spikes share from none to all of their windows, which weighs
    /// each coincidence by two thirds of the overlap.
    pub fn correlation_floors(&self, sums: &[f64], pair: usize) -> Vec<ErrorFloor> {
        let weight = (self.overlap() / 1.5).max(1.0);
        let at = |lag: usize| {
            let moments = PairMoments(self.moments(sums, pair, lag).0.map(|sum| sum / weight));
            match moments.correlation() {
                rho if rho.is_nan() => ErrorFloor::needs(0.0),
                rho => moments.correlation_floor(rho),
            }
        };
        (0..self.count).map(at).collect()
    }

    /// The height and the place of a peak among the first `lags` rest on all spike pairs there.
    pub fn peak_floor(&self, sums: &[f64], pair: usize, lags: usize) -> ErrorFloor {
        let products: f64 = (0..lags).map(|lag| self.moments(sums, pair, lag).0[5]).sum();
        ErrorFloor::needs(products * self.step as f64 / (self.window as f64 * self.overlap()))
    }

    /// Adds the first `samples` samples of two series of counts, which have an entry for each step.
    fn add(&self, leader: &[f64], follower: &[f64], samples: usize, sums: &mut [f64]) {
        let (stride, follower) = (self.stride, &follower[self.first..]);
        let (head, rows) = sums.split_at_mut(3);
        let (moments, products) = rows.split_at_mut(2 * self.count);
        for sample in (0..samples).map(|k| k * stride) {
            let a = leader[sample];
            if a > 0.0 {
                (head[1], head[2]) = (head[1] + a, head[2] + a * a);
                products.iter_mut().zip(&follower[sample..]).for_each(|(ab, b)| *ab += a * b);
            }
        }
        // Lags one stride apart see the same counts, but for one at each end.
        for phase in 0..stride.min(self.count) {
            let seen = follower[phase..].iter().step_by(stride).take(samples);
            let (mut sum, mut squares) = seen.fold((0.0, 0.0), |(s, q), b| (s + b, q + b * b));
            for lag in (phase..self.count).step_by(stride) {
                moments[lag] += sum;
                moments[self.count + lag] += squares;
                let (old, new) = (follower[lag], follower[lag + samples * stride]);
                (sum, squares) = (sum + new - old, squares + new * new - old * old);
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct LagCounter {
    lags: Lags,
    pairs: Vec<[usize; 2]>,
    /// The step at which the next sample starts.
    start: u64,
    /// The latest tick with its windows, since many trains may fire at one tick.
    latest: (u64, [u64; 2]),
    /// For each train, how the count of a window differs from that of the window one step before
    /// it, from `start` on.
    changes: Vec<Vec<f64>>,
    /// Room for the counts themselves.
    counts: Vec<Vec<f64>>,
}

impl LagCounter {
    /// Each pair is [leader, follower], as numbers of trains. The two may be the same.
    pub fn new(lags: Lags, pairs: Vec<[usize; 2]>) -> Self {
        let trains = vec![Vec::new(); pairs.iter().flatten().max().map_or(0, |last| last + 1)];
        Self {
            lags,
            pairs,
            start: 0,
            latest: (0, lags.holding(0)),
            changes: trains.clone(),
            counts: trains,
        }
    }

    /// `count` spikes of `train` at `tick`. They reach `sums` by the next `close_until` at the latest.
    #[inline]
    pub fn spikes(&mut self, train: usize, tick: u64, count: u32, sums: &mut [f64]) {
        if tick != self.latest.0 {
            self.latest = (tick, self.lags.holding(tick));
        }
        let [enters, leaves] = self.latest.1;
        if enters > self.start + self.lags.last() as u64 + BATCH {
            self.close_until(tick, sums);
        }
        let place = |step: u64| step.saturating_sub(self.start) as usize;
        let (enters, leaves) = (place(enters), place(leaves));
        let changes = &mut self.changes[train];
        if changes.len() <= leaves {
            changes.resize(leaves + 8, 0.0);
        }
        changes[enters] += f64::from(count);
        changes[leaves] -= f64::from(count);
    }

    /// Adds to `sums` every sample whose last window is over before `tick`.
    pub fn close_until(&mut self, tick: u64, sums: &mut [f64]) {
        let (stride, whole) = (self.lags.stride, self.lags.holding(tick)[0]);
        let steps = whole.saturating_sub(self.start + self.lags.last() as u64);
        let samples = steps.div_ceil(stride as u64);
        // The samples beyond the last spike are empty, and need only be counted.
        let filled = self.changes.iter().map(Vec::len).max().unwrap_or(0);
        let busy = samples.min(filled.div_ceil(stride) as u64) as usize;
        self.take_counts(busy * stride);
        for (&[a, b], sums) in self.pairs.iter().zip(sums.chunks_mut(self.lags.width())) {
            sums[0] += samples as f64;
            self.lags.add(&self.counts[a], &self.counts[b], busy, sums);
        }
        self.start += samples * stride as u64;
    }

    /// Fills `counts` far enough for the samples of the next `steps`, and drops their changes.
    fn take_counts(&mut self, steps: usize) {
        let length = steps + self.lags.last() + 1;
        for (changes, counts) in self.changes.iter_mut().zip(&mut self.counts) {
            let mut count = 0.0;
            counts.clear();
            counts.extend(changes.iter().take(length).map(|change| {
                count += change;
                count
            }));
            counts.resize(length, 0.0);
            changes.drain(..steps.min(changes.len()));
            if let Some(first) = changes.first_mut() {
                *first = counts[steps];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::peak;
    use super::super::tests::{count, train};
    use super::*;
    use crate::testing::seeded;

    const PAIRS: [[usize; 2]; 3] = [[0, 1], [1, 0], [1, 1]];

    /// With `eager`, the samples are closed at every spike.
    fn streamed(lags: Lags, trains: &[Vec<(u64, u32)>; 2], end: u64, eager: bool) -> Vec<f64> {
        let mut spikes: Vec<_> =
            (0..2).flat_map(|k| trains[k].iter().map(move |s| (s.0, k, s.1))).collect();
        spikes.sort();
        let (mut counter, mut sums) = (LagCounter::new(lags, PAIRS.into()), lags.zeros(3));
        for (tick, train, count) in spikes {
            if eager {
                counter.close_until(tick, &mut sums);
            }
            counter.spikes(train, tick, count, &mut sums);
        }
        counter.close_until(end, &mut sums);
        sums
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn streaming_equals_pearson_at_each_lag(
            trains in [train(), train()],
            (window, step, stride, first, lag_count) in (1..12u64, 1..5u64, 1..4usize, 0..6usize, 1..8usize),
            rest in 1..100u64,
            eager in prop::bool::ANY,
        ) {
            let lags = Lags { window, step, stride, first, count: lag_count };
            let end = trains.iter().flatten().map(|s| s.0).max().unwrap_or(0).max(60) + rest;
            let sums = streamed(lags, &trains, end, eager);
            let starts = (0..=end - window - lags.last() as u64 * step).step_by(stride * step as usize);
            prop_assert_eq!(lags.samples(&sums), starts.clone().count() as f64);
            for (pair, [a, b]) in PAIRS.into_iter().enumerate() {
                for (lag, found) in (first as u64..).zip(lags.correlation(&sums, pair)) {
                    let mut direct = PairMoments::default();
                    starts.clone().for_each(|t| direct.add(count(&trains[a], t, window), count(&trains[b], t + lag * step, window)));
                    prop_assert_eq!(found, Some(direct.correlation()).filter(|r| !r.is_nan()).unwrap_or(0.0));
                }
            }
        }
    }

    #[test]
    fn a_delayed_copy_peaks_at_its_delay_across_ages_of_silence() {
        let lags = Lags { window: 4000, step: 500, stride: 2, first: 0, count: 61 };
        let leader: Vec<_> = (1..200).map(|k| (k << 40, 1)).collect();
        let follower = leader.iter().map(|&(tick, count)| (tick + 3500, count)).collect();
        let sums = streamed(lags, &[leader, follower], 1 << 50, false);
        let (lag, height) = peak(&lags.correlation(&sums, 0)).unwrap();
        assert!(lag == 7 && height > 1.0 - 1e-12);
        assert!(lags.correlation(&lags.zeros(1), 0)[0].is_nan());
    }
}
