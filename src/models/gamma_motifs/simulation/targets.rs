//! The targets of each source of a pathway, in the form that is quickest to deliver a spike to.
//!
//! A synapse passes a spike on only with some probability, and that is drawn for 64 synapses at a
//! time, as the bits of a word. Neither form makes an unpredictable branch for each synapse:
//!
//! - A dense pathway with one delay is a bit matrix. A source's row, ANDed with those words, masks
//!   a kick that is added to every target, four at a time.
//! - Any other pathway has a list for each source, and only the entries whose bit is set are read.
//!   An entry is the target plus one row of cells for each step of delay beyond the shortest. That
//!   is its offset in the conductance's ring of pending kicks, so a delay costs nothing extra.

use wide::{f32x4, u32x4};

use super::conductance::{BLOCK, Conductance, blocks, row_length};
use super::pathway::Pathway;
use crate::numerics::cpu::unrolled;

/// From this share of all possible synapses on, a matrix is quicker than lists.
const MIN_MATRIX_DENSITY: f64 = 0.08;

const WORD_BITS: usize = u64::BITS as usize;
const BLOCKS_PER_WORD: usize = WORD_BITS / BLOCK;

/// For any four bits, all ones in the lanes whose bit is set.
static LANE_MASKS: [u32x4; 16] = {
    let (mut masks, mut bits) = ([u32x4::ZERO; 16], 0_u32);
    while bits < 16 {
        const ALL: u32 = u32::MAX;
        masks[bits as usize] = u32x4::from_array([
            (bits & 1) * ALL,
            (bits >> 1 & 1) * ALL,
            (bits >> 2 & 1) * ALL,
            (bits >> 3) * ALL,
        ]);
        bits += 1;
    }
    masks
};

pub enum Targets {
    /// A row for each source, with a bit for each target.
    Matrix { bits: Vec<u64>, words_per_row: usize },
    /// The offsets of each source's synapses. They point into the ring if `delays_differ`, and
    /// otherwise into the conductances themselves.
    Lists { offsets: Vec<Vec<u32>>, row_length: usize, delays_differ: bool },
}

impl Targets {
    /// Without synapses as yet.
    pub fn new(pathway: &Pathway, dt: f64) -> Self {
        let [sources, targets] = pathway.sizes;
        let delays_differ = pathway.ring_rows(dt) > 0;
        let dense = pathway.indegree.mean >= MIN_MATRIX_DENSITY * f64::from(sources);
        if dense && !delays_differ {
            let words_per_row = (targets as usize).div_ceil(WORD_BITS);
            return Self::Matrix { bits: vec![0; sources as usize * words_per_row], words_per_row };
        }
        let offsets = vec![Vec::new(); sources as usize];
        Self::Lists { offsets, row_length: row_length(targets), delays_differ }
    }

    /// Adds a synapse whose delay is `extra_delay` steps beyond the pathway's shortest.
    pub fn connect(&mut self, source: usize, target: usize, extra_delay: usize) {
        match self {
            Self::Matrix { bits, words_per_row } => {
                bits[source * *words_per_row + target / WORD_BITS] |= 1 << (target % WORD_BITS);
            }
            Self::Lists { offsets, row_length, .. } => {
                offsets[source].push((target + extra_delay * *row_length) as u32);
            }
        }
    }

    /// Delivers a spike of `source`, and returns the work done. Each call of `draw_released` says
    /// which of the next 64 synapses pass it on.
    #[inline]
    pub fn deliver(
        &self,
        source: usize,
        kick: f32,
        onto: &mut Conductance,
        draw_released: impl FnMut() -> u64,
    ) -> usize {
        match self {
            Self::Matrix { bits, words_per_row } => {
                let row = &bits[source * words_per_row..][..*words_per_row];
                add_where_set(row, kick * onto.gain, &mut onto.values, draw_released);
                16 * words_per_row
            }
            Self::Lists { offsets, delays_differ, .. } => {
                // A pending kick is multiplied by the gain only when it falls due.
                let (ring, start, kick) = match delays_differ {
                    true => (&mut onto.pending, onto.present_row, kick),
                    false => (&mut onto.values, 0, kick * onto.gain),
                };
                add_at_offsets(&offsets[source], kick, ring, start, draw_released);
                10 + offsets[source].len()
            }
        }
    }
}

/// Adds `kick` to each value whose bit is set in `row` and whose synapse releases.
#[inline]
fn add_where_set(
    row: &[u64],
    kick: f32,
    values: &mut [f32],
    mut draw_released: impl FnMut() -> u64,
) {
    let kick = f32x4::splat(kick);
    for (word, blocks) in row.iter().zip(blocks(values).chunks_mut(BLOCKS_PER_WORD)) {
        // Its lowest bits are those of the present block.
        let mut kicked = word & draw_released();
        for block in blocks {
            unrolled!(for k in [0, 1, 2, 3] {
                let mask = f32x4::from_bits(LANE_MASKS[kicked as usize >> (4 * k) & 15]);
                block[k] = (f32x4::from_array(block[k]) + (mask & kick)).to_array();
            });
            kicked >>= BLOCK;
        }
    }
}

/// Adds `kick` at `start` plus each offset whose synapse releases, wrapping round the `ring`.
#[inline]
fn add_at_offsets(
    offsets: &[u32],
    kick: f32,
    ring: &mut [f32],
    start: usize,
    mut draw_released: impl FnMut() -> u64,
) {
    for offsets in offsets.chunks(WORD_BITS) {
        let mut released = draw_released() >> (WORD_BITS - offsets.len());
        while released != 0 {
            let synapse = released.trailing_zeros() as usize;
            let place = start.wrapping_add(offsets[synapse] as usize);
            // The remainder without a division: inside the ring, the difference wraps and is huge.
            let wrapped = place.min(place.wrapping_sub(ring.len()));
            ring[wrapped] += kick;
            // Clears the lowest set bit.
            released &= released.wrapping_sub(1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_kick_exactly_the_targets_that_release() {
        let lists =
            Targets::Lists { offsets: vec![Vec::new(); 2], row_length: 160, delays_differ: false };
        for mut targets in [Targets::Matrix { bits: vec![0; 6], words_per_row: 3 }, lists] {
            (0..150).step_by(3).for_each(|cell| targets.connect(1, cell, 0));
            let mut onto = Conductance::new(150, 2.0, 1.0, 0);
            onto.decay();
            targets.deliver(1, 0.25, &mut onto, || u64::MAX);
            targets.deliver(1, 0.25, &mut onto, || 0);
            targets.deliver(0, 0.25, &mut onto, || u64::MAX);
            assert!((0..150).all(|cell| onto.of(cell) == if cell % 3 == 0 { 0.25 } else { 0.0 }));
        }
    }

    #[test]
    fn a_scheduled_kick_arrives_after_its_extra_delay_wherever_the_ring_stands() {
        let mut targets =
            Targets::Lists { offsets: vec![Vec::new()], row_length: 16, delays_differ: true };
        (0..4).for_each(|cell| targets.connect(0, cell, cell));
        for rotations in 0..4 {
            let mut onto = Conductance::new(4, 2.0, 1.0, 4);
            for _ in 0..rotations {
                onto.rotate();
            }
            targets.deliver(0, 1.0, &mut onto, || u64::MAX);
            for step in 0..4 {
                let (_, due) = onto.rotate();
                assert!((0..4).all(|cell| due[cell] == f32::from(cell == step)));
            }
        }
    }
}
