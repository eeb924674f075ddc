//! The spike synchrony index: the fraction of a population that fires in [t − w/2, t + w/2),
//! averaged over its spikes t. The spike at t counts too.

use std::collections::VecDeque;

use crate::estimators::floor::ErrorFloor;

/// The number of spikes, and the spikes in their windows summed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Synchrony(pub [f64; 2]);

impl Synchrony {
    /// Reads the sums back; what is missing counts as zero.
    pub fn from_slice(sums: &[f64]) -> Self {
        Self(std::array::from_fn(|k| sums.get(k).copied().unwrap_or(0.0)))
    }

    /// The index of a population of this many units; NaN without spikes.
    pub fn index(&self, units: f64) -> f64 {
        self.0[1] / self.0[0] / units
    }

    /// The index over that of evenly spread spikes, given the window's share of the measured time.
    pub fn quotient(&self, window_share: f64) -> f64 {
        self.index(1.0) / (self.0[0] * window_share)
    }

    /// The floor for the index or the quotient, given its `value`. Both rest on the pairs of
    /// spikes that share a window.
    pub fn floor(&self, value: f64) -> ErrorFloor {
        let [spikes, partners] = self.0;
        ErrorFloor::count(0.5 * (partners - spikes), 2.0 * value / partners)
    }
}

#[derive(Clone, Debug)]
pub struct SynchronyCounter {
    window: u64,
    /// The ticks with spikes in the last half window, and how many each had.
    recent: VecDeque<(u64, u64)>,
    /// All the spikes of `recent`.
    held: u64,
}

impl SynchronyCounter {
    /// `window` is in ticks, at least one.
    pub fn new(window: u64) -> Self {
        Self { window, recent: VecDeque::new(), held: 0 }
    }

    /// `count` spikes at `tick`. Each pair of spikes is counted when its later one comes.
    pub fn spikes(&mut self, tick: u64, count: u32, sums: &mut Synchrony) {
        let (reach, count) = (self.window / 2, u64::from(count));
        while let Some((_, gone)) = self.recent.pop_front_if(|old| tick - old.0 > reach) {
            self.held -= gone;
        }
        // A spike exactly half a window ago lies in this one's window, but not this one in its.
        let on_edge = self.recent.front().filter(|old| 2 * (tick - old.0) == self.window);
        let partners = 2 * self.held - on_edge.map_or(0, |old| old.1) + count;
        sums.0[0] += count as f64;
        sums.0[1] += count as f64 * partners as f64;
        self.held += count;
        match self.recent.back_mut() {
            Some(last) if last.0 == tick => last.1 += count,
            _ => self.recent.push_back((tick, count)),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::tests::train;
    use super::*;
    use crate::testing::seeded;

    fn streamed(train: &[(u64, u32)], window: u64) -> Synchrony {
        let (mut counter, mut sums) = (SynchronyCounter::new(window), Synchrony::default());
        train.iter().for_each(|&(tick, count)| counter.spikes(tick, count, &mut sums));
        sums
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn streaming_equals_counting_round_each_spike(train in train(), window in 1..24i64) {
            let mut direct = [0.0; 2];
            for &(centre, count) in &train {
                let near = train.iter().filter(|other| (-window..window).contains(&(2 * (other.0 as i64 - centre as i64))));
                direct[0] += f64::from(count);
                direct[1] += f64::from(count * near.map(|other| other.1).sum::<u32>());
            }
            prop_assert_eq!(streamed(&train, window as u64).0, direct);
        }
    }

    #[test]
    fn volleys_of_the_whole_population_have_index_one() {
        let sums = streamed(&[(50, 30), (150, 30)], 4);
        assert_eq!((sums.index(30.0), sums.quotient(4.0 / 200.0)), (1.0, 25.0));
        assert!(Synchrony::default().index(30.0).is_nan());
    }
}
