//! Exact samplers for any finite distribution, and the Poisson and binomial ones to feed them.
//!
//! `rand_distr` is not used: its draws depend on the platform's `exp` and on its own version.

use super::cpu::{unrolled, with_avx2};
use super::random::Stream;

/// Outcomes this much less likely than the mode are left out of a distribution.
const NEGLIGIBLE: f64 = 1e-17;

/// The Poisson distribution as (count, probability).
pub fn poisson(mean: f64) -> Vec<(u32, f64)> {
    from_mode(mean as u32, |k| mean / f64::from(k + 1))
}

/// The binomial distribution as (count, probability).
pub fn binomial(trials: u32, chance: f64) -> Vec<(u32, f64)> {
    if chance >= 1.0 {
        return vec![(trials, 1.0)];
    }
    let mode = ((f64::from(trials) + 1.0) * chance) as u32;
    from_mode(mode.min(trials), |k| {
        f64::from(trials - k) / f64::from(k + 1) * chance / (1.0 - chance)
    })
}

/// Builds a pmf outward from its mode, where nothing underflows. `ratio(k)` is P(k + 1)/P(k).
fn from_mode(mode: u32, ratio: impl Fn(u32) -> f64) -> Vec<(u32, f64)> {
    let kept = |term: &(u32, f64)| term.1 > NEGLIGIBLE;
    let down = |&(k, p): &(u32, f64)| k.checked_sub(1).map(|k| (k, p / ratio(k))).filter(kept);
    let up = |&(k, p): &(u32, f64)| Some((k + 1, p * ratio(k))).filter(kept);
    let mut pmf: Vec<_> = std::iter::successors(Some((mode, 1.0)), down).collect();
    pmf.reverse();
    pmf.extend(std::iter::successors(Some((mode, 1.0)), up).skip(1));
    let total: f64 = pmf.iter().map(|term| term.1).sum();
    pmf.into_iter().map(|(k, p)| (k, p / total)).collect()
}

/// The distribution of `combine(a, b)` for independent a and b.
pub fn joint<A: Copy, B: Copy, T>(
    a: &[(A, f64)],
    b: &[(B, f64)],
    combine: impl Fn(A, B) -> T,
) -> Vec<(T, f64)> {
    let pairs = a.iter().flat_map(|a| b.iter().map(move |b| (a.0, b.0, a.1 * b.1)));
    pairs
        .filter(|pair| pair.2 > NEGLIGIBLE * NEGLIGIBLE.sqrt())
        .map(|(a, b, p)| (combine(a, b), p))
        .collect()
}

/// Walker's alias method: two random words and one comparison a draw.
#[derive(Clone, Debug)]
pub struct Alias<T> {
    /// The chance to keep the first outcome, in units of 2⁻⁶⁴, and the two outcomes.
    cells: Vec<(u64, [T; 2])>,
}

impl<T: Copy> Alias<T> {
    /// `pmf` holds at least one outcome, with weights that need not sum to one.
    pub fn new(pmf: &[(T, f64)]) -> Self {
        let total: f64 = pmf.iter().map(|term| term.1).sum();
        let mut share: Vec<f64> =
            pmf.iter().map(|term| term.1 / total * pmf.len() as f64).collect();
        let mut cells: Vec<_> = pmf.iter().map(|term| (u64::MAX, [term.0; 2])).collect();
        let (mut small, mut large): (Vec<_>, Vec<_>) =
            (0..pmf.len()).partition(|&k| share[k] < 1.0);
        while let (Some(light), Some(&heavy)) = (small.pop(), large.last()) {
            cells[light] = ((share[light] * u64::MAX as f64) as u64, [pmf[light].0, pmf[heavy].0]);
            share[heavy] -= 1.0 - share[light];
            if share[heavy] < 1.0 {
                small.extend(large.pop());
            }
        }
        Self { cells }
    }

    #[inline(always)]
    pub fn draw(&self, stream: &mut Stream) -> T {
        let (keep, outcomes) = &self.cells[stream.below(self.cells.len() as u32) as usize];
        outcomes[usize::from(stream.bits() >= *keep)]
    }
}

