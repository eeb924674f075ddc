//! Estimates along a curve or a sweep, and the features that claims read from them.

use std::ops::RangeBounds;

use super::estimate::Estimate;

#[derive(Clone, Debug)]
pub struct Sample {
    pub x: f64,
    /// Where it is, in words; empty for a lone value.
    pub place: String,
    pub estimate: Estimate,
}

/// Samples in the order of rising `x`, or several such runs end to end. It is empty if the quantity
/// is missing.
#[derive(Clone, Debug, Default)]
pub struct Series(pub Vec<Sample>);

/// Whether two numbers are equal but for rounding.
pub fn same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(b.abs())
}

impl Series {
    pub fn estimates(&self) -> impl Iterator<Item = Estimate> {
        self.0.iter().map(|sample| sample.estimate)
    }

    /// The value at `x`, interpolated between samples.
    pub fn at(&self, x: f64) -> Estimate {
        if let Some(sample) = self.0.iter().find(|sample| same(sample.x, x)) {
            return sample.estimate;
        }
        let around = self.0.windows(2).find(|pair| pair[0].x < x && x < pair[1].x);
        around.map_or(Estimate::MISSING, |pair| {
            let share = (x - pair[0].x) / (pair[1].x - pair[0].x);
            pair[0].estimate * (1.0 - share) + pair[1].estimate * share
        })
    }

    pub fn filter(mut self, keep: impl Fn(f64) -> bool) -> Self {
        self.0.retain(|sample| keep(sample.x));
        self
    }

    pub fn within(self, range: impl RangeBounds<f64>) -> Self {
        self.filter(|x| range.contains(&x))
    }

    /// Replaces each estimate by a function of its `x` and itself.
    pub fn map(mut self, change: impl Fn(f64, Estimate) -> Estimate) -> Self {
        for sample in &mut self.0 {
            sample.estimate = change(sample.x, sample.estimate);
        }
        self
    }

    /// Each sample but the first, less the one before it.
    pub fn steps(&self) -> Self {
        let step = |pair: &[Sample]| Sample {
            estimate: pair[1].estimate - pair[0].estimate,
            ..pair[1].clone()
        };
        Self(self.0.windows(2).map(step).collect())
    }

    pub fn is_known(&self) -> bool {
        !self.0.is_empty() && self.estimates().all(Estimate::is_known)
    }

    pub fn sum(&self) -> Estimate {
        self.estimates().reduce(|sum, next| sum + next).unwrap_or(Estimate::MISSING)
    }

    pub fn max(&self) -> Estimate {
        let highest = self.estimates().max_by(|a, b| a.value.total_cmp(&b.value));
        highest.filter(|_| self.is_known()).unwrap_or(Estimate::MISSING)
    }

    pub fn min(&self) -> Estimate {
        self.clone().map(|_, y| y * -1.0).max() * -1.0
    }

    /// The place of the maximum. Its interval covers the grid cell of every sample that the
    /// highest one does not exceed significantly.
    pub fn peak_place(&self) -> Estimate {
        let top = self.max();
        let rival = |sample: &Sample| (top - sample.estimate).low() <= 0.0;
        match (self.0.iter().position(rival), self.0.iter().rposition(rival)) {
            (Some(first), Some(last)) => {
                let x = |k: usize| self.0[k.min(self.0.len() - 1)].x;
                let before = x(first.saturating_sub(1));
                Estimate::spanning(0.5 * (before + x(first)), 0.5 * (x(last) + x(last + 1)))
            }
            _ => Estimate::MISSING,
        }
    }

    /// The `x` at which the series first rises through zero, by linear interpolation.
    pub fn zero_crossing(&self) -> Estimate {
        let rises =
            |pair: &&[Sample]| pair[0].estimate.value <= 0.0 && pair[1].estimate.value > 0.0;
        self.0.windows(2).find(rises).map_or(Estimate::MISSING, |pair| {
            let (left, right) = (&pair[0], &pair[1]);
            let slope = (right.estimate.value - left.estimate.value) / (right.x - left.x);
            let value = left.x - left.estimate.value / slope;
            Estimate { value, error: self.at(value).error / slope }
        })
    }

    /// The percentage of positive samples. Its interval counts those of unsure sign either way.
    pub fn percent_positive(&self) -> Estimate {
        let percent = |end: fn(Estimate) -> f64| {
            100.0 * self.estimates().filter(|&y| end(y) > 0.0).count() as f64 / self.0.len() as f64
        };
        match self.is_known() {
            true => Estimate::spanning(percent(Estimate::low), percent(Estimate::high)),
            false => Estimate::MISSING,
        }
    }
}

impl<T: Into<Estimate>> From<T> for Series {
    fn from(lone: T) -> Self {
        Self(vec![Sample { x: f64::NAN, place: String::new(), estimate: lone.into() }])
    }
}

/// Joins series end to end. If one is missing, so is the whole.
impl FromIterator<Series> for Series {
    fn from_iter<I: IntoIterator<Item = Series>>(parts: I) -> Self {
        let parts: Vec<Series> = parts.into_iter().collect();
        match parts.iter().any(|part| part.0.is_empty()) {
            true => Self::default(),
            false => Self(parts.into_iter().flat_map(|part| part.0).collect()),
        }
    }
}
