//! Synaptic failure, decided for 64 synapses at a time.

use crate::numerics::random::Stream;

/// Draws 64 independent bits that are each set with one probability, held as a binary fraction.
#[derive(Clone, Copy, Debug)]
pub struct Release(Option<u64>);

impl Release {
    pub fn new(probability: f64) -> Self {
        Self((probability < 1.0).then_some((probability * u64::MAX as f64) as u64))
    }

    /// Compares 64 uniform numbers with the probability, digit by digit, until all are decided.
    /// One half takes a single word, and any other probability about seven.
    #[inline]
    pub fn draw(self, stream: &mut Stream) -> u64 {
        let Some(mut digits) = self.0 else { return u64::MAX };
        let (mut below, mut tied) = (0, u64::MAX);
        while digits != 0 && tied != 0 {
            let (digit, random) = ((digits >> 63).wrapping_neg(), stream.bits());
            below |= tied & digit & !random;
            tied &= !(digit ^ random);
            digits <<= 1;
        }
        below
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chi_squared::assert_follows;
    use crate::numerics::discrete::binomial;

    #[test]
    fn releases_are_binomial() {
        let mut stream = Stream::new(1, [0; 3]);
        for chance in [0.5, 0.3, 0.01, 0.875] {
            let mut pmf = [0.0; 65];
            binomial(64, chance).iter().for_each(|&(count, p)| pmf[count as usize] = p);
            assert_follows(&pmf, 50_000, || {
                Release::new(chance).draw(&mut stream).count_ones() as usize
            });
        }
        assert_eq!(Release::new(1.0).draw(&mut stream), u64::MAX);
    }
}
