//! Named sums, block by block, on their way to estimates with standard errors.

use super::blocks::Blocks;
use super::settings::milliseconds;
use crate::experiment::{Group, Quantities, Sums, with_errors};

pub struct Tallies(Vec<Group>);

impl Tallies {
    /// The name of the ticks that the sums cover.
    const TICKS: &str = "ticks";

    pub fn new(blocks: &Blocks) -> Self {
        let group =
            |ticks: f64| Group { weight: ticks, sums: Sums::default().with(Self::TICKS, [ticks]) };
        Self(blocks.lengths().into_iter().map(group).collect())
    }

    pub fn with(mut self, name: &str, blocks: Vec<Vec<f64>>) -> Self {
        for (group, values) in self.0.iter_mut().zip(blocks) {
            group.sums = std::mem::take(&mut group.sums).with(name, values);
        }
        self
    }

    /// `estimate` is also given the seconds that its sums cover.
    pub fn estimate(&self, estimate: impl Fn(&Sums, f64) -> Quantities) -> Quantities {
        with_errors(&self.0, |sums| estimate(&sums, milliseconds(sums.one(Self::TICKS)) / 1e3))
    }
}

/// The jackknife of `with_errors`, for `values` that are no function of sums. `without` gives them
/// again with one block left out.
pub fn jackknife(
    blocks: &Blocks,
    values: &[f64],
    mut without: impl FnMut(usize) -> Vec<f64>,
) -> Vec<f64> {
    if blocks.count() < 2 {
        return vec![f64::NAN; values.len()];
    }
    let (total, mut variances) = (blocks.length() as f64, vec![0.0; values.len()]);
    for (block, length) in blocks.lengths().into_iter().enumerate() {
        for ((variance, value), other) in variances.iter_mut().zip(values).zip(without(block)) {
            *variance += (1.0 - length / total) * (other - value) * (other - value);
        }
    }
    variances.into_iter().map(f64::sqrt).collect()
}