const INDEX_BITS: u32 = 12;
pub const SLOTS: usize = 1 << INDEX_BITS;
const DRAWS_PER_WORD: usize = 5;

/// Draws in bulk at about one table look-up each, for drives that every neuron needs every step.
///
/// An outcome of probability p fills ⌊p · 4096⌋ slots of a table that fits the fastest cache. The
/// few slots left over stand for an alias draw from the remainders, so the draw stays exact.
#[derive(Clone, Debug)]
pub struct Table<T> {
    slots: Box<[T; SLOTS]>,
    filled: usize,
    remainder: Alias<T>,
}

impl<T: Copy> Table<T> {
    /// `pmf` holds at least one outcome, and its probabilities sum to one.
    pub fn new(pmf: &[(T, f64)]) -> Self {
        let mut slots = Box::new([pmf[0].0; SLOTS]);
        let mut filled = 0;
        let mut remainder = Vec::with_capacity(pmf.len());
        for &(outcome, chance) in pmf {
            let copies = ((chance * SLOTS as f64) as usize).min(SLOTS - filled);
            slots[filled..filled + copies].fill(outcome);
            filled += copies;
            remainder.push((outcome, chance * SLOTS as f64 - copies as f64));
        }
        Self { slots, filled, remainder: Alias::new(&remainder) }
    }

    /// For a loop that picks slots itself: the slots, with `marker` in those left over, and the
    /// distribution to draw from on meeting it.
    pub fn marked(mut self, marker: T) -> ([T; SLOTS], Alias<T>) {
        self.slots[self.filled..].fill(marker);
        (*self.slots, self.remainder)
    }

    /// Fills `out` with independent draws, five from each random word.
    #[inline(never)]
    pub fn fill(&self, stream: &mut Stream, out: &mut [T]) {
        let (mut fives, rest) = out.as_chunks_mut::<DRAWS_PER_WORD>();
        while let Some((place, bits, mut suspects)) = self.fill_from_slots(stream, fives) {
            while suspects != 0 {
                let k = (suspects.trailing_zeros() / INDEX_BITS - 1) as usize;
                if slot(bits, k) >= self.filled {
                    fives[place][k] = self.remainder.draw(stream);
                }
                suspects &= suspects - 1;
            }
            fives = &mut fives[place + 1..];
        }
        if !rest.is_empty() {
            let bits = stream.bits();
            for (k, out) in rest.iter_mut().enumerate() {
                let slot = slot(bits, k);
                *out =
                    if slot < self.filled { self.slots[slot] } else { self.remainder.draw(stream) };
            }
        }
    }

    /// Stops after a word that may have picked a slot left over. Returns its place, the word, and a
    /// bit just above each index in question.
    #[inline(never)]
    fn fill_from_slots(
        &self,
        stream: &mut Stream,
        fives: &mut [[T; DRAWS_PER_WORD]],
    ) -> Option<(usize, u64, u64)> {
        // Adding the number of slots left over to all five indices at once makes such an index
        // carry into the next. A carry may ripple on, so it only says where to look.
        const ONES: u64 = 0x0001_0010_0100_1001;
        const CARRIES: u64 = ONES << INDEX_BITS;
        let offsets = ((SLOTS - self.filled) % SLOTS) as u64 * ONES;
        let without_carry = if self.filled == 0 { CARRIES } else { offsets };
        with_avx2(
            #[inline(always)]
            || {
                // A local copy lets the generator's state stay in registers.
                let (mut local, slots, count) = (stream.clone(), &*self.slots, fives.len());
                let (mut found, mut left) = (None, fives.iter_mut());
                for five in &mut left {
                    let bits = local.bits();
                    unrolled!(for k in [0, 1, 2, 3, 4] {
                        five[k] = slots[slot(bits, k)]
                    });
                    let carries = (bits.wrapping_add(offsets) ^ bits ^ without_carry) & CARRIES;
                    if carries != 0 {
                        found = Some((bits, carries));
                        break;
                    }
                }
                *stream = local;
                found.map(|(bits, carries)| (count - left.len() - 1, bits, carries))
            },
        )
    }
}

