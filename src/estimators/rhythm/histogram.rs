//! The histogram of interspike intervals, pooled over units.

#[derive(Clone, Debug)]
pub struct IntervalCounter {
    bin: u64,
    last_spikes: Vec<Option<u64>>,
}

impl IntervalCounter {
    /// `bin` is in ticks.
    pub fn new(units: usize, bin: u64) -> Self {
        Self { bin, last_spikes: vec![None; units] }
    }

    /// Counts the interval that this spike ends. The last bin also takes all longer intervals.
    #[inline]
    pub fn spike(&mut self, unit: usize, tick: u64, histogram: &mut [f64]) {
        if let Some(last) = self.last_spikes[unit].replace(tick) {
            let bin = ((tick - last) / self.bin).min(histogram.len() as u64 - 1);
            histogram[bin as usize] += 1.0;
        }
    }
}

/// Each bin's share of the whole; NaN if the histogram is empty.
pub fn fractions(histogram: &[f64]) -> Vec<f64> {
    let total: f64 = histogram.iter().sum();
    histogram.iter().map(|count| count / total).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn streaming_equals_the_differences_of_each_train(mut spikes in prop::collection::vec((0..400u64, 0..3usize), 0..60), bin in 1..20u64) {
            spikes.sort();
            let (mut counter, mut streamed) = (IntervalCounter::new(3, bin), [0.0; 5]);
            spikes.iter().for_each(|&(tick, unit)| counter.spike(unit, tick, &mut streamed));
            let mut direct = [0.0; 5];
            for unit in 0..3 {
                let own: Vec<u64> = spikes.iter().filter(|s| s.1 == unit).map(|s| s.0).collect();
                own.windows(2).for_each(|pair| direct[((pair[1] - pair[0]) / bin).min(4) as usize] += 1.0);
            }
            prop_assert_eq!(streamed, direct);
        }
    }

    #[test]
    fn fractions_sum_to_one_or_are_undefined() {
        assert_eq!(fractions(&[1.0, 3.0]), [0.25, 0.75]);
        assert!(fractions(&[0.0])[0].is_nan());
    }
}
