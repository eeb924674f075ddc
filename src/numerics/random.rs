//! Random streams: xoshiro256++ for speed, keyed through ChaCha so that streams are independent.

use rand::rngs::{ChaCha12Rng, Xoshiro256PlusPlus};
use rand::{Rng, SeedableRng};

#[derive(Clone, Debug)]
pub struct Stream(Xoshiro256PlusPlus);

impl Stream {
    pub fn new(seed: u64, place: [u32; 3]) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        for (bytes, word) in key[8..].chunks_mut(4).zip(place) {
            bytes.copy_from_slice(&word.to_le_bytes());
        }
        Self(Xoshiro256PlusPlus::from_rng(&mut ChaCha12Rng::from_seed(key)))
    }

    /// 64 random bits, all of full quality.
    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform on [0, 1).
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as i64 as f64 / (1u64 << 53) as f64
    }

    /// Uniform on 0..count, without bias (Lemire's multiply and reject).
    #[inline(always)]
    pub fn below(&mut self, count: u32) -> u32 {
        loop {
            let product = (self.bits() >> 32) * u64::from(count);
            let low = product as u32;
            if low >= count || low >= count.wrapping_neg() % count {
                return (product >> 32) as u32;
            }
        }
    }

    /// Chooses `count` distinct numbers below `pool`, every subset being equally likely (Floyd).
    ///
    /// `mark` records a number and says whether it was new, so the caller's own table is the set.
    #[inline]
    pub fn subset(&mut self, count: u32, pool: u32, mut mark: impl FnMut(u32) -> bool) {
        for last in pool - count..pool {
            if !mark(self.below(last + 1)) {
                mark(last);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chi_squared::assert_follows;

    #[test]
    fn a_stream_is_pinned_to_its_key() {
        assert_eq!(Stream::new(1, [0, 0, 0]).bits(), 12_347_912_920_971_201_507);
        let first = |seed, place| Stream::new(seed, place).bits();
        let keys = [(1, [0, 0, 0]), (2, [0, 0, 0]), (1, [1, 0, 0]), (1, [0, 1, 0]), (1, [0, 0, 1])];
        let firsts: std::collections::BTreeSet<_> = keys.map(|(s, p)| first(s, p)).into();
        assert_eq!(firsts.len(), keys.len());
    }

    #[test]
    fn uniform_draws_follow_their_distributions() {
        let mut stream = Stream::new(1, [0; 3]);
        assert_follows(&[0.02; 50], 200_000, || (stream.uniform() * 50.0) as usize);
        assert_follows(&[1.0 / 7.0; 7], 200_000, || stream.below(7) as usize);
        // Without the rejection, one residue of three would come up twice as often.
        assert_follows(&[1.0 / 3.0; 3], 200_000, || stream.below(3 << 30) as usize % 3);
    }

    #[test]
    fn every_subset_is_equally_likely() {
        let mut stream = Stream::new(1, [0; 3]);
        let pmf: Vec<f64> =
            (0..64u32).map(|set| if set.count_ones() == 3 { 0.05 } else { 0.0 }).collect();
        assert_follows(&pmf, 100_000, || {
            let mut set = 0;
            stream.subset(3, 6, |k| {
                let new = set >> k & 1 == 0;
                set |= 1 << k;
                new
            });
            set
        });
    }
}