/// That of the `k`th draw from a random word.
#[inline(always)]
fn slot(bits: u64, k: usize) -> usize {
    (bits >> (k as u32 * INDEX_BITS)) as usize % SLOTS
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chi_squared::assert_follows;

    fn poisson_term(mean: f64, k: f64) -> f64 {
        libm::exp(k * libm::log(mean) - mean - libm::lgamma(k + 1.0))
    }

    #[test]
    fn the_distributions_match_their_closed_forms() {
        for mean in [1e-3, 0.7, 5.9, 2500.0] {
            for (k, p) in poisson(mean) {
                assert!((p / poisson_term(mean, k.into()) - 1.0).abs() < 1e-10, "{k} of {mean}");
            }
        }
        let pmf = binomial(3384, 0.1);
        let moment = |f: fn(f64) -> f64| pmf.iter().map(|&(k, p)| p * f(k.into())).sum::<f64>();
        assert!((moment(|k| k) - 338.4).abs() < 1e-9);
        assert!((moment(|k| (k - 338.4) * (k - 338.4)) - 304.56).abs() < 1e-9);
        assert_eq!(binomial(2, 0.5), [(0, 0.25), (1, 0.5), (2, 0.25)]);
    }

    #[test]
    fn what_is_certain_has_one_outcome() {
        assert_eq!(poisson(0.0), [(0, 1.0)]);
        assert_eq!(binomial(9, 0.0), [(0, 1.0)]);
        assert_eq!(binomial(9, 1.0), [(9, 1.0)]);
        let mut out = [0; 7];
        Table::new(&binomial(9, 1.0)).fill(&mut Stream::new(1, [0; 3]), &mut out);
        assert_eq!(out, [9; 7]);
    }

    #[test]
    fn both_samplers_follow_a_pair_of_poisson_distributions() {
        let pmf = joint(&poisson(5.9), &poisson(0.7), |a, b| (a * 32 + b) as usize);
        let term = |k: u32| poisson_term(5.9, (k / 32).into()) * poisson_term(0.7, (k % 32).into());
        let exact: Vec<f64> = (0..64 * 32).map(term).collect();
        let mut stream = Stream::new(1, [0; 3]);
        let alias = Alias::new(&pmf);
        assert_follows(&exact, 2_000_000, || alias.draw(&mut stream));
        let mut draws = vec![0; 4_000_003];
        Table::new(&pmf).fill(&mut stream, &mut draws);
        assert_follows(&exact, draws.len(), || draws.pop().unwrap());
    }

    #[test]
    fn draws_in_bulk_use_the_random_words_as_single_ones_would() {
        let uniform = |count: u32| (0..count).map(|k| (k, 1.0 / f64::from(count))).collect();
        // No slot is left over, then a few, half of them, and all.
        for pmf in [uniform(4), poisson(5.9), uniform(2049), uniform(5000)] {
            let (table, mut bulk) = (Table::new(&pmf), Stream::new(1, [0; 3]));
            let (mut single, mut draws) = (bulk.clone(), vec![0; 100_003]);
            table.fill(&mut bulk, &mut draws);
            for five in draws.chunks(DRAWS_PER_WORD) {
                let bits = single.bits();
                for (k, &drawn) in five.iter().enumerate() {
                    let common = table.slots[..table.filled].get(slot(bits, k)).copied();
                    assert_eq!(drawn, common.unwrap_or_else(|| table.remainder.draw(&mut single)));
                }
            }
            assert_eq!(bulk.bits(), single.bits());
        }
    }

    #[test]
    fn neighbouring_bulk_draws_are_independent() {
        let pmf = binomial(3, 0.3);
        let mut draws = vec![0; 1_000_000];
        Table::new(&pmf).fill(&mut Stream::new(1, [0; 3]), &mut draws);
        let pairs: Vec<f64> = joint(&pmf, &pmf, |_, _| ()).iter().map(|pair| pair.1).collect();
        assert_follows(&pairs, 500_000, || {
            (draws.pop().unwrap() * 4 + draws.pop().unwrap()) as usize
        });
    }
}
