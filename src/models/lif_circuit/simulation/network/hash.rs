//! Random numbers that are functions of a number, so that a synapse is the same at every spike.

use wide::u32x4;

use crate::numerics::special::{normal_cdf, normal_quantile};

/// The `index`-th number of the SplitMix64 sequence that starts at `key` (Steele, Lea and Flood
/// 2014). All 64 bits are of full quality.
#[inline(always)]
pub fn hash(key: u64, index: u64) -> u64 {
    let x = key.wrapping_add(index.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}

/// What separates the successive inputs of [`scramble`]: 2³² over the golden ratio.
pub const STRIDE: u32 = 0x9e37_79b9;

/// The same in 32 bits and four lanes, for inputs that are [`STRIDE`] apart. The constants are
/// those of Wellons's `lowbias32`.
#[inline(always)]
pub fn scramble(x: u32x4) -> u32x4 {
    let x = (x ^ x >> 16u32) * u32x4::splat(0x7feb_352d);
    let x = (x ^ x >> 15u32) * u32x4::splat(0x846c_a68b);
    x ^ x >> 16u32
}

/// Uniform on 0..count, from the high bits.
#[inline(always)]
pub fn below(bits: u32, count: usize) -> usize {
    ((u64::from(bits) * count as u64) >> 32) as usize
}

pub const LEVEL_BITS: u32 = 10;
const LEVELS: usize = 1 << LEVEL_BITS;

/// Weights relative to their mean: 1024 equally likely values of a normal that is cut at zero.
pub struct WeightLevels([f32; LEVELS]);

impl WeightLevels {
    pub fn new(spread: f64) -> Self {
        if spread == 0.0 {
            return Self([1.0; LEVELS]);
        }
        // Each level is the mean of its slice of the normal, which keeps the mean of all exact and
        // the variance to 2 in 10⁴.
        let cut = normal_cdf(-1.0 / spread);
        let share = (1.0 - cut) / LEVELS as f64;
        let density_at = |edge: usize| {
            let z = match edge {
                0 => -1.0 / spread,
                LEVELS => f64::INFINITY,
                _ => normal_quantile(cut + share * edge as f64),
            };
            libm::exp(-0.5 * z * z) / std::f64::consts::TAU.sqrt()
        };
        let densities: Vec<f64> = (0..=LEVELS).map(density_at).collect();
        Self(std::array::from_fn(|k| {
            (1.0 + spread * (densities[k] - densities[k + 1]) / share) as f32
        }))
    }

    /// From the low bits, which [`below`] hardly reads.
    #[inline(always)]
    pub fn pick(&self, bits: u32) -> f32 {
        self.0[bits as usize % LEVELS]
    }
}

/// Distributions of whole numbers, each drawn from 32 bits without a branch by Walker's alias
/// method. They share one array, to be small and close together.
#[derive(Default)]
pub struct AliasTables {
    tables: Vec<AliasTable>,
    /// The chance to keep a cell's own outcome, in units of 2⁻³², with the other outcome in place
    /// of its lowest bits.
    cells: Vec<u32>,
}

#[derive(Clone, Copy)]
struct AliasTable {
    start: u32,
    length: u32,
    /// Those lowest bits.
    mask: u32,
    /// The outcome of the first cell.
    first: u32,
}

impl AliasTables {
    /// Adds a table for the outcomes from `first` on, whose probabilities sum to one.
    pub fn push(&mut self, first: u32, pmf: &[f64]) {
        let (start, length) = (self.cells.len(), pmf.len() as u32);
        let mask = length.next_power_of_two() - 1;
        self.tables.push(AliasTable { start: start as u32, length, mask, first });
        self.cells.extend(0..length);
        let mut share: Vec<f64> = pmf.iter().map(|chance| chance * f64::from(length)).collect();
        let (mut small, mut large): (Vec<_>, Vec<_>) =
            (0..pmf.len()).partition(|&k| share[k] < 1.0);
        while let (Some(light), Some(&heavy)) = (small.pop(), large.last()) {
            self.cells[start + light] =
                (share[light] * 4_294_967_296.0) as u32 & !mask | heavy as u32;
            share[heavy] -= 1.0 - share[light];
            if share[heavy] < 1.0 {
                small.extend(large.pop());
            }
        }
    }

    pub fn len(&self) -> usize {
        self.tables.len()
    }

    #[inline(always)]
    pub fn draw(&self, table: usize, bits: u32) -> u32 {
        let AliasTable { start, length, mask, first } = self.tables[table];
        let product = u64::from(bits) * u64::from(length);
        let own = (product >> 32) as u32;
        let cell = self.cells[(start + own) as usize];
        first + std::hint::select_unpredictable((product as u32) < cell, own, cell & mask)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chi_squared::assert_follows;
    use crate::numerics::random::Stream;

    #[test]
    fn weights_have_their_mean_and_spread_and_keep_their_sign() {
        let moments = |spread: f64| {
            let levels = WeightLevels::new(spread).0.map(f64::from);
            assert!(levels[0] > 0.0);
            let mean = levels.iter().sum::<f64>() / LEVELS as f64;
            let variance =
                levels.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>() / LEVELS as f64;
            (mean, variance.sqrt())
        };
        // The second is that of a normal cut 3⅓ deviations below its mean.
        for (spread, mean, deviation) in [(0.1, 1.0, 0.1), (0.3, 1.000_463, 0.299_227)] {
            let found = moments(spread);
            assert!((found.0 - mean).abs() < 1e-6 && (found.1 / deviation - 1.0).abs() < 2e-4);
        }
    }

    #[test]
    fn each_table_follows_its_distribution() {
        let (mut tables, mut stream) = (AliasTables::default(), Stream::new(1, [0; 3]));
        let pmfs =
            [&[0.0, 0.0, 0.5, 0.001, 0.3, 0.0, 0.199][..], &[0.0, 0.0, 1.0], &[0.0, 0.0, 0.9, 0.1]];
        pmfs.iter().for_each(|pmf| tables.push(2, &pmf[2..]));
        assert!((0..100).all(|_| tables.draw(1, stream.bits() as u32) == 2));
        for table in [0, 2] {
            assert_follows(pmfs[table], 500_000, || {
                tables.draw(table, stream.bits() as u32) as usize
            });
        }
    }

    /// A flaw here would give some pairs of neurons more common input than others, or some
    /// neurons stronger synapses.
    #[test]
    fn the_targets_and_weights_of_a_run_of_synapses_are_independent() {
        const TARGETS: usize = 4999;
        let mut stream = Stream::new(1, [0; 3]);
        for gap in [1u32, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233] {
            let mut pair = || {
                let key = stream.bits() as u32;
                let next = key.wrapping_add(gap.wrapping_mul(STRIDE));
                let [a, b, ..] = scramble(u32x4::from_array([key, next, 0, 0])).to_array();
                [a, b].map(|bits| (below(bits, TARGETS), bits as usize % LEVELS))
            };
            assert_follows(&[1.0 / TARGETS as f64; TARGETS], 300_000, || {
                let [a, b] = pair();
                (a.0 + TARGETS - b.0) % TARGETS
            });
            assert_follows(&[1.0 / 4096.0; 4096], 300_000, || {
                let [a, b] = pair();
                a.1 / 64 * 256 + b.1 / 64 * 16 + (a.0 + b.0) % 16
            });
        }
    }
}
