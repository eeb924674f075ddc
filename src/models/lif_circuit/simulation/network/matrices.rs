//! Synapses with a fixed in-degree and no spread: a bit for each pair of neurons.

use std::collections::TryReserveError;

use super::design::{Design, InputDesign};
use super::history::History;
use crate::neurons::bit_matrix::{BitMatrix, SourcePool};
use crate::numerics::random::Stream;

/// The synapses onto one partition from one population.
pub struct MatrixInput {
    source: usize,
    delay: u32,
    jump: f32,
    matrix: BitMatrix,
    /// The work of drawing 32 targets' inputs.
    lane_work: usize,
}

impl MatrixInput {
    pub fn bytes(design: &Design, input: &InputDesign, targets: u32) -> f64 {
        BitMatrix::bytes(design.populations[input.source].size, targets)
    }

    /// For `targets` neurons of a population from its `first` on. Nothing is wired yet.
    pub fn new(
        design: &Design,
        population: usize,
        input: &InputDesign,
        [first, targets]: [u32; 2],
    ) -> Result<Self, TryReserveError> {
        let (sources, indegree) = (design.populations[input.source].size, input.indegree as u32);
        let pools = vec![SourcePool { sources: 0..sources, indegree }];
        Ok(Self {
            source: input.source,
            delay: input.min_delay,
            jump: design.populations[population].constants.jump(input.weight_mv),
            matrix: BitMatrix::new(pools, targets, (input.source == population).then_some(first))?,
            lane_work: 64 * indegree as usize + 4 * sources as usize,
        })
    }

    /// Wires a few more targets and returns the work done, or `None` if all are wired.
    pub fn wire(&mut self, stream: &mut Stream) -> Option<usize> {
        (!self.matrix.is_wired()).then(|| {
            self.matrix.wire_lane(stream);
            self.lane_work
        })
    }

    /// Adds to `input` what arrives in `step`, and returns the work done.
    pub fn deliver(&mut self, step: u64, histories: &[History], input: &mut [f32]) -> usize {
        let [sources, _] = histories[self.source].before(step, self.delay..self.delay + 1);
        self.matrix.deliver(sources, self.jump, input);
        sources.len() * input.len() / 20
    }
}
