//! The wiring, as one bit for each source and target, and each target's count of active inputs.
//!
//! Few updates flip a neuron, so a flip adds its row to the counts, and an update only reads them.
//! A row is added to four-bit counters, 32 to a SIMD word. Before they can overflow, they are emptied
//! into the full counts. A neuron that turns off adds the complement of its row, and one is taken
//! from every count, so the small counters never go down.

use std::ops::Range;

use wide::u16x8;

use super::super::parameters::MAX_POPULATIONS;
use crate::numerics::cpu::{unrolled, with_avx2};
use crate::numerics::random::Stream;

/// One source's synapses onto a block of targets; target k is bit k / 8 of lane k % 8.
type Word = [u16; LANES];

const LANES: usize = 8;
const BLOCK: usize = 128;

/// A count must fit 16 bits.
pub const MAX_INPUTS: u32 = u16::MAX as u32;

/// The counts of one block of targets.
#[derive(Clone)]
#[repr(C, align(64))]
struct CountBlock {
    /// Bit b of a row goes to nibble b / 4 of word b % 4.
    pending: [Word; 4],
    totals: [u16; BLOCK],
}

/// How many active inputs each target has from each population.
pub struct InputCounts {
    /// `[block][population]`.
    blocks: Vec<CountBlock>,
    populations: usize,
    /// For each population: the flips that the small counters hold, and all deactivations so far.
    /// Those and the full counts wrap around, and their difference is right.
    flips: [u8; MAX_POPULATIONS],
    deactivations: [u16; MAX_POPULATIONS],
}

impl InputCounts {
    pub fn new(targets: usize, populations: usize) -> Self {
        let block = CountBlock { pending: [[0; LANES]; 4], totals: [0; BLOCK] };
        let (flips, deactivations) = Default::default();
        Self {
            blocks: vec![block; targets.div_ceil(BLOCK).max(1) * populations],
            populations,
            flips,
            deactivations,
        }
    }

    /// The sum of a target's counts, with a weight for each population.
    #[inline(always)]
    pub fn weighted(&self, target: usize, weights: &[f64]) -> f64 {
        let (first, k) = (target / BLOCK * weights.len(), target % BLOCK);
        let blocks = &self.blocks[first..first + weights.len()];
        // Adding to −0 costs nothing, where adding to 0 does.
        let mut sum = -0.0;
        for ((block, weight), &deactivations) in blocks.iter().zip(weights).zip(&self.deactivations)
        {
            let pending = block.pending.as_flattened()[k % 32] >> (k / 32 * 4) & 15;
            sum += weight
                * f64::from(block.totals[k].wrapping_add(pending).wrapping_sub(deactivations));
        }
        sum
    }

    /// The source with this `row` has just turned on, or off.
    #[inline(never)]
    pub fn flip(&mut self, population: usize, row: &[Word], on: bool) {
        let (invert, ones) = (u16x8::splat(if on { 0 } else { u16::MAX }), u16x8::splat(0x1111));
        with_avx2(
            #[inline(always)]
            || {
                let mut place = population;
                for &word in row {
                    let (word, pending) =
                        (u16x8::from(word) ^ invert, &mut self.blocks[place].pending);
                    unrolled!(for bit in [0, 1, 2, 3] {
                        pending[bit] =
                            (u16x8::from(pending[bit]) + (word >> bit as u32 & ones)).to_array();
                    });
                    place += self.populations;
                }
            },
        );
        self.deactivations[population] =
            self.deactivations[population].wrapping_add(u16::from(!on));
        self.flips[population] += 1;
        if self.flips[population] == 15 {
            self.flush(population);
        }
    }

    #[inline(never)]
    fn flush(&mut self, population: usize) {
        for CountBlock { pending, totals } in
            self.blocks[population..].iter_mut().step_by(self.populations)
        {
            let (pending, totals) = (std::mem::take(pending), totals.as_chunks_mut::<LANES>().0);
            unrolled!(for bit in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15] {
                let gained = u16x8::from(pending[bit % 4]) >> (bit as u32 & 12) & u16x8::splat(15);
                totals[bit] = (u16x8::from(totals[bit]) + gained).to_array();
            });
        }
        self.flips[population] = 0;
    }
}

pub struct Synapses {
    sources: usize,
    targets: usize,
    /// The words in a row.
    blocks: usize,
    rows: Vec<Word>,
    wired: usize,
    /// The block that is being wired, as `[lane][source]`, which keeps one target's draws in cache.
    open: Vec<u16>,
}

impl Synapses {
    pub fn bytes(sources: f64, targets: f64) -> f64 {
        16.0 * sources * ((targets / BLOCK as f64).ceil() + 1.0)
    }

