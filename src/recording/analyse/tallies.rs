//! Named sums, block by block, on their way to estimates with standard errors.

use super::blocks::Blocks;
use super::plan::milliseconds;
use crate::experiment::{Group, Quantities, Sums, with_errors};

pub struct Tallies(Vec<Group>);

impl Tallies {
    /// The name of the ticks that the sums cover.
    const TICKS: &str = "ticks";

    pub fn new(blocks: &Blocks) -> Self {
        let group = |ticks: Vec<f64>| Group {
            weight: ticks[0],
            sums: Sums::default().with(Self::TICKS, ticks),
        };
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
