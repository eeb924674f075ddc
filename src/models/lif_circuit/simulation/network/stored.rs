//! Synapses with a fixed in-degree, which no source can draw alone: a bit for each pair of neurons.
//!
//! Without spread, the matrix counts a step's spikes for many targets at once. With it, a synapse's
//! weight and delay are a hash of its two neurons, and it waits in a ring buffer.

use std::collections::TryReserveError;

use super::design::{Design, InputDesign};
use super::hash::{AliasTables, WeightLevels, hash};
use super::history::History;
use crate::neurons::bit_matrix::{BLOCK, BitMatrix, SourcePool};
use crate::numerics::random::Stream;

/// All synapses onto one partition.
pub struct StoredInputs {
    inputs: Vec<StoredInput>,
    /// What each of the next steps will add to each neuron, as a ring; empty without spread.
    pending: Vec<f32>,
    /// The length of one step in it, and where the present one starts.
    width: usize,
    now: usize,
    /// One source's targets.
    targets: Vec<u32>,
}

struct StoredInput {
    source: usize,
    min_delay: u32,
    jump: f32,
    matrix: BitMatrix,
    /// The work of drawing 32 targets' inputs.
    lane_work: usize,
    key: u64,
    /// One table: the steps by which a delay exceeds the shortest.
    delays: AliasTables,
}

/// The steps of input that must be kept.
fn ring_length(design: &Design, inputs: &[InputDesign]) -> usize {
    let longest = inputs.iter().map(|input| input.delay_pmf.len()).max().unwrap_or(0);
    if longest == 1 && design.weight_spread == 0.0 { 0 } else { longest }
}

impl StoredInputs {
    pub fn bytes(design: &Design, population: usize, targets: u32) -> f64 {
        let inputs = &design.populations[population].inputs;
        let width = (targets as usize).next_multiple_of(BLOCK) as f64;
        let of_input = |input: &InputDesign| {
            BitMatrix::bytes(design.populations[input.source].size, targets)
                + 4.0 * input.delay_pmf.len() as f64
        };
        inputs.iter().map(of_input).sum::<f64>() + 4.0 * width * ring_length(design, inputs) as f64
    }

    /// For `targets` neurons of a population from its `first` on. Nothing is wired yet.
    pub fn new(
        design: &Design,
        population: usize,
        [first, targets]: [u32; 2],
        stream: &mut Stream,
    ) -> Result<Self, TryReserveError> {
        let own = &design.populations[population];
        let mut inputs = Vec::new();
        for input in &own.inputs {
            let (sources, indegree) =
                (design.populations[input.source].size, input.indegree as u32);
            let pools = vec![SourcePool { sources: 0..sources, indegree }];
            let mut delays = AliasTables::default();
            delays.push(0, &input.delay_pmf);
            inputs.push(StoredInput {
                source: input.source,
                min_delay: input.min_delay,
                jump: own.constants.jump(input.weight_mv),
                matrix: BitMatrix::new(
                    pools,
                    targets,
                    (input.source == population).then_some(first),
                )?,
                lane_work: 64 * indegree as usize + 4 * sources as usize,
                key: stream.bits(),
                delays,
            });
        }
        let width = (targets as usize).next_multiple_of(BLOCK);
        let (mut pending, length) = (Vec::new(), width * ring_length(design, &own.inputs));
        pending.try_reserve_exact(length)?;
        pending.resize(length, 0.0);
        Ok(Self { inputs, pending, width, now: 0, targets: vec![0; width] })
    }

    /// Wires a few more targets and returns the work done, or `None` if all are wired.
    pub fn wire(&mut self, stream: &mut Stream) -> Option<usize> {
        let input = self.inputs.iter_mut().find(|input| !input.matrix.is_wired())?;
        input.matrix.wire_lane(stream);
        Some(input.lane_work)
    }

    /// Adds to `input` what arrives in `step`, and returns the work done.
    pub fn deliver(
        &mut self,
        step: u64,
        histories: &[History],
        weights: &WeightLevels,
        input: &mut [f32],
    ) -> usize {
        let (input, mut work) = (&mut input[..self.width], 0);
        for stored in &self.inputs {
            let delay = stored.min_delay;
            let [sources, _] = histories[stored.source].before(step, delay..delay + 1);
            if self.pending.is_empty() {
                stored.matrix.deliver(sources, stored.jump, input);
                work += sources.len() * self.width / 64;
                continue;
            }
            stored.matrix.prefetch(sources);
            for &source in sources {
                let count = stored.matrix.targets(source, &mut self.targets);
                let ring = (&mut self.pending[..], self.width, self.now);
                stored.schedule(source, &self.targets[..count], weights, ring);
                work += 3 * count + self.width / 64;
            }
        }
        if !self.pending.is_empty() {
            collect(&mut self.pending[self.now..][..self.width], input);
            self.now = (self.now + self.width) % self.pending.len();
        }
        work
    }
}

impl StoredInput {
    #[inline(never)]
    fn schedule(
        &self,
        source: u32,
        targets: &[u32],
        weights: &WeightLevels,
        (pending, width, now): (&mut [f32], usize, usize),
    ) {
        for &target in targets {
            let bits = hash(self.key, u64::from(source) << 24 | u64::from(target));
            let place = now + width * self.delays.draw(0, (bits >> 32) as u32) as usize;
            let place = place.min(place.wrapping_sub(pending.len()));
            pending[place + target as usize] += self.jump * weights.pick(bits as u32);
        }
    }
}

#[inline(never)]
fn collect(due: &mut [f32], input: &mut [f32]) {
    input.iter_mut().zip(due).for_each(|(input, due)| *input += std::mem::take(due));
}