    /// The targets are the first of the sources.
    pub fn new(sources: usize, targets: usize) -> Self {
        let blocks = targets.div_ceil(BLOCK);
        let (rows, open) = (vec![[0; LANES]; sources * blocks], vec![0; LANES * sources]);
        Self { sources, targets, blocks, rows, wired: 0, open }
    }

    #[inline]
    pub fn row(&self, source: usize) -> &[Word] {
        &self.rows[source * self.blocks..][..self.blocks]
    }

    /// External neurons read its counts, with weights of 0, so there is one even without targets.
    pub fn last_target(&self) -> usize {
        self.targets.saturating_sub(1)
    }

    /// The next target that has no inputs yet.
    pub fn unwired(&self) -> Option<usize> {
        (self.wired < self.targets).then_some(self.wired)
    }

    /// Gives that target the stated number of distinct inputs from each pool, never itself.
    pub fn wire(&mut self, pools: impl Iterator<Item = (Range<usize>, u32)>, stream: &mut Stream) {
        let target = self.wired;
        let lane = &mut self.open[target % LANES * self.sources..][..self.sources];
        let bit = 1 << (target % BLOCK / LANES);
        // A local copy lets the generator's state stay in registers.
        let mut local = stream.clone();
        for (pool, inputs) in pools {
            let own = pool.contains(&target).then(|| target - pool.start);
            let pool = &mut lane[pool];
            let others = pool.len() - usize::from(own.is_some());
            local.subset(inputs, others as u32, |source| {
                let word = &mut pool[source as usize];
                std::mem::replace(word, *word | bit) & bit == 0
            });
            // The last neuron was left out of the draw, and takes the target's place in it.
            if let Some(own) = own.filter(|&own| pool[own] & bit != 0) {
                pool[own] ^= bit;
                pool[others] |= bit;
            }
        }
        *stream = local;
        self.wired += 1;
        if self.wired.is_multiple_of(BLOCK) || self.wired == self.targets {
            for (source, row) in self.rows.chunks_mut(self.blocks).enumerate() {
                row[target / BLOCK] =
                    std::array::from_fn(|lane| self.open[lane * self.sources + source]);
            }
            self.open.fill(0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chi_squared::assert_follows;

    fn wired(pools: &[(Range<usize>, u32)], targets: usize, stream: &mut Stream) -> Synapses {
        let mut synapses = Synapses::new(pools[pools.len() - 1].0.end, targets);
        while synapses.unwired().is_some() {
            synapses.wire(pools.iter().cloned(), stream);
        }
        synapses
    }

    fn linked(synapses: &Synapses, source: usize, target: usize) -> bool {
        synapses.row(source)[target / BLOCK][target % LANES] >> (target % BLOCK / LANES) & 1 == 1
    }

    #[test]
    fn in_degrees_are_exact_and_no_neuron_receives_input_from_itself() {
        let pools = [(0..200, 37), (200..270, 69), (270..300, 30)];
        let synapses = wired(&pools, 270, &mut Stream::new(1, [0; 3]));
        for target in 0..270 {
            assert!(!linked(&synapses, target, target));
            for (pool, inputs) in pools.clone() {
                assert_eq!(
                    pool.filter(|&source| linked(&synapses, source, target)).count(),
                    inputs as usize
                );
            }
        }
    }

    #[test]
    fn every_set_of_other_neurons_is_equally_likely() {
        let mut stream = Stream::new(1, [0; 3]);
        let allowed = |set: u32| set.count_ones() == 2 && set & 2 == 0;
        let pmf: Vec<f64> = (0..32).map(|set| f64::from(allowed(set)) / 6.0).collect();
        assert_follows(&pmf, 20_000, || {
            let synapses = wired(&[(0..5, 2)], 5, &mut stream);
            (0..5).map(|source| usize::from(linked(&synapses, source, 1)) << source).sum()
        });
    }

    #[test]
    fn the_counts_equal_a_recount_after_every_flip() {
        let mut stream = Stream::new(1, [0; 3]);
        let synapses = wired(&[(0..150, 140)], 150, &mut stream);
        let (mut counts, mut on) = (InputCounts::new(150, 2), [false; 150]);
        // All on and all off again strain the small counters most.
        for source in (0..300).map(|k| k % 150).chain((0..300).map(|_| stream.below(150) as usize))
        {
            on[source] ^= true;
            counts.flip(1, synapses.row(source), on[source]);
            for target in 0..150 {
                let active =
                    (0..150).filter(|&source| on[source] && linked(&synapses, source, target));
                assert_eq!(counts.weighted(target, &[1e6, 1.0]), active.count() as f64);
            }
        }
    }
}
