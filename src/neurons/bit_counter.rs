//! Counts, for each column of some rows of bits, how many of them are set.
//!
//! The counts are kept bit by bit: one row holds the ones of all columns, the next the twos, and so
//! on. Adding a row then takes five operations for a whole vector of columns (Harley and Seal's
//! carry-save adders; see Muła, Kurz and Lemire 2018). The loops are plain ones over words, which
//! the compiler makes as wide as it can.

use crate::numerics::cpu::{unrolled, with_avx2};

/// Columns that are stored together, in four words. Column 4 b + w is bit b of word w.
pub const BLOCK: usize = 128;
/// A count must fit a byte.
pub const MAX_ROWS: usize = 255;

/// The rows that are added in one pass.
const GROUP: usize = 8;
const PLANES: usize = 8;

pub struct BitCounter {
    /// Bit k of every count.
    planes: [Vec<i32>; PLANES],
    carries: Vec<i32>,
    /// Fills up the last group.
    zeros: Vec<i32>,
}

impl BitCounter {
    /// For rows of this many words.
    pub fn new(words: usize) -> Self {
        let zeros = vec![0; words];
        Self { planes: [(); PLANES].map(|()| zeros.clone()), carries: zeros.clone(), zeros }
    }

    /// Adds to `sums` the count of each column times `factor`. `chosen` are rows of `bits`.
    pub fn add_counts(&mut self, bits: &[i32], chosen: &[u32], factor: f32, sums: &mut [f32]) {
        assert!(chosen.len() <= MAX_ROWS);
        let fits_nibbles = chosen.len() < 16;
        self.count(bits, chosen, if fits_nibbles { 4 } else { PLANES });
        let sums = sums.as_chunks_mut::<16>().0.as_chunks_mut::<8>().0;
        match fits_nibbles {
            true => self.add_nibbles(factor, sums),
            false => self.add_bytes(factor, sums),
        }
    }

    /// Leaves the counts' low nibbles in the first four planes, and their high ones in the others.
    #[inline(never)]
    fn count(&mut self, bits: &[i32], chosen: &[u32], planes: usize) {
        let Self { planes: all, carries, zeros } = self;
        let words = zeros.len();
        all[..planes].iter_mut().for_each(|plane| plane.fill(0));
        with_avx2(
            #[inline(always)]
            || {
                let [ones, twos, fours, higher @ ..] = all;
                for (groups, group) in (1_usize..).zip(chosen.chunks(GROUP)) {
                    let mut rows = [&zeros[..]; GROUP];
                    for (row, &index) in rows.iter_mut().zip(group) {
                        *row = &bits[index as usize * words..][..words];
                    }
                    add_group(rows, ones, twos, fours, carries);
                    for plane in higher.iter_mut().take(1 + groups.ilog2() as usize) {
                        add_carries(plane, carries);
                    }
                }
                for [a, b, c, d] in all[..planes].as_chunks_mut().0 {
                    to_nibbles(a, b, c, d);
                }
            },
        );
    }

    /// Nibble k of these words belongs to the columns from 16 k on.
    #[inline(always)]
    fn nibbles(&self, half: usize, block: usize) -> [i32; 16] {
        let mut words = [[0; 4]; 4];
        unrolled!(for j in [0, 1, 2, 3] {
            words[j] = self.planes[4 * half + j].as_chunks().0[block];
        });
        words.as_flattened().as_chunks().0[0]
    }

    #[inline(never)]
    fn add_nibbles(&self, factor: f32, sums: &mut [[[f32; 16]; 8]]) {
        with_avx2(
            #[inline(always)]
            || {
                for (block, sums) in sums.iter_mut().enumerate().take(self.zeros.len() / 4) {
                    let nibbles = self.nibbles(0, block);
                    unrolled!(for k in [0, 1, 2, 3, 4, 5, 6, 7] {
                        add_field(&nibbles, 4 * k, 15, factor, &mut sums[k]);
                    });
                }
            },
        );
    }

