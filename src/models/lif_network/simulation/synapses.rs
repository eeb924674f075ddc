//! The wiring as one bit for each ordered pair of neurons.
//!
//! At 10% connectivity that is smaller than lists of targets, and one vector operation delivers a
//! spike to 32 candidates at once. Neuron 128 block + 4 bit + lane lives at that bit of that lane,
//! so counts unpack straight into vectors of four neighbouring neurons.

use wide::{f32x4, i32x4};

use crate::experiment::Error;
use crate::neurons::wiring::draw_sources;
use crate::numerics::random::Stream;

pub const BLOCK: usize = 128;

pub struct Synapses {
    sizes: [u32; 2],
    indegrees: [u32; 2],
    blocks: usize,
    /// `[source][block][lane]`.
    bits: Vec<[i32; 4]>,
    /// Lanes wired so far, counted across the blocks.
    wired: usize,
}

impl Synapses {
    pub fn bytes(neurons: u32) -> f64 {
        f64::from(neurons) * (neurons as usize).next_multiple_of(BLOCK) as f64 / 8.0
    }

    pub fn new(sizes: [u32; 2], indegrees: [u32; 2]) -> Result<Self, Error> {
        let neurons = (sizes[0] + sizes[1]) as usize;
        let blocks = if indegrees == [0, 0] { 0 } else { neurons.div_ceil(BLOCK) };
        let mut bits = Vec::new();
        bits.try_reserve_exact(neurons * blocks).map_err(|_| {
            Error::new("n_excitatory", format!("{} needs more memory than is free", sizes[0]))
        })?;
        bits.resize(neurons * blocks, [0; 4]);
        Ok(Self { sizes, indegrees, blocks, bits, wired: 0 })
    }

    pub fn is_wired(&self) -> bool {
        self.wired == 4 * self.blocks
    }

    /// Draws the inputs of the next 32 targets: distinct, and never the target itself.
    pub fn wire_lane(&mut self, stream: &mut Stream) {
        let (block, lane) = (self.wired / 4, self.wired % 4);
        let neurons = self.sizes[0] + self.sizes[1];
        // One contiguous column stays in the cache while it is drawn.
        let mut column = vec![0; neurons as usize];
        for (bit, target) in (0..32).zip(((BLOCK * block + lane) as u32..neurons).step_by(4)) {
            for (a, first) in [0, self.sizes[0]].into_iter().enumerate() {
                let own = target.checked_sub(first).filter(|&own| own < self.sizes[a]);
                draw_sources(stream, self.indegrees[a], self.sizes[a], own, |source| {
                    let word = &mut column[(first + source) as usize];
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
            let (mut synapses, mut stream) =
                (Synapses::new([600, 70], indegrees).unwrap(), Stream::new(1, [0; 3]));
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
