//! The wiring, as one bit for each source and target, and each target's count of active inputs.
//!
//! Few updates flip a neuron, so a flip adds its row to the counts, and an update only reads them.
//! A row is added to four-bit counters, 32 to a SIMD word. Before they can overflow, they are emptied
//! into the full counts. A neuron that turns off adds the complement of its row, and one is taken
//! from every count, so the small counters never go down.

use std::ops::Range;

use wide::u16x8;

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

/// How many active inputs each target has from one population.
#[derive(Clone)]
pub struct InputCounts {
    blocks: Vec<CountBlock>,
    /// The flips that the small counters hold, and how many of them turned a neuron off.
    flips: u8,
    deactivations: u16,
}

impl InputCounts {
    pub fn new(targets: usize) -> Self {
        let block = CountBlock { pending: [[0; LANES]; 4], totals: [0; BLOCK] };
        Self { blocks: vec![block; targets.div_ceil(BLOCK)], flips: 0, deactivations: 0 }
    }

    #[inline(always)]
    pub fn of(&self, target: usize) -> u16 {
        let (block, k) = (&self.blocks[target / BLOCK], target % BLOCK);
        let pending = block.pending.as_flattened()[k % 32] >> (k / 32 * 4) & 15;
        block.totals[k].wrapping_add(pending).wrapping_sub(self.deactivations)
    }

    /// The source with this `row` has just turned on, or off.
    #[inline]
    pub fn flip(&mut self, row: &[Word], on: bool) {
        let (invert, ones) = (u16x8::splat(if on { 0 } else { u16::MAX }), u16x8::splat(0x1111));
        for (block, &word) in self.blocks.iter_mut().zip(row) {
            let word = u16x8::from(word) ^ invert;
            for (bit, nibbles) in (0u32..4).zip(&mut block.pending) {
                *nibbles = (u16x8::from(*nibbles) + (word >> bit & ones)).to_array();
            }
        }
        self.deactivations += u16::from(!on);
        self.flips += 1;
        if self.flips == 15 {
            self.flush();
        }
    }

    #[inline(never)]
    fn flush(&mut self) {
        let (deactivations, nibble) = (u16x8::splat(self.deactivations), u16x8::splat(15));
        for CountBlock { pending, totals } in &mut self.blocks {
            let pending = std::mem::take(pending).map(u16x8::from);
            for (bit, counts) in totals.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
                let gained = pending[bit % 4] >> (bit as u32 & 12) & nibble;
                *counts = (u16x8::from(*counts) + gained - deactivations).to_array();
            }
        }
        (self.flips, self.deactivations) = (0, 0);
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
        let (mut counts, mut on) = (InputCounts::new(150), [false; 150]);
        // All on and all off again strain the small counters most.
        for source in (0..300).map(|k| k % 150).chain((0..300).map(|_| stream.below(150) as usize))
        {
            on[source] ^= true;
            counts.flip(synapses.row(source), on[source]);
            for target in 0..150 {
                let active =
                    (0..150).filter(|&source| on[source] && linked(&synapses, source, target));
                assert_eq!(usize::from(counts.of(target)), active.count());
            }
        }
    }
}