    #[inline(never)]
    fn add_bytes(&self, factor: f32, sums: &mut [[[f32; 16]; 8]]) {
        with_avx2(
            #[inline(always)]
            || {
                for (block, sums) in sums.iter_mut().enumerate().take(self.zeros.len() / 4) {
                    let (mut even, mut odd) = (self.nibbles(0, block), self.nibbles(1, block));
                    for (low, high) in even.iter_mut().zip(&mut odd) {
                        (*low, *high) = exchange(*low, *high, 4, 0x0f0f_0f0f);
                    }
                    unrolled!(for k in [0, 1, 2, 3] {
                        add_field(&even, 8 * k, 255, factor, &mut sums[2 * k]);
                        add_field(&odd, 8 * k, 255, factor, &mut sums[2 * k + 1]);
                    });
                }
            },
        );
    }
}

/// Adds eight rows to the three lowest planes, and leaves what they carry in `eights`.
#[inline(always)]
fn add_group(
    rows: [&[i32]; GROUP],
    ones: &mut [i32],
    twos: &mut [i32],
    fours: &mut [i32],
    eights: &mut [i32],
) {
    let n = ones.len();
    let (twos, fours, eights) = (&mut twos[..n], &mut fours[..n], &mut eights[..n]);
    let (a, b, c, d) = (&rows[0][..n], &rows[1][..n], &rows[2][..n], &rows[3][..n]);
    let (e, f, g, h) = (&rows[4][..n], &rows[5][..n], &rows[6][..n], &rows[7][..n]);
    for w in 0..n {
        let (mut one, mut two) = (ones[w], twos[w]);
        let first =
            full_add(&mut two, full_add(&mut one, a[w], b[w]), full_add(&mut one, c[w], d[w]));
        let second =
            full_add(&mut two, full_add(&mut one, e[w], f[w]), full_add(&mut one, g[w], h[w]));
        eights[w] = full_add(&mut fours[w], first, second);
        (ones[w], twos[w]) = (one, two);
    }
}

/// Returns the carry.
#[inline(always)]
fn full_add(sum: &mut i32, a: i32, b: i32) -> i32 {
    let carry = a & b | (a ^ b) & *sum;
    *sum ^= a ^ b;
    carry
}

#[inline(always)]
fn add_carries(plane: &mut [i32], carries: &mut [i32]) {
    for (bit, carry) in plane.iter_mut().zip(carries) {
        (*bit, *carry) = (*bit ^ *carry, *bit & *carry);
    }
}

/// Transposes four planes, so that nibble k of the jth holds the four bits of column 4 k + j.
#[inline(always)]
fn to_nibbles(a: &mut [i32], b: &mut [i32], c: &mut [i32], d: &mut [i32]) {
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let (low, high) = (exchange(*a, *b, 1, 0x5555_5555), exchange(*c, *d, 1, 0x5555_5555));
        (*a, *c) = exchange(low.0, high.0, 2, 0x3333_3333);
        (*b, *d) = exchange(low.1, high.1, 2, 0x3333_3333);
    }
}

/// Swaps the fields of `b` under `mask` with the fields of `a` that lie `shift` higher.
#[inline(always)]
fn exchange(a: i32, b: i32, shift: u32, mask: i32) -> (i32, i32) {
    let difference = (a >> shift ^ b) & mask;
    (a ^ difference << shift, b ^ difference)
}

#[inline(always)]
fn add_field(words: &[i32; 16], shift: usize, mask: i32, factor: f32, sums: &mut [f32; 16]) {
    for k in 0..16 {
        sums[k] += (words[k] >> shift & mask) as f32 * factor;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::random::Stream;

    #[test]
    fn every_number_of_rows_is_counted_exactly() {
        const WORDS: usize = 12;
        let mut stream = Stream::new(1, [0; 3]);
        // The full words fill the counts to their limit.
        let word = |k: usize| if k % WORDS == 5 { -1 } else { stream.bits() as i32 };
        let bits: Vec<i32> = (0..MAX_ROWS * WORDS).map(word).collect();
        let mut counter = BitCounter::new(WORDS);
        for rows in (0..=MAX_ROWS).rev() {
            let mut sums = vec![1.0; 32 * WORDS];
            counter.add_counts(&bits, &Vec::from_iter(0..rows as u32), 0.5, &mut sums);
            for (column, sum) in sums.into_iter().enumerate() {
                let (word, bit) = (column / BLOCK * 4 + column % 4, column % BLOCK / 4);
                let count: i32 = (0..rows).map(|row| bits[row * WORDS + word] >> bit & 1).sum();
                assert_eq!(sum, 1.0 + 0.5 * count as f32, "{rows} rows, column {column}");
            }
        }
    }
}
