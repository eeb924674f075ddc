//! The wiring as one bit for each ordered pair of neurons.
//!
//! At 10% connectivity that is smaller than lists of targets, and one vector operation delivers a
//! spike to 32 candidates at once. Neuron 128 block + 4 bit + lane lives at that bit of that lane,
//! so counts unpack straight into vectors of four neighbouring neurons.

use std::collections::TryReserveError;
use std::ops::Range;

use wide::{f32x4, i32x4};

use super::wiring::draw_sources;
use crate::numerics::random::Stream;

pub const BLOCK: usize = 128;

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
        Ok(Self { pools, targets, first_target, blocks, bits, wired: 0 })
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
    #[inline(never)]
    pub fn deliver(&self, sources: &[u32], jump: f32, input: &mut [f32]) {
        let (jump, byte) = (f32x4::splat(jump), i32x4::splat(0xff));
        for batch in sources.chunks(255) {
            self.prefetch(batch);
            for (block, input) in
                input.as_chunks_mut::<BLOCK>().0.iter_mut().take(self.blocks).enumerate()
            {
                let input = input.as_chunks_mut::<4>().0;
                for (j, counts) in self.count(batch, block).into_iter().enumerate() {
                    for m in 0..4 {
                        let count = (counts >> (8 * m as i32) & byte).round_float();
                        input[8 * m + j] =
                            (f32x4::from_array(input[8 * m + j]) + count * jump).to_array();
                    }
                }
            }
        }
    }

    /// Touches each cache line of these rows. In so tight a loop the misses overlap, whereas the
    /// counting would wait for them one after another. WebAssembly has no prefetch instruction.
    fn prefetch(&self, sources: &[u32]) {
        let row = |&source: &u32| &self.bits[source as usize * self.blocks..][..self.blocks];
        let touch = |row: &[[i32; 4]]| row.iter().step_by(4).fold(0, |all, block| all | block[0]);
        std::hint::black_box(sources.iter().map(row).fold(0, |all, row| all | touch(row)));
    }

    /// Adds up to 255 rows of one block. Byte m of entry j counts bit 8m + j.
    #[inline(always)]
    fn count(&self, sources: &[u32], block: usize) -> [i32x4; 8] {
        let (ones, low) = (i32x4::splat(0x1111_1111), i32x4::splat(0x0f0f_0f0f));
        let mut bytes = [i32x4::splat(0); 8];
        // Four-bit counters hold 15 rows, and take half the operations of bytes.
        for group in sources.chunks(15) {
            let mut nibbles = [i32x4::splat(0); 4];
            for &source in group {
                let row = i32x4::from_array(self.bits[source as usize * self.blocks + block]);
                (0..4).for_each(|j| nibbles[j] += row >> j as i32 & ones);
            }
            for j in 0..4 {
                bytes[j] += nibbles[j] & low;
                bytes[j + 4] += nibbles[j] >> 4 & low;
            }
        }
        bytes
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
            let received = |sources: Vec<u32>| {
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
