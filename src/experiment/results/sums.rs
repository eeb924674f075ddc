//! Running sums: all that leaves a job. They add across time blocks and across trials.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// One trial's sums, one entry for each time block that has data.
pub type Tally = Vec<Sums>;

/// Named arrays that add element by element. A missing entry counts as zero.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sums(BTreeMap<String, Vec<f64>>);

impl Sums {
    pub fn with(mut self, name: impl Into<String>, values: impl Into<Vec<f64>>) -> Self {
        self.0.insert(name.into(), values.into());
        self
    }

    /// The array of that name, empty if there is none.
    pub fn get(&self, name: &str) -> &[f64] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    /// The first entry of that array, or zero.
    pub fn one(&self, name: &str) -> f64 {
        self.get(name).first().copied().unwrap_or(0.0)
    }

    /// Adds `times` copies of `other`.
    pub fn add(&mut self, other: &Self, times: f64) {
        for (name, terms) in &other.0 {
            let sums = self.0.entry(name.clone()).or_default();
            sums.resize(sums.len().max(terms.len()), 0.0);
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += times * term);
        }
    }

    pub fn total<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut total = Self::default();
        parts.into_iter().for_each(|part| total.add(part, 1.0));
        total
    }
}
