//! The correlation of two spike counts in adjacent windows:
//! ρ = cov(n₁, n₂) / √(var n₁ var n₂). The work grows with the spikes, not with the windows.

use std::collections::VecDeque;

use super::floor::ErrorFloor;

/// Sums over paired samples: their number, Σa, Σb, Σa², Σb² and Σab.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PairMoments(pub [f64; 6]);

impl PairMoments {
    /// Reads the sums back; what is missing counts as zero.
    pub fn from_slice(sums: &[f64]) -> Self {
        Self(std::array::from_fn(|k| sums.get(k).copied().unwrap_or(0.0)))
    }

    #[inline]
    pub fn add(&mut self, a: f64, b: f64) {
        self.0
            .iter_mut()
            .zip([1.0, a, b, a * a, b * b, a * b])
            .for_each(|(sum, term)| *sum += term);
    }

    pub fn means(&self) -> [f64; 2] {
        [self.0[1] / self.0[0], self.0[2] / self.0[0]]
    }

    /// With divisor n.
    pub fn variances(&self) -> [f64; 2] {
        let [n, a, b, aa, bb, _] = self.0;
        [aa - a * a / n, bb - b * b / n].map(|squares| squares.max(0.0) / n)
    }

    /// Pearson's coefficient with one side shifted, from the mean of the shifted products.
    pub fn shifted_correlation(&self, mean_product: f64) -> f64 {
        let ([a, b], [first, second]) = (self.means(), self.variances());
        let scale = (first * second).sqrt();
        if scale > 0.0 { (mean_product - a * b) / scale } else { f64::NAN }
    }

    /// Pearson's coefficient; NaN if either side never varies.
    pub fn correlation(&self) -> f64 {
        let ([n, a, b, _, _, ab], [first, second]) = (self.0, self.variances());
        let scale = (first * second).sqrt();
        if scale > 0.0 { ((ab - a * b / n) / n / scale).clamp(-1.0, 1.0) } else { f64::NAN }
    }

    /// The floor for a correlation `rho` of these counts, at any shift. A Fano factor above 1 is
    /// taken for the size of a burst, which is one event however many spikes it has.
    pub fn correlation_floor(&self, rho: f64) -> ErrorFloor {
        let ([a, b], [first, second]) = (self.means(), self.variances());
        let burst = (first / a).max(1.0) * (second / b).max(1.0);
        ErrorFloor::correlation(rho, self.0[0] * (first * second).sqrt() / burst, self.0[0])
    }

    /// The variance of a count over its mean, pooled over both sides; NaN for one window.
    pub fn fano_factor(&self) -> f64 {
        let ([a, b], [first, second]) = (self.means(), self.variances());
        if self.0[0] > 1.5 { (first + second) / (a + b) } else { f64::NAN }
    }

    /// Below one spike in two windows, the Fano factor rests on the pairs of spikes that share a
    /// window. Above, it rests on the counts that differ from the usual one.
    pub fn fano_factor_floor(&self) -> ErrorFloor {
        let ([windows, a, b, aa, bb, _], [first, second]) = (self.0, self.variances());
        match a + b {
            spikes if spikes < windows => ErrorFloor::count(0.5 * (aa + bb - spikes), 2.0 / spikes),
            spikes => ErrorFloor::count(windows * (first + second), 1.0 / spikes),
        }
    }
}

/// Counts two trains in windows that start at tick 0.
#[derive(Clone, Debug)]
pub struct WindowCounter {
    width: u64,
    /// The first tick after the open window.
    end: u64,
    counts: [f64; 2],
}

impl WindowCounter {
    pub fn new(width: u64) -> Self {
        Self { width, end: width, counts: [0.0; 2] }
    }

    /// A spike of train 0 or 1. Ticks must not decrease from one call to the next.
    #[inline]
    pub fn spike(&mut self, train: usize, tick: u64, moments: &mut PairMoments) {
        self.close_until(tick, moments);
        self.counts[train] += 1.0;
    }

    /// Adds to `moments` every window that is over before `tick`.
    #[inline]
    pub fn close_until(&mut self, tick: u64, moments: &mut PairMoments) {
        if tick >= self.end {
            let [a, b] = std::mem::take(&mut self.counts);
            moments.add(a, b);
            let empty = (tick - self.end) / self.width;
            moments.0[0] += empty as f64;
            self.end += (empty + 1) * self.width;
        }
    }
}

/// Multiplies the counts of two trains in windows some way apart, whichever train comes first.
#[derive(Clone, Debug, Default)]
pub struct ShiftedCounter {
    /// The recent windows that hold a spike, oldest first, with their counts.
    recent: VecDeque<(u64, [f64; 2])>,
}

impl ShiftedCounter {
    /// A spike of train 0 or 1. Windows must not decrease from one call to the next.
    ///
    /// Over all spikes, `products[k]` gains Σ a(t) b(t + k) + b(t) a(t + k); at k = 0, Σ a(t) b(t).
    pub fn spike(&mut self, train: usize, window: u64, products: &mut [f64]) {
        while self.recent.front().is_some_and(|old| window - old.0 >= products.len() as u64) {
            self.recent.pop_front();
        }
        for (earlier, counts) in &self.recent {
            products[(window - earlier) as usize] += counts[1 - train];
        }
        match self.recent.back_mut() {
            Some((last, counts)) if *last == window => counts[train] += 1.0,
            _ => self.recent.push_back((window, [0, 1].map(|k| f64::from(k == train)))),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn streaming_equals_binning(mut spikes in prop::collection::vec((0..500u64, 0..2usize), 0..80), width in 1..60u64) {
            spikes.sort();
            let (mut counter, mut streamed) = (WindowCounter::new(width), PairMoments::default());
            spikes.iter().for_each(|&(tick, train)| counter.spike(train, tick, &mut streamed));
            counter.close_until(500, &mut streamed);
            let mut binned = PairMoments::default();
            for window in 0..500 / width {
                let count = |train| spikes.iter().filter(|s| (s.0 / width, s.1) == (window, train)).count();
                binned.add(count(0) as f64, count(1) as f64);
            }
            prop_assert_eq!(streamed, binned);
        }

        #[test]
        fn shifted_products_count_every_pair_once(mut spikes in prop::collection::vec((0..60u64, 0..2usize), 0..80)) {
            spikes.sort_by_key(|spike| spike.0);
            let (mut counter, mut products) = (ShiftedCounter::default(), [0.0; 8]);
            spikes.iter().for_each(|&(window, train)| counter.spike(train, window, &mut products));
            let of = |train| spikes.iter().filter(move |spike| spike.1 == train);
            for (shift, found) in (0..).zip(products) {
                let pairs = of(0).flat_map(|a| of(1).filter(move |b| a.0.abs_diff(b.0) == shift));
                prop_assert_eq!(found, pairs.count() as f64);
            }
        }
    }

    #[test]
    fn the_ends_of_the_scale_and_a_constant_count() {
        let of = |pairs: &[(f64, f64)]| {
            let mut moments = PairMoments::default();
            pairs.iter().for_each(|&(a, b)| moments.add(a, b));
            moments.correlation()
        };
        assert_eq!(of(&[(1.0, 2.0), (3.0, 6.0)]), 1.0);
        assert_eq!(of(&[(1.0, 6.0), (3.0, 2.0)]), -1.0);
        assert!(of(&[(1.0, 0.0), (3.0, 0.0)]).is_nan());
    }
}
