//! The two-sided power spectrum of a population's rate: |Σ (m_n/N) e^(−2πikn/M)|²/T, averaged over
//! untapered windows of M bins (length T) that slide by one bin. Independent Poisson units give
//! rate/N.
//!
//! Each window adds its products Σ m_n m_(n+d), which are whole numbers. The transform is taken
//! once, when the sums are read.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use crate::estimators::floor::ErrorFloor;
use crate::numerics::grid::multiples;

/// The sums are the number of windows, then the products at each distance d.
#[derive(Clone, Copy, Debug)]
pub struct Spectrum {
    /// Ticks in a bin.
    pub bin: u64,
    /// Bins in a window.
    pub bins: usize,
}

impl Spectrum {
    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; 1 + self.bins]
    }

    fn window_s(&self, tick_s: f64) -> f64 {
        self.bins as f64 * self.bin as f64 * tick_s
    }

    /// The multiples of 1/T up to half the sampling rate, in Hz.
    pub fn frequencies(&self, tick_s: f64) -> Vec<f64> {
        multiples(1..=self.bins as i64 / 2, 1.0 / self.window_s(tick_s))
    }

    /// The power at each of the frequencies, in Hz; NaN if no window is complete.
    pub fn power(&self, sums: &[f64], units: f64, tick_s: f64) -> Vec<f64> {
        let cosines: Vec<f64> =
            (0..self.bins).map(|n| libm::cos(TAU * n as f64 / self.bins as f64)).collect();
        let (windows, products) = (sums[0], &sums[1..=self.bins]);
        let at = |k: usize| {
            let terms = products.iter().enumerate().map(|(d, p)| p * cosines[k * d % self.bins]);
            let squares = (2.0 * terms.sum::<f64>() - products[0]).max(0.0);
            squares / (windows * units * units * self.window_s(tick_s))
        };
        (1..=self.bins / 2).map(at).collect()
    }

    /// The floor for the power at any frequency. A lone spike adds the same to all of them.
    pub fn power_floor(&self, sums: &[f64], units: f64, tick_s: f64) -> ErrorFloor {
        let step = self.bins as f64 / (sums[0] * units * units * self.window_s(tick_s));
        ErrorFloor::count(sums[1] / self.bins as f64, step)
    }

    /// The shape of the spectrum, and so its peak, rests on the pairs of spikes within a window.
    /// Such a pair is in half as many windows as a spike, on average.
    pub fn peak_floor(&self, sums: &[f64], tick_s: f64) -> ErrorFloor {
        ErrorFloor::needs(2.0 * sums[2..=self.bins].iter().sum::<f64>() / self.bins as f64)
            .on_grid(1.0 / self.window_s(tick_s))
    }
}

#[derive(Clone, Debug)]
pub struct SpectrumCounter {
    layout: Spectrum,
    /// The open bin, and its spikes.
    open: (u64, f64),
    /// The bins with spikes in the window that ends just before the open bin.
    occupied: VecDeque<(u64, f64)>,
    /// That window's products.
    products: Vec<f64>,
}

impl SpectrumCounter {
    pub fn new(layout: Spectrum) -> Self {
        Self { layout, open: (0, 0.0), occupied: VecDeque::new(), products: vec![0.0; layout.bins] }
    }

    /// `count` spikes at `tick`.
    #[inline]
    pub fn spikes(&mut self, tick: u64, count: u32, sums: &mut [f64]) {
        self.close_until(tick, sums);
        self.open.1 += f64::from(count);
    }

    /// Adds to `sums` every window that is over before `tick`.
    pub fn close_until(&mut self, tick: u64, sums: &mut [f64]) {
        let (end, bins) = (tick / self.layout.bin, self.layout.bins as u64);
        while self.open.0 < end {
            let (bin, count) = self.open;
            if let Some(oldest) = self.occupied.pop_front_if(|old| old.0 + bins == bin) {
                self.pair_up(oldest, -1.0);
            }
            if count > 0.0 {
                self.pair_up(self.open, 1.0);
                self.occupied.push_back(self.open);
            }
            // The products stay as they are until the next spike leaves the window.
            let next = self.occupied.front().map_or(end, |old| end.min(old.0 + bins));
            let windows = next.saturating_sub(bin.max(bins - 1)) as f64;
            sums[0] += windows;
            if !self.occupied.is_empty() {
                sums[1..].iter_mut().zip(&self.products).for_each(|(sum, p)| *sum += windows * p);
            }
            self.open = (next, 0.0);
        }
    }

    /// Adds or removes the products of a bin with itself and with all the occupied ones.
    fn pair_up(&mut self, (bin, count): (u64, f64), sign: f64) {
        self.products[0] += sign * count * count;
        let (front, back) = self.occupied.as_slices();
        let (products, weight) = (&mut self.products[..], sign * count);
        for part in [front, back] {
            for &(other, others) in part {
                products[other.abs_diff(bin) as usize] += weight * others;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::tests::{count, train};
    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn streaming_equals_the_transform_of_each_window(train in train(), bin in 1..8u64, bins in 2..12u64, rest in 88..150u64) {
            let (layout, end) = (Spectrum { bin, bins: bins as usize }, train.last().map_or(0, |s| s.0) + rest);
            let (mut counter, mut sums) = (SpectrumCounter::new(layout), layout.zeros());
            train.iter().for_each(|&(tick, count)| counter.spikes(tick, count, &mut sums));
            counter.close_until(end, &mut sums);

            let counts: Vec<f64> = (0..end / bin).map(|n| count(&train, n * bin, bin)).collect();
            for (k, found) in (1..).zip(layout.power(&sums, 3.0, 0.01)) {
                let squared = |window: &[f64]| {
                    let part = |wave: fn(f64) -> f64| (0..).zip(window).map(|(n, m)| m / 3.0 * wave(TAU * f64::from(k * n) / bins as f64)).sum::<f64>();
                    part(libm::cos) * part(libm::cos) + part(libm::sin) * part(libm::sin)
                };
                let windows = counts.windows(bins as usize);
                let direct = windows.clone().map(squared).sum::<f64>() / windows.len() as f64 / (0.01 * (bin * bins) as f64);
                prop_assert!((found - direct).abs() < 1e-9, "{found} against {direct}");
            }
        }
    }

    #[test]
    fn a_lone_spike_in_ages_of_silence_has_a_flat_spectrum() {
        let layout = Spectrum { bin: 2500, bins: 80 };
        let (mut counter, mut sums) = (SpectrumCounter::new(layout), layout.zeros());
        assert!(layout.power(&sums, 1.0, 1e-6)[0].is_nan());
        counter.spikes(1 << 50, 1, &mut sums);
        counter.close_until(1 << 51, &mut sums);
        let rate = 1e6 / (1u64 << 51) as f64;
        assert!(
            layout.power(&sums, 1.0, 1e-6).iter().all(|power| (power / rate - 1.0).abs() < 1e-9)
        );
        assert_eq!(layout.frequencies(1e-6)[..2], [5.0, 10.0]);
    }
}
