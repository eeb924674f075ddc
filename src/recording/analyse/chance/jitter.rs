//! The mean correlogram when each spike moves at random within its fixed window: interval jitter,
//! after Amarasingham, Harrison, Hatsopoulos and Geman (2012), J. Neurophysiol. 107, 517.
//!
//! It is the correlogram J of the counts spread evenly over each window. Those change only at the
//! windows' edges, and J[k − 1] − 2J[k] + J[k + 1] = −Σ Δa[m] Δb[m + k] with Δa[m] = a[m] − a[m − 1].
//! So the work grows with the spikes, however many bins a window has, and whole or not.

use super::binned::{Binned, correlate, counts, pooled};

/// In ticks.
#[derive(Clone, Copy)]
pub struct Jitter {
    pub window: u64,
    pub bin: u64,
}

impl Jitter {
    /// Δa for a train in a span of this `length`, whose last window may be shorter.
    pub fn steps(self, ticks: &[u64], length: u64) -> Binned {
        let mut steps = Binned::new();
        let mut add = |bin: u64, step: f64| match steps
            .iter_mut()
            .rev()
            .take(2)
            .find(|earlier| earlier.0 == bin)
        {
            Some(earlier) => earlier.1 += step,
            None if step != 0.0 => steps.push((bin, step)),
            None => {}
        };
        for (window, count) in counts(ticks, self.window) {
            let (start, end) = (window * self.window, length.min((window + 1) * self.window));
            let density = count / (end - start) as f64;
            for (edge, change) in [(start, density), (end, -density)] {
                let (bin, before) = (edge / self.bin, edge % self.bin);
                add(bin, change * (self.bin - before) as f64);
                add(bin + 1, change * before as f64);
            }
        }
        steps
    }

    /// The mean correlogram of some repeats of one condition, if the spikes in each window swap
    /// their times at random among the trials. That keeps each trial's slow changes and also the
    /// PSTH, however sharp (Smith and Kohn 2008, J. Neurosci. 28, 12591). It is added to `sums`.
    pub fn add_keeping_psth(self, trains: [&[Vec<u64>]; 2], trials: &[usize], sums: &mut [f64]) {
        let window = |bin: u64| bin * self.bin / self.window;
        let psths = trains.map(|unit| pooled(trials.iter().map(|&trial| &unit[trial]), self.bin));
        let spread = |ticks: &[u64], psth: &Binned| {
            let mut spread = Binned::new();
            for spikes in ticks.chunk_by(|a, b| window(a / self.bin) == window(b / self.bin)) {
                let own = window(spikes[0] / self.bin);
                let place = |before| psth.partition_point(|&(bin, _)| window(bin) < before);
                let shape = &psth[place(own)..place(own + 1)];
                let scale = spikes.len() as f64 / shape.iter().map(|bin| bin.1).sum::<f64>();
                spread.extend(shape.iter().map(|&(bin, count)| (bin, scale * count)));
            }
            spread
        };
        for &trial in trials {
            let [a, b] = [0, 1].map(|side| spread(&trains[side][trial], &psths[side]));
            correlate(&a, &b, sums);
        }
    }
}

/// J from the [`Jitter::steps`] of two trains, at lags up to `max_lag` either way.
pub fn expectation(a: &Binned, b: &Binned, max_lag: usize) -> Vec<f64> {
    let mut bends = vec![0.0; 2 * max_lag + 1];
    correlate(a, b, &mut bends);
    let mut sums = vec![0.0; bends.len()];
    (sums[max_lag], sums[max_lag + 1]) = (product(a, b, 0), product(a, b, 1));
    for k in max_lag + 1..2 * max_lag {
        sums[k + 1] = 2.0 * sums[k] - sums[k - 1] - bends[k];
    }
    for k in (1..=max_lag).rev() {
        sums[k - 1] = 2.0 * sums[k] - sums[k + 1] - bends[k];
    }
    // Rounding leaves a trace where no pair can reach.
    let trace = 1e-9 * sums.iter().copied().fold(1.0, f64::max);
    sums.into_iter().map(|sum| if sum < trace { 0.0 } else { sum }).collect()
}

/// Σ a[m] b[m + lag], from the steps of a and b.
fn product(a: &Binned, b: &Binned, lag: u64) -> f64 {
    let (mut a, mut b) = (a.iter().peekable(), b.iter().peekable());
    let (mut levels, mut at, mut sum) = ([0.0; 2], 0, 0.0);
    while let (Some(&&(first, step_a)), Some(&&(second, step_b))) = (a.peek(), b.peek()) {
        let next = second.min(first + lag);
        sum += levels[0] * levels[1] * (next - at) as f64;
        at = next;
        if next == second {
            levels[1] += step_b;
            b.next();
        } else {
            levels[0] += step_a;
            a.next();
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn it_is_the_mean_over_every_way_to_move_the_spikes(
            mut trains in [prop::collection::vec(0..47u64, 0..6), prop::collection::vec(0..47u64, 0..6)],
            window in 1..30u64,
            bin in 1..9u64,
        ) {
            trains.iter_mut().for_each(|train| train.sort());
            let [a, b] = trains.each_ref().map(|train| Jitter { window, bin }.steps(train, 47));
            let places = |tick: &u64| tick / window * window..47.min((tick / window + 1) * window);
            let mut direct = [0.0; 13];
            for (from, to) in trains[0].iter().flat_map(|a| trains[1].iter().map(|b| (places(a), places(b)))) {
                let ways = ((from.end - from.start) * (to.end - to.start)) as f64;
                for lag in from.flat_map(|a| to.clone().map(move |b| (b / bin + 6).wrapping_sub(a / bin))) {
                    direct.get_mut(lag as usize).into_iter().for_each(|sum| *sum += 1.0 / ways);
                }
            }
            for (found, direct) in expectation(&a, &b, 6).into_iter().zip(direct) {
                prop_assert!((found - direct).abs() < 1e-9, "{found} {direct}");
            }
        }
    }

    #[test]
    fn trials_that_repeat_exactly_are_explained_by_their_psth() {
        let (a, b, mut sums) = (vec![vec![3]; 4], vec![vec![5]; 4], [0.0; 5]);
        Jitter { window: 10, bin: 1 }.add_keeping_psth([&a, &b], &[0, 1, 2, 3], &mut sums);
        assert_eq!(sums, [0.0, 0.0, 0.0, 0.0, 4.0]);
    }
}
