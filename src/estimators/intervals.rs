//! Interspike intervals: their coefficient of variation, CV = SD / mean.

use super::floor::ErrorFloor;

/// A CV rests on the long intervals, so it needs twice the usual events for an error.
pub fn cv_floor(intervals: f64) -> ErrorFloor {
    ErrorFloor::needs(intervals / 2.0)
}

/// Sums over intervals: their number, Σt and Σt².
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct IntervalMoments(pub [f64; 3]);

impl IntervalMoments {
    /// Reads the sums back; what is missing counts as zero.
    pub fn from_slice(sums: &[f64]) -> Self {
        Self(std::array::from_fn(|k| sums.get(k).copied().unwrap_or(0.0)))
    }

    #[inline]
    pub fn add(&mut self, interval: f64) {
        let [count, sum, squares] = self.0;
        self.0 = [count + 1.0, sum + interval, squares + interval * interval];
    }

    /// With divisor n in the SD; NaN for fewer than two intervals.
    pub fn cv(&self) -> f64 {
        let [count, sum, squares] = self.0;
        let defined = count >= 2.0 && sum > 0.0;
        if defined { (count * squares / (sum * sum) - 1.0).max(0.0).sqrt() } else { f64::NAN }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cv_needs_two_intervals() {
        let mut moments = IntervalMoments::default();
        moments.add(1.0);
        assert!(moments.cv().is_nan());
        moments.add(3.0);
        assert_eq!(moments.cv(), 0.5);
    }
}
