//! The wiring as one bit for each ordered pair of neurons.
//!
//! At 10% connectivity that is smaller than lists of targets, and one vector operation delivers a
//! spike to 32 candidates at once. Neuron 128 block + 4 bit + lane lives at that bit of that lane,
//! so counts unpack straight into vectors of four neighbouring neurons.

use std::collections::TryReserveError;
use std::ops::Range;

pub use super::bit_counter::BLOCK;
use super::bit_counter::{BitCounter, MAX_ROWS};
use super::wiring::draw_sources;
use crate::numerics::random::Stream;

/// Sources from which every target draws the same number of inputs.
#[derive(Clone, Debug)]
pub struct SourcePool {
    pub sources: Range<u32>,
    pub indegree: u32,
}

pub struct BitMatrix {
    pools: Vec<SourcePool>,
    targets: u32,
    /// The number of the first target among the sources, if the targets are sources too.
    first_target: Option<u32>,
    blocks: usize,
    /// `[source][block][lane]`.
    bits: Vec<[i32; 4]>,
    /// Lanes wired so far, counted across the blocks.
    wired: usize,
    counter: BitCounter,
}

impl BitMatrix {
    pub fn bytes(sources: u32, targets: u32) -> f64 {
        f64::from(sources) * (targets as usize).next_multiple_of(BLOCK) as f64 / 8.0
    }

    /// The pools follow one another from source 0. Nothing is wired yet.
    pub fn new(
        pools: Vec<SourcePool>,
        targets: u32,
        first_target: Option<u32>,
    ) -> Result<Self, TryReserveError> {
        let is_empty = pools.iter().all(|pool| pool.indegree == 0);
        let blocks = if is_empty { 0 } else { (targets as usize).div_ceil(BLOCK) };
        let length = pools.last().map_or(0, |pool| pool.sources.end as usize) * blocks;
        let mut bits = Vec::new();
        bits.try_reserve_exact(length)?;
        bits.resize(length, [0; 4]);
        Ok(Self {
            pools,
            targets,
            first_target,
            blocks,
            bits,
            wired: 0,
            counter: BitCounter::new(4 * blocks),
        })
    }

    pub fn is_wired(&self) -> bool {
        self.wired == 4 * self.blocks
    }

    /// Draws the inputs of the next 32 targets: distinct, and never the target itself.
    pub fn wire_lane(&mut self, stream: &mut Stream) {
        let (block, lane) = (self.wired / 4, self.wired % 4);
        // One contiguous column stays in the cache while it is drawn.
        let mut column = vec![0; self.bits.len() / self.blocks];
        for (bit, target) in (0..32).zip(((BLOCK * block + lane) as u32..self.targets).step_by(4)) {
            let own = self.first_target.map(|first| first + target);
            for SourcePool { sources, indegree } in &self.pools {
                let own = own.filter(|own| sources.contains(own)).map(|own| own - sources.start);
                draw_sources(stream, *indegree, sources.end - sources.start, own, |source| {
                    let word = &mut column[(sources.start + source) as usize];
                    let new = *word >> bit & 1 == 0;
                    *word |= 1 << bit;
                    new
                });
            }
        }
        for (row, word) in self.bits.chunks_exact_mut(self.blocks).zip(column) {
            row[block][lane] = word;
        }
        self.wired += 1;
    }

    /// Adds `jump` to a neuron's `input` for each of `sources` that it receives input from.
    pub fn deliver(&mut self, sources: &[u32], jump: f32, input: &mut [f32]) {
        for batch in sources.chunks(MAX_ROWS) {
            self.counter.add_counts(self.bits.as_flattened(), batch, jump, input);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_neuron_has_its_indegree_and_no_input_from_itself() {
        // All-to-all excitation fills the counters to their limits.
        for indegrees in [[40, 7], [599, 0]] {
            let pools = [0..600, 600..670].into_iter().zip(indegrees);
            let pools = pools.map(|(sources, indegree)| SourcePool { sources, indegree }).collect();
            let (mut synapses, mut stream) =
                (BitMatrix::new(pools, 670, Some(0)).unwrap(), Stream::new(1, [0; 3]));
            while !synapses.is_wired() {
                synapses.wire_lane(&mut stream);
            }
            let mut received = |sources: Vec<u32>| {
                let mut input = vec![0.0; 768];
                synapses.deliver(&sources, 1.0, &mut input);
                input
            };
            for (sources, indegree) in [0..600, 600..670].into_iter().zip(indegrees) {
                let input = received(sources.collect());
                assert!(input[..670].iter().all(|&count| count == indegree as f32));
                assert!(input[670..].iter().all(|&count| count == 0.0));
            }
            assert!((0..670).all(|neuron| received(vec![neuron])[neuron as usize] == 0.0));
        }
    }
}
